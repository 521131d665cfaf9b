package dev.stepdown.exchange.format;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Optional;

/**
 * The widest gap that a file tells importers to expect, before and after a conversion.
 *
 * @param declared in the unit of the file's statement
 * @param needed the growth of gaps in the same unit, rounded up to three digits
 * @param millimetres the length of that unit
 */
public record Accuracy(double declared, double needed, double millimetres) {
  /** Returns nothing unless the growth of gaps alone exceeds what is declared. */
  public static Optional<Accuracy> exceeded(double declared, double millimetres, double growthMm) {
    return growthMm > Math.max(0, declared) * millimetres
        ? Optional.of(
            new Accuracy(
                declared,
                round(growthMm / millimetres, RoundingMode.UP).doubleValue(),
                millimetres))
        : Optional.empty();
  }

  /** Tells the user that the statement, such as "uncertainty (#7)", was raised or was kept. */
  public String sentence(String statement, boolean kept) {
    return kept
        ? "Gaps can now exceed the declared "
            + statement
            + " of "
            + text(declared)
            + ", which was kept; they may have grown by "
            + text(needed)
            + "."
        : "The declared "
            + statement
            + " was raised from "
            + text(declared)
            + " to "
            + text(needed)
            + ".";
  }

  private String text(double value) {
    return round(value * millimetres, RoundingMode.HALF_UP).toPlainString() + " mm";
  }

  private static BigDecimal round(double value, RoundingMode mode) {
    return BigDecimal.valueOf(Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, value)))
        .round(new MathContext(3, mode))
        .stripTrailingZeros();
  }
}
