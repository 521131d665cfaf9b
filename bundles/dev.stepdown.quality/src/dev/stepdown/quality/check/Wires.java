package dev.stepdown.quality.check;

import dev.stepdown.brep.Criterion;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.explicit.Carrier;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.algebra.BoxTree;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.geometry.work.Workers;
import dev.stepdown.quality.Limits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Checks the curves that bound no face for doubles and, in a drawing, their outlines for open ends
 * and crossings. Only curves of one part and layer belong together.
 */
final class Wires {
  /** A curve is followed within this share of its length, if the limits allow no more. */
  private static final double FOLLOWED = 1e-4;

  /** A curve, or one segment of a polyline, with its polyline. */
  private record Piece(
      Subject owner, Edge edge, TrimmedCurve curve, List<Strand.Node> nodes, double sag) {
    static Piece of(Subject owner, Edge edge, TrimmedCurve curve) {
      double sag =
          Math.max(
              owner.notes().limit(Limits.Key.GAP) / 2,
              FOLLOWED * curve.start().distanceTo(curve.pointAt(curve.span() / 2)));
      List<Strand.Node> nodes = new ArrayList<>();
      Strand.follow(curve, UnaryOperator.identity(), sag, nodes);
      return new Piece(owner, edge, curve, nodes, sag);
    }

    String name() {
      return edge.source().as("curve");
    }

    Vector3 tip(int which) {
      return nodes.get(which * (nodes.size() - 1)).space();
    }

    Box box() {
      return Vector3.boxOf(nodes.stream().map(Strand.Node::space));
    }

    double apartFrom(Piece other) {
      return Math.max(distanceTo(other), other.distanceTo(this));
    }

    private double distanceTo(Piece other) {
      return IntStream.rangeClosed(0, 6)
          .mapToObj(k -> curve.pointAt(curve.span() * k / 6))
          .mapToDouble(
              point -> other.curve.pointAt(other.curve.parameterOf(point)).distanceTo(point))
          .max()
          .orElseThrow();
    }
  }

  private Wires() {}

  static void check(List<Subject> all, boolean isDrawing) {
    all.stream()
        .filter(each -> !each.body().wire().isEmpty())
        .collect(
            Collectors.groupingBy(
                each -> List.of(each.placed().part(), each.body().appearance().layer()),
                LinkedHashMap::new,
                Collectors.toList()))
        .values()
        .forEach(
            group -> {
              List<Piece> single =
                  withoutDoubles(
                      Workers.map(group, Wires::piecesOf).stream().flatMap(List::stream).toList());
              if (isDrawing && !single.isEmpty()) {
                outlines(single);
              }
            });
  }

  private static List<Piece> piecesOf(Subject subject) {
    return subject.body().wire().stream()
        .flatMap(edge -> segmentsOf(edge.curve()).map(curve -> Piece.of(subject, edge, curve)))
        .toList();
  }

  private static Stream<TrimmedCurve> segmentsOf(TrimmedCurve curve) {
    if (Carrier.splineOf(curve).filter(spline -> spline.degree() == 1).isEmpty()) {
      return Stream.of(curve);
    }
    double[] cuts = curve.domain().cuts(0, curve.span());
    return IntStream.range(1, cuts.length)
        .mapToObj(i -> TrimmedCurve.segment(curve.pointAt(cuts[i - 1]), curve.pointAt(cuts[i])));
  }

