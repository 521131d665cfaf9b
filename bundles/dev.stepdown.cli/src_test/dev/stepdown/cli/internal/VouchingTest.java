package dev.stepdown.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.Progress;
import dev.stepdown.geometry.SplineCurve;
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

  /**
   * NURBS-Python scales a surface's knots to 0..1 and leaves its trims, so (s, t) is (80 s, 30 t).
   */
  @Test
  void aJsonTrimHoldsWhenTheKnotsAreScaledAndItIsNot() throws Exception {
    String file =
        ("{'shape':{'type':'surface','data':[{'degree_u':1,'degree_v':1,'knotvector_u':[0,0,200,200],"
             + "'knotvector_v':[0,0,200,200],'control_points':{'points':[[0,0,0],[0,30,0],[80,0,0],[80,30,0]]},"
             + "'trims':{'data':[{'type':'spline','degree':5,'knotvector':[0,0,0,0,0,0,1,1,1,1,1,1],"
             + "'control_points':{'points':[[0.2,0.5],[0.1,0.9],[0.8,0.9],[0.9,0.2],[0.3,0.1],[0.2,0.5]]}}]}}]}}")
            .replace('\'', '"');
    Path input = Files.writeString(folder.resolve("in.json"), file);
    Path output = folder.resolve("out.json");
    FileResult result =
        Run.CONVERTER.convert(
            input,
            output,
            ConversionOptions.defaults().withTolerance(new Length(0.01)),
            Progress.NONE);
    SplineCurve before = (SplineCurve) Run.CONVERTER.inspect(input).splines().get(1).spline();
    SplineCurve after = (SplineCurve) Run.CONVERTER.inspect(output).splines().get(1).spline();

    for (double t = 0; t <= 1; t += 1.0 / 512) {
      assertTrue(
          Math.hypot(
                  80 * (after.pointAt(t)[0] - before.pointAt(t)[0]),
                  30 * (after.pointAt(t)[1] - before.pointAt(t)[1]))
              <= result.bound().millimetres());
    }
    assertEquals(3, after.degree());
  }
}
