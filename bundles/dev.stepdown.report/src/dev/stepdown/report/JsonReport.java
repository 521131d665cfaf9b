package dev.stepdown.report;

import dev.stepdown.exchange.EntityResult;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.exchange.Length;
import dev.stepdown.report.internal.Json;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The results of a run as JSON, for scripts. Fields are only ever added. */
public final class JsonReport {
  private static final int SCHEMA_VERSION = 1;

  private JsonReport() {}

  /** Returns the report's text, which is the same for the same results. */
  public static String of(List<FileResult> files) {
    return Json.write(
        Json.object(
            "schemaVersion",
            SCHEMA_VERSION,
            "files",
            files.stream().map(JsonReport::file).toList()));
  }

  private static Map<String, Object> file(FileResult result) {
    boolean ok = result.outcome() == FileResult.Outcome.CONVERTED;
    return Json.object(
        "input",
        result.input().toString(),
        "output",
        ok ? result.output().toString() : null,
        "status",
        ok ? "ok" : "failed",
        "error",
        result.error().orElse(null),
        "target",
        result.target().name(),
        "maxDegree",
        result.target().maxDegree(),
        "toleranceMm",
        result.tolerance().map(Length::millimetres).orElse(null),
        "provenMm",
        ok ? result.bound().millimetres() : null,
        "basis",
        ok ? basis(result.proven()) : null,
        "gapGrowthMm",
        ok ? result.gapGrowth().millimetres() : null,
        "notes",
        result.notes(),
        "warnings",
        result.warnings(),
        "entities",
        result.entities().stream().map(JsonReport::entity).toList());
  }

  private static Map<String, Object> entity(EntityResult entity) {
    return Json.object(
        "id",
        entity.id(),
        "name",
        entity.name(),
        "line",
        entity.line(),
        "kind",
        entity.kind().name().toLowerCase(Locale.ROOT).replace('_', '-'),
        "before",
        size(entity.before()),
        "after",
        size(entity.after()),
        "boundMm",
        entity.bound().millimetres(),
        "turnDegrees",
        entity.turnDegrees().orElse(null),
        "basis",
        basis(entity.proven()),
        "method",
        entity.method().toString(),
        "exact",
        entity.exact());
  }

  private static Map<String, Object> size(EntityResult.Size size) {
    return Json.object(
        "degrees",
        size.degrees(),
        "poles",
        size.poles(),
        "rational",
        size.rational(),
        "pieces",
        size.pieces());
  }

  private static String basis(boolean proven) {
    return proven ? "proven" : "measured";
  }
}
