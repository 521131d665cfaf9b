package dev.stepdown.brep;

import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.geometry.work.Lazy;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A part of a curve between two vertices, which is shared by the faces that it bounds. Two edges
 * are equal only if they are one object.
 */
public final class Edge {
  private static final int CHORDS = 6;

  private final Source source;
  private final Vertex start;
  private final Vertex end;
  private final Curve basis;
  private final Supplier<TrimmedCurve> curve;
  private final boolean cutByVertices;
  private final Supplier<Double> length = new Lazy<>(this::measure);

  private Edge(
      Source source,
      Vertex start,
      Vertex end,
      Curve basis,
      Supplier<TrimmedCurve> curve,
      boolean cutByVertices) {
    this.source = source;
    this.start = start;
    this.end = end;
    this.basis = basis;
    this.curve = curve;
    this.cutByVertices = cutByVertices;
  }

  /** Makes an edge with vertices of its own, for a file that gives only a curve. */
  public static Edge along(Source source, TrimmedCurve curve) {
    return new Edge(
        source,
        new Vertex(source, curve.start()),
        new Vertex(source, curve.end()),
        curve,
        () -> curve,
        false);
  }

  /** Makes an edge whose curve is cut to its vertices already. */
  public static Edge of(Source source, Vertex start, Vertex end, TrimmedCurve curve) {
    return new Edge(source, start, end, curve, () -> curve, false);
  }

  /** Makes the edge that runs along a curve, or against it, from one vertex to another. */
  public static Edge between(
      Source source, Vertex start, Vertex end, Curve curve, boolean forwards) {
    return new Edge(
        source,
        start,
        end,
        curve,
        new Lazy<>(() -> TrimmedCurve.between(curve, start.point(), end.point(), forwards)),
        true);
  }

  /** Returns the edge on another curve with the same parameter. */
  public Edge on(TrimmedCurve other) {
    return new Edge(source, start, end, other.basis(), () -> other, cutByVertices);
  }

  public Source source() {
    return source;
  }

  public Vertex start() {
    return start;
  }

  public Vertex end() {
    return end;
  }

  /** Returns the curve as the file gives it, which may go on past the vertices. */
  public Curve basis() {
    return basis;
  }

  /** Tells whether only the vertices say where on its curve it starts and ends. */
  public boolean isCutByVertices() {
    return cutByVertices;
  }

  /**
   * Returns the curve from its start to its end. The first call may search the curve for the
   * vertices.
   *
   * @throws GeometryException if the curve cannot be evaluated
   */
  public TrimmedCurve curve() {
    return curve.get();
  }

  /** Returns the length of a few chords along it, which tells its size and no more. */
  public double length() {
    return length.get();
  }

  private double measure() {
    TrimmedCurve whole = curve();
    return IntStream.range(0, CHORDS)
        .mapToDouble(
            i ->
                whole
                    .pointAt(whole.span() * i / CHORDS)
                    .distanceTo(whole.pointAt(whole.span() * (i + 1) / CHORDS)))
        .sum();
  }

  @Override
  public String toString() {
    return "the edge on " + source;
  }

  /** Returns its point half-way along its parameter. */
  public Vector3 middle() {
    return curve().pointAt(curve().span() / 2);
  }
}
