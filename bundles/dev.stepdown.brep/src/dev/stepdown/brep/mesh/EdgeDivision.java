package dev.stepdown.brep.mesh;

import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.explicit.FaceException;
import dev.stepdown.brep.layout.Pcurves;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.Ellipse;
import dev.stepdown.geometry.parametric.Line;
import dev.stepdown.geometry.parametric.Plane;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;

/**
 * The points of one edge, which all its faces share. Their parameters are those of the edge's
 * basis.
 */
final class EdgeDivision {
  private static final int MAX_DEPTH = 24;
  private static final int MAX_PROBES = 16;
  private static final int MAX_POINTS = 1_000_000;

  private final Edge edge;
  private final Curve curve;
  private final Fineness fineness;
  private final NavigableMap<Double, Vector3> points = new TreeMap<>();
  private double deviation;

  /**
   * Divides an explicit edge as finely as it needs, and as the faces of some coedges need beside
   * it.
   */
  EdgeDivision(Edge edge, List<Coedge> uses, Fineness fineness) {
    this.edge = edge;
    this.fineness = fineness;
    curve = edge.curve().basis();
    double from = edge.curve().from();
    double to = edge.curve().to();
    int steps =
        curve instanceof Ellipse arc
            ? stepsOf(arc, to - from)
            : edge.start().equals(edge.end()) ? 3 : 1;
    for (int i = 0; i <= steps; i++) {
      add(i == steps ? to : from + (to - from) * i / steps);
    }
    if (!(curve instanceof Line
        || curve instanceof Ellipse arc && arc.radiusA() == arc.radiusB())) {
      eachSide((a, b) -> follow(a, b, 0));
    }
    for (Coedge use : uses) {
      Surface surface = use.trims().get(0).surface();
      SplineCurve flat = Pcurves.of(use);
      if (!(surface instanceof Plane)) {
        eachSide(
            (a, b) ->
                follow(surface, flat, a, nodeAt(surface, flat, a), b, nodeAt(surface, flat, b)));
      }
    }
    points.put(from, edge.start().point());
    points.put(to, edge.end().point());
  }

  private int stepsOf(Ellipse arc, double sweep) {
    double step =
        Math.min(
            Math.min(fineness.radians(), 2 * Math.PI / 3),
            Math.sqrt(8 * fineness.side() / arc.radiusB()));
    int steps = (int) Math.max(1, Math.ceil(sweep / step * (1 + 1e-9)));
    deviation = arc.radiusB() * (1 - StrictMath.cos(sweep / steps / 2));
    return steps;
  }

  private void eachSide(BiConsumer<Double, Double> work) {
    List<Double> known = List.copyOf(points.keySet());
    for (int i = 1; i < known.size(); i++) {
      work.accept(known.get(i - 1), known.get(i));
    }
  }

  private void add(double t) {
    if (points.size() > MAX_POINTS) {
      throw new FaceException(
          edge.source(), "the tolerance would give one edge more than " + MAX_POINTS + " points");
    }
    points.put(t, curve.pointAt(t));
  }

  /** Divides at the furthest sample, as Douglas and Peucker do, which finds corners exactly. */
  private void follow(double from, double to, int depth) {
    Vector3 start = points.get(from);
    Vector3 end = points.get(to);
    double[] cuts = curve.domain().cuts(from, to);
    int stride = 1 + cuts.length / MAX_PROBES;
    double furthest = 0;
    double at = (from + to) / 2;
    for (int i = -3; i < cuts.length - 1; i += i < 1 ? 1 : stride) {
      double t = i < 0 ? from - (to - from) * i / 4 : cuts[i];
      double distance = curve.pointAt(t).distanceToChord(start, end);
      at = distance > furthest ? t : at;
      furthest = Math.max(furthest, distance);
    }
    Vector3 apex = curve.pointAt(at);
    if (depth < MAX_DEPTH
        && from < at
        && at < to
        && fineness.rejects(furthest, 2 * Node.angle(apex.minus(start), end.minus(apex)))) {
      add(at);
      follow(from, at, depth + 1);
      follow(at, to, depth + 1);
    } else {
      deviation = Math.max(deviation, furthest);
    }
  }

  private static Node nodeAt(Surface surface, SplineCurve flat, double t) {
    double[] at = flat.pointAt(t);
    return Node.on(surface, at[0], at[1]);
  }

  /** A side is straight in (u, v) too, and a surface may twist along a straight edge. */
  private void follow(
      Surface surface, SplineCurve flat, double from, Node start, double to, Node end) {
    double middle = (from + to) / 2;
    double length = points.get(from).distanceTo(points.get(to));
    if (length > 2 * fineness.chord()
        && from < middle
        && middle < to
        && (start.turnTo(end) > fineness.radians() && length > 8 * fineness.chord()
            || Node.between(surface, start, end, 0.5)
                    .point()
                    .distanceToChord(start.point(), end.point())
                > fineness.chord())) {
      add(middle);
      Node between = nodeAt(surface, flat, middle);
      follow(surface, flat, from, start, middle, between);
      follow(surface, flat, middle, between, to, end);
    }
  }

  /** Halves the side that starts at a parameter, and tells whether that can change anything. */
  boolean halve(double from, double to) {
    boolean curved = !(curve instanceof Line);
    if (curved && !points.containsKey((from + to) / 2)) {
      add((from + to) / 2);
    }
    return curved;
  }

  NavigableMap<Double, Vector3> points() {
    return points;
  }

  double[] coordinates() {
    return points.values().stream()
        .flatMapToDouble(point -> Arrays.stream(point.toArray()))
        .toArray();
  }

  double deviation() {
    return deviation;
  }
}
