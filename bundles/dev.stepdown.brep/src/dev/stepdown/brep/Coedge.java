package dev.stepdown.brep;

import dev.stepdown.geometry.parametric.TrimmedCurve;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * One use of an edge in a loop, along the edge or against it.
 *
 * @param trims the parameter curves that the file gives for it, if any. They need not run at the
 *     edge's speed or in its direction, and a seam may have one for each side
 */
public record Coedge(Edge edge, boolean forwards, List<Trim> trims) {
  public Coedge {
    trims = List.copyOf(trims);
  }

  public Coedge(Edge edge, boolean forwards) {
    this(edge, forwards, List.of());
  }

  public Vertex start() {
    return forwards ? edge.start() : edge.end();
  }

  public Vertex end() {
    return forwards ? edge.end() : edge.start();
  }

  /** Returns the edge's curve in the direction of the loop. */
  public TrimmedCurve curve() {
    return forwards ? edge.curve() : edge.curve().reversed();
  }

  public Coedge reversed() {
    return new Coedge(edge, !forwards, trims);
  }

  /** Returns the uses of each edge, in the order in which the edges first come. */
  public static Map<Edge, List<Coedge>> byEdge(Stream<Coedge> coedges) {
    return coedges.collect(
        Collectors.groupingBy(Coedge::edge, LinkedHashMap::new, Collectors.toList()));
  }
}
