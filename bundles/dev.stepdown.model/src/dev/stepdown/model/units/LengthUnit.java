package dev.stepdown.model.units;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A unit in which people give lengths and read them. */
public enum LengthUnit {
  MILLIMETRE("1", "mm", "", "millimetre", "millimeter"),
  MICROMETRE("0.001", "\u00b5m", "\u03bcm", "um", "micron", "micrometre", "micrometer"),
  CENTIMETRE("10", "cm", "centimetre", "centimeter"),
  METRE("1000", "m", "metre", "meter"),
  INCH("25.4", "in", "inch", "inches", "\"", "\u2033", "\u201d"),
  /** A thousandth of an inch. */
  MIL("0.0254", "mil", "thou"),
  FOOT("304.8", "ft", "foot", "feet");

  private static final Pattern LENGTH =
      Pattern.compile("\\s*((?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d{1,3})?)\\s*(\\S*)\\s*");

  private final BigDecimal millimetres;
  private final List<String> spellings;

  LengthUnit(String millimetres, String... spellings) {
    this.millimetres = new BigDecimal(millimetres);
    this.spellings = List.of(spellings);
  }

  /**
   * Finds a unit by its symbol or its name, which may be in the plural. No name at all is the
   * millimetre.
   */
  public static Optional<LengthUnit> named(String name) {
    String plain = name.strip().toLowerCase(Locale.ROOT);
    return Arrays.stream(values())
        .filter(
            unit ->
                unit.spellings.contains(plain)
                    || unit.spellings.contains(plain.replaceFirst("(?<=...)s$", "")))
        .findFirst();
  }

  /** Finds the unit of some length, which a file may have rounded to single precision. */
  public static Optional<LengthUnit> ofLength(double millimetres) {
    return Arrays.stream(values())
        .filter(unit -> unit.millimetres.floatValue() == (float) millimetres)
        .findFirst();
  }

  /**
   * Returns the millimetres of a length above zero such as "0.01mm", or throws an {@link
   * IllegalArgumentException} that says what would work.
   */
  public static double parse(String text) {
    Matcher matcher = LENGTH.matcher(text.replace(',', '.').replace('\u00a0', ' '));
    double millimetres =
        !matcher.matches()
            ? 0
            : named(matcher.group(2))
                .map(
                    unit ->
                        new BigDecimal(matcher.group(1)).multiply(unit.millimetres).doubleValue())
                .orElse(0.0);
    if (millimetres == 0 || Double.isInfinite(millimetres)) {
      throw new IllegalArgumentException(
          "'" + text + "' is not a length above zero in mm, um, cm, m, in or mil, such as 0.01mm");
    }
    return millimetres;
  }

  /** Returns the unit of a text that {@link #parse} takes. */
  public static LengthUnit of(String length) {
    return named(length.replaceFirst("^.*[\\d.,]", "").replace('\u00a0', ' ')).orElse(MILLIMETRE);
  }

  /** Returns its exact length. */
  public BigDecimal millimetres() {
    return millimetres;
  }

  /** Returns its symbol. */
  @Override
  public String toString() {
    return spellings.get(0);
  }
}
