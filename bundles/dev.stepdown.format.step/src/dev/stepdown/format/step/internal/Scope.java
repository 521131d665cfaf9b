package dev.stepdown.format.step.internal;

import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.exchange.format.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The geometry of one representation: what shares its units, its scale and its uncertainty. */
final class Scope {
  /** Stands for the representation of geometry that is in none. */
  static final int NO_REPRESENTATION = -1;

  private final int representation;
  private final int holder;
  private final Units units;
  private final List<Shape> faces = new ArrayList<>();
  private final List<Shape> edges = new ArrayList<>();
  private final List<Integer> vertices = new ArrayList<>();
  private boolean hasTopology;

  Scope(int representation, Units units) {
    this(representation, representation, units);
  }

  private Scope(int representation, int holder, Units units) {
    this.representation = representation;
    this.holder = holder;
    this.units = units;
  }

  int representation() {
    return representation;
  }

  /** Returns the scope for the original of a replica in this one, which has a scale of its own. */
  Scope within(int replica) {
    return new Scope(representation, replica, units);
  }

  /** Returns the representation or replica whose scale applies. */
  int holder() {
    return holder;
  }

  Units units() {
    return units;
  }

  /** Adds a surface, or a curve that lies in one. */
  void addFace(Shape shape) {
    faces.add(shape);
  }

  /** Adds a curve in space. */
  void addEdge(Shape shape) {
    edges.add(shape);
  }

  /** Notes that curves and surfaces are tied together here, so that there can be gaps. */
  void markTopology() {
    hasTopology = true;
  }

  boolean hasTopology() {
    return hasTopology;
  }

  void addVertex(int record) {
    vertices.add(record);
  }

  List<Integer> vertices() {
    return vertices;
  }

  Stream<Shape> shapes() {
    return Stream.concat(faces.stream(), edges.stream());
  }

  /** Returns how much wider a gap may have become if a face and its edge moved apart. */
  double gapGrowthMm(Map<String, Replacement> replacements) {
    return hasTopology
        ? Replacement.largestBoundMm(faces, replacements)
            + Replacement.largestBoundMm(edges, replacements)
        : 0;
  }
}
