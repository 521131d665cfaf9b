package dev.stepdown.repair;

import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Criterion;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Finding;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.Vertex;
import dev.stepdown.brep.explicit.Corners;
import dev.stepdown.brep.explicit.ExactCurves;
import dev.stepdown.brep.explicit.Meeting;
import dev.stepdown.brep.explicit.Projection;
import dev.stepdown.brep.layout.FaceLayout;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.algebra.PointGrid;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Pulls vertices and edges back onto their faces, where they have left them by more than a limit. A
 * pull is kept only if it brings the gap within the limit, so a second one finds nothing to do.
 */
final class Pull {
  private static final int SAMPLES = 24;

  private final Workpiece work;
  private final double limit;
  private final Map<Edge, List<Face>> facesOfEdge = new LinkedHashMap<>();
  private final Map<Vertex, Vertex> vertices = new HashMap<>();
  private final Map<Edge, Edge> edges = new HashMap<>();
  private final Map<Source, Double> sewn = new HashMap<>();
  private final List<Finding> mends = new ArrayList<>();

  private Pull(Workpiece work, double limit) {
    this.work = work;
    this.limit = limit;
    work.faces()
        .forEach(
            face ->
                face.coedges()
                    .forEach(
                        use ->
                            facesOfEdge
                                .computeIfAbsent(use.edge(), none -> new ArrayList<>())
                                .add(face)));
    work.sewings().stream()
        .flatMap(each -> each.seams().stream())
        .forEach(seam -> sewn.merge(seam.edge(), seam.moved(), Math::max));
  }

  static Workpiece applied(Workpiece work, double limit) {
    if (work.fidelity().gap() <= limit) {
      return work;
    }
    Pull pull = new Pull(work, limit);
    Map<Vertex, List<Meeting.Side>> sides = new LinkedHashMap<>();
    pull.facesOfEdge
        .keySet()
        .forEach(
            edge -> {
              sides
                  .computeIfAbsent(edge.start(), none -> new ArrayList<>())
                  .addAll(pull.sidesAt(edge, 0));
              sides
                  .computeIfAbsent(edge.end(), none -> new ArrayList<>())
                  .addAll(pull.sidesAt(edge, edge.curve().span()));
            });
    sides.forEach(pull::settle);
    pull.facesOfEdge.keySet().forEach(pull::settle);
    return work.with(
        work.bodies().stream()
            .map(
                body ->
                    body.rewired(
                        pull.edges::containsKey,
                        pull::onPulled,
                        face -> Corners.closed(FaceLayout.of(face), work.fidelity())))
            .toList(),
        pull.mends);
  }

  private List<Meeting.Side> sidesAt(Edge edge, double t) {
    return facesOfEdge.get(edge).stream().map(face -> Meeting.Side.of(face, edge, t)).toList();
  }

  private void settle(Vertex vertex, List<Meeting.Side> sides) {
    Vector3 point = vertex.point();
    if (Meeting.gapOf(point, sides) > limit) {
      Vector3 settled = Meeting.near(point, sides);
      if (Meeting.gapOf(settled, sides) <= limit / 2
          && settled.distanceTo(point)
              <= work.distance() - sewn.values().stream().reduce(0.0, Math::max)) {
        vertices.put(vertex, new Vertex(vertex.source(), settled));
        mends.add(
            Workpiece.mend(
                Criterion.VERTEX_OFF_FACE,
                vertex.source().as("vertex"),
                settled,
                settled.distanceTo(point),
                "pulled onto its faces"));
      }
    }
  }

  private void settle(Edge edge) {
    Vertex start = vertices.getOrDefault(edge.start(), edge.start());
    Vertex end = vertices.getOrDefault(edge.end(), edge.end());
    Edge kept =
        start.equals(edge.start()) && end.equals(edge.end())
            ? edge
            : Edge.of(edge.source(), start, end, edge.curve());
    List<Face> faces = facesOfEdge.get(edge);
    Edge result =
        gapOf(kept, edge, edge.curve()) > limit
                && (faces.size() == 1 || faces.get(0) != faces.get(1))
            ? pulled(kept, edge).orElse(kept)
            : kept;
    if (result != edge) {
      edges.put(edge, result);
      work.fidelity().gap(gapOf(result, edge, result.curve()));
    }
  }

  private Optional<Edge> pulled(Edge kept, Edge old) {
    TrimmedCurve curve = old.curve();
    try {
      TrimmedCurve fitted =
          ExactCurves.whole(
              Meeting.along(
                  curve,
                  kept.start().point(),
                  kept.end().point(),
                  t -> sidesAt(old, t),
                  limit / 20));
      double moved =
          sharesOf(curve)
              .map(
                  share ->
                      fitted
                          .pointAt(share * fitted.span())
                          .distanceTo(curve.pointAt(share * curve.span())))
              .max()
              .orElseThrow();
      if (gapOf(kept, old, fitted) > 0.9 * limit
          || moved > work.distance() - sewn.getOrDefault(old.source(), 0.0)) {
        return Optional.empty();
      }
      mends.add(
          Workpiece.mend(
              Criterion.EDGE_GAP,
              old.source().as("edge"),
              old.middle(),
              moved,
              "pulled onto its faces"));
      return Optional.of(Edge.of(old.source(), kept.start(), kept.end(), fitted));
    } catch (GeometryException cannotBeFollowed) {
      return Optional.empty();
    }
  }

  private static DoubleStream sharesOf(TrimmedCurve curve) {
    double[] cuts = curve.domain().cuts(0, curve.span());
    return Arrays.stream(
            PointGrid.bySpan(cuts, Math.max(2, SAMPLES / (cuts.length - 1)), 20 * SAMPLES))
        .map(t -> t / curve.span());
  }

  /**
   * Returns how far a curve that keeps pace with an old edge is from the faces of that, and from
   * the vertices of a new one.
   */
  private double gapOf(Edge ends, Edge old, TrimmedCurve curve) {
    return sharesOf(old.curve())
        .map(
            share ->
                Meeting.gapOf(
                    curve.pointAt(share * curve.span()), sidesAt(old, share * old.curve().span())))
        .reduce(
            Math.max(
                curve.start().distanceTo(ends.start().point()),
                curve.end().distanceTo(ends.end().point())),
            Math::max);
  }

  private Stream<Coedge> onPulled(Face face, Coedge use) {
    Edge edge = edges.getOrDefault(use.edge(), use.edge());
    return Stream.of(
        edge.curve() == use.edge().curve()
            ? new Coedge(edge, use.forwards(), use.trims())
            : new Projection(face.surface(), work.fidelity())
                .inPlaceOf(use, new Coedge(edge, use.forwards())));
  }
}
