package dev.stepdown.conform.joins;

import dev.stepdown.conform.budget.Change;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.algebra.BoxTree;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.FreeFormCurve;
import dev.stepdown.geometry.parametric.Inversion;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.geometry.work.Lazy;
import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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

  private record Stretch(Span before, Span after) {}

  private record Stretches(List<Stretch> all, BoxTree tree) {}

  /** A figure with its stretches. Those of a large drawing would not all fit in memory at once. */
  private static final class Stroke {
    private final Figure figure;
    private final Optional<Change> change;
    private final Box box;
    private SoftReference<Stretches> known = new SoftReference<>(null);

    Stroke(Figure figure, Optional<Change> change) {
      this.figure = figure;
      this.change = change;
      box = figure.placement().apply(figure.spline()).box();
    }

    List<Stretch> near(Box other) {
      Stretches own = known.get();
      if (own == null) {
        List<Stretch> all = stretchesOf(figure, change);
        own = new Stretches(all, BoxTree.of(all.stream().map(each -> each.before.box).toList()));
        known = new SoftReference<>(own);
      }
      return Arrays.stream(own.tree.touching(other)).mapToObj(own.all::get).toList();
    }
  }

  private CurveCrossings(double toleranceMm) {
    reach = 2 * toleranceMm;
    touching = TOUCHING * toleranceMm;
  }

  /** Returns each pair of curves once, in the order of the figures. */
  public static Set<Crossing> of(
      FreeCurves curves, Map<String, Change> changes, double toleranceMm) {
    Map<String, Change> moved = new HashMap<>(changes);
    moved
        .values()
        .removeIf(
            change ->
                change.replacement().exact()
                    || !curves.changing().containsKey(change.entity().id()));
    return moved.isEmpty() || curves.figures().isEmpty()
        ? Set.of()
        : new CurveCrossings(toleranceMm)
            .among(
                curves.figures().stream()
                    .map(figure -> new Stroke(figure, Optional.ofNullable(moved.get(figure.id()))))
                    .toList());
  }

  /** A figure may be only a part of its spline, or not be made of its parameters at all. */
  private static List<Stretch> stretchesOf(Figure figure, Optional<Change> change) {
    List<Stretch> stretches = new ArrayList<>();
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
          stretches.add(new Stretch(before, after));
        }
      }
    }
    return stretches.isEmpty() ? stretchesOf(figure, Optional.empty()) : stretches;
  }

  private Set<Crossing> among(List<Stroke> strokes) {
    BoxTree tree = BoxTree.of(strokes.stream().map(each -> each.box).toList());
    Set<Crossing> found = new LinkedHashSet<>();
    for (int i = 0; i < strokes.size(); i++) {
      Stroke one = strokes.get(i);
      for (int j : one.change.isEmpty() ? new int[0] : tree.touching(one.box.grown(reach))) {
        Stroke other = strokes.get(j);
        if ((j >= i || other.change.isEmpty()) && haveCrossed(one, other)) {
          found.add(new Crossing(one.figure.id(), other.figure.id()));
        }
      }
      one.known.clear();
    }
    return found;
  }

  private boolean haveCrossed(Stroke one, Stroke other) {
    return one.near(other.box.grown(reach)).stream()
        .anyMatch(
            own ->
                other.near(own.before.box.grown(reach)).stream()
                    .anyMatch(far -> !shareEnd(own.before, far.before) && haveCrossed(own, far)));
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
      Vector3 way = near.holds(old.toArray()) ? other.before.nearest(old).minus(old) : Vector3.ZERO;
      if (way.length() > touching && way.length() <= reach) {
        Vector3 now = one.after.nearest(old);
        if (now.distanceTo(old) <= reach && areOpposite(way, other.after.nearest(now).minus(now))) {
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
