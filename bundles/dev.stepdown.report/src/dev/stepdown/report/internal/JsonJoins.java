package dev.stepdown.report.internal;

import dev.stepdown.brep.Criterion;
import dev.stepdown.brep.Finding;
import dev.stepdown.conform.joins.JoinSurvey;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;

/** The survey of a file's joins, as the JSON report has it. */
final class JsonJoins {
  private JsonJoins() {}

  static Map<String, Object> write(JoinSurvey joins) {
    return Json.object(
        "gapBeforeMm",
        write(joins.gapBefore()),
        "gapAfterMm",
        write(joins.gapAfter()),
        "kinkBeforeDegrees",
        write(joins.kinkBefore()),
        "kinkAfterDegrees",
        write(joins.kinkAfter()),
        "turnDegrees",
        write(joins.turn()),
        "opened",
        joins.opened(),
        "kinked",
        joins.kinked());
  }

  private static Map<String, Object> write(Optional<Finding> extreme) {
    return extreme
        .map(
            found ->
                Json.object(
                    "value",
                    found.value(),
                    "place",
                    found.place(),
                    "point",
                    Arrays.stream(found.point().orElseThrow().toArray()).boxed().toList()))
        .orElse(null);
  }

  static JoinSurvey read(JsonTree joins) {
    return new JoinSurvey(
        read(joins, "gapBeforeMm", Criterion.GAP),
        read(joins, "gapAfterMm", Criterion.GAP),
        read(joins, "kinkBeforeDegrees", Criterion.KINK),
        read(joins, "kinkAfterDegrees", Criterion.KINK),
        joins.get("opened").map(JsonTree::text),
        joins.get("kinked").map(JsonTree::text),
        read(joins, "turnDegrees", Criterion.TURN));
  }

  private static Optional<Finding> read(JsonTree joins, String name, Criterion criterion) {
    return joins
        .optional(name)
        .map(
            found ->
                Finding.at(
                    criterion,
                    found.get("place").text(),
                    Vector3.of(
                        found.get("point").map(JsonTree::number).stream()
                            .mapToDouble(x -> x)
                            .toArray()),
                    found.get("value").number()));
  }
}
