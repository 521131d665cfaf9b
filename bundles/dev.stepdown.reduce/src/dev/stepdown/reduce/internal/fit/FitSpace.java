package dev.stepdown.reduce.internal.fit;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.algebra.HomogeneousSpline;
import dev.stepdown.geometry.algebra.Refinement;
import dev.stepdown.reduce.shape.SmoothStretch;
import java.util.Arrays;
import java.util.function.DoubleToIntFunction;

/**
 * The splines on one choice of breaks over a stretch.
 *
 * <p>Where the original's speed jumps, they live on a parameter that is scaled to remove the jump.
 * A spline that is C1 in that parameter is exactly G1 in the original one, with no constraint to
 * solve.
 */
final class FitSpace {
  private final double[] breaks;
  private final double[] scaledBreaks;
  private final double[] scales;
  private final boolean[] speedJumps;
  private final KnotVector knots;

  /** The function gives the multiplicity of each break that is no joint. */
  FitSpace(SmoothStretch stretch, int degree, double[] breaks, DoubleToIntFunction multiplicity) {

    this.breaks = breaks;
    scaledBreaks = new double[breaks.length];
    scales = new double[breaks.length - 1];
    speedJumps = new boolean[breaks.length];
    int[] multiplicities = new int[breaks.length];
    double scale = 1;
    int joint = 0;
    for (int i = 0; i < scales.length; i++) {
      multiplicities[i] = multiplicity.applyAsInt(breaks[i]);
      if (joint < stretch.joints().size() && stretch.joints().get(joint).t() == breaks[i]) {
        double ratio = stretch.joints().get(joint++).speedRatio();
        multiplicities[i] = Math.max(1, degree - 1);
        speedJumps[i] = ratio != 1;
        scale *= ratio;
      }
      scales[i] = scale;
      scaledBreaks[i + 1] =
          Math.max(
              Math.nextUp(scaledBreaks[i]), scaledBreaks[i] + scale * (breaks[i + 1] - breaks[i]));
    }
    multiplicities[0] = degree + 1;
    multiplicities[scales.length] = degree + 1;
    knots = KnotVector.of(degree, scaledBreaks, multiplicities);
  }

  double[] breaks() {
    return breaks;
  }

  int spans() {
    return scales.length;
  }

  /** Returns the knots in the scaled parameter. */
  KnotVector knots() {
    return knots;
  }

  double scaled(int span, double t) {
    return scaledBreaks[span] + scales[span] * (t - breaks[span]);
  }

  double scale(int span) {
    return scales[span];
  }

  /** Returns the knots in the original parameter, with full multiplicity where the speed jumps. */
  KnotVector finalKnots() {
    return withJumps(breaks);
  }

  /** Rewrites poles, given as rows of {@code row} numbers, for the final knots. */
  double[] finalPoles(double[] poles, int row) {
    KnotVector finer = withJumps(scaledBreaks);
    return finer.equals(knots)
        ? poles
        : Refinement.onto(
                new HomogeneousSpline(knots, HomogeneousSpline.CONSTANT, row, false, poles), finer)
            .data();
  }

  private KnotVector withJumps(double[] values) {
    int[] multiplicities = new int[values.length];
    Arrays.setAll(
        multiplicities, i -> speedJumps[i] ? knots.degree() : knots.multiplicity(scaledBreaks[i]));
    return KnotVector.of(knots.degree(), values, multiplicities);
  }

  int finalPoleCount() {
    int count = knots.poleCount();
    for (int i = 0; i < breaks.length; i++) {
      count += speedJumps[i] ? knots.degree() - knots.multiplicity(scaledBreaks[i]) : 0;
    }
    return count;
  }
}
