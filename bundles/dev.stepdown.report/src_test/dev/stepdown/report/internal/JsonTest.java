package dev.stepdown.report.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.Converter;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.exchange.Progress;
import dev.stepdown.report.JsonReport;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class JsonTest {
  @Test
  void namesStayText() {
    assertEquals("\"a\\\"b\\\\c\\u000a\\u00e9\"\n", Json.write("a\"b\\c\n\u00e9"));
  }

  @Test
  void aFailureHasAReportWithNoBound() {
    FileResult failed =
        Converter.of(List.of())
            .convert(
                Path.of("absent.step"),
                Path.of("out.step"),
                ConversionOptions.defaults(),
                Progress.NONE);
    String json = JsonReport.of(List.of(failed)).replaceAll("\n *", "");
    assertTrue(
        json.startsWith(
            "{\"schemaVersion\": 1,\"files\": [{\"input\": \"absent.step\",\"output\":"
                + " null,\"status\": \"failed\","),
        json);
    assertTrue(json.contains("\"provenMm\": null"), json);
  }
}
