package dev.stepdown.fit.internal;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds the values at the nodes that minimise the sum of w |X - S|^2 plus a stiffness times the
 * integral of |S''|^2.
 *
 * <p>The usual band equations lose all digits when thousands of points are smoothed as one. So this
 * solves the least squares problem in the value and slope at each node by Givens rotations.
 */
public final class Smoother {
  /**
   * A row holds the factors of a node's value and slope, those of the next node, and the right
   * sides.
   */
  private static final int RIGHT = 4;

  /** The root of a weight that outweighs the greatest stiffness by all the digits of a double. */
  private static final double HOLDING = 1e40;

  private final boolean closed;
  private final double[] at;
  private final double[] points;
  private final int width;
  private final int row;
  private final double[] triangle;

  public Smoother(double[] at, double[] points, int width) {
    this.at = at;
    this.points = points;
    this.width = width;
    row = RIGHT + width;
    closed =
        at.length > 2
            && IntStream.range(0, width)
                .allMatch(c -> points[c] == points[points.length - width + c]);
    triangle = new double[2 * row * at.length];
  }

  /**
   * Ends that are the same point stay there, so that a closed outline stays closed and keeps its
   * corner.
   */
  public double[] values(double[] weights, double stiffness) {
    if (stiffness == 0) {
      return points.clone();
    }
    double[][] rows = new double[RIGHT][row];
    double[] fresh = new double[row];
    for (int i = 0; i < at.length; i++) {
      Arrays.fill(fresh, 0);
      fresh[0] = closed && (i == 0 || i == at.length - 1) ? HOLDING : Math.sqrt(weights[i]);
      for (int c = 0; c < width; c++) {
        fresh[RIGHT + c] = fresh[0] * (points[i * width + c] - points[c]);
      }
      absorb(rows, fresh);
      if (i + 1 < at.length) {
        // The span's bending is the sum of the squares of these two rows.
        double step = at[i + 1] - at[i];
        double turn = Math.sqrt(stiffness / step);
        double sway = turn * Math.sqrt(12) / step;
        absorb(rows, filled(fresh, -sway, -sway * step / 2, sway, -sway * step / 2));
        absorb(rows, filled(fresh, 0, -turn, 0, turn));
      }
      for (int k = 0; k < 2; k++) {
        System.arraycopy(rows[k], 0, triangle, (2 * i + k) * row, row);
        System.arraycopy(
            rows[k + 2],
            RIGHT,
            filled(rows[k], rows[k + 2][2], rows[k + 2][3], 0, 0),
            RIGHT,
            width);
        Arrays.fill(rows[k + 2], 0);
      }
    }
    double[] values = substituteBack();
    if (closed) {
      System.arraycopy(points, 0, values, 0, width);
      System.arraycopy(points, 0, values, values.length - width, width);
    }
    return values;
  }

  private static double[] filled(double[] row, double a, double b, double c, double d) {
    Arrays.fill(row, 0);
    row[0] = a;
    row[1] = b;
    row[2] = c;
    row[3] = d;
    return row;
  }

  private void absorb(double[][] rows, double[] fresh) {
    for (int k = 0; k < RIGHT; k++) {
      if (fresh[k] != 0) {
        double[] kept = rows[k];
        double inverse = 1 / Math.sqrt(kept[k] * kept[k] + fresh[k] * fresh[k]);
        double cos = kept[k] * inverse;
        double sin = fresh[k] * inverse;
        for (int c = k; c < row; c++) {
          double old = kept[c];
          kept[c] = cos * old + sin * fresh[c];
          fresh[c] = cos * fresh[c] - sin * old;
        }
      }
    }
  }

  private double[] substituteBack() {
    double[] values = new double[points.length];
    for (int c = 0; c < width; c++) {
      double value = 0;
      double slope = 0;
      for (int i = at.length - 1; i >= 0; i--) {
        int a = 2 * i * row;
        int b = a + row;
        double ownSlope =
            (triangle[b + RIGHT + c] - triangle[b + 2] * value - triangle[b + 3] * slope)
                / triangle[b + 1];
        value =
            (triangle[a + RIGHT + c]
                    - triangle[a + 1] * ownSlope
                    - triangle[a + 2] * value
                    - triangle[a + 3] * slope)
                / triangle[a];
        slope = ownSlope;
        values[i * width + c] = points[c] + value;
      }
    }
    return values;
  }
}
