package dev.stepdown.geometry.algebra;

import dev.stepdown.geometry.Vectors;

/**
 * How the error of a fit is spread over its spans.
 *
 * @param demands for each span, into how many it would have to be cut to meet the tolerance
 */
public record Spread(double[] breaks, double[] demands) {
  public int spans() {
    return demands.length;
  }

  /** Estimates the number of spans that well placed knots would need. */
  public double demand() {
    double sum = 0;
    for (double each : demands) {
      sum += each;
    }
    return sum;
  }

  /** Returns the demand of the span that holds a parameter. */
  public double at(double t) {
    return demands[Math.min(demands.length - 1, (int) PointGrid.positionOf(t, breaks))];
  }

  /** Returns it with the same total, in which each span counts as another says of its middle. */
  public Spread weightedBy(Spread weights) {
    double[] weighted = new double[demands.length];
    double sum = 0;
    for (int i = 0; i < weighted.length; i++) {
      weighted[i] = demands[i] * weights.at((breaks[i] + breaks[i + 1]) / 2);
      sum += weighted[i];
    }
    return sum > 0 ? new Spread(breaks, Vectors.scaled(demand() / sum, weighted)) : this;
  }

  public double worst() {
    double worst = 0;
    for (double each : demands) {
      worst = Math.max(worst, each);
    }
    return worst;
  }
}