  /**
   * Returns the pieces that repeat no earlier one, and those that a closed outline of their own
   * needs.
   */
  private static List<Piece> withoutDoubles(List<Piece> pieces) {
    List<Box> boxes = pieces.stream().map(Piece::box).toList();
    List<double[]> keys =
        boxes.stream()
            .map(
                box ->
                    IntStream.range(0, 3)
                        .mapToDouble(axis -> box.min(axis) + 0.618 * box.max((axis + 1) % 3))
                        .toArray())
            .toList();
    BoxTree tree = BoxTree.ofPoints(keys);
    BitSet doubled = new BitSet();
    Set<Edge> told = new HashSet<>();
    for (int i = 0; i < pieces.size(); i++) {
      Piece piece = pieces.get(i);
      int index = i;
      double limit = piece.owner.notes().limit(Limits.Key.DOUBLE);
      Optional<Piece> first =
          Arrays.stream(
                  boxes.get(i).diagonal() > 4 * limit
                      ? tree.near(keys.get(i), 2 * (limit + 2 * piece.sag))
                      : new int[0])
              .filter(k -> k < index)
              .mapToObj(pieces::get)
              .filter(other -> piece.apartFrom(other) <= limit)
              .findFirst();
      doubled.set(i, first.isPresent());
      if (first.isPresent() && told.add(piece.edge)) {
        piece
            .owner
            .notes()
            .add(
                Criterion.DOUBLED_CURVE,
                false,
                piece.name(),
                piece.curve.pointAt(piece.curve.span() / 2),
                piece.apartFrom(first.get()),
                limit,
                "it repeats " + first.get().name());
      }
    }
    spareOutlines(pieces, doubled);
    return IntStream.range(0, pieces.size())
        .filter(i -> !doubled.get(i))
        .mapToObj(pieces::get)
        .toList();
  }

  /** Two outlines may share a side. */
  private static void spareOutlines(List<Piece> pieces, BitSet doubled) {
    BiPredicate<Integer, Integer> leadsTo =
        (one, other) ->
            pieces.get(one).tip(1).distanceTo(pieces.get(other).tip(0)) <= pieces.get(one).sag;
    for (int first = 0, last = 0; first < pieces.size(); first = ++last) {
      while (last + 1 < pieces.size()
          && !leadsTo.test(last, first)
          && leadsTo.test(last, last + 1)) {
        last++;
      }
      if (last - first > 1 && leadsTo.test(last, first) && doubled.nextClearBit(first) <= last) {
        doubled.clear(first, last + 1);
      }
    }
  }

  private static void outlines(List<Piece> pieces) {
    double limit = pieces.get(0).owner.notes().limit(Limits.Key.GAP);
    List<Vector3> tips =
        pieces.stream().flatMap(piece -> Stream.of(piece.tip(0), piece.tip(1))).toList();
    Chains chains = new Chains(tips, limit);
    List<Strand> strands = new ArrayList<>();
    List<Piece> firsts = new ArrayList<>();
    for (List<Integer> entries : chains.all()) {
      List<Strand.Node> nodes = new ArrayList<>();
      for (int tip : entries) {
        List<Strand.Node> more = new ArrayList<>(pieces.get(tip / 2).nodes);
        if (tip % 2 == 1) {
          Collections.reverse(more);
        }
        nodes.addAll(more.subList(nodes.isEmpty() ? 0 : 1, more.size()));
      }
      Piece first = pieces.get(entries.get(0) / 2);
      List<Integer> ends =
          Stream.of(entries.get(0), entries.get(entries.size() - 1) ^ 1)
              .filter(chains::isFree)
              .toList();
      ends.stream()
          .min(Comparator.comparingDouble(chains::gapAt))
          .ifPresent(
              tip ->
                  pieces
                      .get(tip / 2)
                      .owner
                      .notes()
                      .add(
                          Criterion.OPEN_OUTLINE,
                          false,
                          pieces.get(tip / 2).name(),
                          tips.get(tip),
                          chains.gapAt(tip),
                          limit,
                          ""));
      if (nodes.stream().allMatch(node -> Math.abs(node.space().z()) <= limit)) {
        strands.add(
            new Strand(
                ends.isEmpty() && nodes.size() > 2 ? nodes.subList(1, nodes.size()) : nodes,
                ends.isEmpty()));
        firsts.add(first);
      }
    }
    crossings(strands, firsts, 2 * pieces.stream().mapToDouble(Piece::sag).max().orElseThrow());
  }

  private static void crossings(List<Strand> strands, List<Piece> firsts, double depth) {
    for (Crossings.Crossing each : Crossings.among(strands, depth)) {
      Piece first = firsts.get(each.one());
      first
          .owner
          .notes()
          .flaw(
              Criterion.CROSSING_OUTLINE,
              false,
              "the outline of " + first.name(),
              each.point(),
              Double.NaN,
              "it crosses "
                  + (each.one() == each.other()
                      ? "itself"
                      : "that of " + firsts.get(each.other()).name()));
    }
  }
}
