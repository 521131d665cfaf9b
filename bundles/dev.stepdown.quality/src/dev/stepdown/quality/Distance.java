package dev.stepdown.quality;

import java.util.List;

/**
 * How far two models are apart as sets of points. All of it is measured at samples and at the peaks
 * between them, and is not proven.
 *
 * @param fromFirstMm the greatest distance of a point of the first model from the second; likewise
 *     the other way round
 * @param unrelated true if they meet nowhere, so that all of both is one change
 * @param changes the worst first
 */
public record Distance(
    double fromFirstMm, double fromSecondMm, boolean unrelated, List<Difference> changes) {
  public double millimetres() {
    return Math.max(fromFirstMm, fromSecondMm);
  }
}
