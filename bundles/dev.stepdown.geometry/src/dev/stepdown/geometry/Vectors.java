package dev.stepdown.geometry;

import java.util.Arrays;

/** Arithmetic on points and vectors held in plain arrays. */
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  public static double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  /** Returns a + factor * b. */
  public static double[] plus(double[] a, double factor, double[] b) {
    double[] sum = new double[a.length];
    for (int i = 0; i < sum.length; i++) {
      sum[i] = a[i] + factor * b[i];
    }
    return sum;
  }

  public static double[] scaled(double factor, double[] a) {
    double[] product = new double[a.length];
    addScaled(product, 0, factor, a, 0, a.length);
    return product;
  }

  /** Returns the vector at length 1, or zero if it has no length. */
  public static double[] unit(double[] a) {
    double length = norm(a);
    double[] unit = new double[a.length];
    for (int i = 0; i < a.length && length > 0; i++) {
      unit[i] = a[i] / length;
    }
    return unit;
  }

  public static double distance(double[] a, double[] b) {
    double square = 0;
    for (int i = 0; i < a.length; i++) {
      square += (a[i] - b[i]) * (a[i] - b[i]);
    }
    return Math.sqrt(square);
  }

  /** Returns the cross product; missing coordinates count as zero. */
  public static double[] cross(double[] left, double[] right) {
    double[] a = left.length == 3 ? left : Arrays.copyOf(left, 3);
    double[] b = right.length == 3 ? right : Arrays.copyOf(right, 3);
    return new double[] {
      a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]
    };
  }

  /** Returns the angle between two vectors in radians, or zero if either vanishes. */
  public static double angle(double[] a, double[] b) {
    return StrictMath.atan2(norm(cross(a, b)), dot(a, b));
  }

  /** Adds a multiple of a run of one array to a run of another. */
  public static void addScaled(
      double[] sum, int at, double factor, double[] term, int from, int length) {
    for (int c = 0; c < length; c++) {
      sum[at + c] += factor * term[from + c];
    }
  }

  /**
   * Adds a combination of consecutive rows of a table to a run of {@code row} numbers. Taking
   * several rows in one pass saves most of the loads and stores of the hottest loop.
   */
  public static void addRows(
      double[] sum, int at, double[] factors, double[] table, int from, int row) {
    int r = 0;
    for (; r + 4 <= factors.length; r += 4) {
      double f0 = factors[r];
      double f1 = factors[r + 1];
      double f2 = factors[r + 2];
      double f3 = factors[r + 3];
      for (int c = 0, k = from + r * row; c < row; c++, k++) {
        sum[at + c] +=
            f0 * table[k] + f1 * table[k + row] + f2 * table[k + 2 * row] + f3 * table[k + 3 * row];
      }
    }
    for (; r + 2 <= factors.length; r += 2) {
      double f0 = factors[r];
      double f1 = factors[r + 1];
      for (int c = 0, k = from + r * row; c < row; c++, k++) {
        sum[at + c] += f0 * table[k] + f1 * table[k + row];
      }
    }
    if (r < factors.length) {
      addScaled(sum, at, factors[r], table, from + r * row, row);
    }
  }

  /** Swaps the rows and columns of a table whose entries are runs of {@code width} numbers. */
  public static double[] transposed(double[] table, int rows, int columns, int width) {
    if (rows == 1 || columns == 1) {
      return table;
    }
    double[] swapped = new double[table.length];
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        int from = (i * columns + j) * width;
        int to = (j * rows + i) * width;
        for (int c = 0; c < width; c++) {
          swapped[to + c] = table[from + c];
        }
      }
    }
    return swapped;
  }
}
