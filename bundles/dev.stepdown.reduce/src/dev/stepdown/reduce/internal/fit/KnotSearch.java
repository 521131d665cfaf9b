package dev.stepdown.reduce.internal.fit;

import dev.stepdown.geometry.algebra.Equidistribution;
import dev.stepdown.geometry.algebra.Spread;
import dev.stepdown.reduce.shape.FitTarget;
import dev.stepdown.reduce.shape.SmoothStretch;
import dev.stepdown.reduce.task.ReductionTask;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Searches for the fewest spans on which a fit of one stretch stays within a sampled tolerance.
 *
 * <p>The tolerance is a distance at equal parameters, tested at samples only, so a result is no
 * proof. The ends and joints of the stretch are held as it asks.
 */
final class KnotSearch {
  /** Rounds of moving all knots before the search only halves failing spans, which always ends. */
  private static final int GROWTH_ROUNDS = 10;

  /** Beyond this many halvings a span is shorter than a double can tell. */
  private static final int HALVING_ROUNDS = 60;

  /** After so many halvings that have not helped, one more neighbour on each side is halved too. */
  private static final int PATIENCE = 3;

  private static final int BALANCE_ROUNDS = 4;
  private static final int FORECAST_ROUNDS = 3;

  /**
   * Knots are well placed if the worst span asks for at most this many times as many spans as the
   * mean one.
   */
  private static final double EVEN = 1.07;

  /** Moving knots all the way to where the errors point overshoots, so later rounds go this far. */
  private static final double PULL = 0.8;

  /** A trial that asks for this many times its spans will not pass by moving knots. */
  private static final double HOPELESS = 1.2;

  /** Nor will one that has got worse, and misses by this factor. */
  private static final double FAR = 1.15;

  private static final int THINNING_FAILURES = 3;

  /**
   * Each removal refits the whole stretch, so on longer ones the time would grow with the square.
   */
  private static final int MAX_SPANS_TO_THIN = 200;

  /** With this many spans the error follows its asymptotic law, and a forecast can be trusted. */
  private static final int ASYMPTOTIC_SPANS = 32;

  /** The scaled parameter must keep enough digits for the spans that it shrinks most. */
  private static final double MAX_SPEED_SPREAD = 1e6;

  private final FitTarget target;
  private final SmoothStretch stretch;
  private final Aim aim;
  private final double[] anchors;
  private final List<Double> key;

  /**
   * What a search must reach, and how hard it looks.
   *
   * @param density how many times the usual number of samples to take
   * @param earlier the results of searches along the same direction, from which this one starts
   * @param emphasis how much each place counts, if the error only has to be near the tolerance
   */
  record Aim(
      ReductionTask task,
      int degree,
      double tolerance,
      int density,
      int maxPoles,
      Map<List<Double>, Found> earlier,
      Optional<Spread> emphasis) {
    Aim withMaxPoles(int poles) {
      return new Aim(
          task, degree, tolerance, density, Math.min(maxPoles, poles), earlier, emphasis);
    }

    boolean rough() {
      return emphasis.isPresent();
    }
  }

  /** What a search found and for which tolerance, with the rough fits so far. */
  record Found(Spread spread, double tolerance, Map<Integer, Trial> bySpans) {}

  private KnotSearch(FitTarget target, SmoothStretch stretch, Aim aim) {
    this.target = target;
    // A lean is an error that no refinement removes, so it has to shrink with the aim.
    this.stretch = stretch.leaning(Math.min(1, aim.tolerance / aim.task.tolerance()));
    this.aim = aim;
    this.anchors = stretch.anchors();
    this.key = Arrays.stream(anchors).boxed().toList();
  }

  /** Tries multiple knots at the joints and simple knots only; the smoother wins a tie. */
  static Optional<Trial> best(FitTarget target, SmoothStretch stretch, Aim aim) {
    Optional<Trial> jointed =
        stretch.joints().isEmpty() || speedSpread(stretch) > MAX_SPEED_SPREAD
            ? Optional.empty()
            : new KnotSearch(target, stretch, aim).run();
    Aim capped = jointed.map(trial -> aim.withMaxPoles(trial.poles())).orElse(aim);
    return new KnotSearch(target, stretch.withoutJoints(), capped).run().or(() -> jointed);
  }

  /** Also tries what is left of the original's own knots. */
  static Optional<Trial> bestOrThinned(FitTarget target, SmoothStretch stretch, Aim aim) {
    Optional<Trial> placed = best(target, stretch, aim);
    int most = placed.map(trial -> trial.poles() - 1).orElse(aim.maxPoles);
    return most <= aim.degree || speedSpread(stretch) > MAX_SPEED_SPREAD
        ? placed
        : KnotThinning.of(target, stretch, aim.withMaxPoles(most)).or(() -> placed);
  }

  private static double speedSpread(SmoothStretch stretch) {
    double speed = 1;
    double least = 1;
    double most = 1;
    for (SmoothStretch.Joint joint : stretch.joints()) {
      speed *= joint.speedRatio();
      least = Math.min(least, speed);
      most = Math.max(most, speed);
    }
    return most / least;
  }

  private Optional<Trial> run() {
    Found earlier = aim.earlier.get(key);
    if (aim.rough() && earlier != null) {
      return forecast(earlier).filter(trial -> trial.poles() <= aim.maxPoles());
    }
    Optional<Trial> best = grow().map(this::shrink);
    best.ifPresent(
        trial -> aim.earlier.put(key, new Found(trial.spread(), aim.tolerance, new HashMap<>())));
    return best.filter(trial -> trial.poles() <= aim.maxPoles());
  }

