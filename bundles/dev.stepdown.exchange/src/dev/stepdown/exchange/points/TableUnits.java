package dev.stepdown.exchange.points;

import dev.stepdown.model.units.LengthUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** The units that a table states: in its header, in a row below that, or after a number. */
final class TableUnits {

  private static final String NAMES = "(mm|cm|m|[u\u00b5\u03bc]m|in|inch|inches|ft|mil)";
  private static final Pattern SUFFIX = Pattern.compile("(?i)(?<=[\\d.]) ?" + NAMES + "$");
  private static final Pattern HEADING =
      Pattern.compile(
          "(?i)(?<![a-z])([xyz])[ _/(\\[-]++(?:in (?=[a-z\u00b5\u03bc]m?\\b))?"
              + NAMES
              + "(?![a-z])");

  private final Map<Character, Double> byAxis = new HashMap<>();

  /** Returns a cell without the unit after its number. */
  static String bare(String cell) {
    return cell.isEmpty() || !Character.isLetter(cell.charAt(cell.length() - 1))
        ? cell
        : SUFFIX.matcher(cell).replaceFirst("");
  }

  /** Returns the millimetres in the unit after a cell's number. */
  static Optional<Double> of(String cell) {
    return named(cell.substring(bare(cell).length()));
  }

  private static Optional<Double> named(String word) {
    return Optional.of(word.replaceAll("[\\s()\\[\\]]", ""))
        .filter(bare -> !bare.isEmpty())
        .flatMap(LengthUnit::named)
        .map(unit -> unit.millimetres().doubleValue());
  }

  /** Takes the units from a row above the points. An axis that has none takes that of x. */
  void read(TableRow row, List<String> fields, String columns) {
    HEADING
        .matcher(row.text())
        .results()
        .forEach(
            found ->
                byAxis.put(
                    Character.toLowerCase(found.group(1).charAt(0)),
                    named(found.group(2)).orElseThrow()));
    for (int column = 0; column < Math.min(fields.size(), columns.length()); column++) {
      char axis = columns.charAt(column);
      named(fields.get(column))
          .filter(any -> axis >= 'x')
          .ifPresent(unit -> byAxis.put(axis, unit));
    }
  }

  Optional<Double> of(char axis) {
    return Optional.ofNullable(byAxis.getOrDefault(axis, byAxis.get('x')));
  }
}
