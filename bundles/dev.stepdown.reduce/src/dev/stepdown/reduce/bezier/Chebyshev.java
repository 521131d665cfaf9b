package dev.stepdown.reduce.bezier;

import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.reduce.Ends;
import dev.stepdown.reduce.Method;
import dev.stepdown.reduce.ReductionException;
import dev.stepdown.reduce.internal.classical.ChebyshevMatrix;
import dev.stepdown.reduce.internal.classical.EndConditions;
import dev.stepdown.reduce.internal.classical.Matrices;
import dev.stepdown.reduce.pieces.Beziers;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.RealMatrix;

/** The a-priori bound of the Chebyshev method, and its two classical special cases. */
public final class Chebyshev {
  private Chebyshev() {}

  /**
   * Bounds the distance at equal parameters of reducing a polynomial Bézier curve, without doing
   * it: the peak of t^(r+1) (1 - t)^(p+1) times the lengths of the coefficients that are dropped.
   */
  public static double errorBound(SplineCurve curve, int degree, Ends ends) {
    ends.checkFits(degree);
    if (curve.isRational() || degree >= curve.degree()) {
      throw new IllegalArgumentException("the bound is for polynomial curves above the degree");
    }
    int a = ends.startOrder() + 1;
    int b = ends.endOrder() + 1;
    RealMatrix poles = Matrices.fromRows(Beziers.net(curve).data(), curve.dimension());
    RealMatrix series =
        new ChebyshevMatrix(new EndConditions(curve.degree(), degree, a, b))
            .series()
            .multiply(poles);
    double dropped =
        IntStream.range(degree + 1 - a - b, series.getRowDimension())
            .mapToDouble(k -> Vectors.norm(series.getRow(k)))
            .sum();
    return StrictMath.pow(a, a) * StrictMath.pow(b, b) / StrictMath.pow(a + b, a + b) * dropped;
  }

  /**
   * Returns the Hermite interpolant of degree r + p + 1, whose poles all follow from the ends.
   *
   * @throws ReductionException if a weight would not be above zero
   */
  public static SplineCurve hermite(SplineCurve curve, int startOrder, int endOrder)
      throws ReductionException {
    return new BezierReduction(
            Method.CHEBYSHEV, startOrder + endOrder + 1, Ends.of(startOrder, endOrder))
        .reduce(curve);
  }

  /**
   * Returns Piegl's reduction by one degree, which keeps as many derivatives at both ends as fit.
   * If a pole is left in the middle, it is the mean of what each end would make it.
   *
   * @throws ReductionException if a weight would not be above zero
   */
  public static SplineCurve piegl(SplineCurve curve) throws ReductionException {
    int degree = curve.degree() - 1;
    // With one free pole, truncating the linear remainder to a constant takes that same mean.
    return new BezierReduction(
            Method.CHEBYSHEV, degree, Ends.of((degree - 1) / 2, (degree - 1) / 2))
        .reduce(curve);
  }
}
