package dev.stepdown.reduce.internal;

import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.internal.algebra.Tensor;
import dev.stepdown.geometry.internal.proof.Gauge;
import dev.stepdown.reduce.Ends;
import dev.stepdown.reduce.Reduced;
import dev.stepdown.reduce.ReductionGoal;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/**
 * One spline to reduce.
 *
 * @param gauge measures a result; the goal's tolerance is in its units
 * @param cancelled is asked often, and ends the work with a {@link CancellationException}
 */
public record Job(Spline original, ReductionGoal goal, Gauge gauge, BooleanSupplier cancelled) {
  /** Half a degree, the angle up to which CAD kernels commonly treat a joint as smooth. */
  private static final double CREASE_RADIANS = Math.toRadians(0.5);

  public Job with(ReductionGoal newGoal) {
    return new Job(original, newGoal, gauge, cancelled);
  }

  public double tolerance() {
    return goal.tolerance();
  }

  /** Returns the tolerance in the spline's own units, along the axis that counts most. */
  public double ownTolerance() {
    return tolerance()
        / Arrays.stream(gauge.axisScales(), 0, original.dimension()).max().orElseThrow();
  }

  /** Returns the widest gap between its two ends at which the spline counts as closed. */
  public double closureGap() {
    return Math.min(ownTolerance(), 1e-3 * original.box().diagonal());
  }

  /** Returns the least kink that is kept. Smoothing a kink swings an offset, so those keep more. */
  public double creaseAngle() {
    return Math.min(CREASE_RADIANS, 0.2 * tolerance() / gauge.longestLever());
  }

  public void checkCancelled() {
    if (cancelled.getAsBoolean()) {
      throw new CancellationException();
    }
  }

  /** Gives a candidate the original's exact boundary, and measures it as it will be written. */
  public Reduced<Spline> prove(Tensor candidate, boolean exact) {
    checkCancelled();
    Spline spline =
        ExactBoundary.restore(original, candidate.toSpline(), !goal.ends().equals(Ends.FREE));
    return new Reduced<>(spline, gauge.measure(original, spline), exact, goal.method());
  }

  public boolean accepts(Reduced<Spline> result) {
    return result.deviation().bound() <= tolerance();
  }
}
