package dev.stepdown.report.internal;

import dev.stepdown.exchange.Shard;
import dev.stepdown.report.FileReport;
import java.io.IOException;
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
  public void start(Appendable out) throws IOException {
    Json.write(
        shard.map(Shard::toString).orElse(null),
        "",
        out.append("{\n  \"schemaVersion\": " + SCHEMA_VERSION + ",\n  \"shard\": "));
    out.append(",\n  \"files\": [");
  }

  @Override
  public void add(FileReport file, Appendable out) throws IOException {
    Map<String, Object> fields =
        Json.object(
            "name",
            file.name(),
            "page",
            file.page().map(page -> Wording.relative(report, page)).orElse(null));
    fields.putAll(JsonResults.write(file.result()));
    Json.write(fields, "\n    ", out.append(separator).append("\n    "));
    separator = ",";
  }

  @Override
  public void end(Appendable out) throws IOException {
    out.append("\n  ]\n}\n");
  }
}
