package dev.stepdown.reduce.internal.fit;

import dev.stepdown.reduce.internal.Job;
import dev.stepdown.reduce.internal.shape.Stretch;
import dev.stepdown.reduce.internal.shape.Target;
import java.util.Optional;

/** Searches for the fewest spans on which a fit of one stretch stays within a sampled tolerance. */
final class KnotSearch {
  /** Rounds of moving all knots before the search only halves failing spans, which always ends. */
  private static final int GROWTH_ROUNDS = 10;

  /** Beyond this many halvings a span is shorter than a double can tell. */
  private static final int HALVING_ROUNDS = 60;

  private static final int BALANCE_ROUNDS = 6;

  /** With this many spans the error follows its asymptotic law, and a forecast can be trusted. */
  private static final int ASYMPTOTIC_SPANS = 32;

  /** The scaled parameter must keep enough digits for the spans that it shrinks most. */
  private static final double MAX_SPEED_SPREAD = 1e6;

  private final Target target;
  private final Stretch stretch;
  private final Aim aim;
  private final double[] anchors;

  /**
   * What a search must reach, and how hard it looks.
   *
   * @param density how many times the usual number of samples to take
   */
  record Aim(Job job, int degree, double tolerance, int density, int maxPoles) {
    Aim withMaxPoles(int poles) {
      return new Aim(job, degree, tolerance, density, Math.min(maxPoles, poles));
    }
  }

  private KnotSearch(Target target, Stretch stretch, Aim aim) {
    this.target = target;
    this.stretch = stretch;
    this.aim = aim;
    this.anchors = stretch.anchors();
  }

  /** Tries multiple knots at the joints and simple knots only; the smoother wins a tie. */
  static Optional<Trial> best(Target target, Stretch stretch, Aim aim) {
    Optional<Trial> jointed =
        stretch.joints().isEmpty() || speedSpread(stretch) > MAX_SPEED_SPREAD
            ? Optional.empty()
            : new KnotSearch(target, stretch, aim).run();
    Aim capped = jointed.map(trial -> aim.withMaxPoles(trial.poles())).orElse(aim);
    return new KnotSearch(target, stretch.withoutJoints(), capped).run().or(() -> jointed);
  }

  private static double speedSpread(Stretch stretch) {
    double speed = 1;
    double least = 1;
    double most = 1;
    for (Stretch.Joint joint : stretch.joints()) {
      speed *= joint.speedRatio();
      least = Math.min(least, speed);
      most = Math.max(most, speed);
    }
    return most / least;
  }

  private Optional<Trial> run() {
    return grow().map(this::shrink).filter(trial -> trial.poles() <= aim.maxPoles());
  }

  private Optional<Trial> grow() {
    double[] breaks = anchors;
    for (int i = 0; i < aim.degree() && !hasRoomForEnds(breaks); i++) {
      breaks = Equidistribution.halveAll(breaks);
    }
    for (int round = 0; round < GROWTH_ROUNDS + HALVING_ROUNDS && hasRoomForEnds(breaks); round++) {
      Trial trial = attempt(breaks);
      if (passes(trial)) {
        return Optional.of(trial);
      }
      int spans = trial.spans();
      double forecast = spans >= ASYMPTOTIC_SPANS ? Math.max(spans, trial.demand()) : spans;
      if (forecast > 2.0 * aim.maxPoles()) {
        break;
      }
      int more =
          (int) Math.max(spans + 1 + spans / 20, Math.min(8.0 * spans, Math.ceil(trial.demand())));
      breaks =
          round < GROWTH_ROUNDS
              ? Equidistribution.breaks(trial, anchors, more, 1)
              : Equidistribution.halveFailing(trial);
    }
    return Optional.empty();
  }

  private Trial shrink(Trial passing) {
    Trial best = passing;
    int step = Math.max(1, (int) (best.spans() - 0.9 * best.demand()));
    while (best.spans() > anchors.length - 1) {
      step = Math.min(step, best.spans() - (anchors.length - 1));
      Optional<Trial> fewer = balance(best, best.spans() - step);
      if (fewer.isPresent()) {
        best = fewer.get();
      } else if (step <= Math.max(1, best.spans() / 64)) {
        break;
      } else {
        step /= 2;
      }
    }
    return best;
  }

  /** Moves the knots of a given number of spans until the fit passes or stops improving. */
  private Optional<Trial> balance(Trial start, int spans) {
    Trial trial = start;
    for (int round = 0; round < BALANCE_ROUNDS; round++) {
      double[] breaks = Equidistribution.breaks(trial, anchors, spans, 1);
      if (!hasRoomForEnds(breaks)) {
        break;
      }
      trial = attempt(breaks);
      if (passes(trial)) {
        return Optional.of(trial);
      }
      if (spans == anchors.length - 1 || trial.demand() > 1.2 * spans) {
        break;
      }
    }
    return Optional.empty();
  }

  private boolean hasRoomForEnds(double[] breaks) {
    int poles =
        breaks.length - 1 + aim.degree() + stretch.joints().size() * Math.max(0, aim.degree() - 2);
    return poles >= stretch.start().heldPoles() + stretch.end().heldPoles();
  }

  private boolean passes(Trial trial) {
    return trial.error() <= aim.tolerance();
  }

  private Trial attempt(double[] breaks) {
    aim.job().checkCancelled();
    FitSpace space = new FitSpace(stretch, aim.degree(), breaks);
    Samples samples = Samples.of(space, target.isocurves().chain(), aim.density());
    return Trial.of(new LeastSquares(stretch, space, samples), target, aim.tolerance());
  }
}
