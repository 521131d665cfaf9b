package dev.stepdown.quality.check;

import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.algebra.BoxTree;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds where strands cross themselves or each other by more than some depth.
 *
 * <p>Curves that only touch, or miss each other at a corner, cut each other too. So the cuts along
 * a strand are gathered into groups, between which it gets clear of the other. It has changed sides
 * where a group has an odd number of cuts.
 */
final class Crossings {
  /** A stretch is clear if two of so many points along it are. One may be the tip of a cusp. */
  private static final int PROBES = 7;

  /** Within so many depths along itself, a strand is near itself anyway. */
  private static final double OWN = 4;

  /** The indices of two strands, which may be one, and where they cross. */
  record Crossing(int one, int other, Vector3 point) {}

  private record Segment(int strand, int index, Vector3 start, Vector3 end) {
    double sideOf(Vector3 point) {
      return (end.x() - start.x()) * (point.y() - start.y())
          - (end.y() - start.y()) * (point.x() - start.x());
    }

    /** Returns the share of it at which the line of another cuts it, or NaN. */
    double cutBy(Segment other) {
      double first = other.sideOf(start);
      double last = other.sideOf(end);
      return first * last < 0 ? first / (first - last) : Double.NaN;
    }
  }

  private Crossings() {}

  /**
   * Returns one crossing for each two strands that have any. An open strand is tested only against
   * itself.
   */
  static List<Crossing> among(List<Strand> strands, double depth) {
    List<Segment> all =
        IntStream.range(0, strands.size())
            .boxed()
            .flatMap(
                s ->
                    IntStream.range(0, strands.get(s).segments())
                        .mapToObj(
                            i ->
                                new Segment(
                                    s,
                                    i,
                                    strands.get(s).node(i).flat(),
                                    strands.get(s).node(i + 1).flat())))
            .toList();
    List<Box> boxes =
        all.stream()
            .map(
                each ->
                    Box.around(3, each.start.x(), each.start.y(), 0, each.end.x(), each.end.y(), 0))
            .toList();
    BoxTree tree = BoxTree.of(boxes);
    Map<List<Integer>, List<Double>> cuts = new LinkedHashMap<>();
    for (int i = 0; i < all.size(); i++) {
      Segment own = all.get(i);
      Strand strand = strands.get(own.strand);
      for (int k : tree.touching(boxes.get(i))) {
        Segment far = all.get(k);
        Strand other = strands.get(far.strand);
        if (strand == other || own.strand < far.strand && strand.isClosed() && other.isClosed()) {
          double share = own.cutBy(far);
          double farShare = far.cutBy(own);
          if (!Double.isNaN(share + farShare)) {
            cuts.computeIfAbsent(List.of(own.strand, far.strand), none -> new ArrayList<>())
                .add(strand.positionOf(own.index, share));
          }
        }
      }
    }
    List<Crossing> found = new ArrayList<>();
    cuts.forEach(
        (pair, positions) ->
            changeOfSides(
                    strands.get(pair.get(0)),
                    strands.get(pair.get(1)),
                    positions.stream().sorted().toList(),
                    depth)
                .ifPresent(point -> found.add(new Crossing(pair.get(0), pair.get(1), point))));
    return found;
  }

  private static Optional<Vector3> changeOfSides(
      Strand strand, Strand other, List<Double> cuts, double depth) {
    int count = cuts.size();
    // Stretch k ends at cut k. On a closed strand the first and the last are one.
    List<Integer> clear =
        IntStream.rangeClosed(strand.isClosed() ? 1 : 0, count)
            .filter(
                k ->
                    isClear(
                        strand,
                        other,
                        k == 0 ? 0 : cuts.get(k - 1),
                        k < count
                            ? cuts.get(k)
                            : strand.length() + (strand.isClosed() ? cuts.get(0) : 0),
                        depth))
            .boxed()
            .toList();
    return IntStream.range(1, clear.size())
        .filter(i -> (clear.get(i) - clear.get(i - 1)) % 2 == 1)
        .mapToObj(i -> strand.pointAt(cuts.get(clear.get(i - 1))))
        .findFirst();
  }

  private static boolean isClear(
      Strand strand, Strand other, double from, double to, double depth) {
    return to - from > 2 * OWN * depth
        && IntStream.rangeClosed(1, PROBES)
                .mapToDouble(k -> from + (to - from) * k / (PROBES + 1))
                .filter(
                    position ->
                        !other.comesNear(
                            strand.pointAt(position),
                            depth,
                            there ->
                                strand != other
                                    || Math.abs(
                                            Math.IEEEremainder(there - position, strand.length()))
                                        > OWN * depth))
                .count()
            >= 2;
  }
}
