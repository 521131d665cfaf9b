package dev.stepdown.cli.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.exchange.points.PointTable;
import dev.stepdown.exchange.points.TableOptions;
import dev.stepdown.geometry.SplineCurve;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PointCommandsTest {
  private static final Path SECTION = Models.example("points/section.csv");
  private static final Path CAM = Models.example("points/cam.txt");
  private static final SplineCurve WAVE =
      SplineCurve.bezier(
          3, 0, 0, 0, 10, 40, 0, 30, -20, 5, 50, 50, 0, 70, 10, 9, 90, -30, 0, 100, 0, 0);

  @TempDir Path folder;

  private Path ok(String name, Object... arguments) {
    Path output = folder.resolve(name);
    Run run = Run.of(Stream.concat(Arrays.stream(arguments), Stream.of("-o", output)).toArray());
    assertEquals(0, run.status(), run.err());
    return output;
  }

  private static double farthest(Path table, Path model) throws Exception {
    PointTable points = PointTable.parse(Files.readAllBytes(table), TableOptions.DETECT);
    List<SplineCurve> curves = Models.curves(model);
    return IntStream.range(0, points.count())
        .mapToDouble(i -> Models.distance(points.point(i), curves))
        .max()
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(strings = {"step", "igs", "dxf", "obj", "json", "vda"})
  void openAndClosedFitsMeetTheirPointsInEveryFormat(String ending) throws Exception {
    assertEquals(0, farthest(SECTION, ok("open." + ending, "fit", SECTION)), 1e-7);
    assertEquals(
        0,
        farthest(CAM, ok("closed." + ending, "fit", CAM, "--closed", "--order", 3)),
        ending.equals("vda") ? 1e-3 : 1e-7);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void theToleranceCoversSmoothingAndTheTargetTogether(int limit) throws Exception {
    Path model = ok("smooth.step", "fit", SECTION, "--tolerance", "0,05", "--max-degree", limit);
    double farthest = farthest(SECTION, model);
    assertTrue(farthest > 0.01 && farthest <= 0.05, "" + farthest);
    assertEquals(limit, Models.curves(model).get(0).degree());
  }

  @Test
  void repeatedPointsAreLeftOutAndALagrangeCurveKeepsItsDegree() throws Exception {
    Path table = Files.writeString(folder.resolve("p.csv"), "0,0\n1,2\n1,2\n3,1\n4,4\n6,0\n");
    assertEquals(4, Models.curves(ok("l.step", "fit", table, "--lagrange")).get(0).degree());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "--grid 3x3@3@takes 9 points, not 41",
        "--steps 4@2@need --closed",
        "--smooth 2@2@from 0",
        "--lagrange@3@at most 31 points",
        "--closed --grid 2x2@2@only one of"
      })
  void whatCannotBeDoneIsSaidAndWritesNothing(String options, int status, String message) {
    Run run =
        Run.of(
            Stream.concat(
                    Stream.of("fit", SECTION, "-o", folder.resolve("no.step")),
                    Arrays.stream(options.split(" ")))
                .toArray());
    assertEquals(status, run.status());
    assertTrue(run.err().contains(message), run.err());
    assertFalse(Files.exists(folder.resolve("no.step")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"step", "igs", "dxf", "obj", "json", "vda"})
  void aPinnedPointIsMetAlsoAfterTheDegreeIsLowered(String ending) throws Exception {
    Path model = ok("wave." + ending, "convert", Models.obj(folder, WAVE), "--max-degree", 6);
    SplineCurve moved =
        Models.curves(
                ok(
                    "moved." + ending,
                    "pin",
                    model,
                    "--move",
                    "0.3=30,20,1",
                    "--max-degree",
                    3,
                    "--tolerance",
                    0.5))
            .get(0);
    assertEquals(3, moved.degree());
    assertArrayEquals(new double[] {30, 20, 1}, moved.pointAt(0.3), 1e-9);
    assertArrayEquals(WAVE.pole(6), moved.pointAt(1), 1e-9);
  }

  @Test
  void vertexAndTrimPointsInsideAStepCurveStayOnIt() throws Exception {
    Path plain = ok("wave.step", "convert", Models.obj(folder, WAVE), "--max-degree", 6);
    String id = Run.CONVERTER.inspect(plain).splines().get(0).id();
    double[] vertex = WAVE.pointAt(0.37);
    String more =
        String.format(
            Locale.ROOT,
            """
            #901=CARTESIAN_POINT('',(%s,%s,%s));
            #902=VERTEX_POINT('',#901);
            #903=EDGE_CURVE('',#902,#902,%4$s,.T.);
            #904=TRIMMED_CURVE('',%4$s,(PARAMETER_VALUE(0.11)),(PARAMETER_VALUE(0.83)),.T.,.PARAMETER.);
            """,
            vertex[0],
            vertex[1],
            vertex[2],
            id);
    String text = Files.readString(plain);
    Files.writeString(plain, new StringBuilder(text).insert(text.lastIndexOf("ENDSEC"), more));
    Path cubic = ok("cubic.step", "convert", plain, "--tolerance", 0.5);
    for (double t : new double[] {0.11, 0.37, 0.83}) {
      assertArrayEquals(WAVE.pointAt(t), ((SplineCurve) Run.spline(cubic, id)).pointAt(t), 1e-8);
    }
    assertEquals(0, Run.of("verify", plain, cubic, "--tolerance", 0.5).status());
  }

  @Test
  void theRangeOfAnObjCurveKeepsItsEnds() throws Exception {
    Path model = Models.obj(folder, WAVE);
    Files.writeString(
        model, Files.readString(model).replaceFirst("curv \\S+ \\S+", "curv 0.2 0.7"));
    SplineCurve part = Models.curves(ok("cubic.obj", "convert", model, "--tolerance", 0.5)).get(0);
    assertArrayEquals(WAVE.pointAt(0.2), part.pole(0), 1e-9);
    assertArrayEquals(WAVE.pointAt(0.7), part.pole(part.poleCount() - 1), 1e-9);
  }

  @ParameterizedTest
  @ValueSource(strings = {"sympy", "plain"})
  void sympyEvaluatesThePrintedFormulaToTheCurve(String syntax) throws Exception {
    Path model = ok("cam.step", "fit", CAM, "--closed", "--order", 3);
    String printed = Run.of("formula", model, "--syntax", syntax).out();
    String program =
        syntax.equals("sympy")
            ? printed
            : "from sympy import *\nt = symbols('t')\n"
                + printed
                    .replaceAll("(?m)^(.)\\(t\\) = (.*)$", "$1 = sympify('$2')")
                    .replaceAll(".*<=.*", "");
    List<String> lines =
        Tools.python(
                "sympy",
                program
                    + "for k in range(25): print(float(x.subs(t, k / 4)), float(y.subs(t, k / 4)),"
                    + " z)")
            .lines()
            .toList();
    SplineCurve curve = Models.curves(model).get(0);
    for (int k = 0; k < 25; k++) {
      assertArrayEquals(
          curve.pointAt(k / 4.0),
          Arrays.stream(lines.get(k).split(" ")).mapToDouble(Double::parseDouble).toArray(),
          1e-8);
    }
  }

  @Test
  void cancellationBeyondTheToleranceIsAWarning() {
    Path model = ok("section.step", "fit", SECTION);
    assertEquals("", Run.of("formula", model).err());
    assertTrue(Run.of("formula", model, "--tolerance", "1e-14").err().contains("cancel"));
  }
}
