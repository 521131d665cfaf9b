package dev.stepdown.format.dxf.internal;

import dev.stepdown.exchange.format.Decimals;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.TextLine;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/** Tags as pairs of lines. */
final class TextCodec implements Codec {
  /** After any comments comes a section, or the name of one in a fragment. */
  private static final Pattern START =
      Pattern.compile(
          "(?:\\s*+999[ \\t]*+\\R[^\\r"
              + "\\n"
              + "]*+\\R)*+\\s*+(?:0\\s++SECTION|2\\s++(?:HEADER|BLOCKS|ENTITIES))\\s",
          Pattern.CASE_INSENSITIVE);

  private static final int START_BYTES = 1 << 16;

  private final byte[] bytes;
  private final int first;
  private final int firstLine;
  private final String lineEnd;
  private final boolean padsCodes;

  TextCodec(byte[] bytes) {
    this.bytes = bytes;
    int at = TextLine.markLength(bytes);
    int line = 1;
    while (at < bytes.length && text(at, endOfLine(at)).isEmpty()) {
      at = nextLine(endOfLine(at));
      line++;
    }
    first = at;
    firstLine = line;
    lineEnd =
        new String(
            bytes,
            endOfLine(at),
            nextLine(endOfLine(at)) - endOfLine(at),
            StandardCharsets.ISO_8859_1);
    padsCodes = endOfLine(at) - at > 2;
  }

  static boolean recognises(byte[] bytes) {
    int from = TextLine.markLength(bytes);
    return START
        .matcher(
            new String(
                bytes,
                from,
                Math.min(START_BYTES, bytes.length - from),
                StandardCharsets.ISO_8859_1))
        .lookingAt();
  }

  @Override
  public int firstByte() {
    return first;
  }

  @Override
  public Span scan(int at, int index) throws FormatException {
    int codeEnd = endOfLine(at);
    int valueStart = nextLine(codeEnd);
    if (valueStart == bytes.length) {
      throw new FormatException(place(at, index), Tags.CUT_SHORT);
    }
    String code = text(at, codeEnd);
    try {
      return new Span(
          Integer.parseInt(code),
          valueStart,
          endOfLine(valueStart),
          nextLine(endOfLine(valueStart)));
    } catch (NumberFormatException e) {
      throw new FormatException(
          place(at, index),
          "'" + code.substring(0, Math.min(30, code.length())) + "' is not a group code");
    }
  }

  private String text(int from, int to) {
    return new String(bytes, from, to - from, StandardCharsets.ISO_8859_1).strip();
  }

  private int endOfLine(int from) {
    int at = from;
    while (at < bytes.length && bytes[at] != '\n' && bytes[at] != '\r') {
      at++;
    }
    return at;
  }

  /** Some files have been through two conversions, and end their lines with CR CR LF. */
  private int nextLine(int end) {
    int at = end;
    while (at < bytes.length && at < end + 2 && bytes[at] == '\r') {
      at++;
    }
    return at < bytes.length && bytes[at] == '\n' ? at + 1 : Math.min(bytes.length, end + 1);
  }

  @Override
  public double number(Span span) {
    return Decimals.parse(bytes, span.valueStart(), span.valueEnd());
  }

  @Override
  public int line(int index) {
    return firstLine + 2 * index;
  }

  @Override
  public String place(int at, int index) {
    return "line " + line(index);
  }

  @Override
  public byte[] encode(int code, String text) {
    String padding = padsCodes ? code < 10 ? "  " : code < 100 ? " " : "" : "";
    return (padding + code + lineEnd + text + lineEnd).getBytes(StandardCharsets.ISO_8859_1);
  }

  @Override
  public byte[] encode(int code, double number) {
    return encode(
        code,
        ValueType.of(code) == ValueType.REAL
            ? Double.toString(number)
            : Long.toString((long) number));
  }
}
