package dev.stepdown.exchange;

import dev.stepdown.model.units.LengthUnit;
import dev.stepdown.model.units.Words;

/** A length in the model, which unlike a bare number knows its unit. */
public record Length(double millimetres) {

  /**
   * Reads a length above zero such as "0.01mm", "10um", "1e-5m" or "0.001in". Any {@link
   * LengthUnit} will do, by symbol or by name. A bare number is millimetres, and a comma may start
   * the decimals.
   *
   * @throws IllegalArgumentException if the text is no such length
   */
  public static Length parse(String text) {
    return new Length(LengthUnit.parse(text));
  }

  /** Reads a length as {@link #parse} does, or a bare unit such as "in". */
  public static Length parseUnit(String text) {
    return parse(text.matches("\\D+") ? "1" + text : text);
  }

  /** Returns the length to three digits, rounded up so that a bound stays a bound. */
  public String roundedUp() {
    return Words.roundedUp(millimetres);
  }

  /** Returns the length to three digits. */
  public String rounded() {
    return Words.rounded(millimetres);
  }

  @Override
  public String toString() {
    return Words.exact(millimetres);
  }
}
