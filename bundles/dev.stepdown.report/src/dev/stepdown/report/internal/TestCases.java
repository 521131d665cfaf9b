package dev.stepdown.report.internal;

import dev.stepdown.exchange.format.Problem;
import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Optional;

/** A JUnit report of one suite. */
final class TestCases {
  /** One case, which passes if it has neither a failure nor a problem. */
  record Case(
      String name,
      String verdict,
      List<String> failures,
      Optional<Problem> problem,
      List<String> remarks) {}

  private TestCases() {}

  static String of(String suite, List<Case> all) throws IOException {
    StringWriter text = new StringWriter();
    Xml.attempt(
        () -> {
          Xml xml = new Xml(text);
          xml.open("testsuites", "name", "Stepdown");
          xml.open(
              "testsuite",
              "name",
              suite,
              "tests",
              all.size(),
              "failures",
              all.stream().filter(each -> !each.failures.isEmpty()).count(),
              "errors",
              all.stream().filter(each -> each.problem.isPresent()).count(),
              "skipped",
              0,
              "time",
              0);
          for (Case each : all) {
            xml.open("testcase", "classname", suite, "name", each.name, "time", 0);
            if (each.problem.isPresent() || !each.failures.isEmpty()) {
              xml.leaf(
                  each.problem.isPresent() ? "error" : "failure",
                  each.problem.map(Problem::toString).orElse(String.join("\n", each.failures)),
                  "message",
                  each.verdict);
            }
            xml.leaf("system-out", String.join("\n", each.remarks));
            xml.close();
          }
          xml.close();
          xml.close();
          xml.flush();
        });
    return text.toString();
  }
}
