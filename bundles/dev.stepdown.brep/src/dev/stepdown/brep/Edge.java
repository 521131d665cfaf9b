package dev.stepdown.brep;

import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.TrimmedCurve;

/** A part of a curve between two vertices, which is shared by the faces that it bounds. */
public record Edge(Source source, Vertex start, Vertex end, TrimmedCurve curve) {
  /** Makes an edge with vertices of its own, for a file that gives only a curve. */
  public static Edge along(Source source, TrimmedCurve curve) {
    return new Edge(
        source, new Vertex(source, curve.start()), new Vertex(source, curve.end()), curve);
  }

  /** Makes the edge that runs along a curve, or against it, from one vertex to another. */
  public static Edge between(
      Source source, Vertex start, Vertex end, Curve curve, boolean forwards) {
    return new Edge(
        source, start, end, TrimmedCurve.between(curve, start.point(), end.point(), forwards));
  }
}
