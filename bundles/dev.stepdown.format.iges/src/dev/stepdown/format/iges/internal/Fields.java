package dev.stepdown.format.iges.internal;

import dev.stepdown.exchange.format.Decimals;
import dev.stepdown.exchange.format.FormatException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The free-format values of the global section or of one entity. Number 0 of an entity is its type.
 */
final class Fields {
  /** More digits than this are no length of a string. */
  private static final int MAX_LENGTH_DIGITS = 9;

  private final byte[] bytes;
  private final String text;
  private final String place;
  private final int[] starts;
  private final List<Integer> miscounted = new ArrayList<>();

  /** Splits text up to its record delimiter. */
  Fields(String text, char comma, char semicolon, String place) throws FormatException {
    this.text = text;
    this.place = place;
    IntStream.Builder found = IntStream.builder().add(0);
    bytes = text.getBytes(StandardCharsets.ISO_8859_1);
    int at = 0;
    int index = 0;
    do {
      int counted = endOfString(at);
      at = counted > at ? trueEnd(text.indexOf('H', at) + 1, counted, comma, semicolon) : at;
      if (at != counted) {
        miscounted.add(index);
      }
      index++;
      while (at < text.length() && text.charAt(at) != comma && text.charAt(at) != semicolon) {
        at++;
      }
      if (at >= text.length()) {
        throw error("the values do not end with '" + semicolon + "'");
      }
      found.add(++at);
    } while (text.charAt(at - 1) == comma);
    starts = found.build().toArray();
  }

  /**
   * A count that is too large swallows the delimiter. That shows where no delimiter follows the
   * string, and before its end stands one with only blanks or the start of a value after it.
   */
  private int trueEnd(int first, int counted, char comma, char semicolon) {
    int next = counted;
    while (next < text.length() && text.charAt(next) == ' ') {
      next++;
    }
    if (next < text.length() && (text.charAt(next) == comma || text.charAt(next) == semicolon)) {
      return counted;
    }
    int end = Math.min(counted, text.length());
    int delimiter =
        Math.max(text.lastIndexOf(comma, end - 1), text.lastIndexOf(semicolon, end - 1));
    return delimiter >= first
            && text.substring(delimiter + 1, Math.min(end + 1, text.length()))
                .matches("(?s) *([-+.\\d].*)?")
        ? delimiter
        : counted;
  }

  /** Returns the numbers of the strings that are shorter than their counts say. */
  List<Integer> miscounted() {
    return miscounted;
  }

  int size() {
    return starts.length - 1;
  }

  /** Returns where a value starts in the text; one past the last gives the end of the record. */
  int offset(int index) {
    return starts[index];
  }

  /** Returns a value without the blanks round it, or nothing if the record ends before it. */
  String raw(int index) {
    if (index >= size()) {
      return "";
    }
    int from = starts[index];
    int end = Math.min(endOfString(from), starts[index + 1] - 1);
    return end > from
        ? text.substring(from, end).stripLeading()
        : text.substring(from, starts[index + 1] - 1).strip();
  }

  /** Returns the end of the Hollerith string that starts at a place, or that place if none does. */
  private int endOfString(int from) {
    int first = from;
    while (first < bytes.length && bytes[first] == ' ') {
      first++;
    }
    int at = first;
    int length = 0;
    while (at < bytes.length
        && at - first < MAX_LENGTH_DIGITS
        && bytes[at] >= '0'
        && bytes[at] <= '9') {
      length = 10 * length + bytes[at++] - '0';
    }
    return at > first && at < bytes.length && bytes[at] == 'H' ? at + 1 + length : from;
  }

  List<String> rawFrom(int index) {
    return IntStream.range(index, Math.max(index, size())).mapToObj(this::raw).toList();
  }

  /** Returns the text after the record delimiter. */
  String comment() {
    return text.substring(starts[size()]).strip();
  }

  String string(int index) {
    return raw(index).substring(raw(index).indexOf('H') + 1);
  }

  /** Returns a number; one that is left out is zero. */
  double number(int index) throws FormatException {
    return number(index, 0);
  }

  double number(int index, double leftOut) throws FormatException {
    double number =
        index < size() ? Decimals.parse(bytes, starts[index], starts[index + 1] - 1) : Double.NaN;
    if (!Double.isFinite(number)) {
      String value = raw(index);
      if (value.isEmpty()) {
        return leftOut;
      }
      throw error(
          "value "
              + index
              + " is '"
              + value.substring(0, Math.min(30, value.length()))
              + "', not a finite number");
    }
    return number;
  }

  int integer(int index) throws FormatException {
    double number = number(index);
    if (number != (int) number) {
      throw error("value " + index + " is " + raw(index) + ", not a whole number");
    }
    return (int) number;
  }

  /** Returns a number of things, each of which takes at least one more value of the record. */
  int count(int index) throws FormatException {
    int count = integer(index);
    if (count < 0 || count > size()) {
      throw error(
          "value "
              + index
              + " counts "
              + count
              + " items, but there are only "
              + (size() - 1)
              + " values");
    }
    return count;
  }

  double[] numbers(int from, int count) throws FormatException {
    double[] numbers = new double[count];
    for (int i = 0; i < count; i++) {
      numbers[i] = number(from + i);
    }
    return numbers;
  }

  /** Checks that the record has as many values as its counts promise. */
  void require(long values) throws FormatException {
    if (values > size()) {
      throw error("its counts call for " + (values - 1) + " values, but it has " + (size() - 1));
    }
  }

  FormatException error(String cause) {
    return new FormatException(place, cause);
  }
}
