package dev.stepdown.reduce.task;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.algebra.HomogeneousSpline;
import dev.stepdown.reduce.Reduced;
import dev.stepdown.reduce.shape.Waves;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * Tightens a candidate until its result also meets the task's holds, and then loosens each
 * direction as far as a short search finds. The distance of the result is proven; its holds are
 * tested at samples.
 */
final class HoldLoop {
  /** Working a hold out in two ways gives answers that differ by far less than this. */
  static final double ROUNDING = 1e-3;

  private static final int MAX_ATTEMPTS = 12;

  /**
   * A step that is gentler seldom adds a knot, and one that is steeper adds more than were needed.
   */
  private static final double GENTLEST_STEP = 0.5;

  private static final double STEEPEST_STEP = 0.1;

  /**
   * The factors by which a direction is loosened in turn. The last changes a cubic's poles by a
   * twentieth.
   */
  private static final double[] LOOSENINGS = {4, 4, 2, 1.4, 1.4, 1.2, 1.2};

  /**
   * A join that takes more than this many times the poles of the tolerance cannot be held at a sane
   * cost.
   */
  private static final int MOST_GROWTH = 60;

  /** Moves seldom add in full to the error of a fit, and the proof decides. */
  private static final double MOVE_SHARE = 1.2;

  /** A fit that is this much closer has a fifth more poles. */
  private static final double FAIRING_STEP = 0.5;

  private static final int FAIRING_TRIES = 5;

  private final ReductionTask task;
  private final ProofLoop loop;
  private final HoldSamples holds;
  private final Candidate candidate;
  private final Reduced<Spline> light;

  /**
   * Tells whether no closer fit mends the shape, so that a fault need not stand in the way of the
   * holds.
   */
  private final BooleanSupplier staysMisshapen;

  /** For each direction, that of the last fit that has held; zero if there is none. */
  private final double[] aims;

  /** The outcome for each choice of knots, since a change of aim often gives the same again. */
  private final Map<List<KnotVector>, Relaxation.Relaxed> tried = new HashMap<>();

  HoldLoop(
      ReductionTask task,
      ProofLoop loop,
      HoldSamples holds,
      Candidate candidate,
      Reduced<Spline> light,
      BooleanSupplier staysMisshapen) {
    this.staysMisshapen = staysMisshapen;
    this.task = task;
    this.loop = loop;
    this.holds = holds;
    this.candidate = candidate;
    this.light = light;
    aims = new double[candidate.directions()];
  }

  /** Returns nothing if no result meets the holds. */
  Optional<Reduced<Spline>> tighten() {
    Relaxation.Relaxed relaxed = relax(light.spline(), light.deviation().witness());
    Optional<Reduced<Spline>> result = prove(relaxed);
    double error = light.deviation().witness();
    double aim = task.tolerance();
    for (int count = 0; count < MAX_ATTEMPTS && result.isEmpty(); count++) {
      aim =
          Math.max(STEEPEST_STEP * aim, Math.min(aim, error / candidate.directions()))
              * Math.max(STEEPEST_STEP, Math.min(GENTLEST_STEP, 1 / relaxed.excess()));
      Arrays.fill(aims, aim);

      Optional<Fitted> fitted = fit(aims, MOST_GROWTH * light.spline().poleCount());
      if (fitted.isEmpty()) {
        break;
      }
      error = fitted.get().error();
      relaxed = relax(fitted.get());
      result =
          relaxed.excess() <= 1
              ? loosened(relaxed).stream().map(this::prove).flatMap(Optional::stream).findFirst()
              : Optional.empty();
    }
    if (result.isEmpty()) {
      Arrays.fill(aims, 0);
    }
    return result;
  }

