package dev.stepdown.format.step.internal.part21;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Decodes Part 21 strings for display. Files are never written from the decoded text. */
final class Strings {
  private static final Pattern ESCAPE =
      Pattern.compile(
          "''|\\\\\\\\|\\\\X([24])\\\\(\\p{XDigit}*+)\\\\X0\\\\|\\\\X\\\\(\\p{XDigit}{2})|\\\\S\\\\(.)|\\\\P[A-I]\\\\");

  private Strings() {}

  /** Takes a string with its quotes, one character for each byte. */
  static String decode(String raw) {
    String body = raw.substring(1, raw.length() - 1).replace("\r", "").replace("\n", "");
    return ESCAPE
        .matcher(asUtf8IfValid(body))
        .replaceAll(match -> Matcher.quoteReplacement(unescape(match)));
  }

  private static String asUtf8IfValid(String bytes) {
    try {
      return StandardCharsets.UTF_8
          .newDecoder()
          .decode(ByteBuffer.wrap(bytes.getBytes(StandardCharsets.ISO_8859_1)))
          .toString();
    } catch (CharacterCodingException e) {
      return bytes;
    }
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
