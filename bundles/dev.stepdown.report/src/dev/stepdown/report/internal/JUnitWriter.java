package dev.stepdown.report.internal;

import dev.stepdown.exchange.EntityResult;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.report.FileReport;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The report for build servers: a suite for each file, with a case for it and for each entity. */
public final class JUnitWriter implements ReportWriter {

  private boolean empty = true;

  @Override
  public void start(Appendable out) throws IOException {
    out.append("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"Stepdown\">\n");
  }

  @Override
  public void add(FileReport file, Appendable out) throws IOException {
    empty = false;
    FileResult result = file.result();
    String name = Wording.escaped(result.input().toString());
    boolean unreadable = result.outcome() == FileResult.Outcome.FILE_ERROR;
    long failures =
        result.entities().stream().filter(result::exceeds).count()
            + (result.isOk() || unreadable ? 0 : 1);
    StringBuilder text =
        new StringBuilder(
            "  <testsuite name=\""
                + name
                + "\" tests=\""
                + (result.entities().size() + 1)
                + "\" failures=\""
                + failures
                + "\" errors=\""
                + (unreadable ? 1 : 0)
                + "\" skipped=\"0\" time=\"0\">\n    <properties>\n");
    Wording.facts(result)
        .forEach(
            (label, value) ->
                text.append(
                    "      <property name=\""
                        + label
                        + "\" value=\""
                        + Wording.escaped(value)
                        + "\"/>\n"));
    text.append("    </properties>\n");
    String remarks =
        Stream.of(List.of(Wording.verdict(result)), result.notes(), result.warnings())
            .flatMap(List::stream)
            .collect(Collectors.joining("\n"));
    out.append(text)
        .append(
            testCase(
                name,
                "whole file",
                result.isOk() ? "" : problem(unreadable ? "error" : "failure", result.errors()),
                remarks));
    for (EntityResult entity : result.entities()) {
      String problem =
          result.exceeds(entity)
              ? problem(
                  "failure",
                  List.of(
                      "moved by up to "
                          + entity.bound().roundedUp()
                          + ", more than "
                          + result.tolerance().orElseThrow()))
              : "";
      out.append(
          testCase(name, (entity.id() + " " + entity.name()).strip(), problem, details(entity)));
    }
    out.append("  </testsuite>\n");
  }

  private static String testCase(String suite, String name, String problem, String details) {
    return "    <testcase classname=\""
        + suite
        + "\" name=\""
        + Wording.escaped(name)
        + "\" time=\"0\">"
        + problem
        + "<system-out>"
        + Wording.escaped(details)
        + "</system-out></testcase>\n";
  }

  private static String problem(String tag, List<String> messages) {
    return "<"
        + tag
        + " message=\""
        + Wording.escaped(messages.stream().findFirst().orElse(""))
        + "\">"
        + Wording.escaped(String.join("\n", messages))
        + "</"
        + tag
        + ">";
  }

  private static String details(EntityResult entity) {
    return Wording.role(entity)
        + "; degree "
        + Wording.degrees(entity.before())
        + " to "
        + Wording.degrees(entity.after())
        + "; poles "
        + entity.before().poles()
        + " to "
        + entity.after().poles()
        + "; at most "
        + entity.bound().roundedUp()
        + ", "
        + Wording.standing(entity)
        + entity
            .survey()
            .map(
                survey ->
                    "; "
                        + survey.continuityBefore()
                        + " to "
                        + survey.continuityAfter()
                        + survey
                            .witness()
                            .map(
                                witness ->
                                    "; found "
                                        + witness.rounded()
                                        + " at "
                                        + Wording.parameters(survey))
                            .orElse("")
                        + survey
                            .turnDegrees()
                            .map(turn -> "; turn " + Wording.number(turn, 3) + " degrees")
                            .orElse(""))
            .orElse("");
  }

  /** Jenkins fails a build whose report has no test case. */
  @Override
  public void end(Appendable out) throws IOException {
    if (empty) {
      out.append(
              "  <testsuite name=\"Stepdown\" tests=\"1\" failures=\"0\" errors=\"0\" skipped=\"0\""
                  + " time=\"0\">\n")
          .append(testCase("Stepdown", "no files", "", "This share of the run holds no file."))
          .append("  </testsuite>\n");
    }
    out.append("</testsuites>\n");
  }
}
