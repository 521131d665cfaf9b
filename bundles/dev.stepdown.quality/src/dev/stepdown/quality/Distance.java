package dev.stepdown.quality;

import java.util.List;

/**
 * How far two models are apart as sets of points. The distances are measured at samples and at the
 * peaks between them.
 *
 * @param fromFirstMm the greatest distance of a point of the first model from the second; likewise
 *     the other way round
 * @param provenShare the share of the area of both models, from 0 to 1, for which a bound is
 *     proven; of their length if they have only curves
 * @param boundMm that bound
 * @param unrelated true if they meet nowhere, so that all of both is one change
 * @param changes the worst first
 */
public record Distance(
    double fromFirstMm,
    double fromSecondMm,
    double provenShare,
    double boundMm,
    boolean unrelated,
    List<Difference> changes) {
  public double millimetres() {
    return Math.max(fromFirstMm, fromSecondMm);
  }

  /** Tells whether the bound is proven for all of both models. */
  public boolean proven() {
    return provenShare == 1;
  }
}
