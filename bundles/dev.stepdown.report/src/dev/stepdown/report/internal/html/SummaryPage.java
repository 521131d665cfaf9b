package dev.stepdown.report.internal.html;

import dev.stepdown.exchange.FileResult;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.Settings;
import dev.stepdown.exchange.Shard;
import dev.stepdown.model.files.PathText;
import dev.stepdown.model.units.Words;
import dev.stepdown.report.FileReport;
import dev.stepdown.report.internal.ReportWriter;
import dev.stepdown.report.internal.Terms;
import dev.stepdown.report.internal.Wording;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** The page for a run of several files, which links to the page of each. */
public final class SummaryPage implements ReportWriter {

  private final Path report;
  private final Optional<Shard> shard;
  private final List<Row> rows = new ArrayList<>();
  private final Map<String, Set<String>> settings = new LinkedHashMap<>();
  private final Map<String, String> labels = new LinkedHashMap<>();
  private final List<String> passedOver = new ArrayList<>();
  private boolean inspected;
  private long unchanged;
  private long splines;
  private long measured;
  private long notVouchedFor;
  private boolean dryRun;

  /** The share of the tolerance is infinite for a file that failed. */
  private record Row(double share, String[] cells) {

    boolean failed() {
      return Double.isInfinite(share);
    }
  }

  public SummaryPage(Path report, Optional<Shard> shard) {
    this.report = report;
    this.shard = shard;
  }

  @Override
  public void add(FileReport file, Appendable out) {
    FileResult result = file.result();
    double tolerance = result.tolerance().map(Length::millimetres).orElse(1.0);
    double share =
        result.isOk() ? result.bound().millimetres() / tolerance : Double.POSITIVE_INFINITY;
    String name = Wording.escaped(file.name());
    Terms terms = new Terms(result);
    List<String> messages =
        (result.isOk() ? result.warnings() : result.errors()).stream().map(terms::text).toList();
    labels.putAll(result.dossier().labels());
    rows.add(
        new Row(
            share,
            new String[] {
              "<td>"
                  + file.page()
                      .map(page -> "<a href=\"" + link(page) + "\">" + name + "</a>")
                      .orElse(name)
                  + "</td>",
              Table.cell(
                  (result.isOk() ? "\u2713 " : "\u2717 ") + Wording.verdict(result),
                  messages.isEmpty()
                      ? ""
                      : messages.get(0)
                          + (messages.size() > 1
                              ? " (and " + (messages.size() - 1) + " more)"
                              : "")),
              Table.cell(
                  Wording.isInspection(result)
                      ? result.offenders().size()
                      : result.entities().size(),
                  Wording.isInspection(result)
                      ? Integer.toString(result.offenders().size())
                      : Wording.hasBound(result) ? Integer.toString(result.entities().size()) : "",
                  ""),
              Table.cell(
                  result.bound().millimetres(),
                  Wording.hasBound(result) ? terms.bound(result.bound().millimetres()) : "",
                  ""),
              Table.cell(
                  tolerance,
                  result
                      .tolerance()
                      .filter(any -> !Wording.isInspection(result))
                      .map(each -> terms.exact(each.millimetres()))
                      .orElse(""),
                  ""),
              Table.cell(
                  share,
                  result.isOk() && Wording.hasBound(result) ? Math.round(100 * share) + "%" : "",
                  "")
            }));
    count(result);
  }

  private void count(FileResult result) {
    splines += result.entities().size();
    inspected |= Wording.isInspection(result);
    unchanged += result.isUnchanged() ? 1 : 0;
    measured += result.proven() || !result.coversModel() ? 0 : 1;
    notVouchedFor += result.coversModel() && result.reshapedBy().isEmpty() ? 0 : 1;
    dryRun |= result.settings().action() == Settings.Action.DRY_RUN;
    Wording.facts(result)
        .forEach(
            (label, value) -> {
              if (Set.of("Target", "Method", "Version").contains(label)) {
                settings.computeIfAbsent(label, none -> new TreeSet<>()).add(value);
              }
            });
  }

  private String link(Path page) {
    return "./" + PathText.toUrl(Wording.relative(report, page));
  }

  @Override
  public void passOver(List<String> names) {
    passedOver.addAll(names);
  }

  @Override
  public void end(Appendable out) throws IOException {
    long failed = rows.stream().filter(Row::failed).count();
    String files = Words.count(rows.size(), "file");
    String verdict =
        inspected
            ? "The rules are met by " + (rows.size() - failed) + " of " + files
            : failed == 0 ? files + " within tolerance" : failed + " of " + files + " failed";
    Map<String, String> facts = new LinkedHashMap<>();
    settings.forEach((label, values) -> facts.put(label, String.join("; ", values)));
    String sentence = inspected ? "Nothing was converted." : sentence(failed);
    out.append(Html.start(verdict, ""));
    out.append(
        Html.verdict(
                failed == 0,
                files + shard.map(each -> ", shard " + each).orElse(""),
                verdict,
                sentence)
            + Html.facts(labels)
            + Html.section(
                "Bounds against the tolerance",
                failed < rows.size() && !inspected
                    ? Charts.histogram(
                        rows.stream().filter(row -> !row.failed()).mapToDouble(Row::share),
                        "files",
                        "Tolerance")
                    : "")
            + Html.section("Settings", Html.facts(facts)));
    new Table("File", "Verdict", "Splines", "Bound", "Tolerance", "*Share of tolerance")
        .write(
            "Files, worst first",
            "",
            rows.stream().sorted(Comparator.comparingDouble(row -> -row.share)).toList(),
            row -> Table.row(Optional.empty(), row.failed(), row.cells),
            out);
    out.append(
        Html.section(
                "Passed over, since they are in no format that Stepdown reads",
                Html.list(passedOver))
            + Html.signature()
            + Html.end());
  }

  private String sentence(long failed) {
    return (failed > 0
            ? "Within tolerance: " + Words.count(rows.size() - failed, "file") + ". "
            : "")
        + "Rewritten: "
        + Words.count(splines, "spline")
        + "."
        + (unchanged > 0 ? " Unchanged: " + Words.count(unchanged, "file") + "." : "")
        + (measured > 0
            ? " In " + Words.count(measured, "file") + " the figure is partly measured, not proven."
            : "")
        + (notVouchedFor > 0
            ? " In "
                + Words.count(notVouchedFor, "file")
                + " the figure is not that of the whole model; see the verdicts."
            : "")
        + (dryRun ? " This was a dry run, and no model was written." : "");
  }
}
