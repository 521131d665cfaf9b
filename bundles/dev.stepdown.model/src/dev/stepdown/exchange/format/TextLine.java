package dev.stepdown.exchange.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringTokenizer;

/**
 * One line of a text file, with any kind of line end.
 *
 * @param number counted from 1
 * @param start where its text starts in the file
 * @param next where the next line starts
 * @param text one character for each byte
 */
public record TextLine(int number, int start, int next, String text) {
  private static final int HEAD_BYTES = 1 << 16;
  private static final byte DOS_END_MARK = 0x1a;

  /** Returns all lines. A DOS end mark or NUL bytes at the very end are no text. */
  public static List<TextLine> allOf(byte[] bytes) {
    int size = bytes.length;
    while (size > 0 && (bytes[size - 1] == DOS_END_MARK || bytes[size - 1] == 0)) {
      size--;
    }
    List<TextLine> lines = new ArrayList<>();
    for (int start = 0; start < size; ) {
      int end = start;
      while (end < size && bytes[end] != '\n' && bytes[end] != '\r') {
        end++;
      }
      int next =
          Math.min(
              size,
              end + 1 < size && bytes[end] == '\r' && bytes[end + 1] == '\n' ? end + 2 : end + 1);
      lines.add(
          new TextLine(
              lines.size() + 1, start, next, new String(bytes, start, end - start, ISO_8859_1)));
      start = next;
    }
    return lines;
  }

  /** Returns enough of a file's start to tell its format. */
  public static byte[] headOf(byte[] bytes) {
    return Arrays.copyOf(bytes, Math.min(bytes.length, HEAD_BYTES));
  }

  /**
   * Decodes a name that has one character for each byte: as UTF-8 if it is that, else as
   * Windows-1252.
   */
  public static String decode(String raw) {
    byte[] bytes = raw.getBytes(ISO_8859_1);
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }

  /** Returns where its text ends in the file. */
  public int end() {
    return start + text.length();
  }

  /** Returns the runs of characters between blanks. */
  public List<String> words() {
    List<String> words = new ArrayList<>();
    new StringTokenizer(text).asIterator().forEachRemaining(word -> words.add((String) word));
    return words;
  }

  public String place() {
    return "line " + number;
  }

  /** Returns the length of the byte-order mark of UTF-8 that a file starts with, or zero. */
  public static int markLength(byte[] bytes) {
    return new String(bytes, 0, Math.min(3, bytes.length), UTF_8).equals("\ufeff") ? 3 : 0;
  }
}
