package dev.stepdown.quality.check;

import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.algebra.BoxTree;
import dev.stepdown.geometry.algebra.PointGrid;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.geometry.work.Lazy;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A polyline that follows a loop or an outline, both in a plane and in space. */
final class Strand {
  private static final int MAX_HALVINGS = 12;

  /**
   * Nodes are shaken by this share of their coordinates, so that none lies exactly on another line.
   */
  private static final double SHAKE = 1e-10;

  private final List<Node> nodes = new ArrayList<>();
  private final boolean closed;
  private final double[] lengths;
  private final Supplier<BoxTree> tree =
      new Lazy<>(
          () ->
              BoxTree.of(
                  IntStream.range(0, segments())
                      .mapToObj(i -> Vector3.boxOf(Stream.of(node(i).space, node(i + 1).space)))
                      .toList()));

  record Node(Vector3 flat, Vector3 space) {}

  Strand(List<Node> given, boolean closed) {
    this.closed = closed;
    double amount = SHAKE * Vector3.boxOf(given.stream().map(Node::flat)).reach();
    Random shaker = new Random(given.get(given.size() / 2).flat.hashCode() + 31L * given.size());
    for (Node node : given) {
      nodes.add(
          new Node(
              new Vector3(
                  node.flat.x() + amount * shaker.nextDouble(),
                  node.flat.y() + amount * shaker.nextDouble(),
                  0),
              node.space));
    }
    nodes.addAll(closed ? List.of(nodes.get(0)) : List.of());
    lengths = new double[nodes.size()];
    for (int i = 1; i < lengths.length; i++) {
      lengths[i] = lengths[i - 1] + node(i).space.distanceTo(node(i - 1).space);
    }
  }

  /** Adds the nodes that follow a curve in the plane within some distance in space. */
  static void follow(Curve curve, UnaryOperator<Vector3> lift, double sag, List<Node> nodes) {
    DoubleFunction<Node> at =
        t -> {
          Vector3 flat = curve.pointAt(t);
          return new Node(flat, lift.apply(flat));
        };
    double[] cuts = curve.domain().cuts(curve.domain().start(), curve.domain().end());
    Node first = at.apply(cuts[0]);
    if (nodes.isEmpty()
        || nodes.get(nodes.size() - 1).flat.distanceTo(first.flat)
            > 100 * SHAKE * first.flat.length()) {
      nodes.add(first);
    }
    for (int i = 1; i < cuts.length; i++) {
      Deque<Double> ends = new ArrayDeque<>(List.of(cuts[i]));
      Deque<Node> tips = new ArrayDeque<>(List.of(at.apply(cuts[i])));
      double least = Math.scalb(cuts[i] - cuts[i - 1], -MAX_HALVINGS);
      for (double from = cuts[i - 1]; !ends.isEmpty(); ) {
        Node start = nodes.get(nodes.size() - 1);
        double half = (from + ends.peek()) / 2;
        Node middle = at.apply(half);
        if (half - from > least
            && Math.max(
                    middle.space.distanceToChord(start.space, tips.peek().space),
                    lift.apply(start.flat.plus(tips.peek().flat).times(0.5))
                        .distanceToChord(start.space, tips.peek().space))
                > sag) {
          ends.push(half);
          tips.push(middle);
        } else {
          from = ends.pop();
          nodes.add(tips.pop());
        }
      }
    }
  }

  boolean isClosed() {
    return closed;
  }

  int segments() {
    return nodes.size() - 1;
  }

  Node node(int index) {
    return nodes.get(index);
  }

  double length() {
    return lengths[segments()];
  }

  /** Returns the length up to a share of one segment. */
  double positionOf(int segment, double share) {
    return lengths[segment] + share * (lengths[segment + 1] - lengths[segment]);
  }

  /** A closed one goes on past its end. */
  Vector3 pointAt(double position) {
    double place =
        PointGrid.positionOf(position > length() ? position - length() : position, lengths);
    int segment = Math.min((int) place, segments() - 1);
    return node(segment)
        .space
        .plus(place - segment, node(segment + 1).space.minus(node(segment).space));
  }

  /** Tells whether it comes within some reach of a point at a position that passes a test. */
  boolean comesNear(Vector3 point, double reach, DoublePredicate counts) {
    return tree.get()
        .anyTouching(
            Box.around(3, point.toArray()).grown(reach),
            i ->
                point.distanceToChord(node(i).space, node(i + 1).space) <= reach
                    && counts.test(
                        positionOf(i, point.shareAlong(node(i).space, node(i + 1).space))));
  }
}
