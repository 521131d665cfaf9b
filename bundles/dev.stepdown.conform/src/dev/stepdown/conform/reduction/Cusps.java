package dev.stepdown.conform.reduction;

import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.BoxTree;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.geometry.work.Workers;
import dev.stepdown.reduce.Ends;
import dev.stepdown.reduce.Method;
import dev.stepdown.reduce.ReductionGoal;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds curves that leave a common point in almost the same direction. A fit with free tangents can
 * make such curves cross, which importers then mend by widening their tolerances.
 */
final class Cusps {
  /** More than fits at coarse tolerances turn their end tangents. */
  private static final double WEDGE_RADIANS = Math.toRadians(5);

  /** Ends closer than this share of the shorter curve are the same vertex. */
  private static final double SAME_VERTEX = 1e-3;

  private final Set<String> starts = new HashSet<>();
  private final Set<String> ends = new HashSet<>();

  /** One end of a curve, with its direction away from that end and its other end. */
  private record Tip(
      String id, boolean atEnd, double[] point, double[] away, double[] far, double size) {}

  /** Compares the curves of each group, which share their coordinates. */
  Cusps(Collection<List<SplineEntity>> groups) {
    for (List<SplineEntity> group : groups) {
      // Thousands of parameter curves can be the same side of a unit square.
      List<List<Tip>> alike =
          List.copyOf(
              Workers.map(group, entity -> tips(entity).toList()).stream()
                  .flatMap(List::stream)
                  .collect(
                      Collectors.groupingBy(
                          tip ->
                              List.of(
                                  Vector3.of(tip.point),
                                  Vector3.of(tip.away),
                                  Vector3.of(tip.far),
                                  tip.size)))
                  .values());
      BoxTree tree = BoxTree.ofPoints(alike.stream().map(same -> same.get(0).point).toList());
      Workers.map(
              alike,
              same -> {
                Tip tip = same.get(0);
                return tree.anyTouching(
                        Box.around(3, tip.point).grown(SAME_VERTEX * tip.size),
                        k -> formCusp(tip, alike.get(k).get(0)))
                    ? same
                    : List.<Tip>of();
              })
          .forEach(found -> found.forEach(tip -> (tip.atEnd ? ends : starts).add(tip.id)));
    }
  }

  private static Stream<Tip> tips(SplineEntity entity) {
    SplineCurve curve = (SplineCurve) entity.shape();
    double[] first = Arrays.copyOf(curve.pointAt(curve.knots().start()), 3);
    double[] last = Arrays.copyOf(curve.pointAt(curve.knots().end()), 3);
    double size = curve.box().diagonal();
    double range = curve.knots().end() - curve.knots().start();
    return Stream.of(
            new Tip(
                entity.id(),
                false,
                first,
                Arrays.copyOf(curve.derivativeAt(curve.knots().start(), 1), 3),
                last,
                size),
            new Tip(
                entity.id(),
                true,
                last,
                Vectors.scaled(-1, Arrays.copyOf(curve.derivativeAt(curve.knots().end(), 1), 3)),
                first,
                size))
        .filter(tip -> Vectors.norm(tip.away) * range > SAME_VERTEX * size);
  }

  /** Two copies of one edge, as neighbouring faces often have, share both ends and are no cusp. */
  private static boolean formCusp(Tip a, Tip b) {
    double near = SAME_VERTEX * Math.min(a.size, b.size);
    return Vectors.distance(a.point, b.point) <= near
        && Vectors.distance(a.far, b.far) > near
        && Vectors.angle(a.away, b.away) < WEDGE_RADIANS;
  }

  /** Returns the goal with the tangents kept at a curve's cusps, where it keeps only points. */
  ReductionGoal protect(String id, ReductionGoal goal) {
    boolean applies = goal.method() == Method.AUTO && goal.ends().equals(Ends.POINTS);
    return applies
        ? goal.withEnds(Ends.of(starts.contains(id) ? 1 : 0, ends.contains(id) ? 1 : 0))
        : goal;
  }
}
