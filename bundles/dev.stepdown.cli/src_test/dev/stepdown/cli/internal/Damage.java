package dev.stepdown.cli.internal;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Seeded changes to a file, of the kinds that editors, transfers and faulty writers make. */
final class Damage {
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d*)?");
  private static final List<String> NUMBERS =
      List.of(
          "0",
          "1",
          "-1",
          "2",
          "3",
          "101",
          "0.",
          "1.",
          "2000000000",
          "99999999999999999999",
          "1.E308",
          "-1.E308",
          "1.E-320",
          "1.E999",
          "1.E-9",
          "1.E12",
          "NaN",
          "");
  private static final String MARKS = "()[]{}<>,;'\"#=/\\$*&-+. \n\r\t\0HDE";

  private Damage() {}

  static byte[] to(byte[] file, long seed) {
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    StringBuilder text = new StringBuilder(new String(file, StandardCharsets.ISO_8859_1));
    for (int left = 1 + random.nextInt(3); left > 0 && text.length() > 0; left--) {
      change(text, random);
    }
    return text.toString().getBytes(StandardCharsets.ISO_8859_1);
  }

  private static void change(StringBuilder text, Random random) {
    int at = random.nextInt(text.length());
    int lineStart = text.lastIndexOf("\n", at - 1) + 1;
    int lineEnd = text.indexOf("\n", at) < 0 ? text.length() : text.indexOf("\n", at) + 1;
    switch (random.nextInt(12)) {
      case 0 -> text.setLength(at);
      case 1 -> text.setCharAt(at, (char) random.nextInt(256));
      case 2 -> text.setCharAt(at, MARKS.charAt(random.nextInt(MARKS.length())));
      case 3 -> text.delete(lineStart, lineEnd);
      case 4 -> text.insert(lineStart, text.substring(lineStart, lineEnd));
      case 5 -> text.delete(at, at + random.nextInt(20));
      default -> changeNumber(text, at, random);
    }
  }

  /**
   * Another number of the same file makes wrong references and cycles. Short ones keep the columns.
   */
  private static void changeNumber(StringBuilder text, int at, Random random) {
    Matcher number = NUMBER.matcher(text.toString());
    String other =
        random.nextBoolean() && number.find(random.nextInt(text.length()))
            ? number.group()
            : NUMBERS.get(random.nextInt(NUMBERS.size()));
    if (number.find(at)) {
      text.replace(
          number.start(),
          number.end(),
          " "
                  .repeat(
                      random.nextBoolean()
                          ? Math.max(0, number.group().length() - other.length())
                          : 0)
              + other);
    }
  }
}
