package dev.stepdown.quality.check;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Criterion;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Vertex;
import dev.stepdown.brep.explicit.Carrier;
import dev.stepdown.brep.layout.Pcurves;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.algebra.PointGrid;
import dev.stepdown.geometry.parametric.Foot;
import dev.stepdown.geometry.parametric.Parameters;
import dev.stepdown.geometry.parametric.Tangents;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.quality.Limits;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Checks each edge and curve of a body: its length and bends, and how its vertices and faces meet
 * it.
 */
final class Edges {
  /** A larger angle between faces, or in a curve that stands alone, is taken to be meant. */
  private static final double MEANT_DEGREES = 5;

  private static final int LEAST_STEPS = 8;
  private static final int MOST_STEPS = 400;

  /** A one-sided tangent is taken this share of a range from its knot. */
  static final double BESIDE = 1e-10;

  /** One use of an edge, with its face. */
  record Use(Face face, Coedge coedge) {
    /** The parameter curve only leads to the foot, since it may lag behind the edge. */
    Foot footOf(Vector3 point, double t, double slack) {
      double[] start = Pcurves.of(coedge).pointAt(coedge.edge().curve().basisParameter(t));
      return face.surface().footNear(point, new Parameters(start[0], start[1]), slack);
    }

    Vector3 normalAt(Foot foot) {
      return foot.tangents()
          .alongU()
          .cross(foot.tangents().alongV())
          .times(face.sameSense() ? 1 : -1);
    }
  }

  private Edges() {}

  /** Returns the uses of each edge of a body's faces, in order. */
  static Map<Edge, List<Use>> usesIn(Body body) {
    return body.faces()
        .flatMap(face -> face.coedges().map(coedge -> new Use(face, coedge)))
        .collect(
            Collectors.groupingBy(
                use -> use.coedge.edge(), LinkedHashMap::new, Collectors.toList()));
  }

  static void check(Subject subject) {
    Map<Edge, List<Use>> uses = usesIn(subject.body());
    subject
        .notes()
        .forEach(
            List.copyOf(uses.keySet()),
            (edge, notes) -> {
              alone(edge, false, notes);
              withFaces(edge, uses.get(edge), notes);
            });
    subject.notes().forEach(subject.body().wire(), (edge, notes) -> alone(edge, true, notes));
    Map<Vertex, Notes.Peak> vertices = new LinkedHashMap<>();
    for (Edge edge : uses.keySet()) {
      vertices
          .computeIfAbsent(edge.start(), any -> new Notes.Peak())
          .offer(edge.start().point().distanceTo(edge.curve().start()), edge.start().point());
      vertices
          .computeIfAbsent(edge.end(), any -> new Notes.Peak())
          .offer(edge.end().point().distanceTo(edge.curve().end()), edge.end().point());
    }
    vertices.forEach(
        (vertex, peak) ->
            subject
                .notes()
                .atMost(Criterion.VERTEX_GAP, Limits.Key.GAP, vertex.source().as("vertex"), peak));
  }

  static double[] stationsOf(TrimmedCurve curve) {
    double[] cuts = curve.domain().cuts(0, curve.span());
    return PointGrid.bySpan(
        cuts, Math.max(2, (LEAST_STEPS - 1) / (cuts.length - 1) + 1), MOST_STEPS);
  }

  private static void alone(Edge edge, boolean isWire, Notes notes) {
    String element = edge.source().as(isWire ? "curve" : "edge");
    TrimmedCurve curve = edge.curve();
    if (notes.atLeast(
            isWire ? Criterion.TINY_CURVE : Criterion.TINY_EDGE,
            Limits.Key.TINY,
            element,
            edge.length(),
            edge::middle)
        || curve.isStraight()) {
      return;
    }
    double[] stations = stationsOf(curve);
    Notes.Peak bend = new Notes.Peak();
    for (int i = 1; i < stations.length; i++) {
      double t = (stations[i - 1] + stations[i]) / 2;
      Tangents at = curve.tangentAt(t);
      double speed = at.alongU().length();
      bend.offer(
          at.alongU().cross(curve.derivativeAt(t, 2)).length() / (speed * speed * speed),
          at.point());
    }
    if (bend.value() > 0) {
      notes.atLeast(
          Criterion.CURVE_RADIUS, Limits.Key.RADIUS, element, 1 / bend.value(), bend::point);
    }
    Carrier.splineOf(curve)
        .filter(spline -> !isWire || spline.degree() > 1)
        .ifPresent(
            spline ->
                notes.atMost(
                    Criterion.CORNER,
                    Limits.Key.TANGENCY,
                    element,
                    cornerOf(curve, spline.knots(), isWire ? MEANT_DEGREES : 180)));
  }

