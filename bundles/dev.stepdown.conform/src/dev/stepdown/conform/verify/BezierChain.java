package dev.stepdown.conform.verify;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Gives Bézier curves that a file stores with no parameters those of the curve that they stand for.
 */
final class BezierChain {
  private BezierChain() {}

  /**
   * Any parameters give a valid bound. Those at which the speed never jumps are the ones that a fit
   * had.
   */
  static List<Spline> on(KnotVector domain, List<SplineCurve> pieces) {
    double[] ends = new double[pieces.size() + 1];
    double length = 1;
    for (int i = 0; i < pieces.size(); i++) {
      if (i > 0) {
        SplineCurve before = pieces.get(i - 1);
        double ratio =
            Vectors.norm(pieces.get(i).derivativeAt(0, 1))
                / Vectors.norm(before.derivativeAt(1, 1));
        length *= ratio > 1e-6 && ratio < 1e6 ? ratio : 1;
      }
      ends[i + 1] = ends[i] + length;
    }
    double total = ends[pieces.size()];
    Arrays.setAll(
        ends,
        i ->
            i == pieces.size()
                ? domain.end()
                : domain.start() + (domain.end() - domain.start()) * ends[i] / total);
    return IntStream.range(0, pieces.size())
        .<Spline>mapToObj(
            i ->
                SplineCurve.of(
                    KnotVector.bezier(
                        pieces.get(i).degree(),
                        ends[i],
                        Math.max(ends[i + 1], Math.nextUp(ends[i]))),
                    pieces.get(i).dimension(),
                    pieces.get(i).coordinates()))
        .toList();
  }
}
