package dev.stepdown.exchange.typed;

import java.util.Arrays;

/**
 * Reads numbers. Each method throws an {@link IllegalArgumentException} that says what would work.
 */
public final class Numbers {
  private Numbers() {}

  public static int integer(String text) {
    if (!text.matches("[-+]?\\d{1,9}")) {
      throw new IllegalArgumentException("'" + text + "' is not a whole number");
    }
    return Integer.parseInt(text);
  }

  public static double number(String text) {
    if (!text.matches("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d{1,2})?")) {
      throw new IllegalArgumentException("'" + text + "' is not a number");
    }
    return Double.parseDouble(text.replace(',', '.'));
  }

  /** With semicolons between them, coordinates may have decimal commas. */
  public static double[] point(String text) {
    String[] parts = text.split(text.contains(";") ? ";" : ",", -1);
    if (parts.length < 2 || parts.length > 3) {
      throw new IllegalArgumentException(
          "'" + text + "' is not two or three coordinates, such as 1,0.5,0");
    }
    return Arrays.stream(parts).map(String::strip).mapToDouble(Numbers::number).toArray();
  }

  /** Returns the rows and the columns. */
  public static int[] gridSize(String text) {
    if (!text.matches("\\d{1,9} *[xX\u00d7] *\\d{1,9}")) {
      throw new IllegalArgumentException("'" + text + "' is not rows by columns, such as 4x5");
    }
    return Arrays.stream(text.split("\\D+")).mapToInt(Integer::parseInt).toArray();
  }
}
