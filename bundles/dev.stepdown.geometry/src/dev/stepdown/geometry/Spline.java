package dev.stepdown.geometry;

import dev.stepdown.geometry.work.Lazy;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** What B-spline curves and surfaces share: knots for each direction, poles, and weights. */
public abstract sealed class Spline permits SplineCurve, SplineSurface {
  private final List<KnotVector> knotVectors;
  private final int dimension;
  private final double[] coordinates;
  private final double[] weights;
  private final boolean rational;
  private final Lazy<Box> box = new Lazy<>(this::findBox);

  Spline(List<KnotVector> knotVectors, int dimension, double[] coordinates, double[] weights) {
    long count = 1;
    for (KnotVector knots : knotVectors) {
      if (knots.degree() < 1) {
        throw new GeometryException("the degree must be at least 1");
      }
      count *= knots.poleCount();
    }
    if (dimension < 1 || dimension > 3) {
      throw new GeometryException("poles have " + dimension + " coordinates, not 1, 2 or 3");
    }
    if (coordinates.length != count * dimension) {
      throw new GeometryException(
          "the knots and degree call for "
              + count
              + " poles, not "
              + coordinates.length / dimension);
    }
    for (double coordinate : coordinates) {
      if (!Double.isFinite(coordinate)) {
        throw new GeometryException("a coordinate is not a finite number");
      }
    }
    this.knotVectors = knotVectors;
    this.dimension = dimension;
    this.coordinates = Arrays.copyOf(coordinates, coordinates.length);
    this.rational = weights != null && checkWeightsDiffer(weights, count);
    this.weights = rational ? Arrays.copyOf(weights, weights.length) : null;
  }

  private static boolean checkWeightsDiffer(double[] weights, long count) {
    if (weights.length != count) {
      throw new GeometryException(count + " poles have " + weights.length + " weights");
    }
    boolean differ = false;
    for (int i = 0; i < weights.length; i++) {
      if (!(weights[i] > 0) || Double.isInfinite(weights[i])) {
        throw new GeometryException(
            "weight " + (i + 1) + " is " + weights[i] + ", but weights must be above zero");
      }
      differ |= weights[i] != weights[0];
    }
    return differ;
  }

  /** Returns one knot vector for a curve, and those of u and v for a surface. */
  public final List<KnotVector> knotVectors() {
    return knotVectors;
  }

  /** Returns the number of coordinates of a point. */
  public final int dimension() {
    return dimension;
  }

  /** Returns the highest degree of any direction. */
  public final int maxDegree() {
    return Math.max(knotVectors.get(0).degree(), knotVectors.get(knotVectors.size() - 1).degree());
  }

  public final int poleCount() {
    return coordinates.length / dimension;
  }

  /** Tells whether the weights differ. Equal weights are the same as none. */
  public final boolean isRational() {
    return rational;
  }

  /** Returns the poles one after the other, not multiplied by their weights; v varies fastest. */
  public final double[] coordinates() {
    return Arrays.copyOf(coordinates, coordinates.length);
  }

  /** Returns one pole, counted as in {@link #coordinates}. */
  public final double[] pole(int index) {
    Objects.checkIndex(index, poleCount());
    double[] pole = new double[dimension];
    for (int c = 0; c < pole.length; c++) {
      pole[c] = coordinates[index * dimension + c];
    }
    return pole;
  }

  /** Returns the weight of one pole, which is 1 on a polynomial spline. */
  public final double weight(int index) {
    Objects.checkIndex(index, poleCount());
    return rational ? weights[index] : 1;
  }

  /** Returns the weights of all poles. */
  public final double[] weights() {
    if (rational) {
      return Arrays.copyOf(weights, weights.length);
    }
    double[] ones = new double[poleCount()];
    Arrays.fill(ones, 1);
    return ones;
  }

  /** Returns the box round the poles, which holds the whole spline. */
  public final Box box() {
    return box.get();
  }

  /** Returns a spline with the same knots and weights, and other poles. */
  public abstract Spline withCoordinates(double[] newCoordinates);

  @Override
  public final boolean equals(Object other) {
    return other instanceof Spline that
        && knotVectors.equals(that.knotVectors)
        && Arrays.equals(coordinates, that.coordinates)
        && Arrays.equals(weights, that.weights);
  }

  @Override
  public final int hashCode() {
    return 31 * knotVectors.hashCode() + Arrays.hashCode(coordinates);
  }

  @Override
  public final String toString() {
    return knotVectors
        + ", poles "
        + Arrays.toString(coordinates)
        + (rational ? ", weights " + Arrays.toString(weights) : "");
  }

  private Box findBox() {
    return Box.around(dimension, coordinates);
  }
}
