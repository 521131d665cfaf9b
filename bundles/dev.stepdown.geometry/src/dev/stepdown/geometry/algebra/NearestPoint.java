package dev.stepdown.geometry.algebra;

import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import java.util.Arrays;

/**
 * Finds the parameter at which a curve comes nearest to a point, by samples and Newton's method.
 *
 * <p>The search is not proven, and may miss a place on a loop that is tighter than its samples.
 * Conversions pin curves at its results, so its arithmetic decides their bytes.
 */
public final class NearestPoint {
  private static final int MAX_SAMPLES = 1 << 16;
  private static final int NEWTON_STEPS = 30;

  private final SplineCurve curve;
  private final PointGrid samples;

  public NearestPoint(SplineCurve curve) {
    this.curve = curve;
    samples =
        PointGrid.of(
            curve, PointGrid.bySpan(curve.knots(), 4 * curve.degree(), MAX_SAMPLES), new double[1]);
  }

  /** Searches the whole curve. Of two places that are equally near, the earlier wins. */
  public double to(double[] point) {
    return firstWithin(point, curve.knots().start(), 0);
  }

  /**
   * Returns the first locally nearest place after {@code from} within a distance, else the nearest.
   */
  public double firstWithin(double[] point, double from, double distance) {
    double[] target = Arrays.copyOf(point, 3);
    double[] places = samples.us();
    int found = Arrays.binarySearch(places, from);
    double best = from;
    double least = Double.POSITIVE_INFINITY;
    for (int i = Math.max(0, found >= 0 ? found : -found - 2);
        i + 1 < places.length && least > distance;
        i++) {
      double[] start = samples.point(i);
      double[] end = samples.point(i + 1);
      // Between close samples a curve is no longer than twice its chord.
      if (Math.min(Vectors.distance(start, target), Vectors.distance(end, target))
              - Vectors.distance(start, end)
          < least) {
        double t = descend(target, Math.max(from, places[i]), places[i + 1]);
        double reached = Vectors.distance(pointAt(t), target);
        boolean stillFalling = t == places[i + 1] && i + 2 < places.length;
        if (reached < least && !stillFalling) {
          least = reached;
          best = t;
        }
      }
    }
    return best;
  }

  /** Gauss-Newton steps, halved where they would not come nearer. */
  private double descend(double[] target, double low, double high) {
    double t = (low + high) / 2;
    double[] miss = Vectors.plus(target, -1, pointAt(t));
    for (int step = 0; step < NEWTON_STEPS; step++) {
      double[] tangent = Arrays.copyOf(curve.derivativeAt(t, 1), 3);
      double move =
          Vectors.dot(miss, tangent) / Math.max(Double.MIN_NORMAL, Vectors.dot(tangent, tangent));
      if (Double.isNaN(move)) {
        break;
      }
      double next = Math.max(low, Math.min(high, t + move));
      double[] nextMiss = Vectors.plus(target, -1, pointAt(next));
      for (int halving = 0; halving < 4 && Vectors.norm(nextMiss) > Vectors.norm(miss); halving++) {
        next = (t + next) / 2;
        nextMiss = Vectors.plus(target, -1, pointAt(next));
      }
      if (!(Vectors.norm(nextMiss) < Vectors.norm(miss))) {
        break;
      }
      t = next;
      miss = nextMiss;
    }
    return t;
  }

  private double[] pointAt(double t) {
    return Arrays.copyOf(curve.pointAt(t), 3);
  }
}
