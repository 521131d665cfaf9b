package dev.stepdown.geometry.proof;

import dev.stepdown.geometry.Deviation;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.algebra.Bernstein;
import dev.stepdown.geometry.algebra.Cell;
import dev.stepdown.geometry.algebra.HomogeneousSpline;
import dev.stepdown.geometry.algebra.Piece;
import dev.stepdown.geometry.algebra.PieceCutter;
import dev.stepdown.geometry.algebra.VectorPolynomial;

/**
 * Proves a bound on the distance of two splines at equal parameters.
 *
 * <p>On each cell where both are one piece, A/a - B/b = (Ab - Ba) / ab is a rational Bézier piece
 * with positive weights, which lies in the convex hull of its poles.
 *
 * <p>Both splines must have the same parameter range and positive weights. The bound is rigorous,
 * rounding included, and is narrowed until it is within a small share of a distance that occurs.
 */
public final class DistanceProver {
  /** The usual share by which a bound may stay above its witness. */
  public static final double SLACK = 0.005;

  private DistanceProver() {}

  /** Proves the distance after multiplying each coordinate by its scale. */
  public static Deviation prove(Spline a, Spline b, double[] axisScales, double slack) {
    if (a.dimension() != b.dimension()) {
      throw new GeometryException(
          "the splines have " + a.dimension() + " and " + b.dimension() + " coordinates");
    }
    LocalOrigin origin = LocalOrigin.of(a, b);
    return nearOrigin(origin.apply(a), origin.apply(b), axisScales, slack);
  }

  private static Deviation nearOrigin(Spline a, Spline b, double[] axisScales, double slack) {
    HomogeneousSpline first = HomogeneousSpline.from(a);
    HomogeneousSpline second = HomogeneousSpline.from(b);
    int degreeSum = Rounding.degreeSum(a) + Rounding.degreeSum(b);
    double allowance =
        Rounding.relative(degreeSum)
            * (Rounding.reach(a, axisScales) + Rounding.reach(b, axisScales));
    RatioMaximum maximum = new RatioMaximum(slack, allowance);
    PieceCutter left = new PieceCutter(first);
    PieceCutter right = new PieceCutter(second);
    double largestHull = 0;
    for (Cell cell : Cell.common(first, second)) {
      Piece piece = left.over(cell).minus(right.over(cell));
      VectorPolynomial difference = piece.numerator();
      VectorPolynomial scaled =
          VectorPolynomial.of(difference.size(), c -> difference.get(c).times(axisScales[c]));
      Bernstein weight = piece.weight();
      maximum.include(cell, scaled, weight, 0);
      largestHull = Math.max(largestHull, scaled.maxLength() / weight.min());
    }
    Deviation found = maximum.result();
    // Weights are positive, so only overflow or underflow can leave a piece without a proof.
    double bound =
        found.proven()
            ? found.bound()
                + allowance
                + Rounding.ofHalving(degreeSum)
                    * Math.min(largestHull, allowance / Rounding.relative(degreeSum))
            : Double.POSITIVE_INFINITY;
    return new Deviation(bound, found.witness(), found.u(), found.v(), true);
  }
}
