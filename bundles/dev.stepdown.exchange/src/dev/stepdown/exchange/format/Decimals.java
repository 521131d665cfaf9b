package dev.stepdown.exchange.format;

import java.nio.charset.StandardCharsets;

/** Reads the decimal numbers of text formats, several times as fast as a pattern would. */
public final class Decimals {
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
}
