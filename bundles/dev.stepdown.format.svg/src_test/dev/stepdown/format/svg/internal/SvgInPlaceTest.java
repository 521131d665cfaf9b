package dev.stepdown.format.svg.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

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
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.PointGrid;
import dev.stepdown.geometry.parametric.FreeFormCurve;
import dev.stepdown.geometry.parametric.PlainCurve;
import dev.stepdown.geometry.parametric.Vector3;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SvgInPlaceTest {
  private static final Path EXAMPLES = Path.of(System.getProperty("stepdown.root"), "examples");

  @TempDir Path folder;

  private Path convert(Path input, int limit, double tolerance) {
    Path output = folder.resolve("out-" + input.getFileName());
    FileResult result =
        Converter.of(List.of(new SvgFormat()), List.of())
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
    return new SvgFormat().read(Files.readAllBytes(file));
  }

  private static List<SplineCurve> curves(Path file) throws IOException, FormatException {
    return read(file).scene().figures().stream()
        .map(Figure::placed)
        .filter(PlainCurve.class::isInstance)
        .map(curve -> (SplineCurve) Affine.IDENTITY.apply(((PlainCurve) curve).toSpline()))
        .toList();
  }

  private static void assertNear(List<SplineCurve> some, List<SplineCurve> others) {
    for (SplineCurve curve : some) {
      for (double t : PointGrid.even(curve.knots(), 7)) {
        double[] point = curve.pointAt(t);
        assertTrue(
            others.stream()
                .anyMatch(
                    other ->
                        Vectors.distance(
                                point,
                                other.pointAt(
                                    FreeFormCurve.of(other).parameterOf(Vector3.of(point))))
                            <= 0.01));
      }
    }
  }

  private Path svg(String size, String body) throws IOException {
    return Files.writeString(
        folder.resolve("in.svg"),
        "<svg xmlns='http://www.w3.org/2000/svg' " + size + ">" + body + "</svg>");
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
        curves(svg(size, "<path transform='translate(1) scale(2)' d='m1 1 3 2'/>")).get(0);

    assertArrayEquals(
        new double[] {3 * unit, 8 * unit, 0, 9 * unit, 4 * unit, 0}, line.coordinates(), 1e-9);
  }

  @Test
  void svgKeepsAllButItsCubicsAndLaterStepsStayInPlace() throws Exception {
    Path input = EXAMPLES.resolve("badge.svg");
    Path output = convert(input, 2, 0.01);

    assertEquals(
        Files.readString(input).replaceAll(" d=\"[^\"]*", ""),
        Files.readString(output).replaceAll(" d=\"[^\"]*", ""));
    assertTrue(Files.readString(output).contains("Q10 12 0 10T-22 0zM-14 0h20a3 3 0 0 1 3 3"));
    assertNear(curves(input), curves(output));
    assertNear(curves(output), curves(input));
  }

  @Test
  void quadraticsAreSmoothWhereTheCubicsWere() throws Exception {
    List<SplineCurve> pieces =
        curves(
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

    assertEquals(List.of(), read(input).splines());
    assertEquals(Files.readString(input), Files.readString(convert(input, 2, 0.1)));
  }
}
