package dev.stepdown.geometry.proof;

import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.Cell;
import dev.stepdown.geometry.algebra.HomogeneousSpline;
import dev.stepdown.geometry.algebra.Piece;
import dev.stepdown.geometry.algebra.PieceCutter;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Bounds how much the arc length up to any parameter differs between two curves. That is at most
 * the length of their difference, and no rational Bézier curve is longer than its control polygon.
 *
 * <p>The curves must have the same parameter range. The bound is rigorous and may be several times
 * too large.
 */
final class LengthProver {
  private LengthProver() {}

  static double prove(Spline a, Spline b) {
    HomogeneousSpline first = HomogeneousSpline.from(a);
    HomogeneousSpline second = HomogeneousSpline.from(b);
    PieceCutter left = new PieceCutter(first);
    PieceCutter right = new PieceCutter(second);
    double noise =
        2
            * Rounding.relative(Rounding.degreeSum(a) + Rounding.degreeSum(b))
            * (a.box().reach() + b.box().reach());
    double length = 0;
    for (Cell cell : Cell.common(first, second)) {
      // The polygons of quarters are close to the curve.
      for (Cell quarter :
          Arrays.stream(cell.halves(0))
              .flatMap(half -> Arrays.stream(half.halves(0)))
              .filter(each -> each.length(0) > 0)
              .toList()) {
        Piece difference = left.over(quarter).minus(right.over(quarter));
        int degree = difference.numerator().get(0).degreeU();
        double[] weights = difference.weight().elevatedTo(degree, 0).coefficients();
        for (int i = 0; i < degree; i++) {
          length +=
              Vectors.distance(pole(difference, weights, i), pole(difference, weights, i + 1))
                  + noise;
        }
      }
    }
    return length;
  }

  private static double[] pole(Piece piece, double[] weights, int index) {
    return IntStream.range(0, piece.numerator().size())
        .mapToDouble(c -> piece.numerator().get(c).coefficients()[index] / weights[index])
        .toArray();
  }
}
