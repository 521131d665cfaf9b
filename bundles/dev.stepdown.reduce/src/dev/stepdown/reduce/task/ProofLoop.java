package dev.stepdown.reduce.task;

import dev.stepdown.geometry.Deviation;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.algebra.HomogeneousSpline;
import dev.stepdown.geometry.work.Lazy;
import dev.stepdown.reduce.Method;
import dev.stepdown.reduce.Reduced;
import dev.stepdown.reduce.ReductionException;
import dev.stepdown.reduce.shape.Folds;
import dev.stepdown.reduce.shape.ShapeCheck;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Tightens a candidate's aim until its result is proven to be within the tolerance.
 *
 * <p>The tolerance is that of the task. It gives up after a fixed number of attempts, and never
 * returns a result that exceeds the tolerance.
 */
public final class ProofLoop {
  /** Leaves room for what samples miss and for the prover's slack. */
  private static final double FIRST_AIM = 0.975;

  private static final int MAX_ATTEMPTS = 16;

  /** A surface proven below this share of its expected error is worth one looser try. */
  private static final double ROOM_TO_LOOSEN = 0.85;

  private static final int LOOSER_TRIES = 2;

  /** A fault of shape that survives this many tighter fits is left to be reported. */
  private static final int MENDING_TRIES = 5;

  private static final double MENDING_STEP = 0.3;

  /** So many early misses are mostly places that the samples did not see, which learning mends. */
  private static final int EARLY_ATTEMPTS = 2;

  /** After an early miss the aim falls no further than this, since tighter fits cost poles. */
  private static final double GENTLEST_STEP = 0.85;

  /**
   * A fit may land far below its aim. The next aim starts from there, but no lower than this share.
   */
  private static final double LEAST_SHARE_OF_AIM = 1.0 / 16;

  /** After a later miss the aim goes this far below what would just have met the tolerance. */
  private static final double UNDERSHOOT = 0.9;

  /** A wild miss says little of how much tighter a fit has to be. */
  private static final double STEEPEST_STEP = 0.1;

  /** What a fit counts as that gave nothing to prove. */
  private static final double UNKNOWN_EXCESS = 2;

  private final ReductionTask task;
  private final HoldSamples holds;
  private final Map<Spline, Boolean> misshapen = new IdentityHashMap<>();
  private final Map<Spline, Boolean> holding = new IdentityHashMap<>();
  private boolean outOfPoles;

  public ProofLoop(ReductionTask task) {
    this.task = task;
    holds = new HoldSamples(task.original(), task.tracks());
  }

  /** Says why no candidate gave a result. */
  public ReductionException failure() {
    return new ReductionException(
        outOfPoles
            ? "it would need more than "
                + task.goal().maxPoles()
                + " poles; loosen the tolerance or raise the limit on poles"
            : "no approximation could be proven to stay within the tolerance"
                + (task.goal().maxTurn().isPresent() ? " and the angle" : ""));
  }

  /**
   * Returns a result that has no fault of shape and meets the task's holds, if the candidate has
   * one.
   */
  public Reduced<Spline> inShape(Candidate candidate, Reduced<Spline> proven) {
    // A fit that misses its holds is tightened anyway, and that mends most faults of shape.
    Supplier<Reduced<Spline>> light = new Lazy<>(() -> mended(candidate, proven));
    Reduced<Spline> start = holds(proven) ? light.get() : proven;
    HoldLoop held =
        new HoldLoop(task, this, holds, candidate, start, () -> isMisshapen(light.get()));
    Reduced<Spline> result = holds(start) ? start : held.tighten().orElseGet(light);
    return task.fair() && task.goal().method() == Method.AUTO ? held.faired(result) : result;
  }

  /** Tells whether a result meets the task's holds at their samples. */
  public boolean holds(Reduced<Spline> result) {
    return task.tracks().isEmpty()
        || holding.computeIfAbsent(
            result.spline(),
            spline -> holds.areWithin(1 + HoldLoop.ROUNDING, HomogeneousSpline.from(spline)));
  }

