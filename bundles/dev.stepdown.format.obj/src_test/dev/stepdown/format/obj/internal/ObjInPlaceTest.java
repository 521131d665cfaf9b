package dev.stepdown.format.obj.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.stepdown.brep.analysis.ModelSurvey;
import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.Converter;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.Progress;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.parametric.PlainCurve;
import dev.stepdown.model.ModelDocument;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ObjInPlaceTest {
  private static final Path EXAMPLES = Path.of(System.getProperty("stepdown.root"), "examples");

  @TempDir Path folder;

  private Path convert(Path input, int limit, double tolerance) {
    Path output = folder.resolve("out-" + input.getFileName());
    FileResult result =
        Converter.of(List.of(new ObjFormat()), List.of())
            .convert(
                input,
                output,
                ConversionOptions.defaults()
                    .withMaxDegree(limit)
                    .withTolerance(new Length(tolerance)),
                Progress.NONE);
    assertEquals(List.of(), result.errors());
    return output;
  }

  private static Document read(Path file) throws IOException, FormatException {
    return new ObjFormat().read(Files.readAllBytes(file));
  }

  private static List<SplineCurve> curves(Path file) throws IOException, FormatException {
    return read(file).scene().figures().stream()
        .map(Figure::placed)
        .filter(PlainCurve.class::isInstance)
        .map(curve -> (SplineCurve) Affine.IDENTITY.apply(((PlainCurve) curve).toSpline()))
        .toList();
  }

  @Test
  void aWavefrontLineKeepsItsVerticesWhenOthersComeAndGo() throws Exception {
    Path input = EXAMPLES.resolve("visor.obj");

    assertEquals(curves(input).get(1), curves(convert(input, 3, 0.01)).get(1));
  }

  @Test
  void aHoleIsCutFromTheAreaOfAFace() throws Exception {
    Path plate =
        Files.writeString(
            folder.resolve("plate.obj"),
            """
            v 0 0 0
            v 10 0 0
            v 0 20 0
            v 10 20 0
            vp 0.2 0.2
            vp 0.7 0.2
            vp 0.2 0.6
            cstype bezier
            deg 1
            curv2 1 2 3 1
            parm u 0 1 2 3
            end
            deg 1 1
            surf 0 1 0 1 1 2 3 4
            parm u 0 1
            parm v 0 1
            hole 0 3 1
            end
            """);
    ModelSurvey survey = ModelSurvey.of(((ModelDocument) read(plate)).views().model());

    assertEquals(200 - 5 * 8 / 2.0, survey.measure().area(), 1e-6);
    assertEquals(5, survey.freeEdges());
  }
}
