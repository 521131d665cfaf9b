package dev.stepdown.format.iges.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.TextLine;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The 80-column lines of a file, by section. They are counted from zero over the whole file. */
final class Cards {
  static final int WIDTH = 80;

  /** The column of the section's letter, counted from zero; the sequence number follows it. */
  static final int LETTER = 72;

  private static final String SECTIONS = "SGDPT";

  private final byte[] bytes;
  private final int[] starts;
  private final int[] firstOfSection = new int[SECTIONS.length() + 1];
  private final int[] lineNumbers;

  Cards(byte[] bytes) throws FormatException {
    this.bytes = bytes;
    IntStream.Builder found = IntStream.builder();
    IntStream.Builder numbers = IntStream.builder();
    int count = 0;
    int section = 0;
    int line = 1;
    boolean unbroken = lineEnd(bytes, firstByte(bytes)) - firstByte(bytes) >= 2 * WIDTH;
    for (int at = firstByte(bytes); section < SECTIONS.length() - 1; line++) {
      int end = unbroken ? Math.min(bytes.length, at + WIDTH) : lineEnd(bytes, at);
      if (end - at <= LETTER && afterLineEnd(end) >= bytes.length) {
        throw new FormatException(
            "line " + line,
            "the file ends before its terminate section; it may have been cut short");
      }
      if (!isBlank(at, end)) {
        int own = end - at > LETTER ? SECTIONS.indexOf(bytes[at + LETTER]) : -1;
        if (own < section) {
          throw new FormatException(
              "line " + line,
              own < 0
                  ? "column 73 does not name a section; compressed and binary IGES are not read"
                  : "the sections are out of order");
        }
        for (; section < own; section++) {
          firstOfSection[section + 1] = count;
        }
        found.add(at);
        numbers.add(line);
        count++;
      }
      at = afterLineEnd(end);
    }
    firstOfSection[SECTIONS.length()] = count;
    starts = found.add(bytes.length).build().toArray();
    lineNumbers = numbers.build().toArray();
  }

  static boolean startLikeIges(byte[] bytes) {
    int at = firstByte(bytes);
    if (bytes.length < at + WIDTH) {
      return false;
    }
    String first = new String(bytes, at, WIDTH, StandardCharsets.ISO_8859_1);
    return first.matches("[^\r\n]{72}[SGCB][ 0]*1[ \r\n]*");
  }

  /** Passes over a byte-order mark and empty lines. */
  private static int firstByte(byte[] bytes) {
    int at = TextLine.markLength(bytes);
    while (at < bytes.length && isLineEnd(bytes[at])) {
      at++;
    }
    return at;
  }

  private static boolean isLineEnd(byte b) {
    return b == '\n' || b == '\r';
  }

  private static int lineEnd(byte[] bytes, int from) {
    int at = from;
    while (at < bytes.length && !isLineEnd(bytes[at])) {
      at++;
    }
    return at;
  }

  private int afterLineEnd(int end) {
    int at = end < bytes.length && bytes[end] == '\r' ? end + 1 : end;
    return at < bytes.length && bytes[at] == '\n' ? at + 1 : at;
  }

  private boolean isBlank(int from, int to) {
    return to - from <= LETTER
        && IntStream.range(from, to).allMatch(at -> bytes[at] == ' ' || bytes[at] == '\t');
  }

  int first(char section) {
    return firstOfSection[SECTIONS.indexOf(section)];
  }

  int count(char section) {
    return firstOfSection[SECTIONS.indexOf(section) + 1] - first(section);
  }

  /** Returns the line of the file that a card is on, counted from 1. */
  int line(int card) {
    return lineNumbers[Math.min(card, lineNumbers.length - 1)];
  }

  /** Forgets its lines, which in a file that is made on the way would mean nothing to the user. */
  Cards interim() {
    Arrays.fill(lineNumbers, 0);
    return this;
  }

  /** Returns columns before the section's letter, one character for each byte. */
  String columns(int card, int from, int to) {
    return new String(bytes, starts[card] + from, to - from, StandardCharsets.ISO_8859_1);
  }

  /** Returns what follows the section's letter. */
  String sequence(int card) {
    return columns(card, LETTER + 1, Math.min(WIDTH, starts[card + 1] - starts[card])).strip();
  }

  /** Returns a card as it is, with all that follows it up to the next. */
  String raw(int card) {
    return columns(card, 0, starts[card + 1] - starts[card]);
  }

  /** Returns the bytes before the first card. */
  String preamble() {
    return new String(bytes, 0, starts[0], StandardCharsets.ISO_8859_1);
  }

  /** Returns what ends the first line, which is nothing in a file without line ends. */
  String lineEnd() {
    int end = lineEnd(bytes, starts[0]);
    return end < starts[1]
        ? new String(bytes, end, afterLineEnd(end) - end, StandardCharsets.ISO_8859_1)
        : "";
  }

  /**
   * Lays out the values of one record in lines. Only a value that is longer than a line is broken.
   */
  static List<String> flow(
      String start, List<String> values, int width, char comma, char semicolon) {
    List<String> lines = new ArrayList<>();
    StringBuilder line = new StringBuilder(start);
    for (int i = 0; i < values.size(); i++) {
      for (String part : chop(values.get(i) + (i < values.size() - 1 ? comma : semicolon), width)) {
        if (line.length() + part.length() > width) {
          lines.add(line.toString());
          line.setLength(0);
        }
        line.append(part);
      }
    }
    lines.add(line.toString());
    return lines;
  }

  static List<String> chop(String text, int width) {
    return IntStream.iterate(0, at -> at < text.length(), at -> at + width)
        .mapToObj(at -> text.substring(at, Math.min(text.length(), at + width)))
        .toList();
  }
}
