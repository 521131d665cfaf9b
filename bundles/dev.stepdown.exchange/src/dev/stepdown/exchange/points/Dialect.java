package dev.stepdown.exchange.points;

import dev.stepdown.exchange.format.Decimals;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Remedy;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * How a table sets its fields apart and writes its numbers.
 *
 * @param separator a blank stands for any run of blanks and tabs
 */
record Dialect(char separator, boolean decimalComma) {
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
  private static final Pattern LOOSE_COMMA = Pattern.compile(", | ,");
  private static final Pattern COMMA_LAST =
      Pattern.compile("[-+]?\\d{1,3}(\\.\\d{3})++,\\d*+|[-+]?\\d*+,\\d++([eE][-+]?\\d++)?");
  private static final Pattern POINT_LAST =
      Pattern.compile("[-+]?\\d{1,3}(,\\d{3})++\\.\\d*+|[-+]?\\d*+\\.\\d*+([eEdD][-+]?\\d++)?");
  private static final Pattern GROUPED_BY_POINTS =
      Pattern.compile("[-+]?[1-9]\\d{0,2}(\\.\\d{3})++(,\\d*+)?");
  private static final Pattern GROUPED_BY_COMMAS =
      Pattern.compile("[-+]?[1-9]\\d{0,2}(,\\d{3})++(\\.\\d*+)?");

  /** Tells the dialect from rows of a table, of which the first few may be titles. */
  static Dialect of(List<TableRow> rows, Optional<Boolean> decimalComma) throws FormatException {
    List<TableRow> body = rows.subList(rows.size() / 2, rows.size());
    char separator =
        separatorOf(
            body.stream().map(row -> QUOTED.matcher(row.text()).replaceAll("0").strip()).toList());
    if (decimalComma.isPresent()) {
      return new Dialect(separator, decimalComma.get());
    }
    Dialect plain = new Dialect(separator, false);
    Optional<TableRow> comma = plain.firstNumeric(rows, COMMA_LAST);
    Optional<TableRow> point = plain.firstNumeric(rows, POINT_LAST);
    if (comma.isPresent() && point.isPresent()) {
      throw new FormatException(
          comma.get().place(),
          "numbers have a comma here and a point in " + point.get().place(),
          Remedy.CHOOSE_DECIMAL_MARK);
    }
    return new Dialect(separator, comma.isPresent());
  }

  private static char separatorOf(List<String> lines) {
    if (mostly(lines, line -> line.replaceFirst(";$", "").contains(";"))) {
      return ';';
    }
    if (mostly(lines, line -> line.contains("|"))) {
      return '|';
    }
    if (mostly(
        lines,
        line ->
            line.contains(",")
                && (LOOSE_COMMA.matcher(line).find()
                    || line.indexOf('\t') < 0
                        && (line.indexOf(' ') < 0
                            || Character.isLetter(line.charAt(0)) && line.contains("."))))) {
      return ',';
    }
    // Blanks beside tabs are padding, unless they stand between two numbers.
    return mostly(
            lines, line -> line.contains("\t") && !line.matches("(.*\t)? *[-+.,\\d]+ +[-+.\\d].*"))
        ? '\t'
        : ' ';
  }

  private static boolean mostly(List<String> lines, Predicate<String> test) {
    return 2 * lines.stream().filter(test).count() > lines.size();
  }

  private Optional<TableRow> firstNumeric(List<TableRow> rows, Pattern number) {
    return rows.stream()
        .filter(
            row -> {
              List<String> fields = fields(row.text());
              return fields.stream().filter(Dialect::startsLikeNumber).count() >= 2
                  && fields.stream()
                      .anyMatch(field -> number.matcher(TableUnits.bare(field)).matches());
            })
        .findFirst();
  }

  static boolean startsLikeNumber(String field) {
    return !field.isEmpty() && "0123456789+-.,".indexOf(field.charAt(0)) >= 0;
  }

  /** Returns the fields without quotes and padding, and without the empty ones at the end. */
  List<String> fields(String line) {
    List<String> fields = new ArrayList<>();
    boolean quoted = false;
    for (int i = 0, start = 0; i <= line.length(); i++) {
      char c = i < line.length() ? line.charAt(i) : separator;
      quoted = i < line.length() && quoted ^ c == '"';
      if (!quoted && (c == separator || separator == ' ' && c == '\t')) {
        if (separator != ' ' || i > start) {
          fields.add(line.substring(start, i).replace("\"", "").strip());
        }
        start = i + 1;
      }
    }
    while (!fields.isEmpty() && fields.get(fields.size() - 1).isEmpty()) {
      fields.remove(fields.size() - 1);
    }
    return fields;
  }

  /** Returns NaN for all but a number, which may have a unit after it. */
  double number(String cell) {
    String field = TableUnits.bare(cell);
    String digits = field;
    if (field.indexOf(decimalComma ? '.' : ',') >= 0) {
      if (!(decimalComma ? GROUPED_BY_POINTS : GROUPED_BY_COMMAS).matcher(field).matches()) {
        return Double.NaN;
      }
      digits = field.replace(decimalComma ? "." : ",", "");
    }
    if (!startsLikeNumber(digits) || digits.indexOf(' ') >= 0) {
      return Double.NaN;
    }
    byte[] bytes = digits.replace(',', '.').getBytes(StandardCharsets.ISO_8859_1);
    return Decimals.parse(bytes, 0, bytes.length);
  }
}
