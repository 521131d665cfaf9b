package dev.stepdown.fit;

import dev.stepdown.fit.internal.Smoother;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.algebra.Cubics;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * Cubic smoothing splines with natural ends, after Nazarov's notes on interpolating splines (1990).
 * If the first and the last point are the same, the spline starts and ends there.
 */
public final class Smoothing {
  /** From here on a spline through any number of points is a straight line to rounding. */
  private static final double STIFFEST_EXPONENT = 40;

  private static final double SOFTEST_EXPONENT = -24;
  private static final int HALVINGS = 12;
  private static final int MAX_REWEIGHTINGS = 2000;

  /** Reweighting stops after this many points have been smoothed in all. */
  private static final int REWEIGHTED_POINTS = 4_000_000;

  /** Reweighting aims a little inside the distance, since it comes near its goal only slowly. */
  private static final double AIM = 0.998;

  /** Leaves room for the rounding of the poles. */
  private static final double SAFE = 1 - 1e-6;

  private Smoothing() {}

  /**
   * Returns the spline S that minimises p Σ w |X - S|² + (1 - p) ∫ |S''|². It interpolates for p =
   * 1 and is the straight line of least squares for p = 0.
   */
  public static SplineCurve of(Nodes nodes, double p) {
    return Interpolation.cubic(
        nodes.movedTo(
            new Smoother(nodes.at, nodes.points, nodes.width).values(nodes.weights, stiffness(p))));
  }

  /**
   * Returns the spline of least ∫ |S''|² that is within a distance of each point at its parameter.
   *
   * <p>That is a smoothing spline with weight only on the points that it just reaches, so weights
   * are shifted towards those. The distance always holds. Tables beyond some thousand points get
   * fewer shifts, and bend somewhat more than they must.
   */
  public static SplineCurve within(Nodes nodes, double distance) {
    Smoother smoother = new Smoother(nodes.at, nodes.points, nodes.width);
    double[] weights = new double[nodes.count()];
    Arrays.fill(weights, 1);
    DoubleFunction<double[]> smoothed = stiffness -> smoother.values(weights, stiffness);
    double stiffness = stiffestWithin(smoothed, nodes.points, nodes.width, distance);
    double[] best = smoothed.apply(stiffness);
    int rounds = Math.min(MAX_REWEIGHTINGS, REWEIGHTED_POINTS / nodes.count() - HALVINGS);
    if (rounds > 0 && stiffness > 0) {
      for (int round = 0; round < rounds; round++) {
        double[] values = smoothed.apply(stiffness);
        Arrays.setAll(
            weights,
            i ->
                Math.max(
                    1e-12,
                    weights[i]
                        * Nodes.distance(values, i, nodes.points, i, nodes.width)
                        / (AIM * distance)));
      }
      double[] other = drawnIn(nodes, smoothed.apply(stiffness), distance);
      best = energy(nodes, other) < energy(nodes, best) ? other : best;
    }
    return Interpolation.cubic(nodes.movedTo(best));
  }

  /** Draws each value that is still too far towards its point. */
  private static double[] drawnIn(Nodes nodes, double[] values, double distance) {
    return IntStream.range(0, values.length)
        .mapToDouble(
            i -> {
              double apart =
                  Nodes.distance(
                      values, i / nodes.width, nodes.points, i / nodes.width, nodes.width);
              return nodes.points[i]
                  + (values[i] - nodes.points[i]) * Math.min(1, SAFE * distance / apart);
            })
        .toArray();
  }

  private static double energy(Nodes nodes, double[] values) {
    Cubics cubics = new Cubics(nodes.at, values, nodes.width);
    return cubics.energy(cubics.slopes(Optional.empty(), Optional.empty()));
  }

  static double stiffness(double p) {
    Nodes.require(p >= 0 && p <= 1, "the smoothing parameter must be from 0 to 1, not " + p);
    return Math.min(StrictMath.pow(10, STIFFEST_EXPONENT), (1 - p) / p);
  }

  /** Bisects on the exponent of the stiffness, and returns only one that it has seen to hold. */
  static double stiffestWithin(
      DoubleFunction<double[]> smoothed, double[] points, int width, double distance) {
    Nodes.require(distance > 0, "the tolerance must be above zero");
    int count = points.length / width;
    double low = SOFTEST_EXPONENT;
    double high = STIFFEST_EXPONENT;
    double found = 0;
    for (int i = 0; i < (count > 100_000 ? HALVINGS : 2 * HALVINGS); i++) {
      double middle = (low + high) / 2;
      double stiffness = StrictMath.pow(10, middle);
      double[] values = smoothed.apply(stiffness);
      if (IntStream.range(0, count)
          .allMatch(k -> Nodes.distance(values, k, points, k, width) <= SAFE * distance)) {
        low = middle;
        found = stiffness;
      } else {
        high = middle;
      }
    }
    return found;
  }
}
