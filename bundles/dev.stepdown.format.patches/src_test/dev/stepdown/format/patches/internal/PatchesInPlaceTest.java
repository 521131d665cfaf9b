package dev.stepdown.format.patches.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.Converter;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.Progress;
import dev.stepdown.exchange.TargetProfile;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.geometry.BezierTriangle;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.Vectors;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PatchesInPlaceTest {
  private static final Path EXAMPLES = Path.of(System.getProperty("stepdown.root"), "examples");

  @TempDir Path folder;

  private Path convert(Path input, int limit, double tolerance) {
    Path output = folder.resolve("out-" + input.getFileName());
    FileResult result =
        Converter.of(List.of(new BezierViewFormat()), List.of())
            .convert(
                input,
                output,
                ConversionOptions.defaults()
                    .withTarget(TargetProfile.ofMaxDegree(limit).nonRational())
                    .withTolerance(new Length(tolerance)),
                Progress.NONE);
    assertEquals(List.of(), result.errors());
    return output;
  }

  private static Document read(Path file) throws IOException, FormatException {
    return new BezierViewFormat().read(Files.readAllBytes(file));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void trianglesStayTrianglesWithNoCrack(int limit) throws Exception {
    List<BezierTriangle> triangles =
        read(convert(EXAMPLES.resolve("dome.bv"), limit, 0.05)).mesh().values().stream()
            .map(BezierTriangle.class::cast)
            .toList();
    List<double[]> onEdges = new ArrayList<>();
    List<double[]> middles = new ArrayList<>();
    for (BezierTriangle triangle : triangles) {
      for (double t = 0.125; t < 1; t += 0.125) {
        List<double[]> three =
            List.of(triangle.pointAt(t, 0), triangle.pointAt(0, t), triangle.pointAt(t, 1 - t));
        onEdges.addAll(three);
        middles.addAll(t == 0.5 ? three : List.of());
      }
    }

    assertTrue(triangles.size() > 4);
    for (double[] middle : middles) {
      boolean onRim = Math.abs(middle[2]) < 1e-9;
      assertTrue(
          onRim
              || onEdges.stream().filter(point -> Vectors.distance(point, middle) < 1e-9).count()
                  > 1);
    }
  }

  @Test
  void aRationalMeshLosesItsWeightsWithinTheTolerance() throws Exception {
    double w = Math.sqrt(0.5);
    Path cylinder =
        Files.writeString(
            folder.resolve("in.bv"),
            "8\n2 1\n9 0 0 1\n9 0 5 1\n"
                + 9 * w
                + " "
                + 9 * w
                + " 0 "
                + w
                + "\n"
                + 9 * w
                + " "
                + 9 * w
                + " "
                + 5 * w
                + " "
                + w
                + "\n0 9 0 1\n0 9 5 1\n");

    for (SplineEntity entity : read(convert(cylinder, 3, 0.001)).splines()) {
      double[] point = ((SplineSurface) entity.spline()).pointAt(0.3, 0.6);
      assertFalse(entity.spline().isRational());
      assertEquals(9, Math.hypot(point[0], point[1]), 0.001);
    }
  }
}