  /** Takes as many spans as the error law suggests, and moves their knots a few times. */
  private Optional<Trial> forecast(Found earlier) {
    double demand =
        earlier.spread.demand()
            * StrictMath.pow(earlier.tolerance / aim.tolerance, 1.0 / (aim.degree + 1));
    int spans =
        (int)
            Math.max(anchors.length - 1, Math.min(8.0 * earlier.spread.spans(), Math.ceil(demand)));
    if (spans + aim.degree > aim.maxPoles) {
      return Optional.empty();
    }
    if (!earlier.bySpans.containsKey(spans)) {
      Trial best = null;
      double unevenness = Double.POSITIVE_INFINITY;
      Spread spread = earlier.spread.weightedBy(aim.emphasis.orElseThrow());
      for (int round = 0;
          round < (spans < anchors.length ? 1 : FORECAST_ROUNDS) && unevenness > EVEN;
          round++) {
        double[] breaks = Equidistribution.breaks(spread, anchors, spans, round == 0 ? 1 : PULL);
        if (!hasRoomForEnds(breaks)) {
          return grow();
        }
        Trial trial = attempt(breaks);
        spread = trial.spread().weightedBy(aim.emphasis.orElseThrow());
        double own = spread.worst() * spread.spans() / spread.demand();
        best = best == null || own < unevenness ? trial : best;
        unevenness = best == trial ? own : unevenness;
      }
      earlier.bySpans.put(spans, best);
      aim.earlier.put(key, new Found(best.spread(), aim.tolerance, earlier.bySpans));
    }
    return Optional.of(earlier.bySpans.get(spans));
  }

  /**
   * Starts from an earlier result if there is one, with as many spans as the error law suggests.
   */
  private double[] firstBreaks() {
    Found earlier = aim.earlier.get(key);
    if (earlier == null) {
      return anchors;
    }
    double factor = StrictMath.pow(earlier.tolerance / aim.tolerance, 1.0 / (aim.degree + 1));
    return Equidistribution.breaks(
        earlier.spread, anchors, (int) Math.ceil(earlier.spread.spans() * Math.min(8, factor)), 1);
  }

  private Optional<Trial> grow() {
    double[] breaks = firstBreaks();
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
              ? Equidistribution.breaks(trial.spread(), anchors, more, 1)
              : Equidistribution.halveFailing(widened(trial, (round - GROWTH_ROUNDS) / PATIENCE));
    }
    return Optional.empty();
  }

  /**
   * A long span that just passes tilts the short ones beside it, and where the original hardly
   * moves that turns the tangent however often those are halved. So their neighbours count as
   * failing too.
   */
  private static Spread widened(Trial trial, int reach) {
    double[] demands = trial.demands();
    return new Spread(
        trial.breaks(),
        IntStream.range(0, demands.length)
            .mapToDouble(
                i ->
                    Arrays.stream(
                            demands,
                            Math.max(0, i - reach),
                            Math.min(demands.length, i + reach + 1))
                        .max()
                        .orElseThrow())
            .toArray());
  }

  private Trial shrink(Trial passing) {
    Trial best = passing;
    int step = Math.max(1, (int) (best.spans() - 0.9 * best.demand()));
    while (best.spans() > anchors.length - 1) {
      step = Math.min(step, best.spans() - (anchors.length - 1));
      Optional<Trial> fewer = balance(best, best.spans() - step);
      if (fewer.isPresent()) {
        best = fewer.get();
      } else if (step <= Math.max(1, best.spans() / (isDear() ? 8 : 64))) {
        break;
      } else {
        step /= 2;
      }
    }
    return best.spans() <= MAX_SPANS_TO_THIN && !isDear() ? thin(best) : best;
  }

  /**
   * Trials that follow the normal of a surface cost several times the usual, so the last few knots
   * are not fought for.
   */
  private boolean isDear() {
    return target.isocurves().ofSurface() && aim.task.goal().maxTurn().isPresent();
  }

  /**
   * Removes single knots, those between the calmest spans first, where even spreading got stuck.
   */
  private Trial thin(Trial passing) {
    Trial best = passing;
    for (int failures = 0; failures < THINNING_FAILURES; ) {
      Optional<double[]> fewer =
          Equidistribution.withoutCalmKnot(best.spread(), anchors, failures)
              .filter(this::hasRoomForEnds);
      if (fewer.isEmpty()) {
        break;
      }
      Trial trial = attempt(fewer.get());
      best = passes(trial) ? trial : best;
      failures += passes(trial) ? 0 : 1;
    }
    return best;
  }

  /** Moves the knots of a given number of spans until the fit passes or stops improving. */
  private Optional<Trial> balance(Trial start, int spans) {
    Trial trial = start;
    for (int round = 0; round < (isDear() ? BALANCE_ROUNDS / 2 : BALANCE_ROUNDS); round++) {
      double[] breaks =
          Equidistribution.breaks(trial.spread(), anchors, spans, round == 0 ? 1 : PULL);
      if (!hasRoomForEnds(breaks)) {
        break;
      }
      double before = round == 0 ? Double.POSITIVE_INFINITY : trial.error();
      trial = attempt(breaks);
      if (passes(trial)) {
        return Optional.of(trial);
      }
      if (trial.error() > Math.max(before, FAR * aim.tolerance)
          || spans == anchors.length - 1
          || trial.demand() > HOPELESS * spans) {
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
    aim.task().checkCancelled();
    return Trial.of(stretch, new FitSpace(stretch, aim.degree(), breaks, any -> 1), target, aim);
  }
}
