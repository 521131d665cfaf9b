package dev.stepdown.brep.analysis;

import dev.stepdown.geometry.parametric.Domain;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** The places and weights of Gauss-Legendre's rule on several pieces in a row. */
final class Quadrature {
  private final double[] places;
  private final double[] weights;

  /** How closely to integrate. */
  enum Rule {
    /** This integrates a sine over an eighth of a turn to within rounding. */
    FINE(6, 12),
    /** This is good to about a millionth. */
    QUICK(3, 12),

    /** This is good to about a per cent, which tells the sign of most volumes. */
    ROUGH(2, 6);

    private final GaussIntegrator nodes;

    /** Bounds the time for a surface with very many spans, where pieces then hold several. */
    private final int mostPieces;

    Rule(int points, int mostPieces) {
      nodes = new GaussIntegratorFactory().legendre(points);
      this.mostPieces = mostPieces;
    }

    /** Follows the cuts of a domain from one parameter to another, which may be the lower. */
    Quadrature over(Domain domain, double from, double to) {
      return new Quadrature(
          this, domain.cuts(Math.min(from, to), Math.max(from, to)), Math.signum(to - from));
    }
  }

  private Quadrature(Rule rule, double[] cuts, double sign) {
    int pieces = Math.min(rule.mostPieces, cuts.length - 1);
    int count = rule.nodes.getNumberOfPoints();
    places = new double[pieces * count];
    weights = new double[pieces * count];
    for (int k = 0; k < places.length; k++) {
      double from = cuts[(int) ((long) (k / count) * (cuts.length - 1) / pieces)];
      double half = (cuts[(int) ((k / count + 1L) * (cuts.length - 1) / pieces)] - from) / 2;
      places[k] = from + half * (1 + rule.nodes.getPoint(k % count));
      weights[k] = sign * half * rule.nodes.getWeight(k % count);
    }
  }

  double[] places() {
    return places;
  }

  double weight(int index) {
    return weights[index];
  }
}
