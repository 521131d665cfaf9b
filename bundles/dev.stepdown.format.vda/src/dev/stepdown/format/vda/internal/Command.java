package dev.stepdown.format.vda.internal;

import dev.stepdown.exchange.format.Decimals;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.TextLine;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * One element of a file: {@code NAME = KEYWORD / value, value, ...} over any number of lines.
 *
 * @param cards its lines, comments between them included
 */
record Command(String name, String keyword, List<String> values, List<TextLine> cards) {
  static final int DATA_COLUMNS = 72;

  private static final int RECORD_COLUMNS = 80;

  /** DIN 66301, 3.2.1, allows a real no more digits. */
  private static final int DIGITS = 16;

  /** The share of a real that those digits can lose. */
  static final double ROUNDING = 5e-16;

  private static final Pattern START =
      Pattern.compile("\\s*+(\\w++)\\s*+=\\s*+([A-Za-z]++)\\s*+/?(.*)", Pattern.DOTALL);

  /**
   * Returns the lines of a file, or its records of 80 characters if it has no line ends between
   * them, as a tape has not.
   */
  static List<TextLine> linesOf(byte[] bytes) {
    List<TextLine> lines = TextLine.allOf(bytes);
    if (!isUnbroken(lines)) {
      return lines;
    }
    String text = lines.get(0).text();
    return IntStream.iterate(0, at -> at < text.length(), at -> at + RECORD_COLUMNS)
        .mapToObj(
            at ->
                new TextLine(
                    at / RECORD_COLUMNS + 1,
                    at,
                    Math.min(text.length(), at + RECORD_COLUMNS),
                    text.substring(at, Math.min(text.length(), at + RECORD_COLUMNS))))
        .toList();
  }

  private static boolean isUnbroken(List<TextLine> lines) {
    return !lines.isEmpty()
        && lines.get(0).text().length() >= 2 * RECORD_COLUMNS
        && lines.stream().skip(1).allMatch(line -> line.text().isBlank());
  }

  /** Returns a line as a record that needs no line end. */
  static String padded(String line) {
    return line + " ".repeat(Math.max(0, RECORD_COLUMNS - line.length()));
  }

  /** Writes a real with a point and at most 16 digits, leading zeros included. */
  static String real(double value) {
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(DIGITS)).stripTrailingZeros();
    String plain = rounded.scale() > 0 ? rounded.toPlainString() : rounded.toPlainString() + ".";
    if (plain.length() - (value < 0 ? 2 : 1) <= DIGITS) {
      return plain;
    }
    int exponent = rounded.precision() - rounded.scale() - 1;
    return rounded.movePointLeft(exponent).toPlainString()
        + (rounded.precision() == 1 ? ".E" : "E")
        + exponent;
  }

  /**
   * Returns the data of a line, without the sequence number that its last eight columns may hold.
   */
  static String data(TextLine line) {
    return isNumbered(line) ? line.text().substring(0, DATA_COLUMNS) : line.text();
  }

  static boolean isNumbered(TextLine line) {
    return line.text().length() >= DATA_COLUMNS + 8
        && line.text().substring(DATA_COLUMNS).matches(" *\\d+ *")
        && line.text().stripTrailing().length() == DATA_COLUMNS + 8;
  }

  static long numberOf(TextLine numbered) {
    return Long.parseLong(numbered.text().substring(DATA_COLUMNS).strip());
  }

  static boolean isRemark(TextLine line) {
    return data(line).isBlank() || line.text().stripLeading().startsWith("$$");
  }

  static boolean isHeader(TextLine line) {
    Matcher start = START.matcher(data(line));
    return start.matches() && start.group(2).equalsIgnoreCase("HEADER");
  }

  static List<Command> allOf(List<TextLine> lines) throws FormatException {
    List<Command> commands = new ArrayList<>();
    for (int i = 0; i < lines.size(); ) {
      TextLine line = lines.get(i);
      Matcher start = START.matcher(data(line));
      int first = i++;
      if (isRemark(line)) {
        continue;
      }
      if (!start.matches()) {
        throw new FormatException(
            line.place(), "an element of the form NAME = KEYWORD / VALUES must start here");
      }
      StringBuilder values = new StringBuilder(start.group(3));
      if (isHeader(line)) {
        i +=
            Decimals.parse(
                start.group(3).strip(),
                0,
                lines.size() - i,
                "the number of header lines",
                line::place);
      }
      for (int more = i;
          !isHeader(line)
              && more < lines.size()
              && (isRemark(lines.get(more)) || !data(lines.get(more)).contains("="));
          more++) {
        if (!isRemark(lines.get(more))) {
          values.append(' ').append(data(lines.get(more)));
          i = more + 1;
        }
      }
      commands.add(
          new Command(
              start.group(1),
              start.group(2).toUpperCase(Locale.ROOT),
              new TextLine(0, 0, 0, values.toString().replace(',', ' ')).words(),
              lines.subList(first, i)));
    }
    return commands;
  }

  /** Returns the lines of an element, 72 columns wide at most. */
  static List<String> lines(String name, String keyword, List<String> values) {
    List<String> lines = new ArrayList<>();
    StringBuilder line = new StringBuilder(name + " = " + keyword + (values.isEmpty() ? "" : " /"));
    for (int i = 0; i < values.size(); i++) {
      if (line.length() + values.get(i).length() + 2 > DATA_COLUMNS) {
        lines.add(line.toString());
        line.setLength(0);
      }
      line.append(' ').append(values.get(i)).append(i + 1 < values.size() ? "," : "");
    }
    lines.add(line.toString());
    return lines;
  }

  static String numbered(String data, long number) {
    return String.format(Locale.ROOT, "%-72s%08d", data, number);
  }

  String value(int index) throws FormatException {
    if (index >= values.size()) {
      throw error("it has fewer values than its counts promise; the file may have been cut short");
    }
    return values.get(index);
  }

  double number(int index) throws FormatException {
    return Decimals.parse(value(index), this::place);
  }

  /** Returns a number with all its digits. */
  BigDecimal decimal(int index) throws FormatException {
    return number(index) == 0
        ? BigDecimal.ZERO
        : new BigDecimal(value(index).toUpperCase(Locale.ROOT).replace('D', 'E'));
  }

  double[] numbers(int from, int count) throws FormatException {
    double[] numbers = new double[count];
    for (int i = 0; i < count; i++) {
      numbers[i] = number(from + i);
    }
    return numbers;
  }

  /** Returns a number of things, each of which takes at least one more value. */
  int count(int index) throws FormatException {
    return Decimals.parse(value(index), 1, values.size(), "the count", this::place);
  }

  int line() {
    return cards.get(0).number();
  }

  String place() {
    return "line " + line() + ", " + name;
  }

  FormatException error(String cause) {
    return new FormatException(place(), cause);
  }
}
