package dev.stepdown.geometry;

import java.util.Arrays;

/**
 * The degree and knots of one direction of a spline, clamped or not.
 *
 * <p>Knots may repeat more often than the degree, as they do in real files. The domain runs from
 * knot number {@code degree} to knot number {@code poleCount}, counted from zero.
 */
public final class KnotVector {
  /** The highest degree; products of such splines still fit the range of a double. */
  public static final int MAX_DEGREE = 100;

  private final int degree;
  private final double[] knots;
  private final int firstSpan;
  private final int lastSpan;

  private KnotVector(int degree, double[] knots) {
    this.degree = degree;
    this.knots = knots;
    firstSpan = countUpTo(start()) - 1;
    lastSpan = countUpTo(Math.nextDown(end())) - 1;
  }

  /**
   * Makes a knot vector from all its knots, repeats included.
   *
   * @throws GeometryException if the knots decrease, are too few or leave no domain
   */
  public static KnotVector of(int degree, double... knots) {
    if (degree < 0 || degree > MAX_DEGREE) {
      throw new GeometryException("degree " + degree + " is not between 0 and " + MAX_DEGREE);
    }
    if (knots.length < 2 * degree + 2) {
      throw new GeometryException(
          "degree "
              + degree
              + " needs at least "
              + (2 * degree + 2)
              + " knots, not "
              + knots.length);
    }
    double[] own = new double[knots.length];
    for (int i = 0; i < own.length; i++) {
      // Adding zero turns -0.0 into 0.0, which sorting and searching would tell apart.
      own[i] = knots[i] + 0.0;
      if (!Double.isFinite(own[i] - own[0])) {
        throw new GeometryException("a knot is not a finite number");
      }
      if (i > 0 && own[i] < own[i - 1]) {
        throw new GeometryException("the knots decrease from " + own[i - 1] + " to " + own[i]);
      }
    }
    KnotVector vector = new KnotVector(degree, own);
    if (vector.start() == vector.end()) {
      throw new GeometryException("the knots leave no parameter range");
    }
    return vector;
  }

  /** Makes a knot vector from distinct values and how often each is repeated. */
  public static KnotVector of(int degree, double[] values, int[] multiplicities) {
    if (values.length != multiplicities.length) {
      throw new GeometryException(
          values.length + " knots have " + multiplicities.length + " multiplicities");
    }
    int count = 0;
    for (int each : multiplicities) {
      count = Math.addExact(count, Math.max(0, each));
    }
    double[] knots = new double[count];
    for (int i = 0, at = 0; i < values.length; i++) {
      for (int k = 0; k < multiplicities[i]; k++) {
        knots[at++] = values[i];
      }
    }
    return of(degree, knots);
  }

  /** Returns the knots of a chain of Bézier pieces between the given breakpoints. */
  public static KnotVector bezier(int degree, double... breakpoints) {
    int[] multiplicities = new int[breakpoints.length];
    Arrays.fill(multiplicities, degree);
    multiplicities[0]++;
    multiplicities[breakpoints.length - 1]++;
    return of(degree, breakpoints, multiplicities);
  }

  public int degree() {
    return degree;
  }

  public int poleCount() {
    return knots.length - degree - 1;
  }

  public double start() {
    return knots[degree];
  }

  public double end() {
    return knots[poleCount()];
  }

  public double knot(int index) {
    return knots[index];
  }

  public double[] toArray() {
    return knots.clone();
  }

  /** Returns each knot value once, those outside the domain too. */
  public double[] distinct() {
    return distinct(0, knots.length - 1);
  }

  /** Returns the ends of the polynomial pieces: each knot value of the domain once. */
  public double[] breakpoints() {
    return distinct(degree, poleCount());
  }

  private double[] distinct(int first, int last) {
    double[] values = new double[last - first + 1];
    int count = 0;
    for (int i = first; i <= last; i++) {
      if (i == first || knots[i] > knots[i - 1]) {
        values[count++] = knots[i];
      }
    }
    return Arrays.copyOf(values, count);
  }

  /** Returns how many knots equal {@code t}. */
  public int multiplicity(double t) {
    return countUpTo(t) - countUpTo(Math.nextDown(t));
  }

  /** Tells whether the spline starts in its first pole and ends in its last. */
  public boolean isClamped() {
    return knots[0] == start()
        && knots[degree + 1] > start()
        && knots[knots.length - 1] == end()
        && knots[poleCount() - 1] < end();
  }

  /**
   * Returns the index of the knot that starts the non-empty span holding {@code t}. At a knot that
   * is the span to its right; outside the domain it is the nearest one.
   */
  public int span(double t) {
    if (!(t < knots[lastSpan])) {
      if (Double.isNaN(t)) {
        throw new GeometryException("a parameter is not a number");
      }
      return lastSpan;
    }
    double[] all = knots;
    int low = firstSpan;
    int high = lastSpan;
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (all[middle] <= t) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private int countUpTo(double t) {
    int low = 0;
    int high = knots.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (knots[middle] <= t) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof KnotVector that
        && degree == that.degree
        && Arrays.equals(knots, that.knots);
  }

  @Override
  public int hashCode() {
    return 31 * degree + Arrays.hashCode(knots);
  }

  @Override
  public String toString() {
    return "degree " + degree + " on " + Arrays.toString(knots);
  }
}
