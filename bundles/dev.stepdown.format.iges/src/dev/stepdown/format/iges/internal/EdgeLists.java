package dev.stepdown.format.iges.internal;

import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.Vertex;
import dev.stepdown.brep.explicit.FaceSplits;
import dev.stepdown.brep.layout.Pcurves;
import dev.stepdown.geometry.algebra.Splines;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes a list of vertices (502), a list of edges (504), and the loops (508) that use them. */
final class EdgeLists {
  private final Sections out;
  private final CurveWriter curves;
  private final Function<Edge, Sections.Attributes> style;
  private final Map<Vertex, List<Integer>> vertices;
  private final Map<Edge, List<Integer>> edges;

  /** The maps have the list and the index of the edges and vertices that a file holds already. */
  EdgeLists(
      Sections out,
      CurveWriter curves,
      Stream<Edge> wanted,
      Function<Edge, Sections.Attributes> style,
      Stream<Face> faces,
      Map<Edge, List<Integer>> oldEdges,
      Map<Vertex, List<Integer>> oldVertices) {
    this.out = out;
    this.curves = curves;
    this.style = style;
    edges = new HashMap<>(oldEdges);
    vertices = new HashMap<>(oldVertices);
    List<Edge> newEdges = wanted.distinct().filter(edge -> !edges.containsKey(edge)).toList();
    List<Vertex> newVertices =
        Stream.concat(
                newEdges.stream().flatMap(edge -> Stream.of(edge.start(), edge.end())),
                faces.flatMap(face -> loopsOf(face).stream()).flatMap(loop -> loop.apex().stream()))
            .distinct()
            .filter(vertex -> !vertices.containsKey(vertex))
            .toList();
    list(502, newVertices, Vertex::point, vertices);
    list(
        Entity.EDGE_LIST,
        newEdges,
        edge ->
            List.of(
                curves.add(edge.curve(), style.apply(edge), edge.source()),
                vertices.get(edge.start()),
                vertices.get(edge.end())),
        edges);
  }

  private <T> void list(
      int type, List<T> members, Function<T, Object> values, Map<T, List<Integer>> places) {
    if (!members.isEmpty()) {
      int pointer =
          out.add(
              1,
              0,
              type == Entity.EDGE_LIST ? Sections.Attributes.LIST : Sections.Attributes.DEPENDENT,
              type,
              members.size(),
              members.stream().map(values).toList());
      IntStream.range(0, members.size())
          .forEach(i -> places.put(members.get(i), List.of(pointer, i + 1)));
    }
  }

  /** A face that has its seam needs no loop at its apex. */
  private static List<Loop> loopsOf(Face face) {
    List<Loop> withEdges = face.loops().stream().filter(loop -> !loop.coedges().isEmpty()).toList();
    return withEdges.isEmpty() ? face.loops() : withEdges;
  }

  /** Writes the loops of a face as they run, and returns the values of its own entity. */
  List<Object> valuesOf(Face face, SurfaceWriter.Sheet sheet) {
    List<Integer> loops = loopsOf(face).stream().map(loop -> loop(loop, sheet)).toList();
    return List.of(Entity.FACE, sheet.pointer(), loops.size(), FaceSplits.isFlat(face), loops);
  }

  /** Returns the values with which a loop uses an edge, up to its parameter curves. */
  List<Object> use(Edge edge, boolean forwards) {
    return List.of(0, edges.get(edge), forwards);
  }

  private int loop(Loop loop, SurfaceWriter.Sheet sheet) {
    if (loop.coedges().isEmpty()) {
      return out.part(1, Entity.LOOP, 1, 1, vertices.get(loop.apex().orElseThrow()), 1, 0);
    }
    // Some receivers look for the colour of edges only on their loop.
    List<Sections.Attributes> looks =
        loop.coedges().stream().map(Coedge::edge).map(style).distinct().toList();
    return out.add(
        1,
        0,
        looks.size() == 1 ? looks.get(0) : Sections.Attributes.DEPENDENT,
        Entity.LOOP,
        loop.coedges().size(),
        loop.coedges().stream()
            .map(
                use ->
                    List.of(
                        use(use.edge(), use.forwards()),
                        sheet
                            .toFile()
                            .map(
                                map ->
                                    List.of(
                                        1,
                                        0,
                                        curves.spline(
                                            Splines.flat(Pcurves.of(use), map),
                                            Sections.Attributes.IN_PARAMETERS,
                                            use.edge().source())))
                            .orElse(List.of(0))))
            .toList());
  }
}
