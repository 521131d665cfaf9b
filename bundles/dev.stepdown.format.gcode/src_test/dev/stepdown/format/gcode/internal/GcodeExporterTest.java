package dev.stepdown.format.gcode.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.drawing.DrawingExporter;
import dev.stepdown.drawing.Machining;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.parametric.EllipticArc;
import dev.stepdown.geometry.parametric.Polyline;
import dev.stepdown.geometry.parametric.Primitive;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected words follow from LinuxCNC's definitions of G2, G3, G5 and G5.1. */
class GcodeExporterTest {
  private static List<String> lines(String name, Primitive curve) {
    return lines(name, curve, 1);
  }

  private static List<String> lines(String name, Primitive curve, double tolerance) {
    return new String(
            new GcodeExporter()
                .write(
                    List.of(new Figure("1", name, "", curve)),
                    new DrawingExporter.Style(1, "", tolerance, false, true, Machining.USUAL),
                    tolerance)
                .content()
                .toBytes(),
            UTF_8)
        .lines()
        .toList();
  }

  private static List<String> moves(Primitive curve) {
    return lines("", curve).stream().filter(line -> line.matches("G[01235](\\.1)? X.*")).toList();
  }

  @Test
  void aCubicGivesItsHandlesFromItsTwoEnds() {
    assertEquals(
        List.of("G0 X1 Y0", "G5 X30 Y0 I9 J10 P-10 Q-10"),
        moves(Primitive.of(SplineCurve.bezier(3, 1, 0, 0, 10, 10, 0, 20, -10, 0, 30, 0, 0))));
  }

  @Test
  void aQuadraticWithNoHandleIsALine() {
    assertEquals(
        "G5.1 X4 Y0 I2 J3",
        moves(Primitive.of(SplineCurve.bezier(3, 0, 0, 0, 2, 3, 0, 4, 0, 0))).get(1));
    assertEquals(
        "G1 X4 Y0", moves(Primitive.of(SplineCurve.bezier(3, 0, 0, 0, 0, 0, 0, 4, 0, 0))).get(1));
  }

  @Test
  void aWholeCircleIsTwoHalves() {
    assertEquals(
        List.of("G0 X5 Y0", "G3 X-5 Y0 I-5 J0", "G3 X5 Y0 I5 J0"),
        moves(EllipticArc.of(5, 5, 0, 2 * Math.PI)));
  }

  @Test
  void aNameCannotLeaveItsComment() {
    assertTrue(
        lines("a) M3 (b", Polyline.between(new double[3], new double[] {1, 0, 0}))
            .contains("(name a_ M3 _b)"));
  }

  @Test
  void aLongCubicIsHalvedForTheMachinesOwnBiarcs() {
    List<String> lines =
        lines(
            "",
            Primitive.of(SplineCurve.bezier(3, 0, 0, 0, 100, 100, 0, 200, -100, 0, 300, 0, 0)),
            0.001);
    List<String> cubics = lines.stream().filter(line -> line.startsWith("G5 ")).toList();
    assertTrue(
        cubics.size() > 2 && cubics.stream().anyMatch(line -> line.startsWith("G5 X150 Y0 ")),
        lines::toString);
    assertTrue(lines.contains("G64 P0.00095 Q0"), lines::toString);
  }

  @Test
  void aRadiusThatAControllerCannotRunBecomesLinesWithinTheBound() {
    DrawingExporter.Style grbl =
        new DrawingExporter.Style(1, "", 0.01, true, false, Machining.USUAL);
    double radius = 1e6;
    List<String> flat =
        new String(
                new GcodeExporter()
                    .write(
                        List.of(new Figure("1", "", "", EllipticArc.of(radius, radius, 0, 1e-3))),
                        grbl,
                        0)
                    .content()
                    .toBytes(),
                UTF_8)
            .lines()
            .toList();
    long chords = flat.stream().filter(line -> line.startsWith("G1 X")).count();
    assertTrue(
        radius * (1 - Math.cos(1e-3 / chords / 2)) <= new GcodeExporter().roundingMm(grbl),
        flat::toString);
    List<String> tiny = lines("", EllipticArc.of(0.001, 0.001, 0, 3), 0.001);
    assertTrue(
        Stream.concat(flat.stream(), tiny.stream()).noneMatch(line -> line.matches("G[23] .*")));
    assertTrue(flat.contains("G91.1") && tiny.stream().anyMatch(line -> line.startsWith("G1 X")));
  }

  @ParameterizedTest
  @CsvSource({
    "DEPTH, G0 Z5|M3|G0 X0 Y0|G1 Z-2 F200|F600|G1 X1 Y0|G0 Z5|G0 X5 Y0|G1 Z-2 F200",
    "POWER, M5|G0 X0 Y0|M3 S2|G1 X1 Y0|M5|G0 X5 Y0|M3 S2"
  })
  void theCutStopsBeforeEachRapidMove(Machining.Setting setting, String expected) {
    List<Figure> two =
        DoubleStream.of(5, 0)
            .mapToObj(
                x ->
                    new Figure(
                        "", "", "", Polyline.between(new double[] {x}, new double[] {x + 1})))
            .toList();
    String program =
        new String(
            new GcodeExporter()
                .write(
                    two,
                    new DrawingExporter.Style(
                        1, "", 0.01, true, false, Machining.USUAL.with(setting, 2)),
                    0)
                .content()
                .toBytes(),
            UTF_8);
    assertTrue(program.replace('\n', '|').contains(expected), program);
  }
}
