package dev.stepdown.brep.layout;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Vertex;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.parametric.CurveOnSurface;
import dev.stepdown.geometry.parametric.Plane;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Gives an edge a vertex where it passes through a pole of one of its faces, since its parameter
 * curve has to jump there.
 */
public final class PoleSplits {
  /** An edge that comes within this share of its length of a pole passes through it. */
  private static final double THROUGH = 1e-4;

  /** An edge that ends within this share of its length of a pole needs no other vertex. */
  private static final double AT_END = 1e-2;

  private final Map<Edge, SortedSet<Double>> cuts = new HashMap<>();
  private final Map<Edge, List<Edge>> pieces = new HashMap<>();

  private PoleSplits() {}

  /** Faces that have no such edge stay the same objects. */
  public static Body of(Body body) {
    PoleSplits splits = new PoleSplits();
    body.faces().filter(face -> !(face.surface() instanceof Plane)).forEach(splits::find);
    return splits.cuts.isEmpty()
        ? body
        : body.withFaces(faces -> faces.stream().map(splits::applyTo));
  }

  private void find(Face face) {
    try {
      for (Vector3 pole : Poles.atBorders(face.surface())) {
        face.coedges()
            .map(Coedge::edge)
            .filter(edge -> !(edge.curve().basis() instanceof CurveOnSurface))
            .forEach(edge -> cut(edge, pole));
      }
    } catch (GeometryException namedByWhatFollows) {
      face.coedges().forEach(use -> cuts.remove(use.edge()));
    }
  }

  private void cut(Edge edge, Vector3 pole) {
    TrimmedCurve curve = edge.curve();
    double nearerEnd = Math.min(curve.start().distanceTo(pole), curve.end().distanceTo(pole));
    if (nearerEnd > AT_END * edge.length() && nearerEnd < edge.length()) {
      double t = curve.parameterOf(pole);
      if (curve.pointAt(t).distanceTo(pole) <= THROUGH * edge.length()) {
        SortedSet<Double> own = cuts.computeIfAbsent(edge, none -> new TreeSet<>());
        if (own.stream()
            .allMatch(other -> curve.pointAt(other).distanceTo(pole) > AT_END * edge.length())) {
          own.add(t);
        }
      }
    }
  }

  private Face applyTo(Face face) {
    return face.coedges().noneMatch(use -> cuts.containsKey(use.edge()))
        ? face
        : face.with(
            face.sameSense(),
            face.loops().stream()
                .map(loop -> loop.with(loop.coedges().stream().flatMap(this::piecesOf).toList()))
                .toList());
  }

  private Stream<Coedge> piecesOf(Coedge use) {
    if (!cuts.containsKey(use.edge())) {
      return Stream.of(use);
    }
    List<Edge> all = pieces.computeIfAbsent(use.edge(), this::split);
    return IntStream.range(0, all.size())
        .mapToObj(
            i -> new Coedge(all.get(use.forwards() ? i : all.size() - 1 - i), use.forwards()));
  }

  private List<Edge> split(Edge edge) {
    TrimmedCurve curve = edge.curve();
    List<Edge> all = new ArrayList<>();
    Vertex start = edge.start();
    double from = curve.from();
    for (double t : cuts.get(edge)) {
      Vertex end = new Vertex(edge.source(), curve.pointAt(t));
      all.add(
          Edge.of(
              edge.source(),
              start,
              end,
              new TrimmedCurve(curve.basis(), from, curve.basisParameter(t))));
      start = end;
      from = curve.basisParameter(t);
    }
    all.add(
        Edge.of(
            edge.source(), start, edge.end(), new TrimmedCurve(curve.basis(), from, curve.to())));
    return all;
  }
}