  /**
   * Returns a slightly closer fit that holds and does not wave, if a result does and there is one.
   */
  Reduced<Spline> faired(Reduced<Spline> result) {
    Spline last = result.spline();
    int poles = last.poleCount();
    int most = last instanceof SplineCurve ? 2 * poles + 8 : 3 * poles / 2 + 40;
    if (aims[0] == 0) {
      Arrays.fill(aims, result.deviation().witness());
    }
    boolean[] waving = wavesOf(last);
    for (int count = 0; count < FAIRING_TRIES && (count > 0 || waving[0] || waving[1]); count++) {
      for (int direction = 0; direction < aims.length; direction++) {
        aims[direction] *=
            aims.length == 1 || waving[direction] || !waving[1 - direction] ? FAIRING_STEP : 1;
      }
      Optional<Fitted> fitted = fit(aims, most);
      if (fitted.isEmpty()) {
        break;
      }
      Relaxation.Relaxed relaxed = relax(fitted.get());
      waving = relaxed.excess() <= 1 ? wavesOf(relaxed.spline()) : new boolean[2];
      Optional<Reduced<Spline>> fair = waving[0] || waving[1] ? Optional.empty() : prove(relaxed);
      if (fair.isPresent()) {
        return fair.get();
      }
      aims[0] = aims.length == 1 ? Math.min(aims[0], fitted.get().error()) : aims[0];
    }
    return result;
  }

  private boolean[] wavesOf(Spline result) {
    return new boolean[] {
      Waves.added(task.original(), result, 0, task.ownTolerance()) > 0,
      Waves.added(task.original(), result, 1, task.ownTolerance()) > 0
    };
  }

  /** Returns fits that hold, the lightest first. */
  private Deque<Relaxation.Relaxed> loosened(Relaxation.Relaxed first) {
    Deque<Relaxation.Relaxed> holding = new ArrayDeque<>(List.of(first));
    // A step that has just failed would only fail again.
    double[] failed = new double[aims.length];
    for (double factor : LOOSENINGS) {
      for (int direction = 0;
          direction < aims.length
              && holding.peek().spline().poleCount() > light.spline().poleCount();
          direction++) {
        double[] looser = aims.clone();
        looser[direction] *= factor;
        int poles = holding.peek().spline().poleCount();
        Optional<Fitted> fitted =
            Arrays.stream(looser).sum() < task.tolerance() && factor != failed[direction]
                ? fit(looser, poles)
                : Optional.empty();
        Optional<Relaxation.Relaxed> lighter =
            fitted
                .filter(each -> polesOf(each) < poles)
                .map(this::relax)
                .filter(each -> each.excess() <= 1);
        lighter.ifPresent(holding::push);
        aims[direction] =
            lighter.isPresent() || fitted.map(HoldLoop::polesOf).orElse(0) == poles
                ? looser[direction]
                : aims[direction];
        failed[direction] = aims[direction] == looser[direction] ? 0 : factor;
      }
    }
    return holding;
  }

  private Optional<Fitted> fit(double[] aims, int mostPoles) {
    return candidate
        .fitApart(aims)
        .filter(each -> each.net().isValid() && polesOf(each) <= mostPoles);
  }

  private static int polesOf(Fitted fitted) {
    return fitted.net().data().length / fitted.net().width();
  }

  private Relaxation.Relaxed relax(Fitted fitted) {
    return tried.computeIfAbsent(
        List.of(fitted.net().u(), fitted.net().v()),
        any -> relax(task.withBoundary(fitted.net()), fitted.error()));
  }

  private Relaxation.Relaxed relax(Spline fitted, double error) {
    Relaxation.Relaxed relaxed =
        Relaxation.of(
            task,
            fitted,
            holds,
            MOVE_SHARE * Math.max(0, 1 - error / task.tolerance()) * task.ownTolerance());
    if (relaxed.excess() > 1 && Double.isFinite(relaxed.excess())) {
      candidate.learn(relaxed.strains());
    }
    return relaxed;
  }

  /** Pins move the poles once more, so the holds are tested again. */
  private Optional<Reduced<Spline>> prove(Relaxation.Relaxed relaxed) {
    return Optional.of(relaxed)
        .filter(each -> each.excess() <= 1)
        .flatMap(each -> task.provePinned(HomogeneousSpline.from(each.spline())))
        .filter(
            result ->
                task.accepts(result)
                    && loop.holds(result)
                    && (!loop.isMisshapen(result) || staysMisshapen.getAsBoolean()));
  }
}
