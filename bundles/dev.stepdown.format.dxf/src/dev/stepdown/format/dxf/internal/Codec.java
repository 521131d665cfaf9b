package dev.stepdown.format.dxf.internal;

import dev.stepdown.exchange.format.FormatException;

/** How a file stores its tags, each of which is a group code and a value. */
sealed interface Codec permits TextCodec, BinaryCodec {
  /** Where one tag lies. The next starts at {@code end}. */
  record Span(int code, int valueStart, int valueEnd, int end) {}

  /** Returns where the first tag starts. */
  int firstByte();

  /** Reads the tag with a given index that starts at a byte. */
  Span scan(int at, int index) throws FormatException;

  /** Returns a numeric value, or NaN if it is none. */
  double number(Span span);

  /** Returns the line of a tag's code, or zero if the file has no lines. */
  int line(int index);

  /** Returns a place for a message. */
  String place(int at, int index);

  byte[] encode(int code, String text);

  byte[] encode(int code, double number);
}
