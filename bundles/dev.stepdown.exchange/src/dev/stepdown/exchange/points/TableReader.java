package dev.stepdown.exchange.points;

import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Remedy;
import dev.stepdown.model.units.Words;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Reads a table of points. What comes before the first row of numbers is a title or a header. */
final class TableReader {
  /** So many rows tell how a table is written. */
  private static final int SAMPLE = 400;

  /** What programs write in place of a number. */
  private static final Pattern NO_VALUE = Pattern.compile("(?i)|nan|inf.*|n/?a|null|#.+");

  /** What spreadsheets put in the label of a row that sums up the others. */
  private static final Pattern SUMMARY =
      Pattern.compile(
          "(?i)(?:grand"
              + " |sub-?)?(?:totals?|sum|summe|gesamt|somme|average|mean|mittelwert|moyenne):?");

  private final List<TableRow> rows;
  private final List<String> warnings = new ArrayList<>();
  private final TableUnits units = new TableUnits();
  private final Set<Double> unitsTaken = new TreeSet<>();
  private boolean unitAssumed;
  private final TableOptions options;
  private final Dialect dialect;
  private final List<String> notes = new ArrayList<>();

  public TableReader(byte[] content, TableOptions options) throws FormatException {
    this.options = options;
    rows = TableRow.allOf(content);
    if (rows.isEmpty()) {
      throw new FormatException("line 1", "it holds no points");
    }
    List<TableRow> spread =
        IntStream.range(0, rows.size())
            .filter(i -> i < SAMPLE || i % (rows.size() / SAMPLE) == 0)
            .mapToObj(rows::get)
            .toList();
    dialect = Dialect.of(spread, options.decimalComma());
    if (dialect.separator() == ',' && dialect.decimalComma()) {
      // Every second comma outside quotes starts decimals.
      rows.replaceAll(
          row ->
              row.text().contains("\"")
                  ? row
                  : new TableRow(
                      row.line(), row.text().replaceAll("([-+]?\\d++,\\d++)", "\"$1\"")));
    }
  }

  public PointTable read() throws FormatException {
    int first =
        IntStream.range(0, rows.size())
            .filter(i -> isData(rows.get(i)))
            .findFirst()
            .orElseThrow(
                () ->
                    new FormatException(
                        rows.get(0).place(),
                        "neither this row nor a later one holds two or three coordinates"));
    // Rows of units or remarks may stand between the header and the points.
    int header = first - 1;
    while (header >= 0 && Columns.named(header(rows.get(header), rows.get(first))).isEmpty()) {
      header--;
    }
    Optional<String> named =
        header < 0 ? Optional.empty() : Columns.named(header(rows.get(header), rows.get(first)));
    checkTitles(first, header);
    List<TableRow> data = inOrder(withoutSummaries(rows.subList(first, rows.size())));
    Optional<String> given =
        options.columns().or(() -> named.map(names -> withoutEmptyZ(names, data)));
    String columns =
        given.isPresent()
            ? given.get()
            : Columns.guessed(
                data.subList(0, Math.min(SAMPLE, data.size())),
                dialect,
                options.decimalComma().isPresent());
    rows.subList(0, first).forEach(row -> units.read(row, dialect.fields(row.text()), columns));
    return points(data, columns, given.isEmpty());
  }

  private List<TableRow> withoutSummaries(List<TableRow> data) throws FormatException {
    List<TableRow> points = new ArrayList<>(data.size());
    for (TableRow row : data) {
      Optional<String> label =
          SUMMARY.matcher(row.text()).find()
              ? dialect.fields(row.text()).stream().filter(SUMMARY.asMatchPredicate()).findFirst()
              : Optional.empty();
      label.ifPresentOrElse(
          word ->
              warnings.add(
                  "The row '"
                      + word
                      + "' in "
                      + row.place()
                      + " is taken to sum up the others, and is left out."),
          () -> points.add(row));
    }
    if (points.isEmpty()) {
      throw new FormatException(data.get(0).place(), "it holds no points");
    }
    return points;
  }

