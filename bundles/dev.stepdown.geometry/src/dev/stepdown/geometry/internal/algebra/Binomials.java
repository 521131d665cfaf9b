package dev.stepdown.geometry.internal.algebra;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Binomial coefficients as doubles, from Pascal's triangle. */
public final class Binomials {
  private static final Map<Integer, double[]> ROWS = new ConcurrentHashMap<>();

  private Binomials() {}

  /** Returns C(n, 0) to C(n, n), each within n/2 ulps. Callers must not change the array. */
  public static double[] row(int n) {
    return ROWS.computeIfAbsent(n, Binomials::compute);
  }

  /** Returns (-1)^(n - i) C(n, i), the factor of term i in a difference of order n. */
  public static double alternating(int n, int i) {
    return (n - i) % 2 == 0 ? row(n)[i] : -row(n)[i];
  }

  private static double[] compute(int n) {
    double[] row = new double[n + 1];
    row[0] = 1;
    for (int level = 1; level <= n; level++) {
      for (int k = level; k > 0; k--) {
        row[k] += row[k - 1];
      }
    }
    return row;
  }
}
