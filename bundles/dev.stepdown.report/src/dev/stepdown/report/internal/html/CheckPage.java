package dev.stepdown.report.internal.html;

import dev.stepdown.brep.Finding;
import dev.stepdown.brep.Part;
import dev.stepdown.exchange.Checkup;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.Problem;
import dev.stepdown.model.reading.Findings;
import dev.stepdown.model.units.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The self-contained page for the checks of one or more files. */
public final class CheckPage {
  private static final int MOST_MARKS = 30;

  private record Row(Checkup check, Finding finding, Optional<Integer> mark) {}

  private CheckPage() {}

  public static String of(List<Checkup> all, Map<String, String> labels) throws IOException {
    long sound = all.stream().filter(each -> each.outcome() == FileResult.Outcome.OK).count();
    boolean single = all.size() == 1;
    String verdict =
        single
            ? all.get(0).verdict()
            : sound + " of " + Words.count(all.size(), "file") + " have no errors";
    StringBuilder page = new StringBuilder(Html.start(verdict, ""));
    page.append(
            Html.verdict(
                sound == all.size(),
                single ? nameOf(all.get(0)) : Words.count(all.size(), "file"),
                verdict,
                all.get(0)
                        .target()
                        .map(name -> "The limits are those of the target " + name)
                        .orElse("The limits are the usual ones")
                    + ". All findings are measured at samples."))
        .append(Html.facts(labels));
    List<Row> rows = new ArrayList<>();
    for (Checkup each : all) {
      List<Finding> marked = each.picture().isPresent() ? markedOf(each.findings()) : List.of();
      each.picture()
          .ifPresent(
              document -> page.append(Html.section("The model", pictureOf(document, marked))));
      page.append(
          Html.section(
              single ? "Summary" : nameOf(each),
              Html.facts(factsOf(each, single))
                  + Html.list(
                      Stream.of(
                              each.problem().stream().map(Problem::toString),
                              Findings.summary(each.findings()).stream(),
                              each.remarks().stream())
                          .flatMap(some -> some)
                          .toList())));
      IntStream.range(0, marked.size())
          .forEach(i -> rows.add(new Row(each, marked.get(i), Optional.of(i + 1))));
      each.findings().stream()
          .filter(found -> marked.stream().noneMatch(other -> other == found))
          .forEach(found -> rows.add(new Row(each, found, Optional.empty())));
    }
    table(rows, single, page);
    return page + Html.signature() + Html.end();
  }

  private static void table(List<Row> rows, boolean single, Appendable page) throws IOException {
    new Table(
            single ? "No." : "File",
            "Severity",
            "Criterion",
            "Part",
            "Element",
            "At, in mm",
            "Value",
            "Limit")
        .write(
            single ? "Findings, the marked ones first" : "Findings",
            Html.key(
                "The codes are those of SASIG's guideline on the quality of product data (ISO/PAS"
                    + " 26183). A point is where its part is first placed."),
            rows,
            row -> rowOf(row, single),
            page);
  }

  /**
   * Takes from each kind in turn, so that many findings of one hide no other. Warnings wait for the
   * errors.
   */
  private static List<Finding> markedOf(List<Finding> all) {
    List<List<Finding>> groups =
        Findings.grouped(all.stream().filter(each -> each.point().isPresent()).toList());
    return IntStream.range(0, MOST_MARKS)
        .boxed()
        .flatMap(
            rank ->
                groups.stream()
                    .filter(group -> rank < group.size() && (rank < 3 || group.get(0).fails()))
                    .map(group -> group.get(rank)))
        .limit(MOST_MARKS)
        .sorted(
            Comparator.<Finding, Boolean>comparing(each -> !each.fails())
                .thenComparing(Finding::criterion))
        .toList();
  }

  private static String nameOf(Checkup each) {
    return String.valueOf(each.file().getFileName());
  }

  private static Map<String, String> factsOf(Checkup each, boolean single) {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put(single ? "File" : "Verdict", single ? nameOf(each) : each.verdict());
    each.sha256().ifPresent(sum -> facts.put("SHA-256", sum));
    return facts;
  }

  private static String rowOf(Row row, boolean single) {
    Finding found = row.finding;
    return Table.row(
        row.mark.map(number -> "finding-" + number),
        found.fails(),
        single
            ? Table.cell(
                row.mark.orElse(MOST_MARKS + 1), row.mark.map(String::valueOf).orElse(""), "")
            : Table.cell(nameOf(row.check), ""),
        Table.cell(Findings.severity(found), ""),
        Table.cell(found.criterion().title(), found.criterion().code()),
        Table.cell(found.part().map(Part::name).orElse(""), ""),
        Table.cell(found.element(), found.cause()),
        Table.cell(found.point().map(point -> Words.point(point.toArray())).orElse(""), ""),
        Table.cell(
            Double.isNaN(found.value()) ? 0 : found.value(),
            Findings.figure(found.criterion(), found.value()),
            ""),
        Table.cell(Findings.figure(found.criterion(), found.limit()), ""));
  }

  private static String pictureOf(Document document, List<Finding> marked) {
    Optional<ModelFigure> figure = ModelFigure.ofField(document, any -> false, any -> 0);
    for (int i = 0; i < marked.size() && figure.isPresent(); i++) {
      Finding found = marked.get(i);
      figure
          .get()
          .marks()
          .add(
              new ModelFigure.Mark(
                  Integer.toString(i + 1),
                  "finding-" + (i + 1),
                  found.criterion().title() + ": " + Findings.describe(found),
                  found.point().orElseThrow().toArray()));
    }
    return figure
        .map(
            each ->
                each.html(
                    "",
                    marked.isEmpty()
                        ? ""
                        : "Numbers mark the worst findings of each kind and lead to their rows."))
        .orElse("");
  }
}
