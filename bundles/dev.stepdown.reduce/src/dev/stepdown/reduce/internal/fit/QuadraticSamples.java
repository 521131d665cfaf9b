package dev.stepdown.reduce.internal.fit;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.Basis;
import dev.stepdown.geometry.algebra.HomogeneousSpline;
import dev.stepdown.reduce.shape.SamplePlaces;
import java.util.Arrays;

/** Weighted samples of a curve, with the basis of a chain of quadratics at each. */
final class QuadraticSamples {
  private static final int PER_SPAN = 10;

  private final int dimension;
  private final int poles;
  private final double[] points;
  private final double[] basis;
  private final double[] weights;
  private final double[] errors;

  /** The spans of the knots must be of one length. */
  QuadraticSamples(SplineCurve curve, KnotVector knots) {
    dimension = curve.dimension();
    poles = knots.poleCount();
    double[] ts = new double[(poles - 2) * PER_SPAN];
    basis = new double[3 * ts.length];
    for (int k = 0; k < ts.length; k++) {
      ts[k] = knots.start() + (knots.end() - knots.start()) * (k + 0.5) / ts.length;
      Basis.values(knots, k / PER_SPAN + 2, ts[k], basis, 3 * k);
    }
    points = SamplePlaces.values(ts).read(HomogeneousSpline.from(curve));
    errors = new double[ts.length];
    weights = new double[ts.length];
    Arrays.fill(weights, 1);
  }

  /** Returns the weighted product of each basis function with itself and with the two before it. */
  double[][] products() {
    double[][] products = new double[poles][3];
    for (int k = 0; k < weights.length; k++) {
      for (int a = 0; a < 3; a++) {
        for (int b = 0; b <= a; b++) {
          products[k / PER_SPAN + a][a - b] += weights[k] * basis[3 * k + a] * basis[3 * k + b];
        }
      }
    }
    return products;
  }

  /** Returns the weighted product of each basis function with the curve. */
  double[][] pulls() {
    double[][] pulls = new double[poles][dimension];
    for (int k = 0; k < weights.length; k++) {
      for (int a = 0; a < 3; a++) {
        Vectors.addScaled(
            pulls[k / PER_SPAN + a],
            0,
            weights[k] * basis[3 * k + a],
            points,
            k * dimension,
            dimension);
      }
    }
    return pulls;
  }

  /** Notes how far a chain is from each sample, and returns the largest distance. */
  double measure(double[][] chain) {
    double largest = 0;
    for (int k = 0; k < errors.length; k++) {
      int first = k / PER_SPAN;
      double square = 0;
      for (int c = 0; c < dimension; c++) {
        double misfit =
            basis[3 * k] * chain[first][c]
                + basis[3 * k + 1] * chain[first + 1][c]
                + basis[3 * k + 2] * chain[first + 2][c]
                - points[k * dimension + c];
        square += misfit * misfit;
      }
      errors[k] = Math.sqrt(square);
      largest = Math.max(largest, errors[k]);
    }
    return largest;
  }

  /**
   * Returns the weighted root mean square. If that is as small as it can be, no chain has a smaller
   * largest error.
   */
  double meanError() {
    double sum = 0;
    double weight = 0;
    for (int k = 0; k < errors.length; k++) {
      sum += weights[k] * errors[k] * errors[k];
      weight += weights[k];
    }
    return Math.sqrt(sum / weight);
  }

  void emphasise(double largest) {
    Arrays.setAll(weights, k -> weights[k] * (0.1 + errors[k] / largest));
  }
}
