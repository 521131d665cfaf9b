package dev.stepdown.reduce.task;

import dev.stepdown.geometry.Deviation;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.algebra.HomogeneousSpline;
import dev.stepdown.geometry.proof.ErrorMetric;
import dev.stepdown.geometry.proof.Rounding;
import dev.stepdown.reduce.Ends;
import dev.stepdown.reduce.Reduced;
import dev.stepdown.reduce.ReductionGoal;
import dev.stepdown.reduce.pieces.ExactBoundary;
import dev.stepdown.reduce.shape.Turns;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/**
 * One spline to reduce.
 *
 * @param metric measures a result; the goal's tolerance is in its units
 * @param cancelled is asked often, and ends the work with a {@link CancellationException}
 * @param tracks more limits, which are met if they can be
 * @param fair true if some poles may be spent on a result that has no new inflection
 */
public record ReductionTask(
    Spline original,
    ReductionGoal goal,
    ErrorMetric metric,
    BooleanSupplier cancelled,
    List<Track> tracks,
    boolean fair) {

  public ReductionTask(
      Spline original, ReductionGoal goal, ErrorMetric metric, BooleanSupplier cancelled) {
    this(original, goal, metric, cancelled, List.of(), false);
  }

  public ReductionTask with(ReductionGoal newGoal) {
    return new ReductionTask(original, newGoal, metric, cancelled, tracks, fair);
  }

  public double tolerance() {
    return goal.tolerance();
  }

  /** Returns the tolerance in the spline's own units, along the axis that counts most. */
  public double ownTolerance() {
    return tolerance()
        / Arrays.stream(metric.axisScales(), 0, original.dimension()).max().orElseThrow();
  }

  /** Returns the widest gap between its two ends at which the spline counts as closed. */
  public double closureGap() {
    return Math.min(ownTolerance(), 1e-3 * original.box().diagonal());
  }

  /** Returns the least kink that is kept. Smoothing a kink swings an offset, so those keep more. */
  public double creaseAngle() {
    double ofOffsets = 0.2 * tolerance() / metric.longestLever();
    return Math.min(
        Rounding.SMOOTH_RADIANS, Math.min(ofOffsets, goal.maxTurn().orElse(Math.PI) / 2));
  }

  /** Tells whether the goal allows one direction's degree and knots. */
  public boolean allows(KnotVector knots) {
    return knots.degree() <= goal.maxDegree() && goal.knotLimit().offenders(knots).length == 0;
  }

  public boolean allowsWeights(boolean rational) {
    return !(rational && goal.polynomial());
  }

  public boolean allows(HomogeneousSpline net) {
    return allows(net.u()) && allows(net.v()) && allowsWeights(net.rational());
  }

  public void checkCancelled() {
    if (cancelled.getAsBoolean()) {
      throw new CancellationException();
    }
  }

  /**
   * Measures a spline that has been changed exactly, with the original's boundary, as it will be
   * written.
   */
  public Reduced<Spline> proveExact(HomogeneousSpline candidate) {
    return measure(withBoundary(candidate), true);
  }

  /**
   * Does the same for an approximation. Returns nothing if its knots leave no way to take it
   * through the pins.
   */
  public Optional<Reduced<Spline>> provePinned(HomogeneousSpline candidate) {
    Spline spline = withBoundary(candidate);
    Optional<? extends Spline> pinned =
        goal.pins().length > 0 && spline instanceof SplineCurve curve
            ? Pinning.apply(this, curve)
            : Optional.of(spline);
    return pinned.map(each -> measure(each, false));
  }

  Spline withBoundary(HomogeneousSpline candidate) {
    checkCancelled();
    return ExactBoundary.restore(original, candidate.toSpline(), !goal.ends().equals(Ends.FREE));
  }

  private Reduced<Spline> measure(Spline spline, boolean exact) {
    Optional<Deviation> turn =
        goal.maxTurn().isPresent() ? Optional.of(sampledTurn(spline)) : Optional.empty();
    return new Reduced<>(spline, metric.measure(original, spline), turn, exact, goal.method());
  }

  /** Measures the turn at samples, and at one more place if its u and v are given. */
  public Deviation sampledTurn(Spline spline, double... also) {
    return Turns.largest(original, spline, ownTolerance(), also)
        .map(turn -> new Deviation(turn.radians(), turn.radians(), turn.u(), turn.v(), false))
        .orElse(new Deviation(0, 0, original.knotVectors().get(0).start(), 0, false));
  }

  public boolean accepts(Reduced<Spline> result) {
    return result.deviation().bound() <= tolerance() && turnExcess(result) <= 1;
  }

  /** Returns how many times its limit the worse of distance and turn is. */
  public double excess(Reduced<Spline> result) {
    return Math.max(result.deviation().bound() / tolerance(), turnExcess(result));
  }

  private double turnExcess(Reduced<Spline> result) {
    return result.turn().map(turn -> turn.bound() / goal.maxTurn().orElseThrow()).orElse(0.0);
  }

  /** Tells whether the distance of the spline itself is all that counts. */
  public boolean isPlain() {
    return metric.levers().isEmpty() && metric.slide() == 0 && goal.maxTurn().isEmpty();
  }
}
