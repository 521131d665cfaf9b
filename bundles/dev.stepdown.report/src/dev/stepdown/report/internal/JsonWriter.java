package dev.stepdown.report.internal;

import dev.stepdown.exchange.Shard;
import dev.stepdown.report.FileReport;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** The report for scripts, as docs/report.schema.json describes it. Fields are only ever added. */
public final class JsonWriter implements ReportWriter {

  public static final int SCHEMA_VERSION = 1;

  private final Path report;
  private final Optional<Shard> shard;
  private String separator = "";

  public JsonWriter(Path report, Optional<Shard> shard) {
    this.report = report;
    this.shard = shard;
  }

  @Override
  public String start() {
    return "{\n  \"schemaVersion\": "
        + SCHEMA_VERSION
        + ",\n  \"shard\": "
        + Json.write(shard.map(Shard::toString).orElse(null), "")
        + ",\n  \"files\": [";
  }

  @Override
  public String add(FileReport file) {
    Map<String, Object> fields =
        Json.object(
            "name",
            file.name(),
            "page",
            file.page().map(page -> Wording.relative(report, page)).orElse(null));
    fields.putAll(JsonResults.write(file.result()));
    String text = separator + "\n    " + Json.write(fields, "\n    ");
    separator = ",";
    return text;
  }

  @Override
  public String end() {
    return "\n  ]\n}\n";
  }
}
