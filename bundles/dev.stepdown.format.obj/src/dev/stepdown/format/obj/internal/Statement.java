package dev.stepdown.format.obj.internal;

import dev.stepdown.exchange.format.Decimals;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.TextLine;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * One statement, which a backslash may continue over several lines.
 *
 * @param end where its last word ends, before any comment
 * @param words the keyword first
 */
record Statement(int line, int start, int end, List<String> words) {
  static List<Statement> allOf(byte[] bytes) {
    List<Statement> statements = new ArrayList<>();
    List<String> words = new ArrayList<>();
    TextLine first = null;
    for (TextLine line : TextLine.allOf(bytes)) {
      first = words.isEmpty() ? line : first;
      int comment = line.text().indexOf('#');
      String code = (comment < 0 ? line.text() : line.text().substring(0, comment)).stripTrailing();
      boolean continued = code.endsWith("\\");
      words.addAll(
          new TextLine(0, 0, 0, continued ? code.substring(0, code.length() - 1) : code).words());
      if (!continued && !words.isEmpty()) {
        statements.add(
            new Statement(
                first.number(), first.start(), line.start() + code.length(), List.copyOf(words)));
        words.clear();
      }
    }
    if (!words.isEmpty()) {
      statements.add(
          new Statement(first.number(), first.start(), bytes.length, List.copyOf(words)));
    }
    return statements;
  }

  /** Returns all comments. A conversion keeps them, also those of the statements that it drops. */
  static String commentsOf(byte[] bytes) {
    return TextLine.allOf(bytes).stream()
        .map(TextLine::text)
        .filter(line -> line.contains("#"))
        .map(line -> line.substring(line.indexOf('#')))
        .collect(Collectors.joining("\n"));
  }

  String keyword() {
    return words.get(0);
  }

  String word(int index) throws FormatException {
    if (index >= words.size()) {
      throw error("it has too few values");
    }
    return words.get(index);
  }

  double number(int index) throws FormatException {
    return Decimals.parse(word(index), this::place);
  }

  double[] numbersFrom(int first) throws FormatException {
    double[] numbers = new double[Math.max(0, words.size() - first)];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = number(first + i);
    }
    return numbers;
  }

  String rest() {
    return String.join(" ", words.subList(1, words.size()));
  }

  String place() {
    return "line " + line + ", " + keyword();
  }

  FormatException error(String cause) {
    return new FormatException(place(), cause);
  }
}
