package dev.stepdown.report.internal;

import dev.stepdown.brep.Criterion;
import dev.stepdown.brep.Finding;
import dev.stepdown.exchange.Dossier;
import dev.stepdown.exchange.EntityResult;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.Settings;
import dev.stepdown.exchange.Survey;
import dev.stepdown.report.FileReport;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The report for spreadsheets: a row for each file, followed by one for each of its entities. */
public final class CsvWriter implements ReportWriter {

  /** What a spreadsheet would take for a formula, a number, a date or a truth value. */
  private static final Pattern NOT_TEXT =
      Pattern.compile("(?is)\\s*[=+\\-@].*|[\\t\\r].*|[\\d.][\\d\\s.,:/e+%-]*|true|false");

  private static final List<String> COLUMNS =
      List.of(
          "row",
          "file",
          "status",
          "entity",
          "name",
          "line",
          "role",
          "degree before",
          "degree after",
          "poles before",
          "poles after",
          "continuity before",
          "continuity after",
          "tolerance mm",
          "bound mm",
          "basis",
          "witness mm",
          "u",
          "v",
          "x",
          "y",
          "z",
          "turn degrees",
          "gap growth mm",
          "target",
          "method",
          "version",
          "output",
          "input SHA-256",
          "output SHA-256",
          "errors",
          "warnings",
          "notes",
          "part",
          "source system",
          "input date",
          "labels",
          "a-priori bound mm",
          "halvings");

  /** Each criterion has columns of its own, so that scripts meet no new kind of row. */
  private static final List<String> ALL_COLUMNS =
      Stream.concat(
              COLUMNS.stream(),
              Criterion.OF_CONVERSION.stream()
                  .flatMap(
                      kind ->
                          Stream.of("limit", "before", "after", "verdict")
                              .map(side -> columnOf(kind, side))))
          .collect(
              Collectors.collectingAndThen(
                  Collectors.toList(),
                  most -> Stream.concat(most.stream(), Stream.of("findings", "mends")).toList()));

  private static String columnOf(Criterion kind, String side) {
    String unit =
        side.equals("verdict")
            ? ""
            : List.of("", " mm", " degrees", " mm2", " mm3").get(kind.quantity().ordinal());
    return JsonResults.word(kind).replace('-', ' ') + " " + side + unit;
  }

  /** Excel reads UTF-8 only after a byte-order mark. */
  @Override
  public void start(Appendable out) throws IOException {
    out.append("\ufeff" + String.join(",", ALL_COLUMNS) + "\r\n");
  }

  @Override
  public void add(FileReport file, Appendable out) throws IOException {
    FileResult result = file.result();
    Map<String, Object> own = common("file", result);
    own.putAll(
        Json.object(
            "status", result.isOk() ? "ok" : "failed",
            "target", result.settings().target().map(Settings.Target::name).orElse(null),
            "method", result.settings().method().orElse(null),
            "version", "Stepdown " + result.settings().version(),
            "output", result.output(),
            "input SHA-256", result.inputSha256().orElse(null),
            "output SHA-256", result.outputSha256().orElse(null),
            "errors", String.join("\n", result.errors()),
            "warnings", String.join("\n", result.warnings()),
            "notes", String.join("\n", result.notes())));
    if (Wording.hasBound(result)) {
      own.putAll(
          Json.object(
              "bound mm",
              result.bound().millimetres(),
              "basis",
              Wording.basis(result.proven()),
              "gap growth mm",
              result.gapGrowth().millimetres()));
    }
    Dossier dossier = result.dossier();
    own.putAll(
        Json.object(
            "source system",
            dossier.system(),
            "input date",
            dossier.date(),
            "findings",
            CheckForms.linesOf(dossier.findings().stream()).collect(Collectors.joining("\n")),
            "mends",
            CheckForms.linesOfMends(dossier.mends()).collect(Collectors.joining("\n")),
            "labels",
            dossier.labels().entrySet().stream()
                .map(label -> label.getKey() + "=" + label.getValue())
                .collect(Collectors.joining("\n"))));
    for (Finding each : dossier.criteria()) {
      own.putAll(
          Json.object(
              columnOf(each.criterion(), "limit"),
              Json.finite(each.limit()),
              columnOf(each.criterion(), "before"),
              Json.finite(each.before()),
              columnOf(each.criterion(), "after"),
              Json.finite(each.value()),
              columnOf(each.criterion(), "verdict"),
              Wording.verdict(each)));
    }
    out.append(line(own));
    for (EntityResult entity : result.entities()) {
      out.append(line(row(result, entity)));
    }
  }

  private static Map<String, Object> common(String kind, FileResult result) {
    return Json.object(
        "row",
        kind,
        "file",
        result.input(),
        "tolerance mm",
        result.tolerance().map(Length::millimetres).orElse(null));
  }

  private static Map<String, Object> row(FileResult result, EntityResult entity) {
    Map<String, Object> row = common("entity", result);
    row.putAll(
        Json.object(
            "status",
            result.exceeds(entity) ? "failed" : "ok",
            "entity",
            entity.id(),
            "name",
            entity.name(),
            "line",
            entity.line(),
            "part",
            entity.part(),
            "role",
            Wording.role(entity),
            "degree before",
            degree(entity.before()),
            "degree after",
            degree(entity.after()),
            "poles before",
            entity.before().poles(),
            "poles after",
            entity.after().poles(),
            "bound mm",
            entity.bound().millimetres(),
            "basis",
            Wording.basis(entity.proven()),
            "method",
            entity.method().orElse(null)));
    entity
        .survey()
        .ifPresent(
            survey -> {
              row.putAll(
                  Json.object(
                      "continuity before",
                      survey.continuityBefore(),
                      "continuity after",
                      survey.continuityAfter(),
                      "witness mm",
                      survey.witness().map(Length::millimetres).orElse(null),
                      "turn degrees",
                      survey.turnDegrees().orElse(null),
                      "a-priori bound mm",
                      survey.forecast().map(each -> each.bound().millimetres()).orElse(null),
                      "halvings",
                      survey.forecast().map(Survey.Forecast::halvings).orElse(null)));
              IntStream.range(0, Math.min(2, survey.parameters().size()))
                  .forEach(i -> row.put("uv".substring(i, i + 1), survey.parameters().get(i)));
              IntStream.range(0, Math.min(3, survey.point().size()))
                  .forEach(i -> row.put("xyz".substring(i, i + 1), survey.point().get(i)));
            });
    return row;
  }

  private static Object degree(EntityResult.Size size) {
    return size.degrees().size() == 1 && !size.isChain()
        ? size.degrees().get(0)
        : Wording.degrees(size);
  }

  private static String line(Map<String, Object> row) {
    return lineOf(ALL_COLUMNS.stream().map(row::get).toArray());
  }

  static String cell(Object value) {
    String text = Objects.toString(value, "");
    if (value instanceof Number || text.isEmpty()) {
      return text;
    }
    return '"' + (NOT_TEXT.matcher(text).matches() ? "'" : "") + text.replace("\"", "\"\"") + '"';
  }

  static String lineOf(Object... cells) {
    return Arrays.stream(cells).map(CsvWriter::cell).collect(Collectors.joining(",", "", "\r\n"));
  }
}
