package dev.stepdown.quality;

import java.util.List;
import java.util.Locale;

/**
 * A connected region in which two models are further apart than a tolerance.
 *
 * @param at x, y and z in millimetres of the place that is furthest from the other model
 * @param distanceMm how far that is
 * @param extentMm the diagonal of the box round the region
 * @param inFirst the parts and faces of the first model that lie in it or face it; likewise of the
 *     second
 */
public record Difference(
    Kind kind,
    List<Double> at,
    double distanceMm,
    double extentMm,
    List<String> inFirst,
    List<String> inSecond) {
  /** What has happened on the way from the first model to the second. */
  public enum Kind {
    ADDED,
    REMOVED,
    /** Sheets and curves have no inside, so one that both models have can only have moved. */
    MOVED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
