package dev.stepdown.conform.stations;

import dev.stepdown.geometry.parametric.Domain;
import dev.stepdown.geometry.parametric.Surface;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Chooses the places at which a join is measured. Even steps miss an error that lies between close
 * knots or where a normal swings, so steps are halved there, and then round each peak.
 */
final class JoinSampler {
  private static final int LEAST_STEPS = 2 * Join.STEPS;
  private static final int MAX_HALVINGS = 8;
  private static final int MOST_PLACES = 4096;
  private static final double MOST_TURN = Math.toRadians(10);

  /** Each halving leaves a quarter of what samples miss of a smooth peak. */
  private static final int PEAK_HALVINGS = 3;

  /** So many peaks of each kind are looked at, since the highest sample may be on another. */
  private static final int PEAKS = 2;

  private final DoubleFunction<Pair> measure;
  private final NavigableMap<Double, Pair> pairs = new TreeMap<>();

  /** One place before and after a change. */
  record Pair(Station before, Station after) {
    boolean isInverted() {
      return before.twist() * after.twist() < 0;
    }

    double kinkGrowth() {
      return after.kink().orElse(0) - before.kink().orElse(Math.PI);
    }

    double trimGrowth() {
      return after.trimGap().orElse(0.0) - before.trimGap().orElse(Double.POSITIVE_INFINITY);
    }
  }

  private JoinSampler(DoubleFunction<Pair> measure) {
    this.measure = measure;
  }

  /** Returns the places by their shares of the way. */
  static NavigableMap<Double, Pair> of(DoubleFunction<Pair> measure) {
    JoinSampler sampler = new JoinSampler(measure);
    IntStream.rangeClosed(0, LEAST_STEPS).forEach(i -> sampler.add((double) i / LEAST_STEPS));
    List<Double> starts = List.copyOf(sampler.pairs.headMap(1.0).keySet());
    for (int level = 0;
        level < MAX_HALVINGS && sampler.pairs.size() + starts.size() < MOST_PLACES;
        level++) {
      starts = sampler.halveCoarse(starts);
    }
    sampler.closeIn(pair -> pair.before.gap());
    sampler.closeIn(pair -> pair.after.gap());
    sampler.closeIn(pair -> pair.after.kink().orElse(0));
    sampler.closeIn(Pair::trimGrowth);
    return sampler.pairs;
  }

  private void add(double share) {
    pairs.computeIfAbsent(share, measure::apply);
  }

  /** Returns the starts of the new steps. */
  private List<Double> halveCoarse(List<Double> starts) {
    List<Double> finer = new ArrayList<>();
    for (double from : starts) {
      double to = pairs.higherKey(from);
      if (isCoarse(pairs.get(from).before, pairs.get(to).before)
          || isCoarse(pairs.get(from).after, pairs.get(to).after)) {
        add((from + to) / 2);
        finer.addAll(List.of(from, (from + to) / 2));
      }
    }
    return finer;
  }

  private static boolean isCoarse(Station from, Station to) {
    return isCoarse(from.first(), to.first())
        || from.second().isPresent() && isCoarse(from.second().get(), to.second().orElseThrow());
  }

  private static boolean isCoarse(Rim.Point from, Rim.Point to) {
    return skipsCuts(from.rim().curve().domain(), from.t(), to.t())
        || IntStream.range(0, from.feet().size())
            .anyMatch(
                i ->
                    isCoarse(from.feet().get(i), to.feet().get(i))
                        || isCoarse(from.trimFeet().get(i), to.trimFeet().get(i)));
  }

  private static boolean isCoarse(Side.Foot from, Side.Foot to) {
    Surface surface = from.side().surface();
    return skipsCuts(surface.domainU(), from.at().u(), to.at().u())
        || skipsCuts(surface.domainV(), from.at().v(), to.at().v())
        || from.isRegular() && to.isRegular() && from.normal().distanceTo(to.normal()) > MOST_TURN;
  }

  private static boolean isCoarse(Optional<Side.TrimFoot> from, Optional<Side.TrimFoot> to) {
    return from.isPresent()
        && to.isPresent()
        && from.get().index() == to.get().index()
        && skipsCuts(from.get().curve().domain(), from.get().t(), to.get().t());
  }

  /** A step of half the range is a jump across a seam or a pole, which no halving mends. */
  private static boolean skipsCuts(Domain domain, double one, double other) {
    return domain.isBounded()
        && Math.abs(one - other) < domain.length() / 2
        && domain.cuts(Math.min(one, other), Math.max(one, other)).length > 3;
  }

  private void closeIn(ToDoubleFunction<Pair> value) {
    List<Double> shares = List.copyOf(pairs.keySet());
    double[] values = pairs.values().stream().mapToDouble(value).toArray();
    IntStream.range(0, values.length)
        .filter(
            i ->
                values[i] > Side.SETTLED_MM
                    && values[i] >= values[Math.max(0, i - 1)]
                    && values[i] >= values[Math.min(values.length - 1, i + 1)])
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -values[i]))
        .limit(PEAKS)
        .forEach(i -> climb(shares.get(i), value));
  }

  private void climb(double start, ToDoubleFunction<Pair> value) {
    double best = start;
    for (int round = 0; round < PEAK_HALVINGS; round++) {
      double around = best;
      for (Double neighbour : Arrays.asList(pairs.lowerKey(around), pairs.higherKey(around))) {
        double share = neighbour == null ? around : (around + neighbour) / 2;
        add(share);
        best =
            value.applyAsDouble(pairs.get(share)) > value.applyAsDouble(pairs.get(best))
                ? share
                : best;
      }
    }
  }
}
