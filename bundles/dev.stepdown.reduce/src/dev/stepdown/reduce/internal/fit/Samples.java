package dev.stepdown.reduce.internal.fit;

import dev.stepdown.reduce.pieces.PieceChain;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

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
    DoubleStream.Builder parameters = DoubleStream.builder();
    IntStream.Builder spans = IntStream.builder();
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
        for (int k = 0; k < count; k++) {
          parameters.add(from + (to - from) * k / count);
          spans.add(span);
        }
        piece += to == old[piece + 1] ? 1 : 0;
        from = to;
      }
    }
    double[] at = parameters.add(breaks[space.spans()]).build().toArray();
    int[] owners = spans.add(space.spans() - 1).build().toArray();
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
