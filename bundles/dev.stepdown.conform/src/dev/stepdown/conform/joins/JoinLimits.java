package dev.stepdown.conform.joins;

import dev.stepdown.model.units.LengthUnit;
import java.util.Optional;

/**
 * How far a conversion may open or kink a join. An infinite limit is none.
 *
 * @param gapIsSet true if the user or the profile has set it, so that it also holds where defaults
 *     give way; likewise the kink
 */
public record JoinLimits(double gapMm, double kinkRadians, boolean gapIsSet, boolean kinkIsSet) {
  public static final JoinLimits NONE =
      new JoinLimits(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, false, false);

  /** A limit on kinks must be below this, since sharper edges are not followed. */
  private static final int MOST_DEGREES = 20;

  /**
   * CAD kernels commonly sew within a thousandth of a millimetre, and call half a degree tangent.
   */
  private static final double USUAL_GAP_MM = 0.001;

  private static final double USUAL_KINK_DEGREES = 0.5;

  /** Reads a length, or "any" for no limit. */
  public static double parseGapMm(String text) {
    return saysAny(text) ? Double.POSITIVE_INFINITY : LengthUnit.parse(text);
  }

  /** Reads degrees, or "any" for no limit. A comma may start the decimals. */
  public static double parseKinkDegrees(String text) {
    String number = text.strip().replace(',', '.');
    return saysAny(text)
        ? Double.POSITIVE_INFINITY
        : checkKink(
            number.matches("(\\d+\\.?\\d*|\\.\\d+)([eE]-?\\d{1,2})?")
                ? Double.parseDouble(number)
                : Double.NaN);
  }

  public static double checkKink(double degrees) {
    if (!(degrees > 0 && degrees < MOST_DEGREES) && degrees != Double.POSITIVE_INFINITY) {
      throw new IllegalArgumentException(
          "the kink must be any, or degrees above 0 and below " + MOST_DEGREES);
    }
    return degrees;
  }

  private static boolean saysAny(String text) {
    return text.strip().equalsIgnoreCase("any");
  }

  /** Takes the defaults for what is not set. */
  public static JoinLimits of(
      double toleranceMm, Optional<Double> gapMm, Optional<Double> kinkDegrees) {
    return new JoinLimits(
        gapMm.orElse(Math.max(toleranceMm / 10, Math.min(toleranceMm, USUAL_GAP_MM))),
        Math.toRadians(kinkDegrees.orElse(USUAL_KINK_DEGREES)),
        gapMm.isPresent(),
        kinkDegrees.isPresent());
  }

  public boolean isAny() {
    return Double.isInfinite(gapMm) && Double.isInfinite(kinkRadians);
  }

  /** Returns how wide a join may end up that was so wide before. */
  public double widestMm(double beforeMm) {
    return Math.max(gapMm, beforeMm + gapMm / 2);
  }

  /** Tells whether faces or curves that meet at up to some angle count as tangent. */
  boolean isTangent(double radians) {
    return radians
        <= (Double.isInfinite(kinkRadians) ? Math.toRadians(USUAL_KINK_DEGREES) : kinkRadians) / 2;
  }

  /** Straight lines and flat facets have corners by their nature. */
  public JoinLimits forDegree(int degree) {
    return degree > 1 || kinkIsSet
        ? this
        : new JoinLimits(gapMm, Double.POSITIVE_INFINITY, gapIsSet, false);
  }
}
