package dev.stepdown.exchange.internal.joins;

import dev.stepdown.exchange.internal.budget.Change;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.algebra.BoxTree;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.FreeFormCurve;
import dev.stepdown.geometry.parametric.Inversion;
import dev.stepdown.geometry.parametric.Lazy;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds where rewritten curves have passed through each other, or through a curve that stays.
 *
 * <p>The curves are cut into short stretches. Two stretches that did not meet have crossed if the
 * way from one to the other now points the opposite way. That is looked for at samples.
 */
public final class CurveCrossings {
  /** Curves that were within this share of the tolerance touched already. */
  private static final double TOUCHING = 0.01;

  private static final int SAMPLES = 12;
  private static final double OPPOSITE = -0.9;

  private final double reach;
  private final double touching;
  private final List<Stretch> stretches = new ArrayList<>();

  /** Two curves that have crossed, which may be one. */
  public record Crossing(String one, String other) {
    @Override
    public String toString() {
      return one
          + (one.equals(other) ? " crosses itself" : " crosses " + other)
          + " where it did not before";
    }
  }

  /** A span of a curve in the world, with its searches. */
  private record Span(Curve curve, Box box, Supplier<Inversion> inversion) {
    static Span of(Affine placement, SplineCurve spline) {
      SplineCurve placed = (SplineCurve) placement.apply(spline);
      Curve curve = FreeFormCurve.of(placed);
      return new Span(curve, placed.box(), new Lazy<>(() -> Inversion.of(curve)));
    }

    Vector3 at(double share) {
      return curve.pointAt(curve.domain().start() + share * curve.domain().length());
    }

    Vector3 nearest(Vector3 point) {
      return curve.pointAt(inversion.get().nearest(point).u());
    }
  }

  private record Stretch(String id, Span before, Span after) {
    boolean hasMoved() {
      return before != after;
    }
  }

  private CurveCrossings(double toleranceMm) {
    reach = 2 * toleranceMm;
    touching = TOUCHING * toleranceMm;
  }

  /** Returns each pair of curves once, in the order of the figures. */
  public static Set<Crossing> of(
      FreeCurves curves, Map<String, Change> changes, double toleranceMm) {
    CurveCrossings search = new CurveCrossings(toleranceMm);
    Map<String, Change> moved = new HashMap<>(changes);
    moved
        .values()
        .removeIf(
            change ->
                change.replacement().exact()
                    || !curves.changing().containsKey(change.entity().id()));
    if (!moved.isEmpty()) {
      curves
          .figures()
          .forEach(figure -> search.add(figure, Optional.ofNullable(moved.get(figure.id()))));
    }
    return search.stretches.isEmpty() ? Set.of() : search.crossings();
  }

  /** A figure may be only a part of its spline, or not be made of its parameters at all. */
  private void add(Figure figure, Optional<Change> change) {
    SplineCurve old = (SplineCurve) figure.spline();
    for (Spline piece : change.map(Change::followers).orElse(List.of(old))) {
      double[] breaks = piece.knotVectors().get(0).breakpoints();
      for (int i = 1; i < breaks.length; i++) {
        double from = Math.max(old.knots().start(), breaks[i - 1]);
        double to = Math.min(old.knots().end(), breaks[i]);
        if (from < to) {
          Span before = Span.of(figure.placement(), old.segment(from, to));
          Span after =
              change.isEmpty()
                  ? before
                  : Span.of(figure.placement(), ((SplineCurve) piece).segment(from, to));
          stretches.add(new Stretch(figure.id(), before, after));
        }
      }
    }
  }

  private Set<Crossing> crossings() {
    BoxTree<Integer> tree =
        new BoxTree<>(
            IntStream.range(0, stretches.size())
                .mapToObj(i -> new BoxTree.Entry<>(i, stretches.get(i).before.box))
                .toList());
    Set<Crossing> found = new LinkedHashSet<>();
    for (int i = 0; i < stretches.size(); i++) {
      Stretch one = stretches.get(i);
      SortedSet<Integer> near = new TreeSet<>();
      if (one.hasMoved()) {
        tree.forEachTouching(one.before.box.grown(reach), near::add);
      }
      for (int j : near) {
        Stretch other = stretches.get(j);
        Crossing pair = new Crossing(one.id, other.id);
        if ((j > i || !other.hasMoved())
            && !found.contains(pair)
            && !shareEnd(one.before, other.before)
            && haveCrossed(one, other)) {
          found.add(pair);
        }
      }
    }
    return found;
  }

  private boolean shareEnd(Span one, Span other) {
    return DoubleStream.of(0, 1)
        .anyMatch(
            end ->
                DoubleStream.of(0, 1)
                    .anyMatch(far -> one.at(end).distanceTo(other.at(far)) <= touching));
  }

  private boolean haveCrossed(Stretch one, Stretch other) {
    return (passes(one, other) || passes(other, one))
        && !meets(one.before, other.before)
        && !meets(other.before, one.before);
  }

  private boolean passes(Stretch one, Stretch other) {
    Box near = other.before.box.grown(reach);
    for (int k = 0; k <= SAMPLES; k++) {
      Vector3 old = one.before.at((double) k / SAMPLES);
      Vector3 way =
          BoxTree.touch(near, Box.around(3, old.toArray()))
              ? other.before.nearest(old).minus(old)
              : Vector3.ZERO;
      if (way.length() > touching && way.length() <= reach) {
        Vector3 now = one.after.nearest(old);
        if (areOpposite(way, other.after.nearest(now).minus(now))) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean meets(Span one, Span other) {
    List<Vector3> ways =
        IntStream.rangeClosed(0, SAMPLES)
            .mapToObj(k -> one.at((double) k / SAMPLES))
            .map(point -> other.nearest(point).minus(point))
            .toList();
    return IntStream.rangeClosed(0, SAMPLES)
        .anyMatch(
            k ->
                ways.get(k).length() <= touching
                    || k > 0 && areOpposite(ways.get(k - 1), ways.get(k)));
  }

  private static boolean areOpposite(Vector3 one, Vector3 other) {
    return one.unit().dot(other.unit()) < OPPOSITE;
  }
}
