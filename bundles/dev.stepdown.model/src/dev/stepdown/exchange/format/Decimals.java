package dev.stepdown.exchange.format;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Reads the decimal numbers of text formats, several times as fast as a pattern would, and writes
 * them.
 */
public final class Decimals {
  /** No model has a larger number, and products of a few of them still fit a double. */
  public static final double LARGEST = 1e50;

  private static final long LARGEST_EXACT = 1L << 53;
  private static final double[] POWERS_OF_TEN = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };

  private Decimals() {}

  /**
   * Returns the nearest double, or NaN if the text is no plain decimal number. Blanks and line ends
   * are ignored, and the exponent may start with D as it does in Fortran.
   */
  public static double parse(byte[] text, int from, int to) {
    double quick = withoutExponent(text, from, to);
    return Double.isNaN(quick) ? inGeneral(text, from, to) : quick;
  }

  /**
   * Clinger's fast path: digits and a power of ten that are both exact doubles give a correctly
   * rounded quotient. Returns NaN for all else.
   */
  private static double withoutExponent(byte[] text, int from, int to) {
    boolean negative = from < to && text[from] == '-';
    int first = negative ? from + 1 : from;
    long digits = 0;
    int point = -1;
    for (int at = first; at < to; at++) {
      if (text[at] == '.' && point < 0) {
        point = at;
      } else if (text[at] < '0' || text[at] > '9' || digits >= LARGEST_EXACT / 10) {
        return Double.NaN;
      } else {
        digits = 10 * digits + text[at] - '0';
      }
    }
    int decimals = point < 0 ? 0 : to - 1 - point;
    if (to - first <= (point < 0 ? 0 : 1) || decimals >= POWERS_OF_TEN.length) {
      return Double.NaN;
    }
    return (negative ? -1.0 : 1.0) * digits / POWERS_OF_TEN[decimals];
  }

  private static double inGeneral(byte[] text, int from, int to) {
    byte[] plain = new byte[to - from];
    int length = 0;
    for (int at = from; at < to; at++) {
      byte c = text[at];
      if (c >= '0' && c <= '9' || c == '.' || c == '-' || c == '+') {
        plain[length++] = c;
      } else if (c == 'E' || c == 'e' || c == 'D' || c == 'd') {
        plain[length++] = 'E';
      } else if (c < 0 || c > ' ') {
        return Double.NaN;
      }
    }
    try {
      return Double.parseDouble(new String(plain, 0, length, StandardCharsets.ISO_8859_1));
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  /** Reads a number of a size up to {@link #LARGEST}, or fails with a message for a place. */
  public static double parse(String word, Supplier<String> place) throws FormatException {
    double number = parse(word.getBytes(StandardCharsets.ISO_8859_1), 0, word.length());
    if (!(Math.abs(number) <= LARGEST)) {
      throw new FormatException(
          place.get(),
          quoted(word) + (Double.isNaN(number) ? " is not a number" : " is too large"));
    }
    return number;
  }

  /** Reads a whole number in a range, or fails with a message that says what it was to be. */
  public static int parse(String word, int least, int most, String what, Supplier<String> place)
      throws FormatException {
    double number = parse(word.getBytes(StandardCharsets.ISO_8859_1), 0, word.length());
    if (!(number >= least && number <= most && number == Math.rint(number))) {
      throw new FormatException(
          place.get(),
          what + " " + quoted(word) + " is not a whole number from " + least + " to " + most);
    }
    return (int) number;
  }

  private static String quoted(String word) {
    return "'" + (word.length() > 40 ? word.substring(0, 40) + "..." : word) + "'";
  }

  /**
   * Writes a number that reads back as the same double, with an exponent only if it is tiny or
   * huge.
   */
  public static String write(double value) {
    return write(BigDecimal.valueOf(value));
  }

  /** Writes a number to a count of significant digits. */
  public static String write(double value, int digits) {
    return write(BigDecimal.valueOf(value).round(new MathContext(digits)));
  }

  /** Writes a decimal with no needless zeros. */
  public static String write(BigDecimal value) {
    BigDecimal bare = value.stripTrailingZeros();
    return bare.scale() < 0 && bare.scale() > -15 ? bare.toPlainString() : bare.toString();
  }

  /** Writes numbers that read back the same, with a separator between them. */
  public static String join(String separator, double... values) {
    return Arrays.stream(values).mapToObj(Decimals::write).collect(Collectors.joining(separator));
  }
}
