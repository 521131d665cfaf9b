package dev.stepdown.reduce.exact;

import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.Binomials;
import dev.stepdown.geometry.algebra.HomogeneousSpline;
import dev.stepdown.geometry.proof.Rounding;
import dev.stepdown.reduce.pieces.PieceChain;
import dev.stepdown.reduce.task.ReductionTask;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Joins Bézier pieces into a spline without the knots that change nothing beyond rounding.
 *
 * <p>The pieces must meet at their ends. Nothing is proven here; the caller proves the result
 * against the original.
 */
public final class KnotRemoval {
  /** What is called exact may use only a small share of the tolerance. */
  private static final double TOLERANCE_SHARE = 1e-3;

  /** Joining continues pieces beyond their ends, which may magnify rounding this much. */
  private static final double JOIN_AMPLIFICATION = 16;

  private final double reach;
  private final double noise;

  public KnotRemoval(ReductionTask task) {
    reach = task.original().box().reach();
    noise = Math.min(Rounding.OF_FILES * reach, TOLERANCE_SHARE * task.ownTolerance());
  }

  /**
   * Returns nothing if the pieces are not even as smooth as was said.
   *
   * @param known for each break, the number of derivatives that are known to agree
   */
  public Optional<HomogeneousSpline> join(PieceChain chain, int[] known) {
    int[] measured = known.clone();
    for (int i = 1; i < known.length - 1; i++) {
      while (measured[i] < chain.degree() && derivativesAgree(chain, i, measured[i] + 1)) {
        measured[i]++;
      }
    }
    return Stream.of(measured, known)
        .map(chain::join)
        .filter(joined -> joined.isValid() && reproduces(joined, chain))
        .findFirst();
  }

  /** Returns a spline without its needless knots along u. */
  public HomogeneousSpline applyTo(HomogeneousSpline net) {
    PieceChain chain = PieceChain.from(net);
    return join(chain, knownSmoothness(net, chain)).orElse(net);
  }

  /** Returns for each break how many derivatives agree by its multiplicity alone. */
  static int[] knownSmoothness(HomogeneousSpline net, PieceChain chain) {
    return Arrays.stream(chain.breaks())
        .mapToInt(t -> net.u().degree() - net.u().multiplicity(t))
        .toArray();
  }

  private boolean derivativesAgree(PieceChain chain, int joint, int order) {
    int row = chain.shape().rowLength();
    double shorter = Math.min(chain.length(joint - 1), chain.length(joint));
    double left = StrictMath.pow(shorter / chain.length(joint - 1), order);
    double right = StrictMath.pow(shorter / chain.length(joint), order);
    double[] jump = new double[row];
    for (int k = 0; k <= order; k++) {
      double factor = Binomials.alternating(order, k);
      Vectors.addScaled(
          jump, 0, factor * left, chain.pieces().get(joint - 1), (chain.degree() - k) * row, row);
      Vectors.addScaled(
          jump, 0, -factor * right, chain.pieces().get(joint), (order - k) * row, row);
    }
    return isNoise(chain.shape(), jump, Math.scalb(1.0, order));
  }

  private boolean reproduces(HomogeneousSpline joined, PieceChain chain) {
    double[] breaks = chain.breaks();
    return IntStream.range(1, breaks.length)
        .allMatch(
            i ->
                isNoise(
                    joined,
                    Vectors.plus(
                        joined.bezierRows(breaks[i - 1], breaks[i]), -1, chain.pieces().get(i - 1)),
                    JOIN_AMPLIFICATION));
  }

  /** Tells whether a difference of coefficients of a spline is rounding, magnified by a factor. */
  boolean isNoise(HomogeneousSpline shape, double[] coefficients, double amplification) {
    for (int i = 0; i < coefficients.length; i++) {
      boolean weight = i % shape.width() == shape.dimension();
      if (!(Math.abs(coefficients[i]) * (weight ? reach : 1) <= amplification * noise)) {
        return false;
      }
    }
    return true;
  }
}
