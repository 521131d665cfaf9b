package dev.stepdown.drawing;

import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.BoxTree;
import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.EllipticArc;
import dev.stepdown.geometry.parametric.PlainCurve;
import dev.stepdown.geometry.parametric.Polyline;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Takes away from lines and circular arcs what others have drawn already. */
final class Overlaps {
  /** Curves within this share of the tolerance are the same. */
  static final double NEAR_SHARE = 0.02;

  private final List<Piece> pieces;
  private final double near;
  private final BoxTree tree;
  private final BitSet drawn = new BitSet();
  private double apartMm;

  /** Curves within some distance of each other count as the same. */
  Overlaps(List<Piece> pieces, double near) {
    this.pieces = pieces;
    this.near = near;
    tree = BoxTree.of(pieces.stream().map(Overlaps::keyOf).toList());
  }

  /**
   * The boxes of rings round one centre all overlap, so an arc is looked up by its centre and its
   * radius.
   */
  private static Box keyOf(Piece piece) {
    return piece.curve() instanceof EllipticArc arc
        ? Box.around(3, Vectors.plus(arc.centre(), arc.majorRadius(), Vector3.Z.toArray()))
        : piece.box();
  }

  /** Returns the greatest distance of what was taken away from what stays. */
  double apartMm() {
    return apartMm;
  }

  void draw(int index) {
    drawn.set(index);
  }

  /**
   * Returns what the pieces that are drawn leave of another, in its own direction. That is the
   * piece itself if they leave all.
   */
  List<Piece> restOf(int index) {
    Piece piece = pieces.get(index);
    PlainCurve curve = piece.curve();
    double length =
        curve instanceof EllipticArc arc
            ? arc.majorRadius() * arc.sweep()
            : Vectors.distance(piece.tip(0), piece.tip(1));
    List<double[]> covered = new ArrayList<>();
    if (isPlain(curve)) {
      tree.anyTouching(
          keyOf(piece).grown(2 * near),
          other -> {
            if (drawn.get(other)) {
              cover(piece, pieces.get(other), length, covered);
            }
            return false;
          });
    }
    if (covered.isEmpty()) {
      return List.of(piece);
    }
    covered.sort(Comparator.comparingDouble(range -> range[0]));
    covered.add(new double[] {length, length});
    List<Piece> rest = new ArrayList<>();
    double from = 0;
    for (double[] range : covered) {
      if (range[0] - from > near) {
        rest.add(
            new Piece(
                piece
                    .figure()
                    .with(
                        curve instanceof EllipticArc arc
                            ? arc.part(from / length, range[0] / length)
                            : curve.within(from / length, range[0] / length))));
      } else {
        apartMm = Math.max(apartMm, range[0] - from);
      }
      from = Math.max(from, range[1]);
    }
    return rest;
  }

  private static boolean isPlain(PlainCurve curve) {
    return curve instanceof Polyline || curve instanceof EllipticArc arc && arc.isCircular();
  }

  /** Adds the lengths along a piece between which another lies on it. */
  private void cover(Piece piece, Piece other, double length, List<double[]> covered) {
    if (piece.curve() instanceof Polyline && other.curve() instanceof Polyline) {
      Vector3 start = Vector3.of(piece.tip(0));
      Vector3 along = Vector3.of(piece.tip(1)).minus(start).unit();
      Vector3 a = Vector3.of(other.tip(0)).minus(start);
      Vector3 b = Vector3.of(other.tip(1)).minus(start);
      double from = Math.max(0, Math.min(a.dot(along), b.dot(along)));
      double to = Math.min(length, Math.max(a.dot(along), b.dot(along)));
      Vector3 way = b.minus(a).unit();
      add(
          piece,
          other,
          from,
          to,
          Math.max(
              along.times(from).minus(a).cross(way).length(),
              along.times(to).minus(a).cross(way).length()),
          covered);
    } else if (piece.curve() instanceof EllipticArc arc
        && other.curve() instanceof EllipticArc earlier
        && earlier.isCircular()) {
      double radius = arc.majorRadius();
      Axes axes =
          Axes.of(
              Vector3.of(arc.centre()),
              Vector3.of(arc.normal()),
              Vector3.of(piece.tip(0)).minus(Vector3.of(arc.centre())));
      Vector3 normal = Vector3.of(earlier.normal());
      Vector3 start = axes.toLocal(Vector3.of(other.tip(normal.dot(axes.z()) > 0 ? 0 : 1)));
      double apart =
          Vectors.distance(arc.centre(), earlier.centre())
              + Math.abs(radius - earlier.majorRadius())
              + radius * normal.cross(axes.z()).length();
      for (int turn = -1; turn < 2; turn++) {
        double angle = StrictMath.atan2(start.y(), start.x()) + 2 * Math.PI * turn;
        add(
            piece,
            other,
            Math.max(0, radius * angle),
            Math.min(length, radius * (angle + earlier.sweep())),
            apart,
            covered);
      }
    }
  }

  private void add(
      Piece piece, Piece other, double from, double to, double apart, List<double[]> covered) {
    if (to - from > near
        && apart <= near
        && Piece.kindOf(piece.figure()).equals(Piece.kindOf(other.figure()))) {
      covered.add(new double[] {from, to});
      apartMm = Math.max(apartMm, apart);
    }
  }

  /**
   * Returns what is left of all pieces, in their order. A run that closes up as the file has it
   * stays whole, unless all of it is drawn already. Of the others the longest come first.
   */
  List<List<Piece>> rests(double same) {
    List<List<Piece>> rests = new ArrayList<>(pieces.stream().map(List::of).toList());
    BitSet closed = new BitSet();
    for (int[] run : Doubles.closedRuns(pieces, same)) {
      closed.set(run[0], run[1]);
      boolean repeated = IntStream.range(run[0], run[1]).allMatch(i -> restOf(i).isEmpty());
      IntStream.range(run[0], run[1]).forEach(repeated ? i -> rests.set(i, List.of()) : this::draw);
    }
    for (int index :
        IntStream.range(0, pieces.size())
            .filter(i -> !closed.get(i))
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -pieces.get(i).box().diagonal()))
            .toList()) {
      rests.set(index, restOf(index));
      drawn.set(index, !rests.get(index).isEmpty());
    }
    return rests;
  }
}
