package dev.stepdown.cli.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.geometry.BezierTriangle;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** SVG, Wavefront, patch meshes, VDA-FS and JSON, converted in place. */
class InPlaceFormatsTest {
  @TempDir Path folder;

  private Path convert(Path input, int limit, double tolerance, Object... more) {
    Path output = folder.resolve(limit + "-" + input.getFileName());
    Run run =
        Run.of(
            Stream.concat(
                    Stream.of(
                        "convert",
                        input,
                        "-o",
                        output,
                        "--max-degree",
                        limit,
                        "--tolerance",
                        tolerance),
                    Stream.of(more))
                .toArray());
    assertEquals(0, run.status(), run.err());
    return output;
  }

  private Path svg(String size, String body) throws IOException {
    return Files.writeString(
        folder.resolve("in.svg"),
        "<svg xmlns='http://www.w3.org/2000/svg' " + size + ">" + body + "</svg>");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"badge.svg", "visor.obj", "dome.bv", "ripple.bpt", "hood.vda", "wire.json"})
  void everyLimitIsMetVerifiedAndFinal(String name) throws Exception {
    Path input = Models.example(name);
    assertArrayEquals(Files.readAllBytes(input), Files.readAllBytes(convert(input, 9, 0.1)));
    for (int limit = 1; limit <= 3; limit++) {
      Path output = convert(input, limit, 0.1);
      assertTrue(
          Models.read(output).splines().stream()
                  .mapToInt(entity -> entity.spline().maxDegree())
                  .max()
                  .orElse(1)
              <= limit);
      Run verified = Run.of("verify", input, output, "--tolerance", 0.1);
      assertEquals(0, verified.status(), verified.err());
      assertArrayEquals(
          Files.readAllBytes(output), Files.readAllBytes(convert(output, limit, 0.1)));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "width='2in' height='1in' viewBox='0 0 20 10', 2.54",
    "width='20' height='10', 0.264583333333",
    "width='20pt' height='10pt' viewBox='0 0 20 10', 0.352777777778",
    "width='4cm' height='1cm' viewBox='0 0 20 10' preserveAspectRatio='xMinYMin', 1"
  })
  void svgUnitsBecomeMillimetresWithYUp(String size, double unit) throws Exception {
    SplineCurve line =
        Models.curves(svg(size, "<path transform='translate(1) scale(2)' d='m1 1 3 2'/>")).get(0);

    assertArrayEquals(
        new double[] {3 * unit, 8 * unit, 0, 9 * unit, 4 * unit, 0}, line.coordinates(), 1e-9);
  }

  @Test
  void svgKeepsAllButItsCubicsAndLaterStepsStayInPlace() throws Exception {
    Path input = Models.example("badge.svg");
    Path output = convert(input, 2, 0.01);

    assertEquals(
        Files.readString(input).replaceAll(" d=\"[^\"]*", ""),
        Files.readString(output).replaceAll(" d=\"[^\"]*", ""));
    assertTrue(Files.readString(output).contains("Q10 12 0 10T-22 0zM-14 0h20a3 3 0 0 1 3 3"));
    assertTrue(Models.apart(Models.curves(input), Models.curves(output)) <= 0.01);
  }

  @Test
  void quadraticsAreSmoothWhereTheCubicsWere() throws Exception {
    List<SplineCurve> pieces =
        Models.curves(
            convert(
                svg(
                    "width='99mm' height='99mm' viewBox='0 0 99 99'",
                    "<path d='M0 0C10 40 30 -20 40 10S60 80 90 20'/>"),
                2,
                0.05));

    assertTrue(pieces.size() > 2);
    for (int i = 1; i < pieces.size(); i++) {
      double[] in = pieces.get(i - 1).derivativeAt(1, 1);
      double[] out = pieces.get(i).derivativeAt(0, 1);
      assertEquals(Math.atan2(in[1], in[0]), Math.atan2(out[1], out[0]), 1e-7);
    }
  }

  @Test
  void anExternalEntityIsNeverLoaded() throws Exception {
    Path secret = Files.writeString(folder.resolve("secret.txt"), "<path d='M0 0C1 1 2 1 3 0'/>");
    Path input =
        Files.writeString(
            folder.resolve("in.svg"),
            "<!DOCTYPE svg [<!ENTITY x SYSTEM '"
                + secret.toUri()
                + "'>]><svg xmlns='http://www.w3.org/2000/svg'>&x;<path d='M0 0L1 1'/></svg>");

    assertEquals(List.of(), Models.read(input).splines());
    assertEquals(Files.readString(input), Files.readString(convert(input, 2, 0.1)));
  }

  @Test
  void aWavefrontLineKeepsItsVerticesWhenOthersComeAndGo() throws Exception {
    Path input = Models.example("visor.obj");

    assertEquals(Models.curves(input).get(1), Models.curves(convert(input, 3, 0.01)).get(1));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void trianglesStayTrianglesWithNoCrack(int limit) throws Exception {
    List<BezierTriangle> triangles =
        Models.read(convert(Models.example("dome.bv"), limit, 0.05)).mesh().values().stream()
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
              || onEdges.stream().filter(point -> Models.distance(point, middle) < 1e-9).count()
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

    for (SplineEntity entity :
        Models.read(convert(cylinder, 3, 0.001, "--non-rational")).splines()) {
      double[] point = ((SplineSurface) entity.spline()).pointAt(0.3, 0.6);
      assertFalse(entity.spline().isRational());
      assertEquals(9, Math.hypot(point[0], point[1]), 0.001);
    }
  }

  @Test
  void vdaPowersAreReadAndSequenceNumbersKeepRising() throws Exception {
    Path input = Models.example("hood.vda");
    List<Long> numbers =
        Files.readAllLines(convert(input, 2, 0.001)).stream()
            .map(line -> Long.valueOf(line.substring(72)))
            .toList();

    // At s = 1 and t = 0.5: z = 0 + 8 / 2 - 8 / 4.
    assertArrayEquals(
        new double[] {60, 20, 2},
        ((SplineSurface) Run.spline(input, "SKIN")).pointAt(1, 0.5),
        1e-12);
    assertEquals(numbers.stream().sorted().distinct().toList(), numbers);
  }
}
