package dev.stepdown.reduce.bezier;

import dev.stepdown.geometry.BezierTriangle;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.Binomials;
import dev.stepdown.geometry.algebra.HomogeneousSpline;
import dev.stepdown.geometry.algebra.TriangleNet;
import dev.stepdown.reduce.Ends;
import dev.stepdown.reduce.Method;
import dev.stepdown.reduce.ReductionException;
import dev.stepdown.reduce.pieces.Beziers;
import dev.stepdown.reduce.pieces.Directional;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Tells whether a Bézier is really of a lower degree, and writes it so.
 *
 * <p>It is if the differences of its poles of the highest order vanish. Real data meets that only
 * to rounding, so each test takes the amount by which any pole may be off. A rational shape is
 * tested in homogeneous coordinates, with its largest weight between 1 and 2.
 */
public final class Degeneracy {
  private Degeneracy() {}

  /**
   * Returns the length of the highest difference, which does not depend on the coordinate system.
   */
  public static double invariant(SplineCurve curve) {
    return largestAlongU(Beziers.net(curve));
  }

  /** Returns the longest highest difference along u (axis 0) or v (axis 1) of any row of poles. */
  public static double invariant(SplineSurface patch, int axis) {
    return largestAlongU(Directional.along(Beziers.net(patch), Objects.checkIndex(axis, 2)));
  }

  /** Returns the longest of the degree + 1 mixed differences of the highest order. */
  public static double invariant(BezierTriangle triangle) {
    TriangleNet net = TriangleNet.from(triangle);
    int n = net.degree();
    double largest = 0;
    for (int k = 0; k <= n; k++) {
      double[] difference = new double[net.width()];
      for (int i = 0; i <= k; i++) {
        for (int j = 0; j <= n - k; j++) {
          double factor = Binomials.alternating(k, i) * Binomials.alternating(n - k, j);
          Vectors.addScaled(
              difference,
              0,
              factor,
              net.data(),
              TriangleNet.index(n, i, j) * net.width(),
              net.width());
        }
      }
      largest = Math.max(largest, Vectors.norm(difference));
    }
    return largest;
  }

  private static double largestAlongU(HomogeneousSpline net) {
    double[] differences = Beziers.highestDifference(net);
    return IntStream.range(0, net.v().poleCount())
        .mapToDouble(
            j ->
                Vectors.norm(
                    Arrays.copyOfRange(differences, j * net.width(), (j + 1) * net.width())))
        .max()
        .orElseThrow();
  }

  public static boolean holds(SplineCurve curve, double rounding) {
    return vanishes(invariant(curve), curve.degree(), rounding);
  }

  public static boolean holds(SplineSurface patch, int axis, double rounding) {
    return vanishes(invariant(patch, axis), patch.knotVectors().get(axis).degree(), rounding);
  }

  public static boolean holds(BezierTriangle triangle, double rounding) {
    return vanishes(invariant(triangle), triangle.degree(), rounding);
  }

  /**
   * The factors of a difference of order n add up to 2^n in size. Degree 1 is the lowest there is.
   */
  private static boolean vanishes(double invariant, int degree, double rounding) {
    return degree > 1 && invariant <= Math.scalb(rounding, degree);
  }

  /** Returns the curve in the lowest degree in which its weights stay above zero. */
  public static SplineCurve lowest(SplineCurve curve, double rounding) {
    try {
      return holds(curve, rounding)
          ? lowest(to(curve.degree() - 1).reduce(curve), rounding)
          : curve;
    } catch (ReductionException negativeWeight) {
      return curve;
    }
  }

  /** Returns the patch in the lowest degrees in which its weights stay above zero. */
  public static SplineSurface lowest(SplineSurface patch, double rounding) {
    return lowestAlongU(lowestAlongU(patch, rounding).transposed(), rounding).transposed();
  }

  private static SplineSurface lowestAlongU(SplineSurface patch, double rounding) {
    try {
      return holds(patch, 0, rounding)
          ? lowestAlongU(
              BezierReduction.reduce(
                  patch, to(patch.knotsU().degree() - 1), to(patch.knotsV().degree())),
              rounding)
          : patch;
    } catch (ReductionException negativeWeight) {
      return patch;
    }
  }

  /** Returns the triangle in the lowest degree in which its weights stay above zero. */
  public static BezierTriangle lowest(BezierTriangle triangle, double rounding) {
    try {
      return holds(triangle, rounding)
          ? lowest(to(triangle.degree() - 1).reduce(triangle), rounding)
          : triangle;
    } catch (ReductionException negativeWeight) {
      return triangle;
    }
  }

  private static BezierReduction to(int degree) {
    return new BezierReduction(Method.PERTURBATION, degree, Ends.POINTS);
  }
}
