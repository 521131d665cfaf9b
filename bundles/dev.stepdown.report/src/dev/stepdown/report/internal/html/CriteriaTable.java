package dev.stepdown.report.internal.html;

import dev.stepdown.brep.Criterion;
import dev.stepdown.brep.Finding;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.report.internal.Terms;
import dev.stepdown.report.internal.Wording;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;

/** The criteria of a file, before and after. */
final class CriteriaTable {
  private static final String KEY =
      "The codes are those of SASIG's guideline on the quality of product data (ISO/PAS 26183)."
          + " Gaps, kinks, tiny segments and folds are those of the rewritten splines. All"
          + " figures but the degrees and the deviation are measured at samples.";

  private CriteriaTable() {}

  static String of(FileResult result, Terms terms) {
    List<Finding> all = result.dossier().criteria();
    return all.isEmpty()
        ? ""
        : all.stream()
            .map(each -> row(each, result, terms))
            .collect(
                Collectors.joining(
                    "",
                    "<table"
                        + " class=\"criteria\"><thead><tr><th>Criterion</th><th>Code</th><th>Limit</th><th>Before</th><th>After</th><th>Verdict</th></tr></thead>\n"
                        + "<tbody>\n",
                    "</tbody></table>" + Html.key(KEY)));
  }

  private static String row(Finding finding, FileResult result, Terms terms) {
    boolean centroid = finding.criterion() == Criterion.CENTROID;
    Optional<Finding> worst =
        result
            .joins()
            .flatMap(
                joins ->
                    finding.criterion() == Criterion.GAP
                        ? joins.gapAfter()
                        : finding.criterion() == Criterion.KINK
                            ? joins.kinkAfter()
                            : Optional.empty());
    String below =
        finding.criterion() == Criterion.DEVIATION
            ? result.coversModel() ? Wording.basis(result.proven()) : "for the splines alone"
            : centroid
                ? point(result.dossier().centroidAfter(), terms)
                : worst.map(Finding::place).orElse("");
    return Table.row(
        Optional.of(finding.criterion().name().toLowerCase(Locale.ROOT)),
        finding.fails(),
        Table.cell(finding.criterion().title(), ""),
        Table.cell(finding.criterion().code(), ""),
        Table.cell(terms.limit(finding), ""),
        Table.cell(
            terms.figure(finding, finding.before()),
            centroid ? point(result.dossier().centroidBefore(), terms) : ""),
        Table.cell(terms.figure(finding, finding.value()), below),
        Table.cell(
            (Double.isNaN(finding.limit()) ? "" : finding.fails() ? "\u2717\u00a0" : "\u2713\u00a0")
                + Wording.verdict(finding),
            ""));
  }

  private static String point(List<Double> point, Terms terms) {
    return point.stream()
        .map(x -> terms.measure(Math.rint(1e4 * x) / 1e4, 1, 6, RoundingMode.HALF_UP))
        .collect(Collectors.joining(", ", "at ", ""))
        .replaceAll(" \\S+,", ",");
  }
}
