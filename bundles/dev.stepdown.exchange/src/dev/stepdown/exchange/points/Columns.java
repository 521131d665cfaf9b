package dev.stepdown.exchange.points;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Remedy;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Tells what the columns of a table mean, as the letters of {@code TableOptions.columns}. */
final class Columns {
  private static final Pattern NAME =
      Pattern.compile(
          "(?:(?:pos|position|point|coord|coordinate)[ _.-]?)?(x|y|z|w|weight|wt|gewicht|poids)(?:["
              + " _/(\\[-].*)?");

  private Columns() {}

  /** Returns nothing unless the header names x and y, and nothing twice. */
  static Optional<String> named(List<String> header) {
    String letters =
        header.stream()
            .map(name -> NAME.matcher(name.toLowerCase(Locale.ROOT)))
            .map(name -> !name.matches() ? "-" : name.group(1).length() == 1 ? name.group(1) : "w")
            .collect(Collectors.joining());
    return Optional.of(letters).filter(each -> each.matches("(?=.*x)(?=.*y)(?!.*([xyzw]).*\\1).*"));
  }

  /**
   * Takes the columns that hold numbers to be x, y, z and a weight, unless the rows suggest more
   * than that.
   */
  static String guessed(List<TableRow> rows, Dialect dialect, boolean decimalsKnown)
      throws FormatException {
    List<List<String>> fields = rows.stream().map(row -> dialect.fields(row.text())).toList();
    int[] numeric =
        IntStream.range(0, fields.get(0).size())
            .filter(column -> !Double.isNaN(dialect.number(fields.get(0).get(column))))
            .toArray();
    String place = rows.get(0).place();
    if (dialect.separator() == ','
        && !decimalsKnown
        && numeric.length >= 4
        && numeric.length % 2 == 0
        && rows.stream().allMatch(row -> row.text().matches("-?\\d++,\\d++(,-?\\d++,\\d++)++"))) {
      throw new FormatException(
          place,
          "its commas may stand between "
              + numeric.length
              + " whole numbers or before decimals too",
          Remedy.CHOOSE_DECIMAL_MARK);
    }
    if (numeric.length > 4) {
      throw new FormatException(
          place, "it has " + numeric.length + " columns of numbers", Remedy.CHOOSE_COLUMNS);
    }
    if (numeric.length == 4 && counts(fields, numeric[0], dialect)) {
      throw new FormatException(
          place,
          "the first of its 4 columns may number the points or be x",
          Remedy.CHOOSE_FIRST_COLUMN);
    }
    char[] letters = "-".repeat(numeric[numeric.length - 1] + 1).toCharArray();
    for (int i = 0; i < numeric.length; i++) {
      letters[numeric[i]] = "xyzw".charAt(i);
    }
    return new String(letters);
  }

  private static boolean counts(List<List<String>> fields, int column, Dialect dialect) {
    return fields.size() > 2
        && IntStream.range(0, fields.size())
            .allMatch(
                i ->
                    column < fields.get(i).size()
                        && fields.get(i).get(column).matches("\\d+")
                        && dialect.number(fields.get(i).get(column))
                            == dialect.number(fields.get(0).get(column)) + i);
  }
}
