package dev.stepdown.format.step.internal.part21;

import dev.stepdown.exchange.format.TextLine;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Decodes Part 21 strings for display, and encodes those of new files. */
public final class Strings {
  private static final Pattern ESCAPE =
      Pattern.compile(
          "''|\\\\\\\\|\\\\X([24])\\\\(\\p{XDigit}*+)\\\\X0\\\\|\\\\X\\\\(\\p{XDigit}{2})|\\\\S\\\\(.)|\\\\P[A-I]\\\\");

  private Strings() {}

  /** Takes a string with its quotes, one character for each byte. */
  static String decode(String raw) {
    String body = raw.substring(1, raw.length() - 1).replace("\r", "").replace("\n", "");
    return ESCAPE
        .matcher(TextLine.decode(body))
        .replaceAll(match -> Matcher.quoteReplacement(unescape(match)));
  }

  /** Returns a string with its quotes. */
  public static String encode(String text) {
    return text.codePoints()
        .mapToObj(
            c ->
                c == '\'' || c == '\\'
                    ? Character.toString(c).repeat(2)
                    : c >= ' ' && c <= '~'
                        ? Character.toString(c)
                        : String.format(
                            Locale.ROOT, c > 0xFFFF ? "\\X4\\%08X\\X0\\" : "\\X2\\%04X\\X0\\", c))
        .collect(Collectors.joining("", "'", "'"));
  }

  private static String unescape(MatchResult match) {
    if (match.group(1) != null && match.group(2).length() % 2 == 0) {
      Charset charset =
          match.group(1).equals("2") ? StandardCharsets.UTF_16BE : Charset.forName("UTF-32BE");
      return new String(HexFormat.of().parseHex(match.group(2)), charset);
    }
    if (match.group(3) != null) {
      return Character.toString(Integer.parseInt(match.group(3), 16));
    }
    if (match.group(4) != null) {
      return Character.toString(match.group(4).charAt(0) + 128);
    }
    return match.group().length() == 2 ? match.group().substring(1) : "";
  }
}
