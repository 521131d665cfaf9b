package dev.stepdown.fit;

import dev.stepdown.fit.internal.Circulant;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.Basis;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * A closed curve from m weighted poles, after Chashnikov, "Projective periodic splines" (2011).
 * With n steps from pole to pole it is a polygon of m n vertices. As n grows, that tends to a
 * periodic NURBS of degree 2r - 1, where r is the order.
 */
public final class PeriodicSpline {
  /** Interpolation loses digits as (π/2)^2r, and no CAD system takes the degrees beyond this. */
  public static final int MAX_ORDER = 13;

  /** The most vertices that a polygon may have. */
  public static final int MAX_VERTICES = 10_000_000;

  private final int order;
  private final int width;
  private final double[] poles;
  private final double[] weights;

  private PeriodicSpline(int order, int width, double[] poles, double[] weights) {
    this.order = order;
    this.width = width;
    this.poles = poles;
    this.weights = weights;
  }

  /** Takes two or more poles, of which the last does not repeat the first. */
  public static PeriodicSpline ofPoles(int order, int dimension, double[] poles, double[] weights) {
    Nodes.require(
        order >= 1 && order <= MAX_ORDER,
        "the order must be from 1 to " + MAX_ORDER + ", not " + order);
    return new PeriodicSpline(
        order,
        dimension,
        poles.clone(),
        Nodes.checkedWeights(weights, Nodes.count(dimension, poles)));
  }

  /** Returns the spline whose limit curve meets point k at parameter k. */
  public static PeriodicSpline through(
      int order, int dimension, double[] points, double[] weights) {
    PeriodicSpline given = ofPoles(order, dimension, points, weights);
    double[] atKnots = new double[2 * order];
    Basis.values(given.knots(), given.degree(), 0, atKnots, 0);
    return given.asPoints(atKnots);
  }

  /** Returns the spline whose polygon of n steps has point k as its vertex k n. */
  public static PeriodicSpline through(
      int order, int steps, int dimension, double[] points, double[] weights) {
    PeriodicSpline given = ofPoles(order, dimension, points, weights);
    double[] bump = given.discreteBasis(steps);
    return given.asPoints(
        IntStream.range(1 - order, order)
            .mapToDouble(shift -> bump[Math.abs(shift) * steps])
            .toArray());
  }

  /** Finds the poles for which the present ones are met, by the paper's formula (7). */
  private PeriodicSpline asPoints(double[] atKnots) {
    double[] points = poles;
    int count = weights.length;
    double[] lifted = new double[points.length];
    double[] inverses = new double[count];
    for (int k = 0; k < count; k++) {
      double denominator = 0;
      double eigenvalue = 0;
      for (int shift = 1 - order; shift < order; shift++) {
        denominator += atKnots[shift + order - 1] * weights[Math.floorMod(k + shift, count)];
        eigenvalue += atKnots[shift + order - 1] * StrictMath.cos(2 * Math.PI * k * shift / count);
      }
      inverses[k] = 1 / eigenvalue;
      for (int c = 0; c < width; c++) {
        lifted[k * width + c] = (points[k * width + c] - points[c]) * denominator;
      }
    }
    double[] found = new Circulant(count).apply(inverses, lifted);
    // A constant coordinate stays exact, so that a plane curve stays in its plane.
    boolean[] varies = new boolean[width];
    IntStream.range(0, lifted.length).forEach(i -> varies[i % width] |= lifted[i] != 0);
    Arrays.setAll(
        found, i -> points[i % width] + (varies[i % width] ? found[i] / weights[i / width] : 0));
    return new PeriodicSpline(order, width, found, weights);
  }

  /**
   * Returns a cycle of points smoothed as {@link Smoothing#of} does an open row, with nodes one
   * apart.
   */
  public static double[] smoothed(int dimension, double[] points, double p) {
    return smoother(dimension, points).apply(Smoothing.stiffness(p));
  }

