package dev.stepdown.model.units;

import dev.stepdown.exchange.format.Decimals;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lengths, counts and points as messages give them. */
public final class Words {
  private Words() {}

  /** Returns a length with all its digits, such as "0.01 mm". */
  public static String exact(double millimetres) {
    return withUnit(BigDecimal.valueOf(millimetres));
  }

  /** Returns a length to three digits. */
  public static String rounded(double millimetres) {
    return withUnit(BigDecimal.valueOf(millimetres).round(new MathContext(3)));
  }

  /** Does the same, but rounds up so that a bound stays a bound. */
  public static String roundedUp(double millimetres) {
    return withUnit(BigDecimal.valueOf(millimetres).round(new MathContext(3, RoundingMode.UP)));
  }

  private static String withUnit(BigDecimal value) {
    return plainly(value) + " mm";
  }

  /** Writes a number without an exponent unless it is tiny. */
  public static String plainly(BigDecimal value) {
    BigDecimal digits = value.stripTrailingZeros();
    return digits.scale() < 0 ? digits.toPlainString() : digits.toString().replace('E', 'e');
  }

  /** Returns a number with its noun, such as "2 faces". */
  public static String count(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  /** Joins those of some counts that are not zero. */
  public static String some(String separator, String... counts) {
    return Stream.of(counts)
        .filter(text -> !text.startsWith("0"))
        .collect(Collectors.joining(separator));
  }

  /** Returns coordinates to a micrometre, such as "(1.5, 0)". */
  public static String point(double... millimetres) {
    return Arrays.stream(millimetres)
        .mapToObj(x -> Decimals.write(Math.rint(1000 * x) / 1000 + 0.0))
        .collect(Collectors.joining(", ", "(", ")"));
  }
}
