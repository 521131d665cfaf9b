package dev.stepdown.cli.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.Deviation;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineCurve;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** From one format to another. */
class ExportTest {
  @TempDir Path folder;

  private Path export(Path input, String ending, Object... more) {
    Path output = folder.resolve("out." + ending);
    Run run =
        Run.of(
            Stream.concat(
                    Stream.of("convert", input, "-o", output, "--tolerance", 0.01), Stream.of(more))
                .toArray());
    assertEquals(0, run.status(), run.err());
    return output;
  }

  @ParameterizedTest
  @ValueSource(strings = {"step", "igs", "dxf", "obj", "vda", "json"})
  void linesArcsAndCurvesArriveInPlace(String ending) throws Exception {
    Path input = Models.example("badge.svg");

    assertTrue(Models.apart(Models.curves(input), Models.curves(export(input, ending))) <= 1e-6);
  }

  @ParameterizedTest
  @ValueSource(strings = {"step", "igs", "obj", "vda", "json", "bv"})
  void surfacesArriveInPlace(String ending) throws Exception {
    Path input = Models.example("ripple.bpt");
    List<Figure> before = Models.read(input).scene().figures();
    List<Figure> after = Models.read(export(input, ending, "--max-degree", 4)).scene().figures();

    assertEquals(before.size(), after.size());
    for (int i = 0; i < before.size(); i++) {
      assertTrue(Deviation.between(before.get(i).spline(), after.get(i).spline()).bound() < 1e-8);
    }
  }

  @Test
  void aMeshSaysThatItIsMeasuredAndFollowsItsTolerance() throws Exception {
    Path mesh = folder.resolve("mouse.stl");
    Run coarse = Run.of("convert", Run.MOUSE, "-o", mesh, "--tolerance", 0.1);
    assertTrue(coarse.out().contains("measured") && !coarse.out().contains("Proven"), coarse.out());
    long bytes = Files.size(mesh);
    assertEquals(10, (double) Files.size(export(Run.MOUSE, "stl")) / bytes, 4);
    assertTrue(
        Run.of("convert", Models.example("cam.dxf"), "-o", mesh)
            .err()
            .contains("nothing that STL can hold"));
  }

  @Test
  void layersSurvive() throws Exception {
    Path again = export(export(Models.example("cam.dxf"), "svg"), "dxf");

    assertEquals(
        Set.of("Outline", "Bore", "Window"),
        Models.read(again).scene().figures().stream()
            .map(Figure::layer)
            .collect(Collectors.toSet()));
  }

  @Test
  void aLossIsRefusedOrListed() throws Exception {
    Path output = folder.resolve("out.json");
    Path report = folder.resolve("report.json");
    Run refused = Run.of("convert", Run.MOUSE, "-o", output);

    assertEquals(1, refused.status());
    assertTrue(refused.err().matches("(?s).*solids.*--geometry-only.*"), refused.err());
    assertFalse(Files.exists(output));
    assertTrue(
        Run.of("convert", Run.MOUSE, "-o", output, "--geometry-only", "--report", report)
            .out()
            .matches("(?s).*Left out: .*solids \\(1\\).*"));
    assertTrue(Files.readString(report).contains("solids (1)"));
  }

  @Test
  void aCurveInSpaceNeedsAView() throws Exception {
    Path wire = Models.obj(folder, SplineCurve.bezier(3, 0, 0, 0, 9, 0, 0, 9, 9, 0, 9, 9, 7));

    assertTrue(Run.of("convert", wire, "-o", folder.resolve("out.svg")).err().contains("--view"));
    assertArrayEquals(
        new double[] {0, 0, 0, 9, 0, 0, 9, 0, 0, 9, 7, 0},
        Models.curves(export(wire, "svg", "--view", "front")).get(0).coordinates(),
        1e-9);
  }

  @ParameterizedTest
  @CsvSource({"3, G5 X", "2, G5.1 ", "1, G1 "})
  void gcodeUsesTheMovesOfItsLimit(int limit, String move) throws Exception {
    Path curve = Models.obj(folder, SplineCurve.bezier(2, 0, 0, 10, 10, 20, -10, 30, 0));
    List<String> moves =
        Files.readAllLines(export(curve, "ngc", "--max-degree", limit)).stream()
            .filter(line -> line.matches("G[15]\\S* X.*"))
            .toList();

    assertTrue(moves.stream().allMatch(line -> line.startsWith(move)), moves::toString);
    assertTrue(moves.get(moves.size() - 1).contains(" X30 Y0"));
  }

  @Test
  void aBezierWithFourteenPolesReachesDxf() throws Exception {
    SplineCurve bezier =
        SplineCurve.bezier(
            3,
            IntStream.range(0, 42)
                .mapToDouble(i -> i % 3 == 0 ? i : 9 * Math.sin(i * i))
                .toArray());
    SplineCurve written = Models.curves(export(Models.obj(folder, bezier), "dxf")).get(0);

    assertEquals(3, written.degree());
    assertTrue(Deviation.between(bezier, written).witness() <= 0.01);
  }

  @Test
  void aWavyCubicIsSplitExactlyForSvg() throws Exception {
    SplineCurve wavy =
        SplineCurve.of(
            KnotVector.of(3, IntStream.range(0, 47).asDoubleStream().toArray()),
            3,
            IntStream.range(0, 129)
                .mapToDouble(i -> i % 3 == 0 ? i : i % 3 == 1 ? 5 * Math.sin(i) : 0)
                .toArray());
    List<SplineCurve> pieces = Models.curves(export(Models.obj(folder, wavy), "svg"));

    assertEquals(40, pieces.size());
    for (int i = 0; i < 40; i++) {
      assertArrayEquals(wavy.pointAt(3.3 + i), pieces.get(i).pointAt(0.3), 1e-9);
    }
  }

  @Test
  void aRationalCircleIsACircleInSvg() throws Exception {
    SplineCurve circle =
        SplineCurve.of(
                KnotVector.of(2, 0, 0, 0, 0.25, 0.5, 0.5, 0.75, 1, 1, 1),
                2,
                0,
                -9,
                9,
                -9,
                9,
                9,
                0,
                9,
                -9,
                9,
                -9,
                -9,
                0,
                -9)
            .withWeights(1, 0.5, 0.5, 1, 0.5, 0.5, 1);

    for (SplineCurve piece : Models.curves(export(Models.obj(folder, circle), "svg"))) {
      Models.samples(piece, 20)
          .forEach(point -> assertEquals(9, Math.hypot(point[0], point[1]), 0.01));
    }
  }

  @Test
  void aNameStaysText() throws Exception {
    Path curve = Models.obj(folder, SplineCurve.bezier(2, 0, 0, 1, 1, 2, 0));
    Files.writeString(curve, "o a')<b>&\"M3\n" + Files.readString(curve));

    assertTrue(Files.readString(export(curve, "ngc")).contains("(name a'_<b>&\"M3)"));
    for (String ending : List.of("svg", "step", "json")) {
      assertEquals(
          "a')<b>&\"M3",
          Models.read(export(curve, ending)).scene().figures().get(0).name(),
          ending);
    }
  }
}
