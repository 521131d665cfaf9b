package dev.stepdown.format.dxf.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineCurve;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Makes a curve from the tags of a SPLINE or of a hatch's spline edge. */
final class CurveReader {
  static final int KNOT = 40;
  static final int POLE = 10;
  static final int FIT_POINT = 11;
  private static final int START_TANGENT = 12;
  private static final int END_TANGENT = 13;

  /** The group codes in which the two kinds differ. */
  record Codes(int degree, int knotCount, int poleCount, int weight) {
    static final Codes SPLINE = new Codes(71, 72, 73, 41);
    static final Codes EDGE = new Codes(94, 95, 96, 42);
  }

  /**
   * A curve as read.
   *
   * @param assumption what the file left open and the reader settled; empty if nothing
   */
  record Result(SplineCurve curve, boolean hasPoles, String assumption) {
    /** With poles, all that can be left open is the knots. */
    boolean assumesKnots() {
      return hasPoles && !assumption.isEmpty();
    }
  }

  private CurveReader() {}

  /** Returns nothing for a spline with no poles and fewer than two distinct fit points. */
  static Optional<Result> read(Run run, Codes codes, boolean closed) throws FormatException {
    double[] poles = run.points(POLE);
    double[] knots = run.numbers(KNOT);
    checkCount(run, codes.poleCount, poles.length / 3, "poles");
    checkCount(run, codes.knotCount, knots.length, "knots");
    try {
      if (poles.length == 0) {
        return FitPointCurve.through(
                run.points(FIT_POINT), run.points(START_TANGENT), run.points(END_TANGENT), closed)
            .map(
                curve ->
                    new Result(
                        curve,
                        false,
                        "with only fit points, it is taken to be the C2 cubic through them, by"
                            + " chord length, with natural ends unless it gives tangents or is"
                            + " closed"));
      }
      double degree = run.number(codes.degree, Math.min(3, poles.length / 3 - 1));
      if (degree != (int) degree || degree < 1 || degree > KnotVector.MAX_DEGREE) {
        throw run.error("its degree is not a whole number from 1 to " + KnotVector.MAX_DEGREE);
      }
      double[] weights =
          run.has(codes.weight)
              ? run.numbers(codes.weight)
              : DoubleStream.generate(() -> 1).limit(poles.length / 3).toArray();
      return Optional.of(fromPoles((int) degree, knots, poles, weights, closed));
    } catch (GeometryException e) {
      throw run.error(e.getMessage());
    }
  }

  /** A count of zero says nothing; some writers never fill it in. */
  private static void checkCount(Run run, int code, int found, String what) throws FormatException {
    double declared = run.number(code, 0);
    if (declared != 0 && declared != found) {
      throw run.error("it announces " + (long) declared + " " + what + " but has " + found);
    }
  }

  private static Result fromPoles(
      int degree, double[] knots, double[] poles, double[] weights, boolean closed) {
    int count = poles.length / 3;
    if (knots.length == 0) {
      double[] even =
          IntStream.rangeClosed(-degree, count)
              .mapToDouble(k -> Math.max(0, Math.min(count - degree, k)))
              .toArray();
      return new Result(
          SplineCurve.of(KnotVector.of(degree, even), 3, poles).withWeights(weights),
          true,
          "with no knots, it is taken to have even, clamped ones");
    }
    if (closed && knots.length == count + 1 && weights.length == count) {
      double period = knots[count] - knots[0];
      double[] unrolled =
          IntStream.rangeClosed(-degree, count + degree)
              .mapToDouble(k -> knots[Math.floorMod(k, count)] + period * Math.floorDiv(k, count))
              .toArray();
      return new Result(
          SplineCurve.of(KnotVector.of(degree, unrolled), 3, wrapped(poles, 3 * degree))
              .withWeights(wrapped(weights, degree)),
          true,
          "with one knot more than poles, it is taken to be periodic");
    }
    return new Result(
        SplineCurve.of(KnotVector.of(degree, knots), 3, poles).withWeights(weights), true, "");
  }

  private static double[] wrapped(double[] values, int more) {
    return IntStream.range(0, values.length + more)
        .mapToDouble(i -> values[i % values.length])
        .toArray();
  }
}
