package dev.stepdown.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No output calls a model proven or within the rules where the reader could not tell. */
class VouchingTest {
  @TempDir Path folder;

  private Path mouseWith(String record) throws IOException {
    String text = Files.readString(Run.MOUSE);
    Matcher surface = Pattern.compile("(#\\d+) ?= ?B_SPLINE_SURFACE_WITH_KNOTS").matcher(text);
    assertTrue(surface.find());
    return Files.writeString(
        folder.resolve("in.step"),
        text.replaceFirst(
            "ENDSEC;\\s*END-ISO",
            "#9000=" + record.replace("SURFACE", surface.group(1)) + ";\n$0"));
  }

  @Test
  void whatIsKnownToHaveNoBoundIsRefused() throws IOException {
    Path output = folder.resolve("out.step");
    Run run =
        Run.of(
            "convert",
            mouseWith("THICKENED_FACE_SOLID('',SURFACE,0.,3.)"),
            "-o",
            output,
            "--tolerance",
            0.05);

    assertEquals(1, run.status());
    assertTrue(
        run.err().matches("(?s).*THICKENED_FACE_SOLID \\(line \\d+, #9000\\) depends on it.*"),
        run.err());
    assertFalse(Files.exists(output));
  }

  @ParameterizedTest
  @ValueSource(strings = {"html", "json", "csv", "xml"})
  void whatIsUnknownIsConvertedAndNeverCalledProven(String ending) throws IOException {
    Path input = mouseWith("!COATING(SURFACE,3.)");
    Path output = folder.resolve("out.step");
    Path report = folder.resolve("report." + ending);
    Run run = Run.of("convert", input, "-o", output, "--tolerance", 0.05, "--report", report);
    Run verified = Run.of("verify", input, output, "--tolerance", 0.05);
    String text = Files.readString(report);
    String aboutTheFile =
        switch (ending) {
          case "html" -> text.substring(text.indexOf("<body>"), text.indexOf("<table>"));
          case "json" -> text.substring(0, text.indexOf("\"entities\"")).replace("provenMm", "");
          case "csv" -> text.substring(0, text.indexOf("\"entity\""));
          default -> text.substring(0, text.indexOf("</testcase>"));
        };

    assertEquals(List.of(0, 0), List.of(run.status(), verified.status()));
    assertTrue(run.err().contains("warning: Stepdown does not know how !COATING"), run.err());
    assertTrue(aboutTheFile.contains("!COATING"));
    for (String said : List.of(run.out(), verified.out(), aboutTheFile)) {
      assertFalse(said.matches("(?is).*(proven|: verified).*"), said);
    }
  }

  @Test
  void aFileWithSplinesThatAreNotReadIsNotSaidToMeetTheRules() throws IOException {
    Path input = mouseWith("LOCALLY_REFINED_SPLINE_CURVE('',7)");
    Run run = Run.of("convert", input, "--max-degree", 25);

    assertFalse(run.out().contains("Every spline"), run.out());
    assertTrue(run.out().contains("Not read: LOCALLY_REFINED_SPLINE_CURVE"), run.out());
    assertTrue(
        Run.of("inspect", input, "--max-degree", 25).out().contains("nothing of what was read"));
  }
}
