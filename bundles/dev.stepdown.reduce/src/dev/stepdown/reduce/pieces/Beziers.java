package dev.stepdown.reduce.pieces;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.algebra.Binomials;
import dev.stepdown.geometry.algebra.HomogeneousSpline;
import java.util.stream.IntStream;

/** Small operations on splines that are one Bézier piece. */
public final class Beziers {
  private Beziers() {}

  /**
   * Returns the working form of a Bézier.
   *
   * @throws IllegalArgumentException if the spline is not one clamped span
   */
  public static HomogeneousSpline net(Spline spline) {
    for (KnotVector knots : spline.knotVectors()) {
      if (knots.poleCount() != knots.degree() + 1 || !knots.isClamped()) {
        throw new IllegalArgumentException(
            "this is not a single Bezier; DegreeReduction takes any spline");
      }
    }
    return HomogeneousSpline.from(spline);
  }

  /** Returns the difference of the rows whose order is the degree along u. */
  public static double[] highestDifference(HomogeneousSpline net) {
    int n = net.u().degree();
    double[] difference = new double[net.rowLength()];
    net.combineRows(
        n,
        IntStream.rangeClosed(0, n).mapToDouble(i -> Binomials.alternating(n, i)).toArray(),
        difference,
        0);
    return difference;
  }

  /** Returns the ends of equal parts of an interval. */
  public static double[] evenBreaks(double from, double to, int parts) {
    return IntStream.rangeClosed(0, parts)
        .mapToDouble(k -> k == parts ? to : from + (to - from) * k / parts)
        .toArray();
  }
}