  private Reduced<Spline> mended(Candidate candidate, Reduced<Spline> first) {
    Optional<Reduced<Spline>> result = Optional.of(first);
    for (int tries = 0; tries <= MENDING_TRIES && result.isPresent(); tries++) {
      double error = result.get().deviation().witness();
      if (task.accepts(result.get()) && !isMisshapen(result.get())) {
        return result.get();
      }
      result =
          tries < MENDING_TRIES
              ? roughly(candidate, MENDING_STEP * error).flatMap(this::prove)
              : Optional.empty();
    }
    return first;
  }

  public boolean isMisshapen(Reduced<Spline> result) {
    return misshapen.computeIfAbsent(
        result.spline(),
        spline -> {
          ShapeCheck check = ShapeCheck.of(task.original(), spline, task.ownTolerance());
          double error = result.deviation().witness() * task.ownTolerance() / task.tolerance();
          return check.fault().isPresent()
              || check.turn().filter(turn -> Folds.areNear(spline, turn, error)).isPresent();
        });
  }

  public Optional<Reduced<Spline>> tighten(Candidate candidate) {
    double aim = FIRST_AIM * task.tolerance();
    for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      Optional<Fitted> fitted = candidate.fit(aim);
      if (fitted.isEmpty()) {
        outOfPoles = true;
        break;
      }
      Optional<Reduced<Spline>> result = prove(fitted.get());
      if (result.filter(task::accepts).isPresent()) {
        return attempt == 0 && holds(result.get())
            ? Optional.of(loosen(candidate, aim, fitted.get(), result.get()))
            : result;
      }

      if (result.isPresent()) {
        Deviation miss =
            result
                .get()
                .turn()
                .filter(any -> result.get().deviation().bound() <= task.tolerance())
                .orElse(result.get().deviation());
        candidate.learn(miss.u(), miss.v());
      } else if (task.goal().pins().length > 0) {
        candidate.learn(task.goal().pins()[0], 0);
      }
      aim = nextAim(aim, attempt, fitted.get(), result.map(task::excess).orElse(UNKNOWN_EXCESS));
    }
    return Optional.empty();
  }

  private double nextAim(double aim, int attempt, Fitted missed, double excess) {
    if (attempt < EARLY_ATTEMPTS && task.isPlain()) {
      return aim * Math.max(GENTLEST_STEP, FIRST_AIM / excess);
    }
    return Math.min(aim, Math.max(missed.error(), LEAST_SHARE_OF_AIM * aim))
        * Math.max(STEEPEST_STEP, UNDERSHOOT / excess);
  }

  /** The errors of two directions may peak in different places, which only a proof shows. */
  private Reduced<Spline> loosen(
      Candidate candidate, double firstAim, Fitted fitted, Reduced<Spline> result) {
    if (fitted.net().isCurve()
        || fitted.error() < firstAim / 2
        || task.excess(result) * task.tolerance() > ROOM_TO_LOOSEN * fitted.error()) {
      return result;
    }
    Reduced<Spline> best = result;
    double aim = firstAim;
    double used = task.excess(result) * firstAim / Math.min(firstAim, fitted.error());
    for (int tries = 0; tries < LOOSER_TRIES; tries++) {
      aim *= Math.max(0.7, Math.min(1.7, FIRST_AIM / used));
      int poles = best.spline().poleCount();
      Optional<Reduced<Spline>> looser =
          candidate
              .fit(aim)
              .filter(other -> other.net().data().length / other.net().width() < poles)
              .flatMap(this::prove);
      if (looser.isEmpty()) {
        break;
      }
      used = task.excess(looser.get());
      best = task.accepts(looser.get()) ? looser.get() : best;
      if (used > ROOM_TO_LOOSEN && used <= 1) {
        break;
      }
    }
    return best;
  }

  /**
   * Returns nothing if a fitted weight is not above zero, or the fit cannot be taken through its
   * pins.
   */
  public Optional<Reduced<Spline>> prove(Fitted fitted) {
    return fitted.net().isValid() ? task.provePinned(fitted.net()) : Optional.empty();
  }

  private static Optional<Fitted> roughly(Candidate candidate, double aim) {
    double[] aims = new double[candidate.directions()];
    Arrays.fill(aims, aim / aims.length);
    return candidate.fitApart(aims);
  }
}