  private static Notes.Peak cornerOf(TrimmedCurve curve, KnotVector knots, double mostDegrees) {
    Notes.Peak corner = new Notes.Peak();
    double step = BESIDE * (knots.end() - knots.start());
    for (double t :
        suspects(knots, Math.min(curve.from(), curve.to()), Math.max(curve.from(), curve.to()))) {
      Tangents after = curve.basis().tangentAt(t + step);
      double degrees =
          Notes.degreesBetween(curve.basis().tangentAt(t - step).alongU(), after.alongU());
      corner.offer(degrees <= mostDegrees ? degrees : 0, after.point());
    }
    return corner;
  }

  /** Returns the knots well within a range at which a spline need not be tangent. */
  static double[] suspects(KnotVector knots, double from, double to) {
    double margin = 1e-4 * (to - from);
    return Arrays.stream(knots.breakpoints())
        .filter(
            t -> t > from + margin && t < to - margin && knots.multiplicity(t) >= knots.degree())
        .toArray();
  }

  private static void withFaces(Edge edge, List<Use> uses, Notes notes) {
    double[] stations = stationsOf(edge.curve());
    double slack = notes.limit(Limits.Key.GAP) / 100;
    List<Notes.Peak> off = uses.stream().map(any -> new Notes.Peak()).toList();
    Notes.Peak vertexOff = new Notes.Peak();
    Notes.Peak apart = new Notes.Peak();
    Notes.Peak kink = new Notes.Peak();
    for (int i = 0; i < stations.length; i++) {
      double t = stations[i];
      Vector3 point = edge.curve().pointAt(t);
      List<Foot> feet = uses.stream().map(use -> use.footOf(point, t, slack)).toList();
      IntStream.range(0, uses.size())
          .forEach(k -> off.get(k).offer(feet.get(k).point().distanceTo(point), point));
      if (i == 0 || i == stations.length - 1) {
        Vector3 vertex = (i == 0 ? edge.start() : edge.end()).point();
        uses.stream()
            .filter(use -> edge.start() == edge.end() || use.coedge.forwards() == (t == 0))
            .filter(any -> vertex.distanceTo(point) > slack)
            .forEach(
                use ->
                    vertexOff.offer(
                        use.footOf(vertex, t, slack).point().distanceTo(vertex), vertex));
      } else if (uses.size() == 2) {
        apart.offer(feet.get(0).point().distanceTo(feet.get(1).point()), point);
        kink.offer(
            Notes.degreesBetween(
                uses.get(0).normalAt(feet.get(0)), uses.get(1).normalAt(feet.get(1))),
            point);
      }
    }
    String element = edge.source().as("edge");
    boolean isOff = false;
    for (int k = 0; k < uses.size(); k++) {
      isOff |=
          notes.atMost(
              Criterion.EDGE_GAP,
              Limits.Key.GAP,
              element + " of face " + uses.get(k).face.source().id(),
              off.get(k));
    }
    notes.atMost(Criterion.VERTEX_OFF_FACE, Limits.Key.GAP, "a vertex of " + element, vertexOff);
    if (!isOff) {
      notes.atMost(Criterion.FACE_GAP, Limits.Key.GAP, element, apart);
    }
    if (kink.value() <= Math.max(MEANT_DEGREES, 2 * notes.limit(Limits.Key.TANGENCY))) {
      notes.atMost(Criterion.NOT_TANGENT, Limits.Key.TANGENCY, element, kink);
    }
  }
}
