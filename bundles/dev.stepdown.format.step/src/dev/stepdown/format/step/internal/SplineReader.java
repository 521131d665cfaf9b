package dev.stepdown.format.step.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.format.step.internal.part21.Instance;
import dev.stepdown.format.step.internal.part21.Value;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Makes a spline from its instance, and checks it. */
final class SplineReader {
  private SplineReader() {}

  static Spline read(SplineRecord record) throws FormatException {
    Instance instance = record.instance();
    boolean curve = record.directions() == 1;
    int rows = record.poles().list().size();
    List<Value> poles = curve ? record.poles().list() : flatten(record.poles(), "poles");
    if (poles.isEmpty()) {
      throw instance.error("the spline has no poles");
    }
    int dimension = point(poles.get(0)).length;
    double[] coordinates = new double[poles.size() * dimension];
    for (int i = 0; i < poles.size(); i++) {
      double[] point = point(poles.get(i));
      if (point.length != dimension) {
        throw instance.error(
            "pole "
                + poles.get(i).word()
                + " has "
                + point.length
                + " coordinates, but the first has "
                + dimension);
      }
      System.arraycopy(point, 0, coordinates, i * dimension, dimension);
    }
    try {
      KnotVector u = knots(record, 0, rows);
      double[] weights = weights(record, rows, poles.size());
      return curve
          ? SplineCurve.of(u, dimension, coordinates).withWeights(weights)
          : SplineSurface.of(u, knots(record, 1, poles.size() / rows), dimension, coordinates)
              .withWeights(weights);
    } catch (GeometryException e) {
      throw instance.error(e.getMessage());
    }
  }

  static double[] point(Instance point) throws FormatException {
    return point.part("CARTESIAN_POINT").get(-1).numbers();
  }

  static double[] point(Value reference) throws FormatException {
    return reference.parameters("CARTESIAN_POINT").get(-1).numbers();
  }

  private static List<Value> flatten(Value table, String what) throws FormatException {
    List<Value> all = new ArrayList<>();
    for (Value row : table.list()) {
      if (row.list().size() != table.get(0).list().size()) {
        throw table.file().error(table.owner(), "the rows of " + what + " differ in length");
      }
      all.addAll(row.list());
    }
    return all;
  }

  private static double[] weights(SplineRecord record, int rows, int count) throws FormatException {
    if (!record.instance().has(record.rationalType())) {
      return DoubleStream.generate(() -> 1).limit(count).toArray();
    }
    Value table = record.instance().part(record.rationalType()).get(0);
    if (record.directions() == 1) {
      return table.numbers();
    }
    if (table.list().size() != rows) {
      throw record
          .instance()
          .error(rows + " rows of poles have " + table.list().size() + " rows of weights");
    }
    List<Value> values = flatten(table, "weights");
    double[] weights = new double[values.size()];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = values.get(i).number();
    }
    return weights;
  }

  private static KnotVector knots(SplineRecord record, int axis, int poles) throws FormatException {
    int degree = record.degree(axis).integer();
    if (degree < 1 || degree > KnotVector.MAX_DEGREE) {
      throw record
          .instance()
          .error("degree " + degree + " is not between 1 and " + KnotVector.MAX_DEGREE);
    }
    if (poles <= degree) {
      throw record
          .instance()
          .error("degree " + degree + " needs at least " + (degree + 1) + " poles, not " + poles);
    }
    return record.hasKnots()
        ? statedKnots(record, axis, degree, poles)
        : impliedKnots(record, degree, poles);
  }

  private static KnotVector statedKnots(SplineRecord record, int axis, int degree, int poles)
      throws FormatException {
    List<Value> values = record.multiplicities(axis).list();
    int[] multiplicities = new int[values.size()];
    long sum = 0;
    for (int i = 0; i < multiplicities.length; i++) {
      multiplicities[i] = values.get(i).integer();
      if (multiplicities[i] < 1) {
        throw record.instance().error("a knot has multiplicity " + multiplicities[i]);
      }
      sum += multiplicities[i];
    }
    if (sum != poles + degree + 1) {
      throw record
          .instance()
          .error(
              "the multiplicities add up to "
                  + sum
                  + ", but "
                  + poles
                  + " poles of degree "
                  + degree
                  + " need "
                  + (poles + degree + 1));
    }
    return KnotVector.of(degree, record.knots(axis).numbers(), multiplicities);
  }

  /** Implied knots are one apart, and the domain starts at zero. */
  private static KnotVector impliedKnots(SplineRecord record, int degree, int poles)
      throws FormatException {
    if (record.form().startsWith("BEZIER")) {
      if ((poles - 1) % degree != 0) {
        throw record
            .instance()
            .error(poles + " poles do not make whole Bezier pieces of degree " + degree);
      }
      return KnotVector.bezier(
          degree, IntStream.rangeClosed(0, (poles - 1) / degree).asDoubleStream().toArray());
    }
    boolean clamped = record.form().startsWith("QUASI");
    return KnotVector.of(
        degree,
        IntStream.rangeClosed(-degree, poles)
            .mapToDouble(knot -> clamped ? Math.max(0, Math.min(poles - degree, knot)) : knot)
            .toArray());
  }
}
