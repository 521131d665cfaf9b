package dev.stepdown.reduce.task;

/**
 * A limit on how a spline may change at one place, beside its tolerance. The changes of its point
 * and of its two derivatives are nine numbers. Factors turn them into a vector, which is added to
 * an offset, and the sum must be no longer than 1. The original itself must meet it.
 *
 * @param factors two for each of the nine numbers, or for each of the first three if the others do
 *     not count
 * @param scale multiplies all factors
 * @param first with the second, the offset
 * @param oneWay true if the second number of the sum counts only above zero
 */
public record Hold(
    double u,
    double v,
    double[] factors,
    double scale,
    double first,
    double second,
    boolean oneWay) {
  /** Returns the length of a sum, as it counts. */
  public static double length(double first, double second, boolean oneWay) {
    double counted = oneWay && second < 0 ? 0 : second;
    return Math.sqrt(first * first + counted * counted);
  }

  /** Returns the first or the second number of what some factors make of a change. */
  public static double product(double[] factors, int row, double[] change) {
    double sum = 0;
    for (int k = row; k < factors.length; k += 2) {
      sum += factors[k] * change[k >> 1];
    }
    return sum;
  }

  /** Returns how many times its limit it is after a change. */
  public double excess(double[] change) {
    double[] own = factors;
    double one = 0;
    double other = 0;
    for (int k = 0; k < own.length; k += 2) {
      double x = change[k >> 1];
      one += own[k] * x;
      other += own[k + 1] * x;
    }
    return length(first + scale * one, second + scale * other, oneWay);
  }
}
