package dev.stepdown.geometry.proof;

import dev.stepdown.geometry.Deviation;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.Bernstein;
import dev.stepdown.geometry.algebra.Cell;
import dev.stepdown.geometry.algebra.VectorPolynomial;
import java.util.Arrays;

/**
 * Bounds the largest |N| / W of polynomial pieces by branch and bound.
 *
 * <p>Where all coefficients of W are positive, N / W is a convex combination of the quotients of
 * the coefficients, so the longest of those is a bound. The quotients at the corners are values,
 * and so witnesses. Pieces are halved until the two meet.
 */
final class RatioMaximum {
  /** Each halving quarters the hull's excess, so this depth is only reached in rounding noise. */
  static final int MAX_DEPTH = 48;

  /** Halvings after which a denominator that is still not positive is taken to vanish. */
  private static final int VANISHING_DEPTH = 10;

  private final double slack;
  private final double negligible;
  private double bound;
  private double witness;
  private double witnessU = Double.NaN;
  private double witnessV;
  private boolean proven = true;

  /**
   * Starts a search.
   *
   * @param slack the fraction by which the bound may stay above the witness
   * @param negligible an excess that is never worth another halving
   */
  RatioMaximum(double slack, double negligible) {
    this.slack = slack;
    this.negligible = negligible;
  }

  /** Takes in one piece whose coefficients may each be wrong by {@code noise}. */
  void include(Cell cell, VectorPolynomial numerator, Bernstein denominator, double noise) {
    int size = numerator.size();
    search(
        cell,
        VectorPolynomial.of(size + 1, c -> c < size ? numerator.get(c) : denominator),
        noise,
        0);
  }

  Deviation result() {
    return new Deviation(Math.max(bound, witness), witness, witnessU, witnessV, proven);
  }

  private void search(Cell cell, VectorPolynomial ratio, double noise, int depth) {
    Bernstein denominator = ratio.get(ratio.size() - 1);
    double[] weights = denominator.coefficients();
    double[] quotients = ratio.lengths(ratio.size() - 1);
    double hull = 0;
    double noisyHull = 0;
    boolean onlyNoise = true;
    for (int i = 0; i < weights.length; i++) {
      onlyNoise &= Math.abs(weights[i]) <= 2 * noise;
      boolean positive = weights[i] > 2 * noise && quotients[i] < Double.POSITIVE_INFINITY;
      double noisy =
          positive ? (quotients[i] + noise) / (weights[i] - noise) : Double.POSITIVE_INFINITY;
      noisyHull = noisy <= noisyHull ? noisyHull : Math.max(noisyHull, noisy);
      quotients[i] = positive ? quotients[i] / weights[i] : Double.POSITIVE_INFINITY;
      hull = quotients[i] <= hull ? hull : Math.max(hull, quotients[i]);
    }
    int row = denominator.degreeV();
    observe(quotients[0], cell.fromU(), cell.fromV());
    observe(quotients[quotients.length - 1 - row], cell.toU(), cell.fromV());
    if (row > 0) {
      observe(quotients[row], cell.fromU(), cell.toV());
      observe(quotients[quotients.length - 1], cell.toU(), cell.toV());
    }
    boolean bounded = hull < Double.POSITIVE_INFINITY;
    if (bounded && (hull <= witness * (1 + slack) + negligible || depth >= MAX_DEPTH)) {
      bound = Math.max(bound, noisyHull);
    } else if (!bounded && (onlyNoise || depth >= VANISHING_DEPTH)) {
      measure(cell, ratio, noise);
    } else {
      int axis = row == 0 ? 0 : bounded ? mostBentAxis(quotients, row + 1) : depth % 2;
      Cell[] cells = cell.halves(axis);
      VectorPolynomial[] halves = ratio.halves(axis);
      search(cells[0], halves[0], noise, depth + 1);
      search(cells[1], halves[1], noise, depth + 1);
    }
  }

  private void measure(Cell cell, VectorPolynomial ratio, double noise) {
    proven = false;
    double[] centre = ratio.centre();
    double weight = centre[centre.length - 1];
    double length = Vectors.norm(Arrays.copyOf(centre, centre.length - 1));
    if (weight > 2 * noise) {
      observe(length / weight, cell.middle(0), cell.middle(1));
    } else if (!(weight >= -2 * noise)) {
      bound = Double.POSITIVE_INFINITY;
    }
  }

  private void observe(double value, double u, double v) {
    if (value < Double.POSITIVE_INFINITY && (value > witness || Double.isNaN(witnessU))) {
      witness = value;
      witnessU = u;
      witnessV = v;
    }
  }

  /** Picks the axis along which the largest quotient stands highest above the ends of its line. */
  private static int mostBentAxis(double[] quotients, int row) {
    int top = 0;
    for (int i = 1; i < quotients.length; i++) {
      top = quotients[i] > quotients[top] ? i : top;
    }
    int column = top % row;
    double endsAlongU = Math.max(quotients[column], quotients[quotients.length - row + column]);
    double endsAlongV = Math.max(quotients[top - column], quotients[top - column + row - 1]);
    return endsAlongU <= endsAlongV ? 0 : 1;
  }
}
