package dev.stepdown.report.internal.html;

import dev.stepdown.exchange.Dossier;
import dev.stepdown.model.reading.Findings;
import dev.stepdown.model.units.Words;
import dev.stepdown.report.internal.Terms;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the check has found and a repair has done, on the page of a conversion. Each kind is a line
 * that opens into its list.
 */
final class FindingLists {
  private FindingLists() {}

  static String sentence(Dossier dossier) {
    long errors = Findings.errorsIn(dossier.findings());
    return errors == 0 ? "" : " The check finds " + Words.count(errors, "error") + " in the model.";
  }

  static String of(Dossier dossier, Terms terms) {
    return Html.section(
            "Findings of the check",
            Findings.grouped(dossier.findings()).stream()
                .map(
                    some ->
                        folded(
                            Findings.summary(some).get(0),
                            some.stream().map(Findings::describe),
                            terms))
                .collect(Collectors.joining()))
        + Html.section(
            "Mends",
            Findings.grouped(dossier.mends()).stream()
                .map(
                    some ->
                        folded(
                            some.get(0).criterion().title()
                                + ": "
                                + Words.count(some.size(), "mend"),
                            some.stream().map(Findings::describeMend),
                            terms))
                .collect(Collectors.joining()));
  }

  private static String folded(String summary, Stream<String> lines, Terms terms) {
    return "<details>"
        + Html.text("summary", terms.text(summary))
        + Html.list(lines.map(terms::text).toList())
        + "</details>";
  }
}
