package dev.stepdown.exchange.format;

import java.nio.charset.StandardCharsets;

/** Reads the decimal numbers of text formats, several times as fast as a pattern would. */
public final class Decimals {
  private Decimals() {}

  /**
   * Returns the nearest double, or NaN if the text is no plain decimal number. Blanks and line ends
   * are ignored, and the exponent may start with D as it does in Fortran.
   */
  public static double parse(byte[] text, int from, int to) {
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
