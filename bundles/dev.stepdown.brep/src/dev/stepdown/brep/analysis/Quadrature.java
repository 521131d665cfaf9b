package dev.stepdown.brep.analysis;

import dev.stepdown.geometry.parametric.Domain;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** The places and weights of Gauss-Legendre's rule on several pieces in a row. */
final class Quadrature {
  /** This integrates a sine over an eighth of a turn to within rounding. */
  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(6);

  /** Bounds the time for a surface with very many spans, where pieces then hold several. */
  private static final int MAX_PIECES = 12;

  private final double[] places;
  private final double[] weights;

  private Quadrature(double[] cuts, double sign) {
    int pieces = Math.min(MAX_PIECES, cuts.length - 1);
    int count = RULE.getNumberOfPoints();
    places = new double[pieces * count];
    weights = new double[pieces * count];
    for (int k = 0; k < places.length; k++) {
      double from = cuts[(int) ((long) (k / count) * (cuts.length - 1) / pieces)];
      double half = (cuts[(int) ((k / count + 1L) * (cuts.length - 1) / pieces)] - from) / 2;
      places[k] = from + half * (1 + RULE.getPoint(k % count));
      weights[k] = sign * half * RULE.getWeight(k % count);
    }
  }

  /** Follows the cuts of a domain from one parameter to another, which may be the lower. */
  static Quadrature over(Domain domain, double from, double to) {
    return new Quadrature(
        domain.cuts(Math.min(from, to), Math.max(from, to)), Math.signum(to - from));
  }

  double[] places() {
    return places;
  }

  double weight(int index) {
    return weights[index];
  }
}
