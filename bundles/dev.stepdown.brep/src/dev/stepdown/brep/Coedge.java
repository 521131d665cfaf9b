package dev.stepdown.brep;

import dev.stepdown.geometry.parametric.TrimmedCurve;

/** One use of an edge in a loop, along the edge or against it. */
public record Coedge(Edge edge, boolean forwards) {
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
    return new Coedge(edge, !forwards);
  }
}