  /** Returns a cycle of points smoothed as far as keeps each within a distance of where it was. */
  public static double[] smoothedWithin(int dimension, double[] points, double distance) {
    DoubleFunction<double[]> smoother = smoother(dimension, points);
    return smoother.apply(Smoothing.stiffestWithin(smoother, points, dimension, distance));
  }

  private static DoubleFunction<double[]> smoother(int dimension, double[] points) {
    int count = Nodes.count(dimension, points);
    Circulant circulant = new Circulant(count);
    double[] bending = new double[count];
    for (int k = 0; k < count; k++) {
      double difference = 4 * StrictMath.pow(StrictMath.sin(Math.PI * k / count), 2);
      bending[k] = difference * difference / (1 - difference / 6);
    }
    return stiffness -> {
      double[] values =
          circulant.apply(
              Arrays.stream(bending).map(each -> 1 / (1 + stiffness * each)).toArray(), points);
      for (int c = 0; c < dimension; c++) {
        int axis = c;
        if (stiffness == 0
            || IntStream.range(0, count)
                .allMatch(k -> points[k * dimension + axis] == points[axis])) {
          IntStream.range(0, count)
              .forEach(k -> values[k * dimension + axis] = points[k * dimension + axis]);
        }
      }
      return values;
    };
  }

  /** Returns the coordinates of the poles, end to end. */
  public double[] poles() {
    return poles.clone();
  }

  private int degree() {
    return 2 * order - 1;
  }

  private KnotVector knots() {
    return KnotVector.of(
        degree(),
        IntStream.rangeClosed(-degree(), weights.length + degree()).asDoubleStream().toArray());
  }

  /**
   * Returns the limit curve over the parameters 0 to m, with uniform knots and poles that wrap
   * round.
   */
  public SplineCurve limit() {
    int[] indices =
        IntStream.range(1 - order, weights.length + order)
            .map(i -> Math.floorMod(i, weights.length))
            .toArray();
    double[] coordinates = new double[indices.length * width];
    Arrays.setAll(coordinates, i -> poles[indices[i / width] * width + i % width]);
    return SplineCurve.of(knots(), width, coordinates)
        .withWeights(Arrays.stream(indices).mapToDouble(i -> weights[i]).toArray());
  }

  /** Returns the coordinates of the polygon's vertices. The last does not repeat the first. */
  public double[] polygon(int steps) {
    double[] bump = discreteBasis(steps);
    double[] vertices = new double[steps * weights.length * width];
    double[] atKnots = new double[2 * order];
    for (int j = 0; j < steps * weights.length; j++) {
      double denominator = 0;
      for (int k = 0; k < atKnots.length; k++) {
        int pole = j / steps + k + 1 - order;
        atKnots[k] =
            bump[Math.abs(j - pole * steps)] * weights[Math.floorMod(pole, weights.length)];
        denominator += atKnots[k];
      }
      for (int k = 0; k < atKnots.length; k++) {
        int pole = Math.floorMod(j / steps + k + 1 - order, weights.length);
        Vectors.addScaled(
            vertices, j * width, atKnots[k] / denominator, poles, pole * width, width);
      }
    }
    return vertices;
  }

  /** Returns the right half of Q_r, which is 2r boxes of n ones convolved, up to a factor. */
  private double[] discreteBasis(int steps) {
    Nodes.require(
        steps >= 1 && (long) steps * weights.length <= MAX_VERTICES,
        "the steps must be from 1 to " + MAX_VERTICES / weights.length);
    int centre = order * (steps - 1);
    double[] values = new double[centre + 1];
    values[0] = 1;
    for (int box = 0; box < 2 * order; box++) {
      double[] sums = values.clone();
      for (int i = 1; i <= centre; i++) {
        sums[i] += sums[i - 1];
      }
      Arrays.setAll(values, i -> (sums[i] - (i < steps ? 0 : sums[i - steps])) / steps);
    }
    return IntStream.rangeClosed(0, order * steps)
        .mapToDouble(i -> i > centre ? 0 : values[centre - i])
        .toArray();
  }
}
