package dev.stepdown.quality.proof;

import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.algebra.Splines;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.geometry.proof.DistanceProver;
import dev.stepdown.geometry.proof.Rounding;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Bounds the distance of two splines at equal parameters, and is quick where one is a copy of the
 * other.
 */
final class SplineDistance {
  /** Poles that are closer than this many millimetres leave nothing worth narrowing. */
  private static final double COPY_MM = 1e-7;

  private SplineDistance() {}

  /**
   * Takes the millimetres in one unit of x and of y. With equal knots and weights, the difference
   * is a convex combination of those of the poles.
   */
  static double bound(Spline one, Spline other, double scaleX, double scaleY) {
    double[] scales = {scaleX, scaleY, 1};
    if (one.knotVectors().equals(other.knotVectors())
        && Arrays.equals(one.weights(), other.weights())) {
      double[] these = one.coordinates();
      double[] those = other.coordinates();
      double most = 0;
      for (int at = 0; at < these.length; at += one.dimension()) {
        double square = 0;
        for (int axis = 0; axis < one.dimension(); axis++) {
          double step = scales[axis] * (these[at + axis] - those[at + axis]);
          square += step * step;
        }
        most = Math.max(most, square);
      }
      if (Math.sqrt(most) <= COPY_MM || one.maxDegree() == 1) {
        return Math.sqrt(most) + Rounding.OF_PLACE * Rounding.reach(one, scales);
      }
    }
    return DistanceProver.prove(one, other, scales, DistanceProver.SLACK).bound();
  }

  /**
   * Does the same for two curves over their whole ranges, whichever way round fits. It is infinite
   * if samples show more than a limit.
   */
  static double ofCurves(
      SplineCurve one, SplineCurve other, double scaleX, double scaleY, double limit) {
    SplineCurve along = Splines.over(other, one.knots().start(), one.knots().end());
    for (int turn = 0; turn < 2; turn++) {
      SplineCurve curve = turn == 0 ? along : Splines.reversed(along);
      if (DoubleStream.of(0.1, 0.7)
          .map(share -> one.knots().start() + share * (one.knots().end() - one.knots().start()))
          .allMatch(
              t -> {
                Vector3 step = Vector3.of(one.pointAt(t)).minus(Vector3.of(curve.pointAt(t)));
                return new Vector3(scaleX * step.x(), scaleY * step.y(), step.z()).length()
                    <= limit;
              })) {
        return bound(one, curve, scaleX, scaleY);
      }
    }
    return Double.POSITIVE_INFINITY;
  }
}
