package dev.stepdown.analytic;

import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;

/** Gathers the rows of a small linear problem of least squares, and solves its normal equations. */
final class LeastSquares {
  private final double[][] matrix;
  private final double[] right;

  LeastSquares(int unknowns) {
    matrix = new double[unknowns][unknowns];
    right = new double[unknowns];
  }

  void add(double value, double... row) {
    for (int i = 0; i < right.length; i++) {
      right[i] += row[i] * value;
      for (int j = 0; j <= i; j++) {
        matrix[i][j] += row[i] * row[j];
      }
    }
  }

  double[] solve() {
    return solve(-1, 1e-14);
  }

  /**
   * Solves for the unknowns whose bits are set, with Marquardt's damping. What is not determined
   * comes out as zero.
   */
  double[] solve(int unknowns, double damping) {
    int count = right.length;
    double[] scale = new double[count];
    Arrays.setAll(
        scale, i -> (unknowns >> i & 1) == 1 && matrix[i][i] > 0 ? 1 / Math.sqrt(matrix[i][i]) : 0);
    double[][] scaled = new double[count][count];
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < count; j++) {
        scaled[i][j] =
            i == j ? 1 + damping : matrix[Math.max(i, j)][Math.min(i, j)] * scale[i] * scale[j];
      }
    }
    DecompositionSolver solver =
        new LUDecomposition(new Array2DRowRealMatrix(scaled, false), Double.MIN_NORMAL).getSolver();
    return solver.isNonSingular()
        ? solver
            .solve(new ArrayRealVector(right).ebeMultiply(new ArrayRealVector(scale)))
            .ebeMultiply(new ArrayRealVector(scale))
            .toArray()
        : new double[count];
  }

  static Vector3 meanOf(List<Vector3> all) {
    return all.stream().reduce(Vector3.ZERO, Vector3::plus).times(1.0 / all.size());
  }

  /**
   * Returns the three principal directions of some vectors, that in which they reach least first.
   */
  static List<Vector3> principal(Stream<Vector3> vectors) {
    double[][] sum = new double[3][3];
    vectors
        .map(Vector3::toArray)
        .forEach(
            each -> {
              for (int k = 0; k < 9; k++) {
                sum[k / 3][k % 3] += each[k / 3] * each[k % 3];
              }
            });
    if (!Double.isFinite(sum[0][0] + sum[1][1] + sum[2][2])) {
      throw new GeometryException("its numbers are too large");
    }
    RealMatrix axes = new SingularValueDecomposition(new Array2DRowRealMatrix(sum, false)).getV();
    return IntStream.of(2, 1, 0).mapToObj(k -> Vector3.of(axes.getColumn(k))).toList();
  }

  /**
   * Returns x and y of the centre, and the radius, of the circle through some points of the plane z
   * = 0. It is Kåsa's algebraic fit.
   */
  static double[] circle(List<Vector3> points) {
    Vector3 mean = meanOf(points);
    LeastSquares fit = new LeastSquares(3);
    points.stream()
        .map(point -> point.minus(mean))
        .forEach(at -> fit.add(at.x() * at.x() + at.y() * at.y(), 2 * at.x(), 2 * at.y(), 1));
    double[] found = fit.solve();
    return new double[] {
      mean.x() + found[0],
      mean.y() + found[1],
      Math.sqrt(found[2] + found[0] * found[0] + found[1] * found[1])
    };
  }
}
