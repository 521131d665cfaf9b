package dev.stepdown.brep.explicit;

import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Vertex;
import dev.stepdown.brep.layout.Pcurves;
import dev.stepdown.geometry.algebra.Splines;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.FreeFormCurve;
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
 * Splits explicit edges at some of their parameters, with their parameter curves, in all loops that
 * use them.
 */
public final class EdgeSplits {
  private final Map<Edge, SortedSet<Double>> cuts = new HashMap<>();
  private final Map<Edge, List<Edge>> pieces = new HashMap<>();

  /**
   * Adds a cut at a parameter of the edge's basis, unless its point is within some distance of a
   * vertex or of another cut.
   */
  public void add(Edge edge, double t, double least) {
    TrimmedCurve curve = edge.curve();
    SortedSet<Double> own =
        cuts.computeIfAbsent(edge, none -> new TreeSet<>(List.of(curve.from(), curve.to())));
    if (t > curve.from()
        && t < curve.to()
        && !own.contains(t)
        && isLong(curve.basis(), own.headSet(t).last(), t, least)
        && isLong(curve.basis(), t, own.tailSet(t).first(), least)) {
      own.add(t);
    }
  }

  private static boolean isLong(Curve curve, double from, double to, double least) {
    Vector3 middle = curve.pointAt((from + to) / 2);
    return middle.distanceTo(curve.pointAt(from)) + middle.distanceTo(curve.pointAt(to)) > least;
  }

  /** Returns the edge itself if it has no cut. No cut may be added afterwards. */
  public List<Edge> piecesOf(Edge edge) {
    return cuts(edge) ? pieces.computeIfAbsent(edge, this::split) : List.of(edge);
  }

  boolean cuts(Edge edge) {
    return cuts.containsKey(edge) && cuts.get(edge).size() > 2;
  }

  private List<Edge> split(Edge edge) {
    List<Double> at = List.copyOf(cuts.get(edge));
    Curve basis = edge.curve().basis();
    List<Edge> all = new ArrayList<>();
    Vertex start = edge.start();
    for (int i = 1; i < at.size(); i++) {
      Vertex end =
          i == at.size() - 1 ? edge.end() : new Vertex(edge.source(), basis.pointAt(at.get(i)));
      all.add(
          Edge.of(
              edge.source(),
              start,
              end,
              basis instanceof FreeFormCurve free
                  ? ExactCurves.whole(Splines.part(free.toSpline(), at.get(i - 1), at.get(i)))
                  : new TrimmedCurve(basis, at.get(i - 1), at.get(i))));
      start = end;
    }
    return all;
  }

  public Face applyTo(Face face) {
    return face.coedges().allMatch(coedge -> piecesOf(coedge.edge()).size() == 1)
        ? face
        : face.with(
            face.sameSense(),
            face.loops().stream().map(loop -> loop.replacing(this::piecesOf)).toList());
  }

  private Stream<Coedge> piecesOf(Coedge coedge) {
    List<Edge> all = piecesOf(coedge.edge());
    return all.size() == 1
        ? Stream.of(coedge)
        : IntStream.range(0, all.size())
            .mapToObj(i -> all.get(coedge.forwards() ? i : all.size() - 1 - i))
            .map(
                piece ->
                    Pcurves.coedge(
                        piece,
                        coedge.forwards(),
                        Splines.part(Pcurves.of(coedge), piece.curve().from(), piece.curve().to()),
                        coedge.trims().get(0).surface()));
  }
}
