package dev.stepdown.reduce.internal;

import dev.stepdown.geometry.internal.algebra.Binomials;
import dev.stepdown.geometry.internal.algebra.Tensor;
import dev.stepdown.geometry.internal.algebra.Vectors;
import dev.stepdown.geometry.internal.proof.Rounding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Recognises a spline whose degree along u was only elevated, and undoes the elevation. */
public final class ExactLowering {

  /** What is called exact may use only a small share of the tolerance. */
  private static final double TOLERANCE_SHARE = 1e-3;

  private final Tensor net;
  private final double noise;
  private final double reach;

  private ExactLowering(Tensor net, double noise, double reach) {
    this.net = net;
    this.noise = noise;
    this.reach = reach;
  }

  /** Returns the spline in its true degree, if it is above the job's limit and that is not. */
  static Optional<Tensor> lower(Tensor net, Job job) {
    int limit = job.goal().maxDegree();
    if (net.u().degree() <= limit) {
      return Optional.empty();
    }
    double reach = job.original().box().reach();
    double noise = Math.min(Rounding.OF_FILES * reach, TOLERANCE_SHARE * job.ownTolerance());
    return new ExactLowering(net, noise, reach).lower(limit);
  }

  private Optional<Tensor> lower(int limit) {
    PieceChain chain = PieceChain.from(net);
    for (Optional<PieceChain> next = lowerOnce(chain); next.isPresent(); next = lowerOnce(chain)) {
      chain = next.get();
    }
    if (chain.degree() > limit) {
      return Optional.empty();
    }
    double[] breaks = chain.breaks();
    int[] byKnots =
        Arrays.stream(breaks).mapToInt(t -> net.u().degree() - net.u().multiplicity(t)).toArray();
    int[] measured = byKnots.clone();
    for (int i = 1; i < breaks.length - 1; i++) {
      while (measured[i] < chain.degree() && derivativesAgree(chain, i, measured[i] + 1)) {
        measured[i]++;
      }
    }
    PieceChain lowest = chain;
    return Stream.of(measured, byKnots)
        .map(lowest::join)
        .filter(joined -> reproduces(joined, lowest))
        .findFirst();
  }

  private Optional<PieceChain> lowerOnce(PieceChain chain) {
    if (chain.degree() == 1) {
      return Optional.empty();
    }
    List<double[]> lowered = new ArrayList<>();
    for (double[] piece : chain.pieces()) {
      Optional<double[]> rows = lowerPiece(piece, chain.degree());
      if (rows.isEmpty()) {
        return Optional.empty();
      }
      lowered.add(rows.get());
    }
    return Optional.of(new PieceChain(net, chain.degree() - 1, chain.breaks(), lowered));
  }

  /**
   * Inverts the elevation from both ends, where each recurrence is stable, and checks the middle.
   */
  private Optional<double[]> lowerPiece(double[] piece, int n) {
    int row = net.rowLength();
    double[] lower = new double[n * row];
    int half = (n + 1) / 2;
    for (int i = 0; i < half; i++) {
      Vectors.addScaled(lower, i * row, (double) n / (n - i), piece, i * row, row);
      Vectors.addScaled(
          lower, i * row, (double) -i / (n - i), lower, Math.max(0, i - 1) * row, row);
    }
    for (int i = n; i > half; i--) {
      Vectors.addScaled(lower, (i - 1) * row, (double) n / i, piece, i * row, row);
      Vectors.addScaled(
          lower, (i - 1) * row, (double) (i - n) / i, lower, Math.min(n - 1, i) * row, row);
    }
    double[] misfit = Arrays.copyOfRange(piece, half * row, (half + 1) * row);
    Vectors.addScaled(misfit, 0, (double) -half / n, lower, (half - 1) * row, row);
    Vectors.addScaled(misfit, 0, (double) (half - n) / n, lower, half * row, row);
    return isNoise(misfit, 1) ? Optional.of(lower) : Optional.empty();
  }

  private boolean derivativesAgree(PieceChain chain, int joint, int order) {
    int row = net.rowLength();
    double shorter = Math.min(chain.length(joint - 1), chain.length(joint));
    double left = StrictMath.pow(shorter / chain.length(joint - 1), order);
    double right = StrictMath.pow(shorter / chain.length(joint), order);
    double[] jump = new double[row];
    for (int k = 0; k <= order; k++) {
      double factor = (k % 2 == 0 ? 1 : -1) * Binomials.row(order)[k];
      Vectors.addScaled(
          jump, 0, factor * left, chain.pieces().get(joint - 1), (chain.degree() - k) * row, row);
      Vectors.addScaled(
          jump, 0, -factor * right, chain.pieces().get(joint), (order - k) * row, row);
    }
    return isNoise(jump, Math.scalb(1.0, order));
  }

  private boolean reproduces(Tensor joined, PieceChain chain) {
    double[] breaks = chain.breaks();
    return IntStream.range(1, breaks.length)
        .allMatch(
            i ->
                isNoise(
                    Vectors.plus(
                        joined.bezierRows(breaks[i - 1], breaks[i]), -1, chain.pieces().get(i - 1)),
                    16));
  }

  private boolean isNoise(double[] coefficients, double amplification) {
    for (int i = 0; i < coefficients.length; i++) {
      boolean weight = i % net.width() == net.dimension();
      if (!(Math.abs(coefficients[i]) * (weight ? reach : 1) <= amplification * noise)) {
        return false;
      }
    }
    return true;
  }
}
