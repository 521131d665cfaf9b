package dev.stepdown.geometry;

import dev.stepdown.geometry.algebra.TriangleNet;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * A triangular Bézier patch in space, rational or not, over u &ge; 0, v &ge; 0, u + v &le; 1.
 *
 * <p>The pole T(i, j) belongs to u^i v^j (1 - u - v)^(degree - i - j). Poles are listed with j
 * varying fastest.
 */
public final class BezierTriangle implements Patch {
  private final int degree;

  /** The poles and weights, which a polyline already knows how to check, copy and compare. */
  private final SplineCurve poles;

  private BezierTriangle(int degree, SplineCurve poles) {
    this.degree = degree;
    this.poles = poles;
  }

  /**
   * Makes a polynomial triangle from poles given one after the other.
   *
   * @throws IllegalArgumentException if the counts disagree or a number is not finite
   */
  public static BezierTriangle of(int degree, double... coordinates) {
    if (degree < 1 || degree > KnotVector.MAX_DEGREE) {
      throw new GeometryException(
          "degree " + degree + " is not between 1 and " + KnotVector.MAX_DEGREE);
    }
    int count = TriangleNet.size(degree);
    if (coordinates.length != 3 * count) {
      throw new GeometryException(
          "a triangle of degree "
              + degree
              + " has "
              + count
              + " poles, not "
              + coordinates.length / 3);
    }
    return new BezierTriangle(
        degree,
        SplineCurve.of(
            KnotVector.bezier(1, IntStream.range(0, count).asDoubleStream().toArray()),
            3,
            coordinates));
  }

  /** Returns the triangle with the same poles and these weights, which must be above zero. */
  public BezierTriangle withWeights(double... weights) {
    return new BezierTriangle(degree, poles.withWeights(weights));
  }

  public int degree() {
    return degree;
  }

  @Override
  public int maxDegree() {
    return degree;
  }

  /** Tells whether the weights differ. Equal weights are the same as none. */
  public boolean isRational() {
    return poles.isRational();
  }

  @Override
  public double[] coordinates() {
    return poles.coordinates();
  }

  @Override
  public double[] weights() {
    return poles.weights();
  }

  /** Returns the pole T(i, j). */
  public double[] pole(int i, int j) {
    Objects.checkIndex(i, degree + 1);
    Objects.checkIndex(j, degree + 1 - i);
    return poles.pole(TriangleNet.index(degree, i, j));
  }

  /** Returns the box round the poles, which holds the whole triangle. */
  public Box box() {
    return poles.box();
  }

  @Override
  public double[] pointAt(double u, double v) {
    return TriangleNet.from(this).pointAt(u, v);
  }

  /** Returns the same triangle written in a higher degree. */
  public BezierTriangle elevatedTo(int newDegree) {
    if (newDegree < degree) {
      throw new IllegalArgumentException(
          "degree " + degree + " cannot be elevated to " + newDegree);
    }
    return TriangleNet.from(this).elevatedTo(newDegree).toTriangle();
  }

  /**
   * Returns the part whose own corners (0, 0), (1, 0) and (0, 1) lie at three pairs of parameters,
   * given one after the other.
   */
  public BezierTriangle part(double... corners) {
    if (corners.length != 6) {
      throw new IllegalArgumentException("three corners take 6 parameters, not " + corners.length);
    }
    return TriangleNet.from(this).part(corners).toTriangle();
  }

  /**
   * Returns the parts at the corners (0, 0), (1, 0) and (0, 1), then the middle one. All face the
   * same way.
   */
  public List<BezierTriangle> quarters() {
    return List.of(
        part(0, 0, 0.5, 0, 0, 0.5),
        part(0.5, 0, 1, 0, 0.5, 0.5),
        part(0, 0.5, 0.5, 0.5, 0, 1),
        part(0.5, 0.5, 0, 0.5, 0.5, 0));
  }

  /**
   * Returns the same shape as one rectangle R(s, t) = T(s, (1 - s) t), whose edge s = 1 is a point.
   */
  public SplineSurface toRectangle() {
    return TriangleNet.from(this).rectangle(0, 0, 0, 1, 1, 0, 1, 0);
  }

  /**
   * Returns the same shape as three rectangles with no collapsed edge, which meet at the centroid.
   */
  public List<SplineSurface> toRectangles() {
    TriangleNet net = TriangleNet.from(this);
    double third = 1.0 / 3;
    return List.of(
        net.rectangle(0, 0, 0, 0.5, 0.5, 0, third, third),
        net.rectangle(1, 0, 0.5, 0, 0.5, 0.5, third, third),
        net.rectangle(0, 1, 0.5, 0.5, 0, 0.5, third, third));
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof BezierTriangle that && poles.equals(that.poles);
  }

  @Override
  public int hashCode() {
    return poles.hashCode();
  }

  @Override
  public String toString() {
    return "triangle of degree "
        + degree
        + ", poles "
        + Arrays.toString(coordinates())
        + (isRational() ? ", weights " + Arrays.toString(weights()) : "");
  }
}
