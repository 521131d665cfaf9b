package dev.stepdown.cli.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.exchange.FileException;
import dev.stepdown.exchange.TargetProfile;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TargetsTest {
  private static final Path CAM = Run.ROOT.resolve("examples/cam.dxf");

  @TempDir Path folder;

  static List<String> names() {
    return TargetProfile.shippedNames();
  }

  private Path convert(Path input, Object... options) {
    Path output = folder.resolve("out");
    Run run =
        Run.of(
            Stream.concat(
                    Stream.of("convert", input, "-o", output, "--tolerance", 0.02),
                    Arrays.stream(options))
                .toArray());
    assertEquals(0, run.status(), run.err());
    return output;
  }

  private static List<SplineCurve> curves(Path file) throws FileException {
    return Run.CONVERTER.inspect(file).splines().stream()
        .map(entity -> (SplineCurve) entity.spline())
        .toList();
  }

  private Path step(SplineCurve curve) throws IOException {
    return Models.step(folder.resolve("in.step"), curve);
  }

  @ParameterizedTest
  @MethodSource("names")
  void whatIsWrittenPassesInspectionAndIsStable(String target) throws Exception {
    for (Path input : List.of(CAM, Run.ROOT.resolve("examples/panel.step"))) {
      Path output =
          target.equals("polyline") && input != CAM
              ? convert(Run.MOUSE, "--target", target)
              : convert(input, "--target", target);
      assertEquals(0, Run.of("inspect", output, "--target", target).status());
      Run.of("convert", output, "-o", folder.resolve("again"), "--target", target);
      assertEquals(-1, Files.mismatch(output, folder.resolve("again")));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"solvespace", "revit", "librecad", "creo-style", "qcad"})
  void thePiecesFollowTheOriginalsAtEqualParameters(String target) throws Exception {
    Iterator<SplineCurve> pieces = curves(convert(CAM, "--target", target)).iterator();
    for (SplineCurve original : curves(CAM)) {
      for (double t = original.knots().start(); t < original.knots().end(); ) {
        SplineCurve piece = pieces.next();
        assertEquals(t, piece.knots().start());
        for (double share = 0; share <= 1; share += 1.0 / 64) {
          double at = t + share * (piece.knots().end() - t);
          assertArrayEquals(original.pointAt(at), piece.pointAt(at), 0.02);
        }
        t = piece.knots().end();
      }
    }
    assertFalse(pieces.hasNext());
  }

  @Test
  void inspectSaysWhichRuleIsBroken() {
    Run run = Run.of("inspect", CAM, "--target", "revit");
    assertEquals(1, run.status());
    assertTrue(
        run.out()
            .contains(
                "SPLINE 30 'Outline' (curve, 12 poles): its ends are not clamped; it is closed"),
        run.out());
    assertTrue(run.out().contains("its knot 1.0, which has multiplicity 2 in degree 2"), run.out());
  }

  @Test
  void aSemicircleForRevitIsSplitExactlyWhereThatCanBeDoneAndElseRefitted() throws Exception {
    Path drawing =
        Files.writeString(
            folder.resolve("in.dxf"),
            new DrawingModel().add("0", DrawingModel.semicircle(), 0).file());
    List<SplineCurve> arcs = curves(convert(drawing, "--target", "revit"));
    assertEquals(List.of(3, 3), arcs.stream().map(Spline::poleCount).toList());
    assertEquals(10, Math.hypot(arcs.get(1).pointAt(1.3)[0], arcs.get(1).pointAt(1.3)[1]), 1e-13);
    KnotVector knots =
        curves(convert(step(DrawingModel.semicircle()), "--target", "revit")).get(0).knots();
    assertEquals(3, knots.degree());
    assertEquals(knots.poleCount() - 2, knots.breakpoints().length);
  }

  @Test
  void needlessKnotsAreRemovedExactly() throws Exception {
    SplineCurve cubic = SplineCurve.bezier(3, 0, 0, 0, 8, 16, 0, 24, -8, 0, 32, 0, 0);
    assertArrayEquals(
        cubic.coordinates(),
        curves(convert(step(cubic.withKnot(0.5, 3)), "--target", "catia-v5")).get(0).coordinates(),
        1e-12);
  }

  @Test
  void aCurveInStepIsSplitAtItsCorner() throws Exception {
    Path input = step(SplineCurve.of(KnotVector.bezier(1, 0, 1, 2), 2, 0, 0, 5, 0, 5, 5));
    List<SplineCurve> legs = curves(convert(input, "--target", "revit"));
    assertEquals(2, legs.size());
    assertArrayEquals(new double[] {0, 0, 0, 5, 0, 0}, legs.get(0).coordinates());
    assertArrayEquals(new double[] {5, 0, 0, 5, 5, 0}, legs.get(1).coordinates());
  }

  @Test
  void aBezierWithFourteenPolesIsWrittenToDxf() throws Exception {
    SplineCurve wave =
        SplineCurve.bezier(
            2, IntStream.range(0, 28).mapToDouble(k -> k % 2 == 0 ? 3 * k : k * k % 17).toArray());
    Path drawing =
        Files.writeString(folder.resolve("in.dxf"), new DrawingModel().add("0", wave, 0).file());
    assertEquals(10, curves(convert(drawing, "--target", "autocad")).get(0).degree());
  }

  @Test
  void flagsOverrideAProfileFile() throws Exception {
    Path profile =
        Files.writeString(
            folder.resolve("mill.profile"),
            "stepdown-target = 1\ndegrees = 1-7\ntolerance = 1mm\n");
    List<SplineCurve> curves =
        curves(convert(CAM, "--target", profile, "--max-degree", 4, "--non-rational"));
    assertEquals(List.of(4, 3, 1, 4), curves.stream().map(SplineCurve::degree).toList());
    assertTrue(curves.stream().noneMatch(Spline::isRational));
  }

  @Test
  void theAngleHoldsTangentsAndNormals() throws Exception {
    SplineCurve window = curves(CAM).get(3);
    SplineCurve result = curves(convert(CAM, "--angle", 0.02)).get(3);
    for (double t = 0; t <= 1; t += 1.0 / 1024) {
      double[] a = window.derivativeAt(t, 1);
      double[] b = result.derivativeAt(t, 1);
      assertEquals(
          0,
          Math.toDegrees(Math.atan2(a[0] * b[1] - a[1] * b[0], a[0] * b[0] + a[1] * b[1])),
          0.02);
    }
    assertTrue(result.poleCount() > curves(convert(CAM)).get(3).poleCount());
    assertTrue(
        Run.of("convert", Run.MOUSE, "-o", folder.resolve("m"), "--tolerance", 1, "--angle", 0.5)
            .out()
            .matches("(?s).*turned by at most 0\\.[1-5]\\d* degrees.*"));
  }

  @Test
  void aMistypedTargetGetsASuggestion() {
    Run run = Run.of("convert", CAM, "--target", "solvspace");
    assertEquals(2, run.status());
    assertTrue(run.err().contains("did you mean 'solvespace'?"), run.err());
  }

  @Test
  void theManualListsTheTargetsAsTheCommandDoes() throws IOException {
    String listed = Run.of("targets").out().replace("\r", "");
    assertTrue(
        Files.readString(Run.ROOT.resolve("docs/targets.md")).replace("\r", "").contains(listed),
        listed);
  }
}
