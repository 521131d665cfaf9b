package dev.stepdown.conform.joins;

import dev.stepdown.conform.budget.Change;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.algebra.BoxTree;
import dev.stepdown.geometry.algebra.Planes;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.FreeFormCurve;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.geometry.work.Lazy;
import dev.stepdown.geometry.work.Workers;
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
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds where rewritten curves have passed through each other, or through a curve that stays. Only
 * curves in one plane have sides, so only those can cross.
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
  private record Span(Curve curve, Hull hull) {
    static Span of(Affine placement, SplineCurve spline) {
      SplineCurve placed = (SplineCurve) placement.apply(spline);
      return new Span(FreeFormCurve.of(placed), Hull.of(placed));
    }

    Vector3 at(double share) {
      return curve.pointAt(curve.domain().start() + share * curve.domain().length());
    }

    Vector3 nearest(Vector3 point) {
      return curve.pointAt(curve.parameterOf(point));
    }
  }

  private record Stretch(Span before, Supplier<Span> after) {}

  private record Stretches(List<Stretch> all, BoxTree tree) {}

  /** A figure with its stretches. Those of a large drawing would not all fit in memory at once. */
  private static final class Stroke {
    private final Figure figure;
    private final Optional<Change> change;
    private final Hull hull;
    private final Box box;
    private final boolean flat;
    private volatile SoftReference<Stretches> known = new SoftReference<>(null);

    Stroke(Figure figure, Optional<Change> change, double thickness) {
      this.figure = figure;
      this.change = change;
      hull = Hull.of((SplineCurve) figure.placement().apply(figure.spline()));
      box = hull.box();
      flat =
          box.max(2) - box.min(2) <= thickness
              || Planes.through(hull.poles(), thickness).isPresent();
    }

    List<Stretch> near(Box other) {
      Stretches own = known.get();
      if (own == null) {
        List<Stretch> all = stretchesOf(figure, change);
        own =
            new Stretches(
                all, BoxTree.of(all.stream().map(each -> each.before.hull.box()).toList()));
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
                Workers.map(
                        curves.figures(),
                        figure ->
                            new Stroke(
                                figure,
                                Optional.ofNullable(moved.get(figure.id())),
                                TOUCHING * toleranceMm))
                    .stream()
                    .filter(stroke -> stroke.flat)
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
          stretches.add(
              new Stretch(
                  before,
                  new Lazy<>(
                      () ->
                          change.isEmpty()
                              ? before
                              : Span.of(
                                  figure.placement(), ((SplineCurve) piece).segment(from, to)))));
        }
      }
    }
    return stretches.isEmpty() ? stretchesOf(figure, Optional.empty()) : stretches;
  }

  private Set<Crossing> among(List<Stroke> strokes) {
    BoxTree tree = BoxTree.of(strokes.stream().map(each -> each.box).toList());
    return Workers.map(
            IntStream.range(0, strokes.size()).boxed().toList(),
            i -> {
              Stroke one = strokes.get(i);
              List<Crossing> found = new ArrayList<>(0);
              for (int j :
                  one.change.isEmpty() ? new int[0] : tree.touching(one.box.grown(reach))) {
                Stroke other = strokes.get(j);
                if ((j >= i || other.change.isEmpty())
                    && mayCross(one, other)
                    && haveCrossed(one, other)) {
                  found.add(new Crossing(one.figure.id(), other.figure.id()));
                }
              }
              one.known.clear();
              return found;
            })
        .stream()
        .flatMap(List::stream)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private boolean mayCross(Stroke one, Stroke other) {
    if (one == other) {
      return !one.hull.advances();
    }
    Box both = one.box.and(other.box);
    return !one.hull.leadsAwayFrom(other.hull, touching)
        && !isSettled(one.hull, other.hull)
        && (both.max(2) - both.min(2) <= touching
            || Planes.through(
                    DoubleStream.concat(
                            Arrays.stream(one.hull.poles()), Arrays.stream(other.hull.poles()))
                        .toArray(),
                    touching)
                .isPresent());
  }

  /** Two that are far apart stay so, and two that cross clearly have no sides to keep. */
  private boolean isSettled(Hull one, Hull other) {
    return one.isBeside(other, reach)
        || other.isBeside(one, reach)
        || one.isStraddledBy(other, reach) && other.isStraddledBy(one, reach);
  }

  private boolean haveCrossed(Stroke one, Stroke other) {
    return one.near(other.box.grown(reach)).stream()
        .anyMatch(
            own ->
                other.near(own.before.hull.box().grown(reach)).stream()
                    .anyMatch(
                        far ->
                            !own.before.hull.sharesEnd(far.before.hull, touching)
                                && !isSettled(own.before.hull, far.before.hull)
                                && haveCrossed(own, far)));
  }

  private boolean haveCrossed(Stretch one, Stretch other) {
    return (passes(one, other) || passes(other, one))
        && !meets(one.before, other.before)
        && !meets(other.before, one.before);
  }

  private boolean passes(Stretch one, Stretch other) {
    Box near = other.before.hull.box().grown(reach);
    for (int k = 0; k <= SAMPLES; k++) {
      Vector3 old = one.before.at((double) k / SAMPLES);
      Vector3 way = near.holds(old.toArray()) ? other.before.nearest(old).minus(old) : Vector3.ZERO;
      if (way.length() > touching && way.length() <= reach) {
        Vector3 now = one.after.get().nearest(old);
        if (now.distanceTo(old) <= reach
            && areOpposite(way, other.after.get().nearest(now).minus(now))) {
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
