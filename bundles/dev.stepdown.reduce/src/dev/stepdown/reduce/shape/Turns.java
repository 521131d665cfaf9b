package dev.stepdown.reduce.shape;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.algebra.PointGrid;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.Arrays;
import java.util.Optional;

/**
 * Measures at samples how far the tangent of a curve or the normal of a surface has turned, at
 * equal parameters.
 *
 * <p>Places are left out where the original has no direction to keep: where it almost stands still,
 * or bends within the tolerance.
 */
public final class Turns {
  /** With less than this share of its mean speed or area, a spline counts as standing still. */
  public static final double LEAST_SHARE = 0.005;

  /**
   * A bend of a radius below the tolerance over this is a corner, as far as any distance can tell.
   */
  public static final double TIGHTEST = 5;

  /**
   * Two derivatives that are within three degrees of each other give a normal that the least change
   * turns over.
   */
  private static final double PARALLEL = 0.05;

  /**
   * Two derivatives that span less than this share of their squares have a normal of rounding
   * noise.
   */
  private static final double LEAST_SINE = 1e-6;

  /** The neighbours of an added place lie this share of its span away. */
  private static final double BESIDE = 1e-3;

  private final PointGrid before;
  private final double tolerance;
  private final double[] normals;

  /** The angle in radians at one place. */
  public record Turn(double radians, double u, double v) {}

  private Turns(PointGrid before, double tolerance) {
    this.before = before;
    this.tolerance = tolerance;
    normals = before.directions();
  }

  /**
   * Returns nothing if the original has no direction anywhere. The result may cover only a part of
   * a curve. The tolerance is in the spline's own units.
   *
   * @param also none, or the u and v of a place to look at as well
   */
  public static Optional<Turn> largest(
      Spline original, Spline result, double tolerance, double... also) {
    double[] us = places(original, result, 0, also);
    double[] vs =
        original instanceof SplineCurve ? new double[1] : places(original, result, 1, also);
    return new Turns(PointGrid.of(original, us, vs), tolerance)
        .to(PointGrid.of(result, us, vs).directions());
  }

  private static double[] places(Spline original, Spline result, int axis, double[] also) {
    KnotVector fitted = result.knotVectors().get(axis);
    KnotVector own = original.knotVectors().get(axis);
    boolean curve = original instanceof SplineCurve;
    int most = curve ? 20_000 : 100;
    int perSpan = Math.max(curve ? 8 : 4, (curve ? 48 : 16) / (fitted.breakpoints().length - 1));
    double[] added = new double[0];
    if (also.length > 0) {
      double step = BESIDE * (own.knot(own.span(also[axis]) + 1) - own.knot(own.span(also[axis])));
      added = new double[] {also[axis] - step, also[axis], also[axis] + step};
    }
    // The end of a piece is read on the next piece of the original.
    double end = fitted.end() < own.end() ? Math.nextDown(fitted.end()) : own.end();
    double[] all =
        PointGrid.merged(
            PointGrid.bySpan(fitted, perSpan, most),
            PointGrid.bySpan(own, curve ? 4 : 2, most),
            added);
    int count = 0;
    for (double t : all) {
      if (t >= fitted.start() && t <= fitted.end() && (count == 0 || all[count - 1] < end)) {
        all[count++] = t < end ? t : end;
      }
    }
    return Arrays.copyOf(all, count);
  }

  private Optional<Turn> to(double[] after) {
    int columns = before.vs().length;
    double least = LEAST_SHARE * meanLength();
    double worst = -1;
    int at = -1;
    for (int k = 0; k < before.size(); k++) {
      double apart = unitDistance(normals, k, after, k);
      if (apart > worst
          && length(normals, k) > least
          && (columns == 1 || spansPlane(k))
          && !bendsTightly(k)) {
        worst = apart;
        at = k;
      }
    }
    return at < 0
        ? Optional.empty()
        : Optional.of(
            new Turn(radians(worst), before.us()[at / columns], before.vs()[at % columns]));
  }

  /**
   * Samples crowd where the knots do, so each counts by the part of the domain that it stands for.
   */
  private double meanLength() {
    double[] alongU = shares(before.us());
    double[] alongV = shares(before.vs());
    double mean = 0;
    for (int k = 0; k < before.size(); k++) {
      mean += alongU[k / alongV.length] * alongV[k % alongV.length] * length(normals, k);
    }
    return mean;
  }

  private static double[] shares(double[] places) {
    int last = places.length - 1;
    double[] shares = new double[places.length];
    Arrays.setAll(
        shares,
        i ->
            last == 0
                ? 1
                : (places[Math.min(last, i + 1)] - places[Math.max(0, i - 1)])
                    / (places[last] - places[0])
                    / 2);
    return shares;
  }

  private boolean spansPlane(int k) {
    double rangeU = before.us()[before.us().length - 1] - before.us()[0];
    double rangeV = before.vs()[before.vs().length - 1] - before.vs()[0];
    double u = length(before.alongU(), k) * rangeU;
    double v = length(before.alongV(), k) * rangeV;
    return length(normals, k) * rangeU * rangeV
        > Math.max(PARALLEL * u * v, LEAST_SINE * (u * u + v * v));
  }

  private boolean bendsTightly(int k) {
    int columns = before.vs().length;
    for (int next :
        new int[] {
          k - columns, k + columns, k % columns > 0 ? k - 1 : -1, (k + 1) % columns > 0 ? k + 1 : -1
        }) {
      if (next >= 0 && next < before.size()) {
        double apart = unitDistance(normals, k, normals, next);
        double room =
            TIGHTEST
                * Math.max(
                    Vector3.at(before.points(), 3 * k)
                        .distanceTo(Vector3.at(before.points(), 3 * next)),
                    LEAST_SINE * tolerance);
        // An angle is less than twice its chord, which spares most arc sines.
        if (2 * apart * tolerance > room && radians(apart) * tolerance > room) {
          return true;
        }
      }
    }
    return false;
  }

  private static double length(double[] table, int k) {
    return Math.sqrt(
        table[3 * k] * table[3 * k]
            + table[3 * k + 1] * table[3 * k + 1]
            + table[3 * k + 2] * table[3 * k + 2]);
  }

  /** Returns the distance of two directions once they have unit length, or NaN if one has none. */
  private static double unitDistance(double[] one, int i, double[] other, int j) {
    double first = length(one, i);
    double second = length(other, j);
    double square = 0;
    for (int c = 0; c < 3; c++) {
      double apart = one[3 * i + c] / first - other[3 * j + c] / second;
      square += apart * apart;
    }
    return Math.sqrt(square);
  }

  private static double radians(double unitDistance) {
    return 2 * StrictMath.asin(Math.min(1, unitDistance / 2));
  }
}
