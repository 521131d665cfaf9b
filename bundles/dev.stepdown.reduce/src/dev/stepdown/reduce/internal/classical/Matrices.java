package dev.stepdown.reduce.internal.classical;

import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.Binomials;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;

/** The dense linear algebra of the classical methods. */
public final class Matrices {
  private Matrices() {}

  /** Returns the matrix that writes poles of degree m in degree n. */
  static RealMatrix elevation(int m, int n) {
    RealMatrix matrix = MatrixUtils.createRealMatrix(n + 1, m + 1);
    for (int i = 0; i <= m; i++) {
      for (int j = i; j <= i + n - m; j++) {
        matrix.setEntry(
            j, i, Binomials.row(m)[i] * Binomials.row(n - m)[j - i] / Binomials.row(n)[j]);
      }
    }
    return matrix;
  }

  /**
   * Fills in the free rows of a reduction so that, elevated again, it is as close as it can be to
   * the identity. QR keeps the digits that the normal equations would lose.
   *
   * @param held a reduction whose free rows are zero
   */
  static RealMatrix leastSquares(RealMatrix elevation, RealMatrix held, int[] free) {
    RealMatrix reduction = held.copy();
    if (free.length > 0) {
      int size = elevation.getRowDimension();
      RealMatrix rest =
          MatrixUtils.createRealIdentityMatrix(size).subtract(elevation.multiply(held));
      RealMatrix solved =
          new QRDecomposition(elevation.getSubMatrix(IntStream.range(0, size).toArray(), free))
              .getSolver()
              .solve(rest);
      for (int k = 0; k < free.length; k++) {
        reduction.setRow(free[k], solved.getRow(k));
      }
    }
    return reduction;
  }

  public static RealMatrix fromRows(double[] rows, int row) {
    return MatrixUtils.createRealMatrix(
        IntStream.range(0, rows.length / row)
            .mapToObj(i -> Arrays.copyOfRange(rows, i * row, (i + 1) * row))
            .toArray(double[][]::new));
  }

  /** Applies a matrix to a flat table that has one row for each of its columns. */
  static double[] apply(double[][] matrix, double[] rows) {
    int row = rows.length / matrix[0].length;
    double[] result = new double[matrix.length * row];
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < matrix[i].length; j++) {
        Vectors.addScaled(result, i * row, matrix[i][j], rows, j * row, row);
      }
    }
    return result;
  }
}
