package dev.stepdown.format.vda.internal;

import dev.stepdown.exchange.format.Decimals;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.TextLine;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One element of a file: {@code NAME = KEYWORD / value, value, ...} over any number of lines.
 *
 * @param cards its lines, comments between them included
 */
record Command(String name, String keyword, List<String> values, List<TextLine> cards) {
  static final int DATA_COLUMNS = 72;

  private static final Pattern START =
      Pattern.compile("\\s*+(\\w++)\\s*+=\\s*+([A-Za-z]++)\\s*+/?(.*)", Pattern.DOTALL);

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
