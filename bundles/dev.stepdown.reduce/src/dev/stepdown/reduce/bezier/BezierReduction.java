package dev.stepdown.reduce.bezier;

import dev.stepdown.geometry.BezierTriangle;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.algebra.Homogeneous;
import dev.stepdown.geometry.algebra.HomogeneousSpline;
import dev.stepdown.geometry.algebra.TriangleNet;
import dev.stepdown.reduce.Ends;
import dev.stepdown.reduce.Method;
import dev.stepdown.reduce.ReductionException;
import dev.stepdown.reduce.internal.classical.StripReduction;
import dev.stepdown.reduce.internal.classical.TriangleReduction;
import dev.stepdown.reduce.pieces.Beziers;

/**
 * One classical method with its target degree and end conditions. It gives the method's answer for
 * a single Bézier, however far off that is; {@code Deviation.between} proves how far.
 */
public record BezierReduction(Method method, int degree, Ends ends) {
  /**
   * Checks the request.
   *
   * @throws IllegalArgumentException if the method is not classical or the ends do not fit the
   *     degree
   */
  public BezierReduction {
    if (method == Method.AUTO) {
      throw new IllegalArgumentException("auto fits whole splines; choose a classical method");
    }
    if (degree < 1) {
      throw new IllegalArgumentException("the degree must be at least 1, not " + degree);
    }
    ends.checkFits(degree);
    // The two differ only in where they cut.
    method = method == Method.STEPWISE ? Method.PERTURBATION : method;
  }

  /**
   * Reduces a Bézier curve. One that is within the degree comes back unchanged.
   *
   * @throws ReductionException if a weight would not be above zero, which subdividing cures
   */
  public SplineCurve reduce(SplineCurve curve) throws ReductionException {
    return curve.degree() <= degree
        ? curve
        : (SplineCurve) toSpline(StripReduction.apply(this, Beziers.net(curve)));
  }

  /**
   * Reduces a rectangular patch, each direction on its own terms. With free ends this is the free
   * boundary form. With ends kept in both directions it is boundary first: each edge becomes what
   * the same reduction makes of it as a curve, so neighbours stay joined.
   *
   * @throws ReductionException if a weight would not be above zero, which subdividing cures
   */
  public static SplineSurface reduce(
      SplineSurface patch, BezierReduction alongU, BezierReduction alongV)
      throws ReductionException {
    return (SplineSurface) toSpline(StripReduction.applyBoth(alongU, alongV, Beziers.net(patch)));
  }

  /**
   * Reduces a triangle. {@link Ends#FREE} gives the free boundary form. Any other ends give
   * boundary first: the edges are reduced as curves and held, and the inner poles follow by least
   * squares.
   *
   * @throws IllegalArgumentException for Chebyshev with free ends, which has no form on triangles,
   *     or for ends that differ, since an edge has no start that its neighbour would agree on
   * @throws ReductionException if a weight would not be above zero, which subdividing cures
   */
  public BezierTriangle reduce(BezierTriangle triangle) throws ReductionException {
    if (triangle.degree() <= degree) {
      return triangle;
    }
    TriangleNet net = TriangleReduction.apply(this, TriangleNet.from(triangle));
    checkWeights(net.width() == 3 || Homogeneous.hasPositiveWeights(net.data(), 4));
    return net.toTriangle();
  }

  private static Spline toSpline(HomogeneousSpline net) throws ReductionException {
    checkWeights(net.isValid());
    return net.toSpline();
  }

  private static void checkWeights(boolean positive) throws ReductionException {
    if (!positive) {
      throw new ReductionException(
          "a weight of the result would not be above zero; subdivide first");
    }
  }
}
