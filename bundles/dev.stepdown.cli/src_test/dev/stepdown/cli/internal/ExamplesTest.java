package dev.stepdown.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.Converter;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.Progress;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.reduce.DegreeReduction;
import dev.stepdown.reduce.Reduced;
import dev.stepdown.reduce.ReductionGoal;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Keeps the examples, and what the README shows of them, true. */
class ExamplesTest {
  @TempDir Path folder;

  private static String panel() {
    StepText step = new StepText();
    double[] poles =
        IntStream.range(0, 8 * 6)
            .boxed()
            .flatMapToDouble(
                k ->
                    DoubleStream.of(
                        2.0 * (k / 6),
                        1.6 * (k % 6),
                        0.9 * StrictMath.sin(k / 6 * 0.9)
                            + 0.6 * StrictMath.cos(k % 6 * 1.3 + k / 6 * 0.4)))
            .toArray();
    String outer = step.surface("outer skin", SplineSurface.bezier(7, 5, poles));
    String inner = step.add("OFFSET_SURFACE('inner skin',%s,-0.5,.F.)", outer);
    String trimmed = step.add("RECTANGULAR_TRIMMED_SURFACE('',%s,0.,1.,0.,1.,.T.,.T.)", inner);
    step.product(
        "panel",
        step.add(
            "GEOMETRICALLY_BOUNDED_SURFACE_SHAPE_REPRESENTATION('',(%s),%s)",
            step.add("GEOMETRIC_SET('',(%s,%s))", outer, trimmed),
            step.context(step.inch(), step.radian())));
    return step.file("A sandwich panel in inches: a skin of degree 7 by 5, and its offset");
  }

  @Test
  void theExamplesAreWhatTheirModelsGive() throws IOException {
    for (Map.Entry<String, String> example :
        Map.of(
                "mouse.step",
                MouseModel.file(),
                "panel.step",
                panel(),
                "cam.dxf",
                DrawingModel.cam(),
                "vase.igs",
                IgesModel.vase())
            .entrySet()) {
      Path file = Run.ROOT.resolve("examples").resolve(example.getKey());
      if (Boolean.getBoolean("stepdown.writeExamples")) {
        Files.writeString(file, example.getValue());
      }
      assertEquals(example.getValue(), Files.readString(file));
    }
  }

  @Test
  void theReadmeShowsWhatItsCommandPrints() throws IOException {
    Run run =
        Run.of(
            "convert",
            Run.MOUSE,
            "-o",
            folder.resolve("mouse-cubic.step"),
            "--max-degree",
            3,
            "--tolerance",
            "0.01mm");
    String summary = run.out().lines().skip(1).collect(Collectors.joining("\n"));
    assertEquals(0, run.status());
    assertTrue(
        Files.readString(Run.ROOT.resolve("README.md")).replace("\r", "").contains(summary),
        summary);
  }

  @Test
  void theApiSampleOfTheManualRuns() throws Exception {
    Path input = Run.MOUSE;
    Path output = folder.resolve("out.step");

    SplineCurve quintic = SplineCurve.bezier(2, 0, 0, 1, 4, 3, -2, 5, 5, 7, 1, 9, 0);
    Reduced<SplineCurve> cubic = DegreeReduction.reduce(quintic, ReductionGoal.of(3, 0.01));
    double bound = cubic.deviation().bound();
    ConversionOptions options = ConversionOptions.defaults().withTolerance(Length.parse("0.01mm"));
    FileResult result = Converter.fromClassPath().convert(input, output, options, Progress.NONE);

    assertTrue(bound <= 0.01);
    assertEquals(FileResult.Outcome.OK, result.outcome());
  }
}
