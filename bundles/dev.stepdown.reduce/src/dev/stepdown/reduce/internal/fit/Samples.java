package dev.stepdown.reduce.internal.fit;

import dev.stepdown.reduce.pieces.PieceChain;
import java.util.Arrays;

/**
 * The parameters at which a fit is compared with the original. They include the knots of both,
 * where errors peak.
 *
 * @param spans the span of the fit that holds each
 * @param weights quadrature weights under which every span counts the same
 */
record Samples(double[] parameters, int[] spans, double[] weights) {
  /** The error of a fit with few spans swings more often on each. */
  private static final int LEAST_IN_ALL = 6;

  static Samples of(FitSpace space, PieceChain original, int density) {
    double[] breaks = space.breaks();
    double[] old = original.breaks();
    int order = space.knots().degree() + 1;
    double perSpan = density * order * Math.max(2, (double) LEAST_IN_ALL / space.spans());
    double perOldSpan = density * (original.degree() + 1) / 2.0;
    double[] parameters = new double[(int) (2 + (perSpan + 1) * space.spans())];
    int[] spans = new int[parameters.length];
    int size = 0;
    int found = Arrays.binarySearch(old, breaks[0]);
    int piece = found >= 0 ? found : -found - 2;
    for (int span = 0; span < space.spans(); span++) {
      for (double from = breaks[span]; from < breaks[span + 1]; ) {
        double to = Math.min(breaks[span + 1], old[piece + 1]);
        // Shares of a span, since a count over its length can overflow.
        double wanted =
            Math.max(
                perSpan * ((to - from) / (breaks[span + 1] - breaks[span])),
                perOldSpan * ((to - from) / original.length(piece)));
        int count = (int) Math.max(1, Math.ceil(wanted - 1e-6));
        if (size + count >= parameters.length) {
          parameters = Arrays.copyOf(parameters, 2 * (size + count));
          spans = Arrays.copyOf(spans, parameters.length);
        }
        for (int k = 0; k < count; k++) {
          parameters[size] = from + (to - from) * k / count;
          spans[size++] = span;
        }
        piece += to == old[piece + 1] ? 1 : 0;
        from = to;
      }
    }
    parameters[size] = breaks[space.spans()];
    spans[size] = space.spans() - 1;
    double[] at = Arrays.copyOf(parameters, size + 1);
    int[] owners = Arrays.copyOf(spans, size + 1);
    double[] weights = new double[at.length];
    for (int i = 0; i < at.length - 1; i++) {
      double half = (at[i + 1] - at[i]) / (breaks[owners[i] + 1] - breaks[owners[i]]) / 2;
      weights[i] += half;
      weights[i + 1] += half;
    }
    return new Samples(at, owners, weights);
  }

  int count() {
    return parameters.length;
  }
}
