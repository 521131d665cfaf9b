package dev.stepdown.conform.stations;

import dev.stepdown.brep.Source;
import dev.stepdown.brep.Substitution;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.geometry.work.Lazy;
import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * An edge with the faces that it bounds, or a stretch along which two loose faces meet. A place on
 * it is a share from 0 to 1. What it gives for a place does not depend on what was asked before,
 * and it may be asked from any thread.
 */
public final class Join {
  /** The even steps that are always taken, and from which the searches for other places start. */
  static final int STEPS = 32;

  private static final double LEAST_RADIANS = 1e-4;

  private final Rim first;
  private final Optional<Rim> second;
  private final double reach;
  private final double stray;
  private final double tolerance;
  private final Supplier<Fit> stepsFit =
      new Lazy<>(
          () -> fitOf(evenShares(), Arrays.stream(evenShares()).mapToObj(this::at).toList()));

  /** The joins of one large part could fill the memory, and all of this can be worked out again. */
  private volatile SoftReference<Known> known = new SoftReference<>(null);

  private record Known(
      List<Station> steps, Map<Double, Station> between, Map<Double, List<Relation>> relations) {}

  /**
   * How well the faces of a join meet.
   *
   * @param gap the widest, in millimetres
   * @param kink the largest angle in radians; empty unless two faces meet. Places are left out
   *     where an original face has no normal, or bends within the tolerance
   * @param trimGaps for each step the gap between the parameter curves of two loose faces, or NaN
   */
  public record Fit(
      double gap, Vector3 gapAt, OptionalDouble kink, Vector3 kinkAt, double[] trimGaps) {}

  /**
   * A join before and after some change.
   *
   * @param shares where it was measured
   * @param inverted the largest angle round the edge at which its faces met where the edge has
   *     turned from convex to concave or back; zero if it has not
   * @param tightKink the largest growth of that angle where a face bends within the tolerance,
   *     which the fits leave out
   */
  public record Comparison(
      Fit before, Fit after, double[] shares, double inverted, double tightKink) {}

  Join(Rim first, Optional<Rim> second, double reach, double stray, double tolerance) {
    this.stray = stray;
    this.tolerance = tolerance;
    this.first = first;
    this.second = second;
    this.reach = reach;
  }

  /** Returns the record of its edge. */
  public Source source() {
    return first.source();
  }

  /** Returns the records of its faces. */
  public List<Source> faces() {
    return rims().flatMap(rim -> rim.sides().stream()).map(side -> side.face().source()).toList();
  }

  private Stream<Rim> rims() {
    return Stream.concat(Stream.of(first), second.stream());
  }

