package dev.stepdown.reduce.internal.fit;

import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.internal.algebra.Tensor;
import dev.stepdown.reduce.Reduced;
import dev.stepdown.reduce.ReductionException;
import dev.stepdown.reduce.internal.Directional;
import dev.stepdown.reduce.internal.Job;
import dev.stepdown.reduce.internal.shape.SmoothJoints;
import java.util.Optional;

/**
 * The default method: fits one spline to the whole original, and tightens it until it is proven.
 */
public final class SplineFitter {
  /** Leaves room for what samples miss and for the prover's slack. */
  private static final double FIRST_AIM = 0.975;

  private static final int MAX_ATTEMPTS = 16;

  /** A surface proven below this share of the tolerance is worth one looser try. */
  private static final double ROOM_TO_LOOSEN = 0.85;

  private final Job job;
  private final Tensor net;
  private boolean outOfPoles;

  /** Takes the job's spline clamped, and with exact lowerings done. */
  public SplineFitter(Job job, Tensor net) {
    this.job = job;
    this.net = net;
  }

  public Reduced<Spline> fit() throws ReductionException {
    int limit = job.goal().maxDegree();
    int maxPoles = job.goal().maxPoles();
    Optional<Reduced<Spline>> result = Optional.empty();
    if (net.u().degree() <= limit || net.v().degree() <= limit) {
      int axis = net.u().degree() > limit ? 0 : 1;
      result =
          tighten(new Candidate(job, net, axis, false, maxPoles))
              .filter(found -> staysSmooth(found, 1 - axis));
    }
    if (!net.isCurve() && (result.isEmpty() || net.rational())) {
      int cap = result.map(found -> found.spline().poleCount()).orElse(maxPoles);
      Optional<Reduced<Spline>> oneDirection = result;
      result = tighten(new Candidate(job, net, 0, true, cap)).or(() -> oneDirection);
    }
    return result.orElseThrow(
        () ->
            outOfPoles
                ? job.tooManyPoles()
                : new ReductionException("no fit could be proven to stay within the tolerance"));
  }

  private boolean staysSmooth(Reduced<Spline> result, int keptAxis) {
    return net.isCurve()
        || SmoothJoints.survive(
            Directional.along(net, keptAxis),
            Directional.along(Tensor.from(result.spline()), keptAxis),
            job);
  }

  private Optional<Reduced<Spline>> tighten(Candidate candidate) {
    double aim = FIRST_AIM * job.tolerance();
    for (int attempt = 0; attempt < MAX_ATTEMPTS; attempt++) {
      Optional<Candidate.Fitted> fitted = candidate.fit(aim);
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
      double excess = result.map(miss -> miss.deviation().bound() / job.tolerance()).orElse(2.0);
      // An early miss is mostly a place that the samples did not see, which learning mends.
      boolean early = attempt < 2 && job.gauge().levers().isEmpty();
      aim =
          early
              ? aim * Math.max(0.85, FIRST_AIM / excess)
              : Math.min(aim, Math.max(fitted.get().error(), aim / 16))
                  * Math.max(0.1, 0.9 / excess);
    }
    return Optional.empty();
  }

  private Reduced<Spline> loosen(
      Candidate candidate, double aim, Candidate.Fitted fitted, Reduced<Spline> result) {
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
  private Optional<Reduced<Spline>> prove(Candidate.Fitted fitted) {
    return fitted.net().isValid() ? Optional.of(job.prove(fitted.net(), false)) : Optional.empty();
  }
}
