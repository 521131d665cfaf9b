package dev.stepdown.report.internal;

import dev.stepdown.exchange.Comparison;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.format.Problem;
import dev.stepdown.quality.Difference;
import dev.stepdown.quality.Distance;
import dev.stepdown.quality.Inventory;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The reports on comparisons that programs read. */
public final class ComparisonForms {
  /** That of the JSON form. Fields are only ever added. */
  private static final int VERSION = 1;

  private ComparisonForms() {}

  public static String json(List<Comparison> all, Map<String, String> labels) {
    return Json.write(
        Json.object(
            "comparisonVersion",
            VERSION,
            "labels",
            labels,
            "files",
            all.stream().map(ComparisonForms::fieldsOf).toList()));
  }

  private static Map<String, Object> fieldsOf(Comparison each) {
    Optional<Distance> distance = each.distance();
    return Json.object(
        "first",
        each.first().toString(),
        "second",
        each.second().toString(),
        "outcome",
        JsonResults.word(each.outcome()),
        "verdict",
        each.verdict(),
        "toleranceMm",
        each.tolerance().map(Length::millimetres).orElse(null),
        "distanceMm",
        distance.map(Distance::millimetres).orElse(null),
        "fromFirstMm",
        distance.map(Distance::fromFirstMm).orElse(null),
        "fromSecondMm",
        distance.map(Distance::fromSecondMm).orElse(null),
        "cause",
        each.cause().orElse(null),
        "basis",
        Wording.basis(distance.map(Distance::proven).orElse(false)),
        "provenShare",
        distance.map(Distance::provenShare).orElse(null),
        "boundMm",
        distance.filter(found -> found.provenShare() > 0).map(Distance::boundMm).orElse(null),
        "sides",
        each.sides().stream().map(ComparisonForms::fieldsOf).toList(),
        "otherDifferences",
        each.otherDifferences(),
        "changes",
        each.changes().stream()
            .map(
                change ->
                    Json.object(
                        "kind",
                        change.kind().toString(),
                        "at",
                        change.at(),
                        "distanceMm",
                        change.distanceMm(),
                        "extentMm",
                        change.extentMm(),
                        "inFirst",
                        change.inFirst(),
                        "inSecond",
                        change.inSecond()))
            .toList(),
        "errors",
        each.problem().stream().map(Problem::toString).toList(),
        "warnings",
        each.warnings());
  }

  private static Map<String, Object> fieldsOf(Comparison.Side side) {
    Inventory all = side.inventory();
    return Json.object(
        "sha256",
        side.sha256(),
        "parts",
        all.parts().values().stream().mapToInt(List::size).sum(),
        "solids",
        all.solids(),
        "faces",
        all.faces(),
        "curves",
        all.curves(),
        "freeEdges",
        all.freeEdges(),
        "areaMm2",
        all.areaMm2(),
        "volumeMm3",
        all.volumeMm3(),
        "centroidMm",
        all.centroid(),
        "annotations",
        side.annotations().total());
  }

  /** A row for each pair of files is followed by one for each of its changes. */
  public static String csv(List<Comparison> all) {
    StringBuilder text =
        new StringBuilder(
            "\ufeffrow,first,second,result,tolerance mm,distance mm,x,y,z,extent mm,in first,in"
                + " second,messages\r\n");
    for (Comparison each : all) {
      Double tolerance = each.tolerance().map(Length::millimetres).orElse(null);
      text.append(
          CsvWriter.lineOf(
              "file",
              each.first(),
              each.second(),
              each.verdict(),
              tolerance,
              each.distance().map(Distance::millimetres).orElse(null),
              "",
              "",
              "",
              "",
              "",
              "",
              Stream.concat(each.problem().stream().map(Problem::toString), remarksOf(each))
                  .collect(Collectors.joining("\n"))));
      for (Difference change : each.changes()) {
        text.append(
            CsvWriter.lineOf(
                "change",
                each.first(),
                each.second(),
                change.kind(),
                tolerance,
                change.distanceMm(),
                change.at().get(0),
                change.at().get(1),
                change.at().get(2),
                change.extentMm(),
                String.join("\n", change.inFirst()),
                String.join("\n", change.inSecond()),
                ""));
      }
    }
    return text.toString();
  }

  private static Stream<String> remarksOf(Comparison each) {
    return Stream.concat(each.otherDifferences().stream(), each.warnings().stream());
  }

  /** Each pair of files is one test case. */
  public static String junit(List<Comparison> all) throws IOException {
    return TestCases.of(
        "compare",
        all.stream()
            .map(
                each ->
                    new TestCases.Case(
                        each.first() + " and " + each.second(),
                        each.verdict(),
                        each.changes().stream().map(Comparison::describe).toList(),
                        each.problem(),
                        Stream.concat(each.distanceInWords().stream(), remarksOf(each)).toList()))
            .toList());
  }
}
