package dev.stepdown.format.iges.internal;

import dev.stepdown.exchange.format.FormatException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The free-format values of the global section or of one entity. Number 0 of an entity is its type.
 */
final class Fields {
  private static final Pattern HOLLERITH = Pattern.compile(" *(\\d{1,9})H");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([EeDd][-+]?\\d+)?");

  private final String text;
  private final String place;
  private final int[] starts;

  /** Splits text up to its record delimiter. */
  Fields(String text, char comma, char semicolon, String place) throws FormatException {
    this.text = text;
    this.place = place;
    IntStream.Builder found = IntStream.builder().add(0);
    Matcher string = HOLLERITH.matcher(text);
    int at = 0;
    do {
      if (string.region(at, text.length()).lookingAt()) {
        at = string.end() + Integer.parseInt(string.group(1));
      }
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
    String value = text.substring(starts[index], starts[index + 1] - 1);
    Matcher string = HOLLERITH.matcher(value);
    return string.lookingAt()
        ? value.substring(string.start(1), string.end() + Integer.parseInt(string.group(1)))
        : value.strip();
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
    String value = raw(index).replace(" ", "");
    if (value.isEmpty()) {
      return leftOut;
    }
    double number =
        NUMBER.matcher(value).matches()
            ? Double.parseDouble(value.replace('D', 'E').replace('d', 'E'))
            : Double.NaN;
    if (!Double.isFinite(number)) {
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
