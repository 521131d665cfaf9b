package dev.stepdown.format.dxf.internal;

import dev.stepdown.exchange.format.FormatException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;

/** Tags as little-endian numbers and strings that end with a zero. */
final class BinaryCodec implements Codec {
  private static final byte[] SENTINEL =
      "AutoCAD Binary DXF\r\n\u001a\0".getBytes(StandardCharsets.ISO_8859_1);

  /** In files with one-byte codes, this one announces a code of two bytes. */
  private static final int ESCAPE = 255;

  private final ByteBuffer buffer;
  private final boolean shortCodes;

  BinaryCodec(byte[] bytes) {
    buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    // The first code is zero, so a letter in its second byte is already the value.
    shortCodes = bytes.length > SENTINEL.length + 1 && bytes[SENTINEL.length + 1] != 0;
  }

  static boolean recognises(byte[] bytes) {
    return bytes.length >= SENTINEL.length
        && Arrays.equals(bytes, 0, SENTINEL.length, SENTINEL, 0, SENTINEL.length);
  }

  @Override
  public int firstByte() {
    return SENTINEL.length;
  }

  @Override
  public Span scan(int at, int index) throws FormatException {
    try {
      boolean escaped = shortCodes && Byte.toUnsignedInt(buffer.get(at)) == ESCAPE;
      int start = at + (escaped ? 3 : shortCodes ? 1 : 2);
      int code =
          start - at == 1
              ? Byte.toUnsignedInt(buffer.get(at))
              : Short.toUnsignedInt(buffer.getShort(start - 2));
      ValueType type = ValueType.of(code);
      int end =
          start
              + (type == ValueType.CHUNK
                  ? 1 + Byte.toUnsignedInt(buffer.get(start))
                  : type.bytes());
      while (type == ValueType.TEXT && buffer.get(end) != 0) {
        end++;
      }
      Objects.checkIndex(end - 1, buffer.limit());
      return new Span(code, start, end, type == ValueType.TEXT ? end + 1 : end);
    } catch (IndexOutOfBoundsException e) {
      throw new FormatException(place(at, index), Tags.CUT_SHORT);
    }
  }

  @Override
  public double number(Span span) {
    return switch (ValueType.of(span.code())) {
      case REAL -> buffer.getDouble(span.valueStart());
      case LONG -> buffer.getLong(span.valueStart());
      case INT -> buffer.getInt(span.valueStart());
      case SHORT -> buffer.getShort(span.valueStart());
      case BYTE -> buffer.get(span.valueStart());
      case TEXT, CHUNK -> Double.NaN;
    };
  }

  @Override
  public int line(int index) {
    return 0;
  }

  @Override
  public String place(int at, int index) {
    return "byte " + at;
  }

  @Override
  public byte[] encode(int code, String text) {
    return withCode(code, (text + "\0").getBytes(StandardCharsets.ISO_8859_1));
  }

  @Override
  public byte[] encode(int code, double number) {
    ValueType type = ValueType.of(code);
    long bits = type == ValueType.REAL ? Double.doubleToLongBits(number) : (long) number;
    return withCode(
        code,
        Arrays.copyOf(
            ByteBuffer.allocate(Long.BYTES).order(ByteOrder.LITTLE_ENDIAN).putLong(bits).array(),
            type.bytes()));
  }

  private byte[] withCode(int code, byte[] value) {
    byte[] wide = {(byte) code, (byte) (code >> 8)};
    byte[] head =
        !shortCodes
            ? wide
            : code < ESCAPE
                ? new byte[] {(byte) code}
                : new byte[] {(byte) ESCAPE, wide[0], wide[1]};
    return ByteBuffer.allocate(head.length + value.length).put(head).put(value).array();
  }
}
