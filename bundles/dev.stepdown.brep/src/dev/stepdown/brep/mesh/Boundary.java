package dev.stepdown.brep.mesh;

import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.layout.Pcurves;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.parametric.Plane;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The loops of an explicit face as polygons in (u, v), through the points of its divided edges. */
final class Boundary {
  /** Along a pole a polygon gets so many corners, so that triangles leave it in all directions. */
  private static final int STEPS_ALONG_POLE = 12;

  private final List<List<Corner>> loops = new ArrayList<>();

  /**
   * A corner, and the side that leaves it.
   *
   * @param point the one that the neighbours share, which may lie off the surface by a gap
   * @param side empty along a pole
   */
  record Corner(double u, double v, Vector3 point, Optional<Side> side) {}

  /** A part of an edge between two of its points. */
  record Side(EdgeDivision edge, double from, double to) {}

  Boundary(Face face, Function<Edge, EdgeDivision> divisions) {
    for (Loop loop : face.loops().stream().filter(each -> !each.coedges().isEmpty()).toList()) {
      List<Optional<SplineCurve>> closings = Pcurves.closings(loop);
      List<Corner> corners = new ArrayList<>();
      for (int i = 0; i < closings.size(); i++) {
        Coedge coedge = loop.coedges().get(i);
        add(coedge, divisions.apply(coedge.edge()), corners);
        Vector3 next = loop.coedges().get((i + 1) % closings.size()).start().point();
        if (closings.get(i).isPresent() && !(face.surface() instanceof Plane)) {
          for (int k = 0; k < STEPS_ALONG_POLE; k++) {
            double[] at = closings.get(i).get().pointAt((double) k / STEPS_ALONG_POLE);
            corners.add(
                new Corner(at[0], at[1], k == 0 ? coedge.end().point() : next, Optional.empty()));
          }
        } else if (!next.equals(coedge.end().point())) {
          corners.add(
              corner(
                  coedge,
                  coedge.forwards() ? coedge.edge().curve().to() : coedge.edge().curve().from(),
                  coedge.end().point(),
                  Optional.empty()));
        }
      }
      loops.add(corners);
    }
  }

  private static void add(Coedge coedge, EdgeDivision division, List<Corner> corners) {
    NavigableMap<Double, Vector3> points =
        coedge.forwards() ? division.points() : division.points().descendingMap();
    for (Map.Entry<Double, Vector3> at : points.headMap(points.lastKey(), false).entrySet()) {
      corners.add(
          corner(
              coedge,
              at.getKey(),
              at.getValue(),
              Optional.of(new Side(division, at.getKey(), points.higherKey(at.getKey())))));
    }
  }

  /** On a plane the parameter curves are rough, and the points themselves are exact. */
  private static Corner corner(Coedge coedge, double t, Vector3 point, Optional<Side> side) {
    double[] at =
        coedge.trims().get(0).surface() instanceof Plane plane
            ? plane.axes().toLocal(point).toArray()
            : Pcurves.of(coedge).pointAt(t);
    return new Corner(at[0], at[1], point, side);
  }

  List<List<Corner>> loops() {
    return loops;
  }

  /**
   * Returns the sides that cross another, as chords do where a face is narrower than the tolerance.
   */
  List<Side> crossings() {
    // Two chords between the same two vertices enclose nothing, and neither crosses the other.
    return Stream.concat(
            crossedSides().stream().map(ends -> ends[0]),
            loops.stream().filter(loop -> loop.size() < 3).flatMap(List::stream))
        .flatMap(corner -> corner.side.stream())
        .distinct()
        .toList();
  }

  /** Returns the ends of each side that crosses another. */
  List<Corner[]> crossedSides() {
    List<Corner[]> sides =
        loops.stream()
            .flatMap(
                loop ->
                    IntStream.range(0, loop.size())
                        .mapToObj(i -> new Corner[] {loop.get(i), loop.get((i + 1) % loop.size())}))
            .sorted(Comparator.comparingDouble(Boundary::left))
            .toList();
    Set<Corner[]> found = new LinkedHashSet<>();
    for (int i = 0; i < sides.size(); i++) {
      Corner[] one = sides.get(i);
      double right = Math.max(one[0].u, one[1].u);
      for (int j = i + 1; j < sides.size() && left(sides.get(j)) <= right; j++) {
        if (parts(one, sides.get(j)) && parts(sides.get(j), one)) {
          found.add(one);
          found.add(sides.get(j));
        }
      }
    }
    return List.copyOf(found);
  }

  private static double left(Corner[] side) {
    return Math.min(side[0].u, side[1].u);
  }

  private static boolean parts(Corner[] line, Corner[] ends) {
    return aside(line, ends[0]) * aside(line, ends[1]) < 0;
  }

  private static double aside(Corner[] line, Corner corner) {
    return (line[1].u - line[0].u) * (corner.v - line[0].v)
        - (line[1].v - line[0].v) * (corner.u - line[0].u);
  }
}
