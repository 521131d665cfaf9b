package dev.stepdown.drawing;

import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.Deviation;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.BoxTree;
import dev.stepdown.geometry.algebra.Splines;
import dev.stepdown.geometry.parametric.EllipticArc;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the pieces of a drawing that repeat an earlier one, in either direction. A side that two
 * closed outlines share is no double, since dropping it would open one of them.
 */
public final class Doubles {
  /** Makes the keys of boxes differ that share a corner. */
  private static final double MIX = 0.618;

  private final List<Piece> pieces;
  private final double same;
  private final BitSet found = new BitSet();

  private Doubles(List<Piece> pieces, double same) {
    this.pieces = pieces;
    this.same = same;
  }

  /** Points within some distance count as the same. */
  public static BitSet in(List<Piece> pieces, double same) {
    Doubles doubles = new Doubles(pieces, same);
    doubles.mark();
    doubles.spareOutlines();
    return doubles.found;
  }

  private void mark() {
    List<double[]> keys = pieces.stream().map(Doubles::keyOf).toList();
    BoxTree tree = BoxTree.ofPoints(keys);
    for (int i = 0; i < pieces.size(); i = found.nextClearBit(i + 1)) {
      for (int j : tree.near(keys.get(i), 2 * (1 + MIX) * same)) {
        if (j > i && !found.get(j) && repeats(pieces.get(i), pieces.get(j))) {
          found.set(j);
        }
      }
    }
  }

  /**
   * Gives a point that follows from the whole box of a piece, since thousands of pieces may share a
   * middle or an end.
   */
  private static double[] keyOf(Piece piece) {
    Box box =
        piece.curve() instanceof EllipticArc arc && arc.isClosed()
            ? Box.around(3, arc.centre()).grown(arc.majorRadius())
            : piece.box();
    return IntStream.range(0, 3)
        .mapToDouble(axis -> box.min(axis) + MIX * box.max((axis + 1) % 3))
        .toArray();
  }

  private boolean repeats(Piece one, Piece other) {
    if (!Piece.kindOf(one.figure()).equals(Piece.kindOf(other.figure()))) {
      return false;
    } else if (one.curve() instanceof EllipticArc a
        && other.curve() instanceof EllipticArc b
        && a.isClosed()
        && b.isClosed()) {
      return Stream.of(a.major(), a.minor())
              .allMatch(arm -> isOn(b, Vectors.plus(a.centre(), 1, arm)))
          && Vectors.distance(a.centre(), b.centre()) <= same
          && Math.abs(a.majorRadius() - b.majorRadius()) <= same;
    }
    SplineCurve first = one.curve().toSpline();
    SplineCurve second = other.curve().toSpline();
    return coincide(first, second) || coincide(first, Splines.reversed(second));
  }

  private boolean isOn(EllipticArc ellipse, double[] point) {
    double[] arm = Vectors.plus(point, -1, ellipse.centre());
    double angle =
        StrictMath.atan2(
            Vectors.dot(arm, ellipse.minor()) / Vectors.dot(ellipse.minor(), ellipse.minor()),
            Vectors.dot(arm, ellipse.major()) / Vectors.dot(ellipse.major(), ellipse.major()));
    return Vectors.distance(ellipse.coordinatesAt(angle), point) <= same;
  }

  private boolean coincide(SplineCurve first, SplineCurve second) {
    return first.poleCount() == second.poleCount()
        && IntStream.range(0, first.poleCount())
            .allMatch(i -> Vectors.distance(first.pole(i), second.pole(i)) <= same)
        && Deviation.between(Splines.over(first, 0, 1), Splines.over(second, 0, 1)).bound()
            <= 2 * same;
  }

  /** Keeps each run of pieces that closes up as the file has it, unless all of it is repeated. */
  private void spareOutlines() {
    for (int[] run : closedRuns(pieces, same)) {
      if (run[1] - run[0] > 2
          && found.nextClearBit(run[0]) < run[1]
          && !turnsBack(run[0], run[1] - 1)) {
        found.clear(run[0], run[1]);
      }
    }
  }

  /**
   * Returns the first index of each run of pieces that closes up as the file has it, and the one
   * after its last.
   */
  static List<int[]> closedRuns(List<Piece> pieces, double same) {
    BiPredicate<Integer, Integer> meets =
        (before, after) ->
            Vectors.distance(pieces.get(before).tip(1), pieces.get(after).tip(0)) <= same;
    List<int[]> runs = new ArrayList<>();
    for (int first = 0, last = 0; first < pieces.size(); first = ++last) {
      while (last + 1 < pieces.size() && !meets.test(last, first) && meets.test(last, last + 1)) {
        last++;
      }
      if (meets.test(last, first)) {
        runs.add(new int[] {first, last + 1});
      }
    }
    return runs;
  }

  private boolean turnsBack(int first, int last) {
    return IntStream.range(first, last)
        .anyMatch(i -> found.get(i + 1) && repeats(pieces.get(i), pieces.get(i + 1)));
  }
}
