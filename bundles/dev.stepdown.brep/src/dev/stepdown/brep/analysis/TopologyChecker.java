package dev.stepdown.brep.analysis;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Criterion;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Finding;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.Shell;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds the defects of any body, in time that is linear in its size and in the order of its faces.
 */
public final class TopologyChecker {
  /** Vertices that are meant to be one are closer than this share of the length of their loop. */
  private static final double WIDE_OPEN = 1e-2;

  private TopologyChecker() {}

  /**
   * Vertices that are not shared count as one if they are within a distance, in the body's own
   * unit.
   */
  public static List<Finding> check(Body body, double sameVertex) {
    List<Finding> defects = new ArrayList<>();
    body.faces()
        .flatMap(face -> face.loops().stream())
        .filter(loop -> isOpen(loop, sameVertex))
        .forEach(loop -> defects.add(Finding.of(Criterion.OPEN_LOOP, loop.source())));
    Coedge.byEdge(body.faces().flatMap(Face::coedges))
        .forEach(
            (edge, uses) ->
                flawOf(uses)
                    .filter(any -> !isCollapsed(edge, sameVertex))
                    .ifPresent(kind -> defects.add(Finding.of(kind, edge.source()))));
    return defects;
  }

  /**
   * Returns the loops of shared edges that are open by more than a share of their size, which no
   * receiver can mend. This looks at no curve or surface, and so is quick.
   */
  public static List<Finding> breaks(Body body) {
    return body.faces()
        .flatMap(face -> face.loops().stream())
        .filter(
            loop ->
                loop.kind() == Loop.Kind.EDGES
                    && isOpen(loop, 0)
                    && isOpen(loop, WIDE_OPEN * sizeOf(loop)))
        .map(loop -> Finding.of(Criterion.OPEN_LOOP, loop.source()))
        .toList();
  }

  private static double sizeOf(Loop loop) {
    return loop.coedges().stream()
        .mapToDouble(coedge -> coedge.start().point().distanceTo(coedge.end().point()))
        .sum();
  }

  /** Tells whether no two faces of a shell run the same way along an edge. */
  public static boolean isOriented(Shell shell) {
    return Coedge.byEdge(shell.faces().stream().flatMap(Face::coedges)).values().stream()
        .flatMap(each -> flawOf(each).stream())
        .noneMatch(Criterion.WRONG_ORIENTATION::equals);
  }

  private static boolean isOpen(Loop loop, double sameVertex) {
    List<Coedge> coedges = loop.coedges();
    return IntStream.range(0, coedges.size())
        .anyMatch(
            i ->
                coedges
                        .get(i)
                        .end()
                        .point()
                        .distanceTo(coedges.get((i + 1) % coedges.size()).start().point())
                    > sameVertex);
  }

  /** An edge along a pole has only one face, and rightly so. */
  private static boolean isCollapsed(Edge edge, double sameVertex) {
    TrimmedCurve curve = edge.curve();
    return IntStream.rangeClosed(1, 4)
        .allMatch(i -> curve.pointAt(curve.span() * i / 4).distanceTo(curve.start()) <= sameVertex);
  }

  private static Optional<Criterion> flawOf(List<Coedge> uses) {
    if (uses.size() != 2) {
      return Optional.of(uses.size() == 1 ? Criterion.FREE_EDGE : Criterion.NON_MANIFOLD_EDGE);
    }
    return Optional.of(Criterion.WRONG_ORIENTATION)
        .filter(any -> uses.get(0).forwards() == uses.get(1).forwards());
  }
}
