package dev.stepdown.reduce.internal;

import dev.stepdown.geometry.Spline;
import dev.stepdown.reduce.Reduced;
import dev.stepdown.reduce.ReductionException;
import java.util.Optional;

/** Tightens a candidate's aim until its result is proven to be within the tolerance. */
public final class ProofLoop {
  /** Leaves room for what samples miss and for the prover's slack. */
  private static final double FIRST_AIM = 0.975;

  private static final int MAX_ATTEMPTS = 16;

  /** A surface proven below this share of its expected error is worth one looser try. */
  private static final double ROOM_TO_LOOSEN = 0.85;

  private final Job job;
  private boolean outOfPoles;

  public ProofLoop(Job job) {
    this.job = job;
  }

  /** Says why no candidate gave a result. */
  public ReductionException failure() {
    return new ReductionException(
        outOfPoles
            ? "it would need more than " + job.goal().maxPoles() + " poles"
            : "no approximation could be proven to stay within the tolerance"
                + (job.goal().maxTurn().isPresent() ? " and the angle" : ""));
  }

  public Optional<Reduced<Spline>> tighten(Candidate candidate) {
    double aim = FIRST_AIM * job.tolerance();
    for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      Optional<Fitted> fitted = candidate.fit(aim);
      if (fitted.isEmpty()) {
        outOfPoles = true;
        break;
      }
      Optional<Reduced<Spline>> result = prove(fitted.get());
      if (result.filter(job::accepts).isPresent()) {
        return attempt == 0
            ? Optional.of(loosen(candidate, aim, fitted.get(), result.get()))
            : result;
      }
      result.ifPresent(miss -> candidate.learn(miss.deviation()));
      double excess = result.map(job::excess).orElse(2.0);
      // An early miss is mostly a place that the samples did not see, which learning mends.
      boolean early = attempt < 2 && job.isPlain();
      aim =
          early
              ? aim * Math.max(0.85, FIRST_AIM / excess)
              : Math.min(aim, Math.max(fitted.get().error(), aim / 16))
                  * Math.max(0.1, 0.9 / excess);
    }
    return Optional.empty();
  }

  private Reduced<Spline> loosen(
      Candidate candidate, double aim, Fitted fitted, Reduced<Spline> result) {
    double bound = result.deviation().bound();
    if (bound > ROOM_TO_LOOSEN * fitted.error() || fitted.error() < aim / 2) {
      return result;
    }
    return candidate
        .fit(aim * Math.min(1.7, FIRST_AIM * fitted.error() / bound))
        .filter(looser -> looser.net().data().length < fitted.net().data().length)
        .flatMap(this::prove)
        .filter(job::accepts)
        .orElse(result);
  }

  /** Returns nothing if a fitted weight is not above zero. */
  public Optional<Reduced<Spline>> prove(Fitted fitted) {
    return fitted.net().isValid() ? Optional.of(job.prove(fitted.net(), false)) : Optional.empty();
  }
}
