package dev.stepdown.format.dxf.internal;

import dev.stepdown.exchange.format.FormatException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Tags that belong together, such as an entity or a part of one.
 *
 * @param to the tag after the last
 * @param owner names the entity in messages
 */
record Run(Tags tags, int from, int to, String owner) {
  static final int TYPE = 0;
  static final int NAME = 2;
  static final int HANDLE = 5;
  static final int LAYER = 8;
  static final int SUBCLASS = 100;

  Run part(int first, int end) {
    return new Run(tags, first, end, owner);
  }

  /** Returns the tags with a code. */
  int[] all(int code) {
    return IntStream.range(from, to).filter(tag -> tags.code(tag) == code).toArray();
  }

  /** Returns the first tag whose code passes a test, or the end. */
  int first(IntPredicate code) {
    int tag = from;
    while (tag < to && !code.test(tags.code(tag))) {
      tag++;
    }
    return tag;
  }

  boolean has(int code) {
    return first(each -> each == code) < to;
  }

  /** Returns the first value with a code, or an empty text. */
  String text(int code) throws FormatException {
    return has(code) ? tags.text(first(each -> each == code)) : "";
  }

  /** Returns a name in upper case, since DXF does not tell the cases apart. */
  String name(int code) throws FormatException {
    return text(code).toUpperCase(Locale.ROOT);
  }

  /**
   * Returns the handles, in upper case, that it points at other than those of its owner, its
   * reactors and its dictionary.
   */
  List<String> pointers() throws FormatException {
    List<String> handles = new ArrayList<>();
    boolean inGroup = false;
    boolean owned = false;
    for (int tag = from; tag < to; tag++) {
      int code = tags.code(tag);
      if (code == EntityWriter.APPLICATION_GROUP) {
        inGroup = tags.text(tag).startsWith("{");
      } else if (code == 330 && !inGroup && !owned) {
        owned = true;
      } else if (!inGroup
          && (code >= 320 && code < 370 || code == 480 || code == 481 || code == 1005)) {
        handles.add(tags.text(tag).toUpperCase(Locale.ROOT));
      }
    }
    return handles;
  }

  /** Returns the largest size of any value with some codes, or a default if there is none. */
  double largest(double absent, int... codes) throws FormatException {
    double largest = -1;
    for (int code : codes) {
      largest = Math.max(largest, Arrays.stream(numbers(code)).map(Math::abs).max().orElse(-1));
    }
    return largest < 0 ? absent : largest;
  }

  String place() {
    return tags.place(from) + ", " + owner;
  }

  double number(int code, double absent) throws FormatException {
    return has(code) ? numberAt(first(each -> each == code)) : absent;
  }

  double numberAt(int tag) throws FormatException {
    double number = tags.number(tag);
    if (!Double.isFinite(number)) {
      throw new FormatException(
          tags.place(tag) + ", " + owner,
          "the value of group " + tags.code(tag) + " is not a finite number");
    }
    return number;
  }

  double[] numbers(int code) throws FormatException {
    int[] found = all(code);
    double[] numbers = new double[found.length];
    for (int i = 0; i < found.length; i++) {
      numbers[i] = numberAt(found[i]);
    }
    return numbers;
  }

  /** Returns the first point whose x has a code; what is left out is zero. */
  double[] point(int code) throws FormatException {
    return new double[] {number(code, 0), number(code + 10, 0), number(code + 20, 0)};
  }

  /** Returns the points whose x has a code, three numbers each; z may be left out. */
  double[] points(int code) throws FormatException {
    int count = all(code).length;
    if (all(code + 10).length != count) {
      throw error(
          "it has "
              + count
              + " values of group "
              + code
              + " but "
              + all(code + 10).length
              + " of group "
              + (code + 10));
    }
    double[] points = new double[3 * count];
    int point = -1;
    for (int tag = from; tag < to; tag++) {
      int step = tags.code(tag) - code;
      point += step == 0 ? 1 : 0;
      if (point >= 0 && (step == 0 || step == 10 || step == 20)) {
        points[3 * point + step / 10] = numberAt(tag);
      }
    }
    return points;
  }

  /**
   * Returns what follows a subclass marker up to the next one or to extended data; all if there is
   * none.
   */
  Run subclass(String name) throws FormatException {
    int start = from + 1;
    for (int tag : all(SUBCLASS)) {
      start = tags.text(tag).equalsIgnoreCase(name) ? tag + 1 : start;
    }
    boolean marked = start > from + 1;
    return part(
        start,
        part(start, to).first(code -> code >= 1000 || code == 101 || marked && code == SUBCLASS));
  }

  FormatException error(String cause) {
    return new FormatException(place(), cause);
  }
}
