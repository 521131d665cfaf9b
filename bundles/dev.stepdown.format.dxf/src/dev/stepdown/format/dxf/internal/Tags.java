package dev.stepdown.format.dxf.internal;

import dev.stepdown.exchange.format.FormatException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * All tags of a file up to its end mark, counted from zero. Values are decoded when they are asked
 * for.
 */
final class Tags {
  static final String CUT_SHORT = "the file ends before its EOF mark; it may have been cut short";

  private static final int LAST_CODE = 1071;

  private final byte[] bytes;
  private final Codec codec;
  private final int[] codes;
  private final int[] starts;

  Tags(byte[] bytes, Codec codec) throws FormatException {
    this.bytes = bytes;
    this.codec = codec;
    IntStream.Builder foundCodes = IntStream.builder();
    IntStream.Builder foundStarts = IntStream.builder();
    int at = codec.firstByte();
    for (int index = 0; ; index++) {
      Codec.Span span = codec.scan(at, index);
      if (span.code() > LAST_CODE) {
        throw new FormatException(codec.place(at, index), span.code() + " is not a group code");
      }
      foundCodes.add(span.code());
      foundStarts.add(at);
      at = span.end();
      if (span.code() == 0 && text(span).toUpperCase(Locale.ROOT).startsWith("EOF")) {
        break;
      }
    }
    codes = foundCodes.build().toArray();
    starts = foundStarts.add(at).build().toArray();
  }

  Codec codec() {
    return codec;
  }

  int size() {
    return codes.length;
  }

  int code(int tag) {
    return codes[tag];
  }

  /** Returns a value without the blanks round it, one character for each byte. */
  String text(int tag) throws FormatException {
    return text(codec.scan(starts[tag], tag));
  }

  private String text(Codec.Span span) {
    return new String(
            bytes,
            span.valueStart(),
            span.valueEnd() - span.valueStart(),
            StandardCharsets.ISO_8859_1)
        .trim();
  }

  /** Returns a value, or NaN if it is not a number. */
  double number(int tag) throws FormatException {
    return codec.number(codec.scan(starts[tag], tag));
  }

  String place(int tag) {
    return codec.place(starts[tag], tag);
  }

  /** Returns tags as they are, one character for each byte. */
  String raw(int from, int to) {
    return new String(bytes, starts[from], starts[to] - starts[from], StandardCharsets.ISO_8859_1);
  }

  /** Writes tags as they are. Those at the two ends take along what lies outside all tags. */
  void copy(int from, int to, OutputStream out) throws IOException {
    int start = from == 0 ? 0 : starts[from];
    out.write(bytes, start, to == from ? 0 : (to == size() ? bytes.length : starts[to]) - start);
  }
}