  /** A cell's own unit comes first, then the user's, then the header's. */
  private double unitOf(String cell, char axis) {
    Optional<Double> stated =
        TableUnits.of(cell).or(() -> units.of(axis).filter(any -> !options.unitGiven()));
    stated.ifPresent(unitsTaken::add);
    unitAssumed |= stated.isEmpty() && !options.unitGiven();
    return stated.orElse(options.unit().millimetres());
  }

  private void stateUnits() {
    if (unitsTaken.stream().anyMatch(unit -> unit != 1)) {
      notes.add(
          "The table's own unit is taken: "
              + unitsTaken.stream()
                  .map(unit -> new Length(unit).toString())
                  .collect(Collectors.joining(", "))
              + ".");
    }
    if (unitAssumed) {
      notes.add(
          unitsTaken.isEmpty()
              ? "The table states no unit of length; millimetres are assumed."
              : "Numbers with no unit are taken as millimetres.");
    }
    units
        .of('x')
        .filter(stated -> options.unitGiven() && stated != options.unit().millimetres())
        .ifPresent(
            stated ->
                warnings.add(
                    "The table's header gives a unit of "
                        + Words.exact(stated)
                        + ", but "
                        + options.unit()
                        + " was asked for and is taken."));
  }

  private PointTable points(List<TableRow> data, String columns, boolean guessed)
      throws FormatException {
    double[] coordinates = new double[3 * data.size()];
    double[] weights = new double[data.size()];
    int perPoint = columns.contains("u") ? 2 : columns.contains("t") ? 1 : 0;
    double[] parameters = new double[perPoint * data.size()];
    for (int i = 0; i < data.size(); i++) {
      TableRow row = data.get(i);
      List<String> fields = dialect.fields(row.text());
      if (guessed
          && fields.size() > columns.length()
          && !Double.isNaN(dialect.number(fields.get(columns.length())))) {
        throw new FormatException(
            row.place(), "it has more numbers than " + data.get(0).place(), Remedy.CHOOSE_COLUMNS);
      }
      for (int column = 0; column < columns.length(); column++) {
        int axis = "xyz".indexOf(columns.charAt(column));
        if (axis >= 0) {
          coordinates[3 * i + axis] =
              value(row, fields, column) * unitOf(fields.get(column), columns.charAt(column));
        } else if (columns.charAt(column) == 'w') {
          weights[i] = weight(row, fields, column);
        } else if (columns.charAt(column) != '-') {
          parameters[perPoint * i + (columns.charAt(column) == 'v' ? 1 : 0)] =
              value(row, fields, column);
        }
      }
    }
    stateUnits();
    return new PointTable(
        coordinates,
        Optional.of(weights).filter(all -> columns.contains("w")),
        List.copyOf(notes),
        List.copyOf(warnings),
        parameters,
        data.stream().mapToInt(TableRow::line).toArray(),
        new Length(unitOf(dialect.fields(data.get(0).text()).get(columns.indexOf('x')), 'x')));
  }

  /** A sheet of plane points may have a heading for z and nothing below it. */
  private String withoutEmptyZ(String columns, List<TableRow> data) {
    int z = columns.indexOf('z');
    return z >= 0
            && data.stream()
                .map(row -> dialect.fields(row.text()))
                .allMatch(fields -> z >= fields.size() || fields.get(z).isEmpty())
        ? columns.replace('z', '-')
        : columns;
  }

  /** Between blanks, a unit such as "[mm]" is part of the name before it. */
  private List<String> header(TableRow row, TableRow below) {
    List<String> names =
        dialect.fields(
            dialect.separator() == ' '
                ? row.text().replaceAll("\\s[(\\[]\\w+[)\\]]", "")
                : row.text());
    return dialect.separator() == ' ' && names.size() != dialect.fields(below.text()).size()
        ? List.of()
        : names;
  }

  /** A row of data has two numbers, and as much text between them as the rows further down. */
  private boolean isData(TableRow row) {
    String shape = shape(row);
    String usual = shape(rows.get((rows.size() + rows.size() / 2) / 2));
    return shape.matches("0*+1++")
            && shape.contains("11")
            && (shape.charAt(0) == '1' || usual.startsWith("0"))
        || shape.equals(usual) && shape.contains("11");
  }

