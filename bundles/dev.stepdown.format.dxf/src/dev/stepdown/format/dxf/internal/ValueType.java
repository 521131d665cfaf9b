package dev.stepdown.format.dxf.internal;

/** The type of value that goes with a group code, and its size in a binary file. */
enum ValueType {
  TEXT(0),
  CHUNK(0),
  BYTE(1),
  SHORT(2),
  INT(4),
  LONG(8),
  REAL(8);

  private static final int[] REALS = {10, 59, 110, 149, 210, 239, 460, 469, 1010, 1059};
  private static final int[] SHORTS = {60, 79, 170, 179, 270, 289, 370, 389, 400, 409, 1060, 1070};
  private static final int[] INTS = {90, 99, 420, 429, 440, 459, 1071, 1071};

  private final int bytes;

  ValueType(int bytes) {
    this.bytes = bytes;
  }

  int bytes() {
    return bytes;
  }

  static ValueType of(int code) {
    if (within(code, REALS)) {
      return REAL;
    } else if (within(code, SHORTS)) {
      return SHORT;
    } else if (within(code, INTS)) {
      return INT;
    } else if (within(code, 160, 169)) {
      return LONG;
    } else if (within(code, 290, 299)) {
      return BYTE;
    }
    return within(code, 310, 319, 1004, 1004) ? CHUNK : TEXT;
  }

  private static boolean within(int code, int... ranges) {
    for (int i = 0; i < ranges.length; i += 2) {
      if (code >= ranges[i] && code <= ranges[i + 1]) {
        return true;
      }
    }
    return false;
  }
}
