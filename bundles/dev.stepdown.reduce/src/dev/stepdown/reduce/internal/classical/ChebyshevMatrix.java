package dev.stepdown.reduce.internal.classical;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.Basis;
import dev.stepdown.geometry.algebra.Binomials;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The Chebyshev reduction with contact at the ends. What the held poles leave of the curve is
 * t^(r+1) (1 - t)^(p+1) times a polynomial, whose Chebyshev series is cut short.
 */
public record ChebyshevMatrix(EndConditions ends) {
  /** Returns the matrix that takes poles to the Chebyshev coefficients of that polynomial. */
  public RealMatrix series() {
    int n = ends.from();
    int inner = n - ends.first() - ends.last();
    RealMatrix rest =
        MatrixUtils.createRealIdentityMatrix(n + 1)
            .subtract(Matrices.elevation(ends.to(), n).multiply(ends.held()));
    RealMatrix quotient = rest.getSubMatrix(ends.first(), n - ends.last(), 0, n);
    for (int i = 0; i <= inner; i++) {
      quotient.setRow(
          i,
          Vectors.scaled(
              Binomials.row(n)[ends.first() + i] / Binomials.row(inner)[i], quotient.getRow(i)));
    }
    return toChebyshev(inner).multiply(quotient);
  }

  RealMatrix reduction() {
    RealMatrix reduction = ends.held();
    int inner = ends.to() - ends.first() - ends.last();
    if (inner >= 0) {
      RealMatrix kept =
          toBernstein(inner).multiply(series().getSubMatrix(0, inner, 0, ends.from()));
      for (int i = 0; i <= inner; i++) {
        int pole = ends.first() + i;
        reduction.setRow(
            pole,
            Vectors.scaled(
                Binomials.row(inner)[i] / Binomials.row(ends.to())[pole], kept.getRow(i)));
      }
    }
    return reduction;
  }

  /** The cosine transform at the Chebyshev nodes is exact, and stable where inverting is not. */
  private static RealMatrix toChebyshev(int n) {
    RealMatrix values = MatrixUtils.createRealMatrix(n + 1, n + 1);
    RealMatrix cosines = MatrixUtils.createRealMatrix(n + 1, n + 1);
    KnotVector knots = KnotVector.bezier(n, 0, 1);
    for (int node = 0; node <= n; node++) {
      double angle = Math.PI * (node + 0.5) / (n + 1);
      values.setRow(node, Basis.taylor(knots, n, (1 + StrictMath.cos(angle)) / 2, 0));
      for (int k = 0; k <= n; k++) {
        cosines.setEntry(k, node, (k == 0 ? 1 : 2) * StrictMath.cos(k * angle) / (n + 1));
      }
    }
    return cosines.multiply(values);
  }

  private static RealMatrix toBernstein(int n) {
    RealMatrix matrix = MatrixUtils.createRealMatrix(n + 1, n + 1);
    for (int k = 0; k <= n; k++) {
      double[] own = new double[k + 1];
      for (int i = 0; i <= k; i++) {
        own[i] = Binomials.row(2 * k)[2 * i] / Binomials.alternating(k, i);
      }
      matrix.setColumn(k, Matrices.elevation(k, n).operate(own));
    }
    return matrix;
  }
}
