package dev.stepdown.reduce.internal.fit;

import dev.stepdown.geometry.algebra.Spread;
import dev.stepdown.reduce.shape.FitTarget;
import dev.stepdown.reduce.shape.SmoothStretch;
import java.util.Arrays;

/**
 * One choice of breaks, fitted and sampled.
 *
 * @param error the largest sampled distance
 * @param demands for each span, into how many it would have to be cut to meet the tolerance
 */
record Trial(LeastSquares fit, double error, double[] demands) {
  /** Lawson's algorithm seldom gains more than this factor on a least-squares fit. */
  private static final double LAWSON_REACH = 1.8;

  private static final int LAWSON_STEPS = 6;

  /** Caps the demand of a span whose fit failed, so that the search refines it and goes on. */
  private static final double MAX_DEMAND = 1e6;

  static Trial of(SmoothStretch stretch, FitSpace space, FitTarget target, KnotSearch.Aim aim) {
    LeastSquares fit =
        new LeastSquares(
            stretch, space, Samples.of(space, target.isocurves().chain(), aim.density()));

    double tolerance = aim.tolerance();
    double[] readings = target.read(fit.probes());
    double[] strictness = LowSpeedWeights.strictness(fit, target, readings, tolerance);
    double[] errors = fit.errors(target, readings, strictness);
    // Lawson's steps even out the distance at the cost of the angle.
    boolean limitsTurn = aim.task().goal().maxTurn().isPresent();
    if (limitsTurn) {
      TurnErrors.raise(errors, fit, target, readings, aim);
    }
    int[] spans = fit.samples().spans();
    double[] demands = new double[fit.space().spans()];
    for (int i = 0; i < errors.length; i++) {
      // A sample on a knot belongs to the spans on both sides.
      int before = spans[Math.max(0, i - 1)];
      demands[before] = Math.max(demands[before], errors[i]);
      demands[spans[i]] = Math.max(demands[spans[i]], errors[i]);
    }
    double root = 1.0 / (fit.space().knots().degree() + 1);
    Arrays.setAll(
        demands,
        i ->
            Math.min(
                MAX_DEMAND,
                root == 0.25
                    ? Math.sqrt(Math.sqrt(demands[i] / tolerance))
                    : StrictMath.pow(demands[i] / tolerance, root)));
    double error = largest(errors);
    for (int step = 0;
        step < LAWSON_STEPS && !limitsTurn && !aim.rough() && error > tolerance;
        step++) {
      if (error > tolerance * (1 + (LAWSON_REACH - 1) / (1 + step * step))) {
        break;
      }
      fit.emphasise(errors, error);
      errors = fit.errors(target, readings, strictness);
      error = largest(errors);
    }
    return new Trial(fit, error, demands);
  }

  private static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, value);
    }
    return largest;
  }

  Spread spread() {
    return new Spread(breaks(), demands);
  }

  double[] breaks() {
    return fit.space().breaks();
  }

  int spans() {
    return demands.length;
  }

  int poles() {
    return fit.space().finalPoleCount();
  }

  double demand() {
    return spread().demand();
  }
}
