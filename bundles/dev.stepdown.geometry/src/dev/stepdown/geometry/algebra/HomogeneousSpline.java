package dev.stepdown.geometry.algebra;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * The working form of any spline: a polynomial tensor product with homogeneous coefficients. A
 * curve is constant in v. Operations act along u on whole rows; transpose to act along v.
 *
 * @param width the numbers in one coefficient; if {@code rational}, the last is the weight
 * @param data the coefficients with v varying fastest; shared, and never changed
 */
public record HomogeneousSpline(
    KnotVector u, KnotVector v, int width, boolean rational, double[] data) {
  /** The second direction of a curve. */
  public static final KnotVector CONSTANT = KnotVector.of(0, 0, 1);

  public static HomogeneousSpline from(Spline spline) {
    List<KnotVector> knots = spline.knotVectors();
    KnotVector v = knots.size() == 2 ? knots.get(1) : CONSTANT;
    int dimension = spline.dimension();
    double[] coordinates = spline.coordinates();
    if (!spline.isRational()) {
      return new HomogeneousSpline(knots.get(0), v, dimension, false, coordinates);
    }
    return new HomogeneousSpline(
        knots.get(0), v, dimension + 1, true, Homogeneous.of(coordinates, spline.weights()));
  }

  /** Divides by the weights, which must be above zero. */
  public Spline toSpline() {
    double[] coordinates = rational ? Homogeneous.coordinates(data, width) : data;
    if (isCurve()) {
      SplineCurve curve = SplineCurve.of(u, dimension(), coordinates);
      return rational ? curve.withWeights(Homogeneous.weights(data, width)) : curve;
    }
    SplineSurface surface = SplineSurface.of(u, v, dimension(), coordinates);
    return rational ? surface.withWeights(Homogeneous.weights(data, width)) : surface;
  }

  /** Tells whether all numbers are finite and all weights above zero. */
  public boolean isValid() {
    for (double each : data) {
      if (!Double.isFinite(each)) {
        return false;
      }
    }
    return (!rational || Homogeneous.hasPositiveWeights(data, width));
  }

  public boolean isCurve() {
    return v.degree() == 0;
  }

  public int dimension() {
    return rational ? width - 1 : width;
  }

  /** Returns the numbers in one row: all coefficients with the same index in u. */
  public int rowLength() {
    return v.poleCount() * width;
  }

  public HomogeneousSpline withRows(KnotVector newU, double[] rows) {
    return new HomogeneousSpline(newU, v, width, rational, rows);
  }

  public HomogeneousSpline transposed() {
    return new HomogeneousSpline(
        v, u, width, rational, Vectors.transposed(data, u.poleCount(), v.poleCount(), width));
  }

  /** Adds a combination of the rows that act on a span to {@code sum}, starting at {@code at}. */
  public void combineRows(int span, double[] factors, double[] sum, int at) {
    int row = rowLength();
    Vectors.addRows(sum, at, factors, data, (span - u.degree()) * row, row);
  }

  /**
   * Returns the Bézier form in u over an interval inside one span. Every step is a convex
   * combination, which the prover's rounding allowance relies on.
   */
  public HomogeneousSpline strip(double from, double to) {
    return withRows(KnotVector.bezier(u.degree(), from, to), bezierRows(from, to));
  }

  /** Returns the rows of {@link #strip}. */
  public double[] bezierRows(double from, double to) {
    int p = u.degree();
    int span = u.span(from);
    int row = rowLength();
    double[] rows = Arrays.copyOfRange(data, (span - p) * row, (span + 1) * row);
    for (int r = 1; r <= p; r++) {
      for (int i = 0; i <= p - r; i++) {
        blend(rows, i, i, u.knot(span - p + i + r), from, u.knot(span + 1 + i));
      }
    }
    for (int r = 1; r <= p; r++) {
      for (int i = p; i >= r; i--) {
        blend(rows, i, i - 1, from, to, u.knot(span + 1 + i - r));
      }
    }
    return rows;
  }

  private void blend(double[] rows, int target, int first, double left, double t, double right) {
    if (t == (target == first ? left : right)) {
      return;
    }
    int row = rowLength();
    double a = (right - t) / (right - left);
    double b = (t - left) / (right - left);
    for (int c = 0; c < row; c++) {
      rows[target * row + c] = a * rows[first * row + c] + b * rows[(first + 1) * row + c];
    }
  }
}
