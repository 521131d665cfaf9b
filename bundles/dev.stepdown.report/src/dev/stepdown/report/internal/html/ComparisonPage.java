package dev.stepdown.report.internal.html;

import dev.stepdown.exchange.Comparison;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.exchange.format.Problem;
import dev.stepdown.model.units.Words;
import dev.stepdown.quality.Difference;
import java.io.IOException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The self-contained page for one or more comparisons. */
public final class ComparisonPage {
  private static final int MOST_NAMES = 5;

  private ComparisonPage() {}

  private record Row(Comparison pair, Difference change) {}

  public static String of(List<Comparison> all, Map<String, String> labels) throws IOException {
    long same = all.stream().filter(each -> each.outcome() == FileResult.Outcome.OK).count();
    boolean single = all.size() == 1;
    String verdict =
        single
            ? all.get(0).verdict()
            : same + " of " + Words.count(all.size(), "pair") + " have the same shape";
    StringBuilder page = new StringBuilder(Html.start(verdict, ""));
    page.append(
            Html.verdict(
                same == all.size(),
                single ? nameOf(all.get(0)) : Words.count(all.size(), "pair") + " of files",
                verdict,
                (single ? all.get(0).distanceInWords().orElse("") + " " : "")
                    + "Distances are measured at samples and at the peaks between them, and are not"
                    + " proven."))
        .append(Html.facts(labels));
    all.forEach(
        each ->
            page.append(
                Html.section(
                    single ? "Files" : nameOf(each),
                    Html.facts(factsOf(each, single))
                        + Html.list(
                            Stream.concat(
                                    each.problem().stream().map(Problem::toString),
                                    each.warnings().stream())
                                .toList()))));
    new Table("File", "Change", "*Distance", "Across", "At, in mm", "In the first", "In the second")
        .write(
            "Changes, worst first",
            Html.key(
                "Added and removed say what has happened to the material on the way from the first"
                    + " file to the second."),
            all.stream()
                .flatMap(each -> each.changes().stream().map(change -> new Row(each, change)))
                .sorted(Comparator.comparingDouble(row -> -row.change.distanceMm()))
                .toList(),
            ComparisonPage::rowOf,
            page);
    return page + Html.signature() + Html.end();
  }

  private static String nameOf(Comparison each) {
    return each.first().getFileName() + " and " + each.second().getFileName();
  }

  private static Map<String, String> factsOf(Comparison each, boolean single) {
    Map<String, String> facts = new LinkedHashMap<>();
    if (!single) {
      facts.put("Verdict", (each.verdict() + ". " + each.distanceInWords().orElse("")).strip());
    }
    for (int i = 0; i < each.sides().size(); i++) {
      Comparison.Side side = each.sides().get(i);
      String which = i == 0 ? "First" : "Second";
      facts.put(
          which,
          (i == 0 ? each.first() : each.second()).getFileName()
              + ": "
              + Words.some(
                  ", ",
                  Words.count(side.solids(), "solid"),
                  Words.count(side.faces(), "face"),
                  Words.count(side.curves(), "curve")));
      facts.put(which + " SHA-256", side.sha256());
    }
    each.distance()
        .ifPresent(
            found -> {
              facts.put("From the first to the second", Words.roundedUp(found.fromFirstMm()));
              facts.put("From the second to the first", Words.roundedUp(found.fromSecondMm()));
            });
    return facts;
  }

  private static String rowOf(Row row) {
    Difference change = row.change;
    return Table.row(
        Optional.empty(),
        false,
        Table.cell(String.valueOf(row.pair.second().getFileName()), ""),
        Table.cell(change.kind().toString(), ""),
        Table.cell(change.distanceMm(), Words.roundedUp(change.distanceMm()), ""),
        Table.cell(change.extentMm(), Words.rounded(change.extentMm()), ""),
        Table.cell(Words.point(change.at().stream().mapToDouble(x -> x).toArray()), ""),
        cellOf(change.inFirst()),
        cellOf(change.inSecond()));
  }

  private static String cellOf(List<String> names) {
    return Table.cell(
        String.join("; ", names.subList(0, Math.min(MOST_NAMES, names.size()))),
        names.size() > MOST_NAMES ? "and " + (names.size() - MOST_NAMES) + " more" : "");
  }
}
