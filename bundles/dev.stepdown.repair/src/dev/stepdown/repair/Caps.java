package dev.stepdown.repair;

import dev.stepdown.brep.Appearance;
import dev.stepdown.brep.Body;
import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Criterion;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Finding;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.Vertex;
import dev.stepdown.brep.explicit.Fidelity;
import dev.stepdown.brep.explicit.Meeting;
import dev.stepdown.brep.explicit.Projection;
import dev.stepdown.brep.explicit.Sewing;
import dev.stepdown.brep.layout.FaceLayout;
import dev.stepdown.brep.layout.Region;
import dev.stepdown.geometry.algebra.PointGrid;
import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.Parameters;
import dev.stepdown.geometry.parametric.Plane;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Closes each flat loop of free edges with a plane face. A loop within another, which runs the
 * other way, becomes a hole in its cap.
 */
final class Caps {
  private static final String NAME = "cap at ";
  private static final int SAMPLES = 8;

  /** Normals whose product is below this are opposite. */
  private static final double OPPOSITE = -0.999;

  /**
   * A loop of free edges, in the direction that its cap needs. Its normal is as long as twice its
   * area.
   */
  private record Opening(List<Coedge> uses, List<Vector3> points, Vector3 normal) {
    static Opening of(List<Coedge> uses) {
      List<Vector3> points =
          uses.stream()
              .map(Coedge::curve)
              .flatMap(
                  curve ->
                      Arrays.stream(
                              PointGrid.bySpan(
                                  curve.domain().cuts(0, curve.span()), SAMPLES, 50 * SAMPLES))
                          .mapToObj(curve::pointAt))
              .toList();
      Vector3 first = points.get(0);
      return new Opening(
          uses,
          points,
          IntStream.range(1, points.size())
              .mapToObj(i -> points.get(i - 1).minus(first).cross(points.get(i).minus(first)))
              .reduce(Vector3.ZERO, Vector3::plus));
    }

    Plane plane() {
      Vector3 centre =
          points.stream().reduce(Vector3.ZERO, Vector3::plus).times(1.0 / points.size());
      return new Plane(Axes.of(centre, normal.unit(), points.get(0).minus(centre)));
    }

    double distanceTo(Plane plane) {
      return points.stream()
          .mapToDouble(point -> Math.abs(plane.axes().origin().wayTo(point, plane.axes().z())))
          .max()
          .orElseThrow();
    }

    Loop on(Plane plane, Source source, Fidelity fidelity) {
      return Loop.of(source, uses.stream().map(new Projection(plane, fidelity)::of).toList());
    }
  }

  private Caps() {}

  static boolean isCap(Face face) {
    return face.source().id().startsWith(NAME);
  }

  static Workpiece added(Workpiece work) {
    List<Finding> mends = new ArrayList<>();
    List<Body> bodies =
        work.bodies().stream()
            .map(
                body ->
                    body.withFaces(
                        faces -> {
                          List<Face> caps = capsOf(faces, body.appearance(), work);
                          caps.forEach(
                              cap ->
                                  mends.add(
                                      Workpiece.mend(
                                          Criterion.FREE_EDGE,
                                          "the " + cap.source().id(),
                                          Region.of(cap).landmark(),
                                          0,
                                          "a new flat face")));
                          return Stream.concat(faces.stream(), caps.stream());
                        }))
            .toList();
    return mends.isEmpty() ? work : work.with(bodies, mends).sewn();
  }

  private static List<Face> capsOf(List<Face> faces, Appearance appearance, Workpiece work) {
    Map<Edge, Face> owners = new HashMap<>();
    faces.forEach(face -> face.coedges().forEach(use -> owners.put(use.edge(), face)));
    List<Face> caps = new ArrayList<>();
    for (Opening opening :
        openingsOf(faces).stream()
            .filter(
                each ->
                    each.normal.length() > 0
                        && each.distanceTo(each.plane()) <= work.distance()
                        && !foldsBack(each, owners))
            .sorted(Comparator.comparingDouble(each -> -each.normal.length()))
            .toList()) {
      Source source = new Source(NAME + "edge " + opening.uses.get(0).edge().source().id(), 0);
      OptionalInt holder =
          IntStream.range(0, caps.size())
              .filter(i -> isHoleIn(opening, caps.get(i), work.distance()))
              .findFirst();
      Face cap =
          holder.isPresent()
              ? caps.remove(holder.getAsInt())
              : new Face(source, opening.plane(), Optional.empty(), true, List.of(), appearance);
      caps.add(
          FaceLayout.of(
              cap.with(
                  true,
                  Stream.concat(
                          cap.loops().stream(),
                          Stream.of(opening.on((Plane) cap.surface(), source, work.fidelity())))
                      .toList())));
    }
    return caps;
  }

  private static boolean isHoleIn(Opening opening, Face cap, double distance) {
    Plane plane = (Plane) cap.surface();
    return opening.normal.unit().dot(plane.axes().z()) < OPPOSITE
        && opening.distanceTo(plane) <= distance
        && Region.of(cap).contains(plane.parametersOf(opening.points.get(0)));
  }

  /** The outline of a flat sheet is no hole: its cap would lie on it. */
  private static boolean foldsBack(Opening opening, Map<Edge, Face> owners) {
    return opening.uses.stream()
        .map(Coedge::edge)
        .allMatch(
            edge -> {
              Face face = owners.get(edge);
              Parameters at = Meeting.Side.of(face, edge, edge.curve().span() / 2).near();
              return face.surface().normalAt(at.u(), at.v()).dot(opening.normal.unit())
                      * (face.sameSense() ? 1 : -1)
                  < OPPOSITE;
            });
  }

  /** Where two holes touch, it is not clear how their edges go on, and neither is capped. */
  private static List<Opening> openingsOf(List<Face> faces) {
    Set<Edge> free = new HashSet<>(Sewing.freeEdgesOf(faces));
    List<Coedge> all =
        faces.stream()
            .flatMap(Face::coedges)
            .filter(use -> free.contains(use.edge()))
            .map(Coedge::reversed)
            .toList();
    Map<Vertex, List<Coedge>> leaving = all.stream().collect(Collectors.groupingBy(Coedge::start));
    List<Opening> openings = new ArrayList<>();
    for (Coedge first : all) {
      List<Coedge> uses = new ArrayList<>();
      List<Coedge> next = List.of(first);
      while (next.size() == 1 && free.remove(next.get(0).edge())) {
        uses.add(next.get(0));
        next = leaving.getOrDefault(next.get(0).end(), List.of());
      }
      if (!uses.isEmpty() && next.equals(List.of(first))) {
        openings.add(Opening.of(uses));
      }
    }
    return openings;
  }
}
