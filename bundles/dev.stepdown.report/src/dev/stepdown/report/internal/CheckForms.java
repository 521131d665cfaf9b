package dev.stepdown.report.internal;

import dev.stepdown.brep.Criterion;
import dev.stepdown.brep.Finding;
import dev.stepdown.brep.Part;
import dev.stepdown.exchange.Checkup;
import dev.stepdown.exchange.format.Problem;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.model.reading.Findings;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The reports on checks that programs read. */
public final class CheckForms {
  /** That of the JSON form. Fields are only ever added. */
  private static final int VERSION = 1;

  private CheckForms() {}

  public static String json(List<Checkup> all, Map<String, String> labels) {
    return Json.write(
        Json.object(
            "checkVersion",
            VERSION,
            "labels",
            labels,
            "files",
            all.stream()
                .map(
                    each ->
                        Json.object(
                            "file",
                            each.file().toString(),
                            "sha256",
                            each.sha256().orElse(null),
                            "target",
                            each.target().orElse(null),
                            "outcome",
                            JsonResults.word(each.outcome()),
                            "verdict",
                            each.verdict(),
                            "findings",
                            each.findings().stream().map(CheckForms::fieldsOf).toList(),
                            "errors",
                            each.problem().stream().map(Problem::toString).toList(),
                            "warnings",
                            each.remarks()))
                .toList()));
  }

  static Map<String, Object> fieldsOf(Finding finding) {
    Criterion criterion = finding.criterion();
    return Json.object(
        "criterion",
        criterion.standardName(),
        "kind",
        JsonResults.word(criterion),
        "code",
        criterion.code(),
        "severity",
        Findings.severity(finding),
        "part",
        partOf(finding),
        "element",
        finding.element(),
        "at",
        finding.point().map(point -> List.of(point.x(), point.y(), point.z())).orElse(null),
        "quantity",
        JsonResults.word(criterion.quantity()),
        "value",
        Json.finite(finding.value()),
        "limit",
        Json.finite(finding.limit()),
        "remark",
        finding.cause());
  }

  /**
   * A mend has the fields of the flaw that it mends, with how far it moves anything as its value.
   */
  static Map<String, Object> fieldsOfMend(Finding mend) {
    Map<String, Object> fields = fieldsOf(mend);
    fields.keySet().removeAll(List.of("severity", "quantity", "limit"));
    return fields;
  }

  public static Stream<String> linesOfMends(List<Finding> mends) {
    return mends.stream()
        .map(each -> each.criterion().title() + ": " + Findings.describeMend(each));
  }

  static Finding read(JsonTree fields) {
    return new Finding(
        JsonResults.constant(Criterion.class, fields.get("kind")),
        Optional.of(Part.named(fields.get("part").text())),
        fields.get("element").text(),
        fields
            .optional("at")
            .map(at -> Vector3.of(at.map(JsonTree::number).stream().mapToDouble(x -> x).toArray())),
        Double.NaN,
        JsonDossier.orNaN(fields, "value"),
        JsonDossier.orNaN(fields, "limit"),
        fields.optional("severity").map(JsonTree::text).equals(Optional.of("error")),
        fields.get("remark").text());
  }

  private static String partOf(Finding finding) {
    return finding.part().map(Part::name).orElse("");
  }

  /** A row for each file is followed by one for each of its findings. */
  public static String csv(List<Checkup> all) {
    StringBuilder text =
        new StringBuilder(
            "\ufeffrow,file,result,criterion,code,part,element,x,y,z,value,limit,quantity,messages\r\n");
    for (Checkup each : all) {
      text.append(
          CsvWriter.lineOf(
              "file",
              each.file(),
              each.verdict(),
              "",
              "",
              "",
              "",
              "",
              "",
              "",
              "",
              "",
              "",
              Stream.concat(each.problem().stream().map(Problem::toString), each.remarks().stream())
                  .collect(Collectors.joining("\n"))));
      for (Finding found : each.findings()) {
        text.append(
            CsvWriter.lineOf(
                "finding",
                each.file(),
                Findings.severity(found),
                found.criterion().standardName(),
                found.criterion().code(),
                partOf(found),
                found.element(),
                found.point().map(Vector3::x).orElse(null),
                found.point().map(Vector3::y).orElse(null),
                found.point().map(Vector3::z).orElse(null),
                Json.finite(found.value()),
                Json.finite(found.limit()),
                JsonResults.word(found.criterion().quantity()),
                found.cause()));
      }
    }
    return text.toString();
  }

  /** Each file is one test case, which its errors fail. */
  public static String junit(List<Checkup> all) throws IOException {
    return TestCases.of(
        "check",
        all.stream()
            .map(
                each ->
                    new TestCases.Case(
                        each.file().toString(),
                        each.verdict(),
                        linesOf(each.findings().stream().filter(Finding::fails)).toList(),
                        each.problem(),
                        Stream.concat(
                                linesOf(each.findings().stream().filter(found -> !found.fails())),
                                each.remarks().stream())
                            .toList()))
            .toList());
  }

  public static Stream<String> linesOf(Stream<Finding> findings) {
    return findings.map(
        each ->
            Findings.titleOf(each.criterion())
                + ", "
                + Findings.severity(each)
                + ": "
                + Findings.describe(each));
  }
}
