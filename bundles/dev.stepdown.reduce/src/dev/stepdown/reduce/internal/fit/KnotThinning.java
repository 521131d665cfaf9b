package dev.stepdown.reduce.internal.fit;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.reduce.shape.FitTarget;
import dev.stepdown.reduce.shape.SmoothStretch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Removes knots of the original for as long as a fit on the others passes, after Lyche and Mørken,
 * "Knot removal for parametric B-spline curves and surfaces" (1987). It wins where the original's
 * own knots mark the places at which its shape changes.
 *
 * <p>Knots go in batches, those first whose removal alone would move the spline least. Like {@link
 * KnotSearch}, it tests samples only.
 */
final class KnotThinning {
  private static final int MAX_ROUNDS = 48;

  /** A new fit gains less than this factor on the move that a removal alone would cause. */
  private static final double REACH = 16;

  /** Removals that move less than this share of the tolerance do not add up to a miss. */
  private static final double HARMLESS = 1.0 / 16;

  /** Lawson's steps mend a span that asks for less than this many spans. */
  private static final double MENDED_DEMAND = 1.12;

  private final FitTarget target;
  private final SmoothStretch stretch;
  private final KnotSearch.Aim aim;

  /** The multiplicity of each break. */
  private NavigableMap<Double, Integer> knots = new TreeMap<>();

  private final Set<Double> needed = new HashSet<>();

  /** The removal of one knot at a break, and how far it alone would move the spline. */
  private record Removal(int index, double move) {}

  private KnotThinning(FitTarget target, SmoothStretch stretch, KnotSearch.Aim aim) {
    this.target = target;
    this.stretch = stretch.leaning(Math.min(1, aim.tolerance() / aim.task().tolerance()));
    this.aim = aim;
    KnotVector own = target.isocurves().curves().u();
    for (double t : own.breakpoints()) {
      if (t > stretch.start().t() && t < stretch.end().t()) {
        knots.put(t, Math.max(1, Math.min(own.multiplicity(t), own.degree() - 1)));
      }
    }
    for (double t : stretch.anchors()) {
      knots.put(t, 1);
      needed.add(t);
    }
  }

  /**
   * Returns nothing if the original has another degree than the fit, or if too many poles remain.
   */
  static Optional<Trial> of(FitTarget target, SmoothStretch stretch, KnotSearch.Aim aim) {
    return target.isocurves().curves().u().degree() == aim.degree()
        ? new KnotThinning(target, stretch, aim)
            .run()
            .filter(trial -> trial.poles() <= aim.maxPoles())
        : Optional.empty();
  }

  private Optional<Trial> run() {
    Optional<Trial> best = attempt(knots).filter(this::passes);
    List<Removal> ranked = best.map(this::ranked).orElse(List.of());
    for (int round = 0; round < MAX_ROUNDS && best.isPresent(); round++) {
      double[] breaks = best.get().breaks();
      List<Removal> batch = batchOf(ranked, breaks);
      if (batch.isEmpty()) {
        break;
      }
      NavigableMap<Double, Integer> fewer = new TreeMap<>(knots);
      batch.forEach(
          each -> fewer.compute(breaks[each.index], (t, count) -> count > 1 ? count - 1 : null));
      Optional<Trial> trial = attempt(fewer);
      if (trial.filter(this::passes).isPresent()) {
        knots = fewer;
        best = trial;
        ranked = ranked(trial.get());
      } else {
        blame(batch, breaks, trial);
      }
    }
    return best;
  }

  /** Takes removals that are far enough apart for a miss to tell which one has caused it. */
  private List<Removal> batchOf(List<Removal> ranked, double[] breaks) {
    BitSet near = new BitSet();
    List<Removal> batch = new ArrayList<>();
    for (Removal each : ranked) {
      double t = breaks[each.index];
      boolean harmless = each.move < HARMLESS * aim.tolerance();
      if (!needed.contains(t) && (!near.get(each.index) || harmless && knots.get(t) > 1)) {
        int room = harmless ? 1 : aim.degree();
        near.set(Math.max(0, each.index - room), each.index + room + 1);
        batch.add(each);
      }
    }
    return batch;
  }

  /** Keeps for good the knot that is nearest to each of the worst spans. */
  private void blame(List<Removal> batch, double[] breaks, Optional<Trial> failed) {
    int before = needed.size();
    NavigableSet<Integer> removed =
        batch.stream().map(Removal::index).collect(Collectors.toCollection(TreeSet::new));
    double[] demands = failed.map(Trial::demands).orElse(new double[0]);
    double least = Math.min(MENDED_DEMAND, Arrays.stream(demands).max().orElse(0));
    for (int span = 0; span < demands.length; span++) {
      if (demands[span]
          >= Math.max(
              least,
              Math.max(
                  demands[Math.max(0, span - 1)],
                  demands[Math.min(demands.length - 1, span + 1)]))) {
        int first = Arrays.binarySearch(breaks, failed.orElseThrow().breaks()[span]);
        removed.subSet(first - aim.degree(), first + aim.degree() + 2).stream()
            .min(Comparator.comparingDouble(index -> Math.abs(index - first - 0.75)))
            .ifPresent(index -> needed.add(breaks[index]));
      }
    }
    if (needed.size() == before) {
      needed.add(breaks[batch.get(batch.size() - 1).index]);
    }
  }

  private List<Removal> ranked(Trial trial) {
    double[] poles = trial.fit().solve(target.read(trial.fit().probes()), target.rowLength());
    KnotVector scaled = trial.fit().space().knots();
    double[] breaks = scaled.breakpoints();
    return IntStream.range(1, breaks.length - 1)
        .mapToObj(i -> new Removal(i, moveOf(scaled, breaks[i], poles)))
        .filter(each -> each.move <= REACH * aim.tolerance())
        .sorted(Comparator.comparingDouble(Removal::move))
        .toList();
  }

  /**
   * The poles of a spline that lacks the knot make one combination vanish. What it gives here,
   * spread evenly, is the move.
   */
  private double moveOf(KnotVector vector, double t, double[] poles) {
    int degree = vector.degree();
    int row = target.rowLength();
    int last = vector.span(t);
    int first = last - degree - 1;
    double[] factors = new double[degree - vector.multiplicity(t) + 3];
    factors[0] = 1;
    double share = 1;
    for (int k = 1; k < factors.length; k++) {
      double low = vector.knot(first + k);
      double next =
          k == factors.length - 1 ? 0 : (t - low) / (vector.knot(first + k + degree + 1) - low);
      factors[k] = -factors[k - 1] * share / (1 - next);
      share = next;
    }
    double[] misfit = new double[row];
    Vectors.addRows(
        misfit,
        0,
        Vectors.scaled(1 / Arrays.stream(factors).map(Math::abs).sum(), factors),
        poles,
        first * row,
        row);
    return target.distance(poles, (first + 1) * row, misfit);
  }

  private boolean passes(Trial trial) {
    return trial.error() <= aim.tolerance();
  }

  /** Returns nothing if the knots leave too few poles for what is held at the ends. */
  private Optional<Trial> attempt(NavigableMap<Double, Integer> chosen) {
    aim.task().checkCancelled();
    FitSpace space =
        new FitSpace(
            stretch,
            aim.degree(),
            chosen.keySet().stream().mapToDouble(t -> t).toArray(),
            chosen::get);
    return space.knots().poleCount() < stretch.start().heldPoles() + stretch.end().heldPoles()
        ? Optional.empty()
        : Optional.of(Trial.of(stretch, space, target, aim));
  }
}
