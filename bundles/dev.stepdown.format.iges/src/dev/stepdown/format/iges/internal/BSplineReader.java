package dev.stepdown.format.iges.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reads the rational B-spline curve (126) and surface (128). */
final class BSplineReader {
  /** A range that is narrower than the knots by less than this share differs only by rounding. */
  private static final double RANGE_ROUNDING = 1e-6;

  private BSplineReader() {}

  static SplineRecord read(Entity entity, Fields fields, int line) throws FormatException {
    int directions = entity.type() == Entity.CURVE ? 1 : 2;
    int firstFlag = 1 + 2 * directions;
    int at = firstFlag + 3 + directions;
    List<String> flags =
        new ArrayList<>(IntStream.range(firstFlag, at).mapToObj(fields::raw).toList());
    List<KnotVector> knots = new ArrayList<>();
    long poles = 1;
    for (int axis = 0; axis < directions; axis++) {
      int count = fields.count(1 + axis) + 1;
      int degree = fields.count(1 + directions + axis);
      poles *= count;
      fields.require(at + count + degree + 1 + 4 * poles);
      knots.add(KnotVector.of(degree, fields.numbers(at, count + degree + 1)));
      at += count + degree + 1;
    }
    Spline spline = spline(knots, fields, at, (int) poles);
    at += 4 * (int) poles;
    boolean hasRange = fields.size() >= at + 2 * directions;
    List<String> range =
        hasRange
            ? IntStream.range(at, at + 2 * directions).mapToObj(fields::raw).toList()
            : List.of();
    Spline used =
        hasRange && spline instanceof SplineCurve curve
            ? usedPart(curve, fields.numbers(at, 2))
            : spline;
    if (used != spline) {
      // A part of a curve is neither closed nor periodic, unless its own ends meet.
      double gap =
          Box.around(
                  3,
                  DoubleStream.concat(
                          Arrays.stream(used.pole(0)),
                          Arrays.stream(used.pole(used.poleCount() - 1)))
                      .toArray())
              .diagonal();
      if (gap > RANGE_ROUNDING * used.box().diagonal()) {
        flags.set(1, "0");
        flags.set(3, "0");
      }
    }
    return new SplineRecord(
        entity,
        new SplineEntity(entity.id(), entity.label(), line, spline, used, Set.of())
            .with(SplineEntity.Trait.WEIGHTS_STORED, SplineRecord.saysRational(flags)),
        flags,
        range,
        fields.rawFrom(at + 2 * directions),
        fields.comment());
  }

  private static Spline spline(List<KnotVector> knots, Fields fields, int at, int poles)
      throws FormatException {
    int[] order = SplineRecord.fileOrder(knots.get(0).poleCount(), poles);
    double[] weights = new double[poles];
    double[] coordinates = new double[3 * poles];
    for (int k = 0; k < poles; k++) {
      weights[order[k]] = fields.number(at + k);
      System.arraycopy(fields.numbers(at + poles + 3 * k, 3), 0, coordinates, 3 * order[k], 3);
    }
    // The weights decide and not the polynomial flag, which writers often get wrong.
    return knots.size() == 1
        ? SplineCurve.of(knots.get(0), 3, coordinates).withWeights(weights)
        : SplineSurface.of(knots.get(0), knots.get(1), 3, coordinates).withWeights(weights);
  }

  /** The ends of the range are the ends of the curve, which a reduction has to keep in place. */
  private static SplineCurve usedPart(SplineCurve curve, double[] range) {
    KnotVector knots = curve.knots();
    double rounding = RANGE_ROUNDING * (knots.end() - knots.start());
    double from = range[0] > knots.start() + rounding ? range[0] : knots.start();
    double to = range[1] < knots.end() - rounding ? range[1] : knots.end();
    return from < to && to - from < knots.end() - knots.start() ? curve.segment(from, to) : curve;
  }
}
