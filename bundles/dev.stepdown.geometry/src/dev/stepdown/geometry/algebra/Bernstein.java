package dev.stepdown.geometry.algebra;

import dev.stepdown.geometry.Vectors;
import java.util.Arrays;

/**
 * A scalar polynomial on the unit square in Bernstein form. Degree zero in v makes it univariate.
 *
 * @param coefficients with v varying fastest; shared, and never changed
 */
public record Bernstein(int degreeU, int degreeV, double[] coefficients) {
  public static final Bernstein ZERO = constant(0);
  public static final Bernstein ONE = constant(1);

  private static final int TAPS = 4;

  public static Bernstein constant(double value) {
    return new Bernstein(0, 0, new double[] {value});
  }

  public Bernstein times(double factor) {
    return new Bernstein(degreeU, degreeV, Vectors.scaled(factor, coefficients));
  }

  /** Returns the product. Its coefficients are convex combinations of products of coefficients. */
  public Bernstein times(Bernstein other) {
    if (other.coefficients.length > coefficients.length) {
      return other.times(this);
    }
    if (other.coefficients.length == 1) {
      return other.coefficients[0] == 1 ? this : times(other.coefficients[0]);
    }
    double[] large = withBinomials(false);
    double[] small = other.withBinomials(false);
    int p = degreeU + other.degreeU;
    int q = degreeV + other.degreeV;
    double[] product = new double[(p + 1) * (q + 1)];
    // Rows of equal length lie end to end, so one long run does for all of them.
    int runs = other.degreeV == 0 ? 1 : degreeU + 1;
    int run = large.length / runs;
    for (int k = 0; k <= other.degreeU; k++) {
      for (int l = 0; l <= other.degreeV; l += TAPS) {
        for (int i = 0; i < runs; i++) {
          convolve(
              product,
              (i + k) * (q + 1) + l,
              small,
              k * (other.degreeV + 1) + l,
              Math.min(TAPS, other.degreeV + 1 - l),
              large,
              i * run,
              run);
        }
      }
    }
    return new Bernstein(p, q, new Bernstein(p, q, product).withBinomials(true));
  }

  private double[] withBinomials(boolean divide) {
    double[] alongU = Binomials.row(degreeU);
    double[] alongV = Binomials.row(degreeV);
    double[] scaled = new double[coefficients.length];
    for (int i = 0, at = 0; i <= degreeU; i++) {
      for (int j = 0; j <= degreeV; j++, at++) {
        double binomial = alongU[i] * alongV[j];
        scaled[at] = divide ? coefficients[at] / binomial : coefficients[at] * binomial;
      }
    }
    return scaled;
  }

  /** Returns this + factor * other, in the higher of their degrees. */
  public Bernstein plus(double factor, Bernstein other) {
    int p = Math.max(degreeU, other.degreeU);
    int q = Math.max(degreeV, other.degreeV);
    return new Bernstein(
        p,
        q,
        Vectors.plus(elevatedTo(p, q).coefficients, factor, other.elevatedTo(p, q).coefficients));
  }

  public Bernstein elevatedTo(int p, int q) {
    if (p == degreeU && q == degreeV) {
      return this;
    }
    if (coefficients.length == 1) {
      return filled(p, q, coefficients[0]);
    }
    return times(filled(0, q - degreeV, 1)).times(filled(p - degreeU, 0, 1));
  }

  private static Bernstein filled(int p, int q, double value) {
    double[] values = new double[(p + 1) * (q + 1)];
    Arrays.fill(values, value);
    return new Bernstein(p, q, values);
  }

  /** Returns the partial derivative along u (axis 0) or v (axis 1). */
  public Bernstein derivative(int axis) {
    int degree = axis == 0 ? degreeU : degreeV;
    if (degree == 0) {
      return ZERO;
    }
    int p = degreeU - (1 - axis);
    int q = degreeV - axis;
    int step = axis == 0 ? degreeV + 1 : 1;
    double[] differences = new double[(p + 1) * (q + 1)];
    for (int i = 0; i <= p; i++) {
      for (int j = 0; j <= q; j++) {
        int at = i * (degreeV + 1) + j;
        differences[i * (q + 1) + j] = degree * (coefficients[at + step] - coefficients[at]);
      }
    }
    return new Bernstein(p, q, differences);
  }

  /** Returns the parts before and after {@code t} along an axis, by de Casteljau's algorithm. */
  public Bernstein[] split(int axis, double t) {
    int degree = axis == 0 ? degreeU : degreeV;
    int step = axis == 0 ? degreeV + 1 : 1;
    int line = (degree + 1) * step;
    double[] after = Arrays.copyOf(coefficients, coefficients.length);
    double[] before = new double[after.length];
    double rest = 1 - t;
    for (int first = 0; first < after.length; first += line) {
      for (int level = 0; level <= degree; level++) {
        for (int at = first; at < first + step; at++) {
          before[at + level * step] = after[at];
        }
        for (int at = first, end = first + (degree - level) * step; at < end; at++) {
          after[at] = rest * after[at] + t * after[at + step];
        }
      }
    }
    return new Bernstein[] {
      new Bernstein(degreeU, degreeV, before), new Bernstein(degreeU, degreeV, after)
    };
  }

  /** Returns the part between two parameters along an axis. */
  public Bernstein part(int axis, double from, double to) {
    Bernstein head = to < 1 ? split(axis, to)[0] : this;
    return from > 0 ? head.split(axis, from / to)[1] : head;
  }

  /** Returns the least coefficient, below which the polynomial never goes. */
  public double min() {
    double least = Double.POSITIVE_INFINITY;
    for (double coefficient : coefficients) {
      least = coefficient >= least ? least : Math.min(least, coefficient);
    }
    return least;
  }

  /**
   * Adds the product of a run with up to four factors. Taking several in one pass saves most loads
   * and stores.
   */
  private static void convolve(
      double[] sum,
      int at,
      double[] factors,
      int first,
      int count,
      double[] run,
      int from,
      int length) {
    double f0 = factors[first];
    double f1 = count > 1 ? factors[first + 1] : 0;
    double f2 = count > 2 ? factors[first + 2] : 0;
    double f3 = count > 3 ? factors[first + 3] : 0;
    double next = 0;
    double second = 0;
    double third = 0;
    for (int j = 0; j < length; j++) {
      double x = run[from + j];
      sum[at + j] += next + f0 * x;
      next = second + f1 * x;
      second = third + f2 * x;
      third = f3 * x;
    }
    for (int j = length; j < length + count - 1; j++) {
      sum[at + j] += next;
      next = second;
      second = third;
    }
  }

  /** Returns the value at the centre of the square. */
  public double centre() {
    double sum = 0;
    for (double each : withBinomials(false)) {
      sum += each;
    }
    return Math.scalb(sum, -degreeU - degreeV);
  }
}