  /** Returns the identifiers of all splines that it depends on. */
  public Set<String> splineIds() {
    return rims()
        .flatMap(
            rim ->
                Stream.concat(
                    rim.curve().splineIds(), rim.sides().stream().flatMap(Side::splineIds)))
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** Returns those that its surfaces depend on. */
  public Set<String> surfaceIds() {
    return rims()
        .flatMap(rim -> rim.sides().stream())
        .flatMap(side -> side.surface().splineIds())
        .collect(Collectors.toSet());
  }

  /**
   * It starts in the middle, since an end may be at a pole, where a search cannot tell one
   * parameter.
   */
  private List<Station> trace() {
    Station[] all = new Station[STEPS + 1];
    all[STEPS / 2] = station(first, second, 0.5, Optional.empty());
    for (int i = 1; i <= STEPS / 2; i++) {
      all[STEPS / 2 + i] =
          station(first, second, 0.5 + (double) i / STEPS, Optional.of(all[STEPS / 2 + i - 1]));
      all[STEPS / 2 - i] =
          station(first, second, 0.5 - (double) i / STEPS, Optional.of(all[STEPS / 2 - i + 1]));
    }
    return List.of(all);
  }

  private Station station(Rim one, Optional<Rim> other, double share, Optional<Station> hint) {
    Rim.Point here =
        one.at(
            one.from() + share * (one.to() - one.from()), hint.map(Station::first), reach, stray);
    Optional<Rim.Point> near = hint.flatMap(Station::second);
    return new Station(
        here,
        other.map(
            rim ->
                rim.at(
                    rim.nearest(
                        here.point(),
                        near.map(Rim.Point::t).orElse(rim.from() + share * (rim.to() - rim.from())),
                        reach),
                    near,
                    reach,
                    stray)));
  }

  private Known known() {
    Known found = known.get();
    if (found == null) {
      found = new Known(trace(), new ConcurrentHashMap<>(), new ConcurrentHashMap<>());
      known = new SoftReference<>(found);
    }
    return found;
  }

  private Station at(double share) {
    Known all = known();
    double step = share * STEPS;
    Station inwards = all.steps.get((int) (share < 0.5 ? Math.ceil(step) : Math.floor(step)));
    return step == Math.rint(step)
        ? inwards
        : all.between.computeIfAbsent(
            share, any -> station(first, second, share, Optional.of(inwards)));
  }

  /**
   * Measures it at its own steps.
   *
   * @throws GeometryException if its geometry cannot be evaluated
   */
  public Fit fit() {
    return stepsFit.get();
  }

  public boolean canBeMeasured() {
    try {
      return Double.isFinite(fit().gap());
    } catch (GeometryException opaque) {
      return false;
    }
  }

  /** Returns the shares at its own steps. */
  public static double[] evenShares() {
    return IntStream.rangeClosed(0, STEPS).mapToDouble(i -> (double) i / STEPS).toArray();
  }

  /**
   * Measures it as it is and with other splines in it, at the same places.
   *
   * @throws GeometryException if its geometry cannot be evaluated
   */
  public Comparison compare(Substitution changed) {
    Rim one = first.with(changed);
    Optional<Rim> other = second.map(rim -> rim.with(changed));
    NavigableMap<Double, JoinSampler.Pair> pairs =
        JoinSampler.of(
            share ->
                new JoinSampler.Pair(
                    at(share), station(one, other, share, Optional.of(at(share)))));
    double[] shares = pairs.keySet().stream().mapToDouble(share -> share).toArray();
    double inverted =
        pairs.values().stream()
            .filter(pair -> pair.isInverted() && !pair.before().bendsWithin(tolerance))
            .mapToDouble(pair -> StrictMath.asin(Math.min(1, Math.abs(pair.before().twist()))))
            .max()
            .orElse(0);
    return new Comparison(
        fitOf(shares, pairs.values().stream().map(JoinSampler.Pair::before).toList()),
        fitOf(shares, pairs.values().stream().map(JoinSampler.Pair::after).toList()),
        shares,
        inverted,
        pairs.values().stream()
            .filter(
                pair -> pair.kinkGrowth() > LEAST_RADIANS && pair.before().bendsWithin(tolerance))
            .mapToDouble(JoinSampler.Pair::kinkGrowth)
            .max()
            .orElse(0));
  }

  private Fit fitOf(double[] shares, List<Station> stations) {
    int count = stations.size() - 1;
    Station widest = Collections.max(stations, Comparator.comparingDouble(Station::gap));
    double[] kinks = stations.stream().mapToDouble(each -> each.kink().orElse(-1)).toArray();
    Optional<Station> sharpest =
        IntStream.rangeClosed(0, count)
            .boxed()
            .filter(i -> kinks[i] >= 0)
            .sorted(Comparator.comparingDouble(i -> -kinks[i]))
            .filter(i -> at(shares[i]).kink().isPresent() && !at(shares[i]).bendsWithin(tolerance))
            .findFirst()
            .map(stations::get);
    return new Fit(
        widest.gap(),
        widest.first().point(),
        sharpest.map(Station::kink).orElse(OptionalDouble.empty()),
        sharpest.orElse(widest).first().point(),
        second.isEmpty()
            ? new double[0]
            : stations.stream().mapToDouble(each -> each.trimGap().orElse(Double.NaN)).toArray());
  }

  /** Returns how the gaps and the kink at a place follow the splines. */
  public List<Relation> relationsAt(double share) {
    return known()
        .relations
        .computeIfAbsent(share, any -> new Linearisation(at(share), tolerance).relations());
  }
}
