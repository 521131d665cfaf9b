package dev.stepdown.exchange.points;

import dev.stepdown.exchange.Length;
import java.util.Locale;
import java.util.Optional;

/**
 * What a user can say about a table where its content leaves doubt.
 *
 * @param columns one letter for each column: x, y, z, w for a weight, t for a curve's parameter, u
 *     and v for a grid's, or - for one to skip
 * @param decimalComma whether a comma, and not a point, stands before the decimals
 * @param unit the length of one unit of the coordinates
 * @param unitGiven whether that overrules the table's header, rather than standing in where it
 *     names none
 */
public record TableOptions(
    Optional<String> columns, Optional<Boolean> decimalComma, Length unit, boolean unitGiven) {
  /**
   * Everything is told from the content, and the unit is the millimetre unless the table names
   * another.
   */
  public static final TableOptions DETECT =
      new TableOptions(Optional.empty(), Optional.empty(), new Length(1), false);

  /** Takes the letters with or without commas between them. */
  public TableOptions {
    columns = columns.map(text -> text.toLowerCase(Locale.ROOT).replaceAll("[,\\s]", ""));
    if (columns
        .filter(
            text ->
                !text.matches("(?=.*x)(?=.*y)(?!.*([t-z]).*\\1)[-t-z]+")
                    || text.contains("u") != text.contains("v")
                    || text.contains("t") && text.contains("u"))
        .isPresent()) {
      throw new IllegalArgumentException(
          "the columns are x, y and maybe z, w, and t or both u and v, each once, with - for any to"
              + " skip, such as -,x,y,z");
    }
  }
}
