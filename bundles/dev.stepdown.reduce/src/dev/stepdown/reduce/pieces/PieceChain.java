package dev.stepdown.reduce.pieces;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.algebra.Basis;
import dev.stepdown.geometry.algebra.HomogeneousSpline;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Bézier pieces along u, end to end.
 *
 * @param shape supplies v and the kind of coefficients
 * @param pieces for each interval between the breaks, degree + 1 rows
 */
public record PieceChain(
    HomogeneousSpline shape, int degree, double[] breaks, List<double[]> pieces) {
  public static PieceChain from(HomogeneousSpline net) {
    double[] breaks = net.u().breakpoints();
    return new PieceChain(
        net,
        net.u().degree(),
        breaks,
        IntStream.range(1, breaks.length)
            .mapToObj(i -> net.bezierRows(breaks[i - 1], breaks[i]))
            .toList());
  }

  /** Lines up the pieces of splines that follow each other and have the same degree. */
  public static PieceChain of(List<HomogeneousSpline> parts) {
    List<PieceChain> chains = parts.stream().map(PieceChain::from).toList();
    return new PieceChain(
        parts.get(0),
        chains.get(0).degree,
        chains.stream().flatMapToDouble(chain -> Arrays.stream(chain.breaks)).distinct().toArray(),
        chains.stream().flatMap(chain -> chain.pieces.stream()).toList());
  }

  /** Returns the pieces as one spline in which each keeps all of its own poles. */
  public HomogeneousSpline sideBySide() {
    int[] multiplicities = new int[breaks.length];
    Arrays.fill(multiplicities, degree + 1);
    int size = pieces.get(0).length;
    double[] rows = new double[pieces.size() * size];
    for (int i = 0; i < pieces.size(); i++) {
      System.arraycopy(pieces.get(i), 0, rows, i * size, size);
    }
    return shape.withRows(KnotVector.of(degree, breaks, multiplicities), rows);
  }

  public double length(int piece) {
    return breaks[piece + 1] - breaks[piece];
  }

  /**
   * Joins the pieces into one spline, leaving out the knots that their smoothness makes needless.
   *
   * @param continuity for each break, the number of derivatives in which its two pieces agree
   */
  public HomogeneousSpline join(int[] continuity) {
    int[] multiplicities =
        Arrays.stream(continuity).map(order -> Math.max(0, degree - order)).toArray();
    multiplicities[0] = degree + 1;
    multiplicities[breaks.length - 1] = degree + 1;
    KnotVector knots = KnotVector.of(degree, breaks, multiplicities);
    double[] all = knots.toArray();
    int row = shape.rowLength();
    double[] rows = new double[knots.poleCount() * row];
    for (int i = 0; i < knots.poleCount(); i++) {
      // A pole is the blossom, at its knots, of any piece that it acts on.
      int piece = longestPiece(all[i + 1], all[i + degree], all[i]);
      KnotVector own = KnotVector.bezier(degree, breaks[piece], breaks[piece + 1]);
      double[] factors =
          Basis.blossoms(own, degree, Arrays.copyOfRange(all, i + 1, i + degree + 1));
      shape.withRows(own, pieces.get(piece)).combineRows(degree, factors, rows, i * row);
    }
    return shape.withRows(knots, rows);
  }

  /** The longest piece has to be continued least far beyond its ends. */
  private int longestPiece(double from, double to, double before) {
    int first = Arrays.binarySearch(breaks, from);
    if (from == to) {
      return before < from ? first - 1 : first;
    }
    int longest = first;
    for (int piece = first + 1; breaks[piece] < to; piece++) {
      longest = length(piece) > length(longest) ? piece : longest;
    }
    return longest;
  }
}
