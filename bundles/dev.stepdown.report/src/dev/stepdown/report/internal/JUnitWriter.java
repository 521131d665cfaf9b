package dev.stepdown.report.internal;

import dev.stepdown.brep.Finding;
import dev.stepdown.exchange.EntityResult;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.report.FileReport;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;

/** The report for build servers: a suite for each file, with a case for it and for each entity. */
public final class JUnitWriter implements ReportWriter {

  private final Relay relay = new Relay();
  private Xml xml;
  private boolean empty = true;

  private void write(Appendable out, Xml.Part part) throws IOException {
    relay.to(out);
    Xml.attempt(
        () -> {
          part.write();
          xml.flush();
        });
  }

  @Override
  public void start(Appendable out) throws IOException {
    write(
        out,
        () -> {
          xml = new Xml(relay);
          xml.open("testsuites", "name", "Stepdown");
        });
  }

  @Override
  public void add(FileReport file, Appendable out) throws IOException {
    empty = false;
    write(out, () -> suite(file.result()));
  }

  private void suite(FileResult result) throws XMLStreamException {
    String name = result.input().toString();
    boolean unreadable = result.outcome() == FileResult.Outcome.FILE_ERROR;
    long failures =
        result.entities().stream().filter(result::exceeds).count()
            + (result.isOk() || unreadable ? 0 : 1);
    openSuite(name, result.entities().size() + 1, failures, unreadable ? 1 : 0);
    xml.open("properties");
    for (Map.Entry<String, String> fact : Wording.facts(result).entrySet()) {
      xml.leaf("property", "", "name", fact.getKey(), "value", fact.getValue());
    }
    for (Map.Entry<String, String> label : result.dossier().labels().entrySet()) {
      xml.leaf("property", "", "name", "Label: " + label.getKey(), "value", label.getValue());
    }
    Terms terms = new Terms(result);
    for (Finding each : result.dossier().criteria()) {
      xml.leaf(
          "property",
          "",
          "name",
          ("Criterion: " + each.criterion().title() + " " + each.criterion().code()).strip(),
          "value",
          ("before "
                  + terms.figure(each, each.before())
                  + "; after "
                  + terms.figure(each, each.value())
                  + "; limit "
                  + terms.limit(each)
                  + "; "
                  + Wording.verdict(each))
              .strip());
    }
    xml.close();
    String remarks =
        Stream.of(
                List.of(Wording.verdict(result)),
                result.notes(),
                result.warnings(),
                CheckForms.linesOf(result.dossier().findings().stream()).toList(),
                CheckForms.linesOfMends(result.dossier().mends()).toList())
            .flatMap(List::stream)
            .collect(Collectors.joining("\n"));
    testCase(name, "whole file", unreadable ? "error" : "failure", result.errors(), remarks);
    for (EntityResult entity : result.entities()) {
      List<String> excess =
          result.exceeds(entity)
              ? List.of(
                  "moved by up to "
                      + entity.bound().roundedUp()
                      + ", more than "
                      + result.tolerance().orElseThrow())
              : List.of();
      testCase(
          name, (entity.id() + " " + entity.name()).strip(), "failure", excess, details(entity));
    }
    xml.close();
  }

  private void openSuite(String name, int tests, long failures, int errors)
      throws XMLStreamException {
    xml.open(
        "testsuite",
        "name",
        name,
        "tests",
        tests,
        "failures",
        failures,
        "errors",
        errors,
        "skipped",
        0,
        "time",
        0);
  }

  /** The tag is that of its problems, if it has any. */
  private void testCase(
      String suite, String name, String tag, List<String> problems, String details)
      throws XMLStreamException {
    xml.open("testcase", "classname", suite, "name", name, "time", 0);
    if (!problems.isEmpty()) {
      xml.leaf(tag, String.join("\n", problems), "message", problems.get(0));
    }
    xml.leaf("system-out", details);
    xml.close();
  }

  private static String details(EntityResult entity) {
    return Wording.role(entity)
        + (entity.part().isEmpty() ? "" : " in part " + entity.part())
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
    write(
        out,
        () -> {
          if (empty) {
            openSuite("Stepdown", 1, 0, 0);
            testCase("Stepdown", "no files", "", List.of(), "This share of the run holds no file.");
            xml.close();
          }
          xml.close();
        });
  }
}
