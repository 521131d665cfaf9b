package dev.stepdown.report.internal.html;

import dev.stepdown.exchange.Comparison;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.format.Decimals;
import dev.stepdown.exchange.format.Problem;
import dev.stepdown.model.units.Words;
import dev.stepdown.quality.Difference;
import dev.stepdown.quality.Distance;
import dev.stepdown.quality.Inventory;
import java.io.IOException;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The self-contained page for one or more comparisons. */
public final class ComparisonPage {
  private static final int MOST_NAMES = 5;
  private static final int MOST_MARKS = 20;

  /**
   * Distances within the tolerance get colours up to the first level, and the others from the
   * second on.
   */
  private static final double WITHIN = 0.3;

  private static final double BEYOND = 0.6;

  private ComparisonPage() {}

  private record Row(Comparison pair, Difference change, int number) {}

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
                single
                    ? all.get(0).distanceInWords().orElse("")
                    : "Each pair says how much of it is proven."))
        .append(Html.facts(labels));
    all.forEach(each -> page.append(Html.section("The model", pictureOf(each))));
    all.forEach(
        each ->
            page.append(
                Html.section(
                    single ? "Files" : nameOf(each),
                    Html.facts(factsOf(each, single))
                        + Html.list(
                            Stream.of(
                                    each.problem().stream().map(Problem::toString),
                                    each.otherDifferences().stream(),
                                    each.warnings().stream())
                                .flatMap(some -> some)
                                .toList()))));
    new Table(
            "No.",
            "File",
            "Change",
            "*Distance",
            "Across",
            "At, in mm",
            "In the first",
            "In the second")
        .write(
            "Changes, worst first",
            Html.key(
                "Added and removed say what has happened to the material on the way from the first"
                    + " file to the second."),
            all.stream()
                .flatMap(
                    each ->
                        IntStream.range(0, each.changes().size())
                            .mapToObj(i -> new Row(each, each.changes().get(i), i + 1)))
                .sorted(Comparator.comparingDouble(row -> -row.change.distanceMm()))
                .toList(),
            ComparisonPage::rowOf,
            page);
    return page + Html.signature() + Html.end();
  }

  private static String sizesOf(Inventory all) {
    return (all.areaMm2() > 0 ? "; area " + Decimals.write(all.areaMm2(), 6) + " mm²" : "")
        + (all.volumeMm3() > 0 ? ", volume " + Decimals.write(all.volumeMm3(), 6) + " mm³" : "");
  }

  private static String pictureOf(Comparison pair) {
    double tolerance = pair.tolerance().map(Length::millimetres).orElse(1.0);
    double most = pair.distance().map(Distance::millimetres).orElse(0.0);
    DoubleUnaryOperator level =
        mm ->
            Math.copySign(
                Math.abs(mm) <= tolerance || most <= tolerance
                    ? WITHIN * Math.min(1, Math.abs(mm) / tolerance)
                    : BEYOND + (1 - BEYOND) * Math.min(1, Math.abs(mm) / most),
                mm);
    return pair.picture()
        .flatMap(
            picture ->
                ModelFigure.ofField(
                    picture.document(),
                    picture.shows(),
                    point -> level.applyAsDouble(picture.millimetres().applyAsDouble(point))))
        .map(
            figure -> {
              for (int i = 0; i < Math.min(MOST_MARKS, pair.changes().size()); i++) {
                Difference change = pair.changes().get(i);
                figure
                    .marks()
                    .add(
                        new ModelFigure.Mark(
                            Integer.toString(i + 1),
                            "change-" + (i + 1),
                            Comparison.describe(change),
                            change.at().stream().mapToDouble(x -> x).toArray()));
              }
              return figure.html(
                  legendOf(tolerance, most),
                  "Blue is where material has been removed. Red is where it has been added, or"
                      + " where a sheet or a curve has moved."
                      + (pair.changes().isEmpty()
                          ? ""
                          : " Numbers mark the changes and lead to their rows."));
            })
        .orElse("");
  }

  private static String legendOf(double tolerance, double most) {
    String within = Charts.ramp(-WITHIN, WITHIN);
    return "<p class=\"legend signed\">"
        + (most > tolerance ? "−" + Words.roundedUp(most) + Charts.ramp(-1, -BEYOND) : "")
        + "−"
        + Words.exact(tolerance)
        + within
        + "+"
        + Words.exact(tolerance)
        + (most > tolerance ? Charts.ramp(BEYOND, 1) + "+" + Words.roundedUp(most) : "")
        + " <i class=\"unchanged\"></i> the same</p>";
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
                  Words.count(side.inventory().solids(), "solid"),
                  Words.count(side.inventory().faces(), "face"),
                  Words.count(side.inventory().curves(), "curve"),
                  Words.count(side.inventory().freeEdges(), "free edge"),
                  Words.count(side.annotations().total(), "annotation"))
              + sizesOf(side.inventory()));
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
        Optional.of("change-" + row.number).filter(any -> row.pair.picture().isPresent()),
        false,
        Table.cell(row.number, Integer.toString(row.number), ""),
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