  private String shape(TableRow row) {
    return dialect.fields(row.text()).stream()
        .map(field -> Double.isNaN(dialect.number(field)) ? "0" : "1")
        .collect(Collectors.joining());
  }

  /** A first point with a slip of the pen must not pass for a title. */
  private void checkTitles(int count, int header) throws FormatException {
    List<TableRow> titles = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      TableRow row = rows.get(i);
      if (i != header) {
        checkIsNoPoint(row, shape(rows.get(count)), header >= 0 && i > header);
        titles.add(row);
      }
    }
    if (!titles.isEmpty()) {
      notes.add(
          "Read as a title: "
              + (titles.size() == 1
                  ? titles.get(0).place()
                  : "lines " + titles.get(0).line() + " to " + titles.get(titles.size() - 1).line())
              + ".");
    }
  }

  private void checkIsNoPoint(TableRow row, String pointShape, boolean belowHeader)
      throws FormatException {
    List<String> fields = dialect.fields(row.text());
    String shape = shape(row);
    if (fields.size() < 2 || !shape.contains("1")) {
      return;
    }
    if (fields.stream()
        .allMatch(field -> Dialect.startsLikeNumber(field) || NO_VALUE.matcher(field).matches())) {
      value(row, fields, Math.max(0, shape.indexOf('0')));
    }
    int[] differing =
        IntStream.range(0, Math.min(shape.length(), pointShape.length()))
            .filter(column -> shape.charAt(column) != pointShape.charAt(column))
            .toArray();
    // "NACA 2412" and "Points,41" are titles.
    boolean hasTwoNumbers = shape.indexOf('1') < shape.lastIndexOf('1');
    if (shape.length() == pointShape.length()
        && differing.length == 1
        && (belowHeader || hasTwoNumbers && dialect.separator() != ' ')) {
      value(row, fields, differing[0]);
    }
  }

  /**
   * Lednicer's airfoils give two counts, then each side from the leading edge to the trailing edge.
   */
  private List<TableRow> inOrder(List<TableRow> data) {
    double[] counts =
        dialect.fields(data.get(0).text()).stream().mapToDouble(dialect::number).toArray();
    if (counts.length != 2
        || counts[0] % 1 != 0
        || counts[0] < 2
        || counts[1] < 2
        || counts[0] + counts[1] != data.size() - 1) {
      return data;
    }
    int lower = 1 + (int) counts[0];
    DoubleUnaryOperator x =
        index -> dialect.number(dialect.fields(data.get((int) index).text()).get(0));
    if (!(Math.abs(x.applyAsDouble(lower) - x.applyAsDouble(1))
        < 0.01 * (x.applyAsDouble(lower - 1) - x.applyAsDouble(1)))) {
      return data;
    }
    List<TableRow> round = new ArrayList<>(data.subList(1, lower));
    Collections.reverse(round);
    round.addAll(data.subList(lower, data.size()));
    notes.add(
        "Read as an airfoil in Lednicer's order, and joined from trailing edge to trailing edge.");
    return round;
  }

  private double weight(TableRow row, List<String> fields, int column) throws FormatException {
    double weight =
        column < fields.size() && !fields.get(column).isEmpty() ? value(row, fields, column) : 1;
    if (weight <= 0) {
      throw new FormatException(
          row.place(),
          "the weight in column "
              + (column + 1)
              + " is not above zero, so that column may be no weight",
          Remedy.CHOOSE_COLUMNS);
    }
    return weight;
  }

  private double value(TableRow row, List<String> fields, int column) throws FormatException {
    if (column >= fields.size() || fields.get(column).isEmpty()) {
      throw new FormatException(row.place(), "column " + (column + 1) + " is empty");
    }
    String field = fields.get(column);
    double value = dialect.number(field);
    if (!(Math.abs(value) < 1e30)) {
      throw new FormatException(
          row.place(),
          "'"
              + field.substring(0, Math.min(40, field.length()))
              + "' in column "
              + (column + 1)
              + (Double.isNaN(value) ? " is not a number" : " is too large"));
    }
    return value;
  }
}
