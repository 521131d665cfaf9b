package dev.stepdown.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineCurve;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Drawings for cutters: lines and arcs, closed outlines, units and layers. */
class CuttingTest {
  private static final String ARCH =
      "0 SPLINE 5 A1 100 AcDbEntity 8 cut 62 1 100 AcDbSpline 71 3 40 0 40 0 40 0 40 0 40 1 40 1 40"
          + " 1 40 1 10 0 20 0 10 5 20 18 10 20 20 9 10 30 20 0 ";
  private static final String OVAL =
      "0 ELLIPSE 5 A2 100 AcDbEntity 8 mark 100 AcDbEllipse 10 60 20 0 11 20 21 0 40 0.5 41 0 42"
          + " 6.283185307179586 ";

  @TempDir Path folder;

  private Path dxf(String blocks, String entities) throws IOException {
    return Files.writeString(
        folder.resolve("in.dxf"),
        ("0 SECTION 2 HEADER 9 $ACADVER 1 AC1015 9 $HANDSEED 5 100 9 $INSUNITS 70 4 0 ENDSEC 0"
                + " SECTION 2 BLOCKS "
                + blocks
                + "0 ENDSEC 0 SECTION 2 ENTITIES "
                + entities
                + "0 ENDSEC 0 EOF ")
            .replace(' ', '\n'));
  }

  private Path dxf(String entities) throws IOException {
    return dxf("", entities);
  }

  private static String line(double x, double y, double toX, double toY) {
    return "0 LINE 8 cut 62 1 10 " + x + " 20 " + y + " 11 " + toX + " 21 " + toY + " ";
  }

  private Run run(Path input, String ending, Object... more) {
    return Run.of(
        Stream.concat(
                Stream.of("convert", input, "-o", out(ending), "--tolerance", 0.01),
                Stream.of(more))
            .toArray());
  }

  private Path out(String ending) {
    return folder.resolve("out." + ending);
  }

  private String converted(Path input, String ending, Object... more) throws IOException {
    Run run = run(input, ending, more);
    assertEquals(0, run.status(), run.err());
    return Files.readString(out(ending));
  }

  private static long count(String regex, String text) {
    return Pattern.compile(regex).matcher(text).results().count();
  }

  private static void assertClose(Path one, Path other) throws Exception {
    double apart = Models.apart(Models.curves(one), Models.curves(other));
    assertTrue(apart <= 0.01, "apart by " + apart);
  }

  @ParameterizedTest
  @CsvSource({"cam.dxf, dxf", "badge.svg, svg"})
  void aResultInPlaceIsVerifiedAndFinal(String name, String ending) throws Exception {
    Path input = Models.example(name);
    String first = converted(input, ending, "--target", "arcs");
    assertClose(input, out(ending));
    assertEquals(List.of(), Models.read(out(ending)).splines());
    Run verified = Run.of("verify", input, out(ending), "--tolerance", 0.01, "--target", "arcs");
    assertEquals(0, verified.status(), verified.err());
    assertEquals(1, Run.of("verify", input, out(ending), "--tolerance", 0.002).status());
    assertEquals(
        first,
        converted(
            Files.move(out(ending), folder.resolve("again." + ending)),
            ending,
            "--target",
            "arcs"));
  }

  @Test
  void aPolylineKeepsTheHandleLayerAndColourOfItsSpline() throws Exception {
    String text = converted(dxf(ARCH), "dxf", "--target", "arcs").replaceAll("\\s+", " ");
    assertTrue(text.contains("LWPOLYLINE 5 A1 100 AcDbEntity 8 cut 62 1 100 AcDbPolyline"), text);
  }

  @Test
  void aPolygonOfRepeatedPolesIsVerifiedAsItsLines() throws Exception {
    SplineCurve polygon =
        SplineCurve.of(
            KnotVector.of(3, 0, 0, 0, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 9, 9, 9),
            2,
            0,
            0,
            0,
            0,
            200,
            0,
            200,
            0,
            200,
            0,
            200,
            0,
            90,
            170,
            90,
            170,
            90,
            170,
            90,
            170,
            0,
            0,
            0,
            0);
    Path input =
        Files.writeString(
            folder.resolve("in.dxf"), new DrawingModel().add("cut", polygon, 1).file());
    assertTrue(run(input, "dxf", "--target", "arcs").out().contains("1 curve -> 3 lines"));
    Run verified = Run.of("verify", input, out("dxf"), "--tolerance", 0.01);
    assertEquals(0, verified.status(), verified.err());
  }

  @Test
  void anArcThatWasAlteredIsFound() throws Exception {
    Path input = dxf(ARCH);
    Files.writeString(
        out("dxf"),
        converted(input, "dxf", "--target", "arcs").replaceFirst("(\n *42\n)-?[\\d.]+", "$10.3"));
    assertEquals(1, Run.of("verify", input, out("dxf"), "--tolerance", 0.01).status());
  }

  @Test
  void aScaledBlockIsHeldAtItsScale() throws Exception {
    Path input =
        dxf(
            "0 BLOCK 2 B 10 0 20 0 " + ARCH + "0 ENDBLK ",
            "0 INSERT 8 cut 2 B 10 0 20 0 41 10 42 10 43 10 ");
    assertTrue(converted(input, "dxf", "--target", "arcs").contains("INSERT"));
    assertClose(input, out("dxf"));
    assertFalse(converted(input, "dxf", "--target", "kicad").contains("INSERT"));
    assertClose(input, out("dxf"));
  }

  @Test
  void aSplineInATiltedPlaneStaysThere() throws Exception {
    Path input = Models.obj(folder, SplineCurve.bezier(3, 0, 0, 1, 5, 18, 19, 20, 9, 10, 30, 0, 1));
    assertTrue(converted(input, "dxf", "--target", "arcs").contains("LWPOLYLINE"));
    assertClose(input, out("dxf"));
  }

  @Test
  void aCurveInNoPlaneIsToldOfViews() throws Exception {
    Run run = run(Models.example("wire.json"), "dxf", "--target", "arcs");
    assertEquals(1, run.status());
    assertTrue(run.err().contains("--view"), run.err());
    assertFalse(Files.exists(out("dxf")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"arcs", "polyline", "kicad", "solvespace", "openscad"})
  void anEllipseFollowsATargetThatTakesNone(String target) throws Exception {
    Path input = dxf(OVAL);
    assertEquals(1, Run.of("inspect", input, "--target", target).status());
    assertFalse(converted(input, "dxf", "--target", target).contains("ELLIPSE"));
    assertClose(input, out("dxf"));
    assertEquals(0, Run.of("inspect", out("dxf"), "--target", target).status());
  }

  @Test
  void librecadGetsArcsInAHatchAndSplinesElsewhere() throws Exception {
    Path input =
        dxf(
            ARCH
                + "0 HATCH 5 A3 100 AcDbEntity 8 cut 100 AcDbHatch 10 0 20 0 30 0 2 SOLID 70 1 71 0"
                + " 91 1 92 1 93 2 72 4 94 3 73 0 74 0 95 8 96 4 40 0 40 0 40 0 40 0 40 1 40 1 40 1"
                + " 40 1 10 0 20 0 10 5 20 -18 10 20 20 -9 10 30 20 0 72 1 10 30 20 0 11 0 21 0 97"
                + " 0 75 0 76 1 98 0 ");
    assertTrue(converted(input, "dxf", "--target", "librecad").contains("HATCH"));
    assertEquals(
        List.of("A1"),
        Models.read(out("dxf")).splines().stream()
            .map(entity -> entity.id().replace("SPLINE ", ""))
            .toList());
    assertClose(input, out("dxf"));
    assertEquals(
        0,
        Run.of("verify", input, out("dxf"), "--tolerance", 0.01, "--target", "librecad").status());
  }

  @Test
  void onlyTheChosenLayerChanges() throws Exception {
    Path input = dxf(ARCH + OVAL);
    String text = converted(input, "dxf", "--target", "arcs", "--layer", "MARK");
    assertTrue(text.contains("SPLINE") && !text.contains("ELLIPSE"));
    assertTrue(run(input, "svg", "--layer", "paint").err().contains("its layers are cut, mark"));
  }

  @Test
  void piecesAreChainedAndDoublesDropped() throws Exception {
    Path input =
        dxf(
            ARCH
                + line(30, -9, 30, -0.004)
                + line(0, 0, 0, -9)
                + line(0, -9, 30, -9)
                + line(30, -9, 0, -9)
                + line(7, 7, 7, 7)
                + line(50, 0, 60, 0));
    String summary = run(input, "svg", "--target", "arcs").out();
    for (String expected :
        List.of(
            "1 double and 1 piece of no length",
            "Closed 1 gap of up to 0.004 mm",
            "1 closed, 1 open",
            "from (50, 0) to (60, 0)")) {
      assertTrue(summary.contains(expected), summary);
    }
    assertEquals(1, count("Z", Files.readString(out("svg"))));
  }

  @Test
  void anOutlineAndItsHoleShareOnePath() throws Exception {
    String text =
        converted(
            dxf(
                "0 CIRCLE 8 cut 10 0 20 0 40 9 0 CIRCLE 8 cut 10 1 20 0 40 3 0 CIRCLE 8 cut 10 40"
                    + " 20 0 40 3 "),
            "svg");
    assertEquals(2, count("<path", text));
    assertEquals(3, count("Z", text));
  }

  @Test
  void aDensePolylineIsRefittedOnlyOnRequest() throws Exception {
    Path input =
        dxf(
            "0 LWPOLYLINE 5 A1 100 AcDbEntity 8 cut 100 AcDbPolyline 90 101 70 0 "
                + IntStream.rangeClosed(0, 100)
                    .mapToObj(
                        i ->
                            "10 "
                                + 20 * Math.cos(i / 50.0)
                                + " 20 "
                                + 20 * Math.sin(i / 50.0)
                                + " ")
                    .collect(Collectors.joining()));
    assertEquals(Files.readString(input), converted(input, "dxf", "--target", "arcs"));
    converted(input, "dxf", "--target", "arcs", "--refit-polylines");
    assertEquals(1, Models.curves(out("dxf")).size());
    assertClose(input, out("dxf"));
  }

  @Test
  void theUnitsOfInputAndOutputCanBeSet() throws Exception {
    Path input = dxf(line(0, 0, 2, 1));
    assertTrue(run(input, "ngc", "--unit", "in").out().contains("50.8"));
    assertTrue(Files.readString(out("ngc")).contains("G1 X50.8 Y25.4"));
    String inches = converted(input, "ngc", "--unit", "in", "--output-unit", "in");
    assertTrue(inches.contains("G20") && inches.contains("G1 X2 Y1"), inches);
  }

  @Test
  void pixelsFollowTheDotsPerInch() throws Exception {
    Path input =
        Files.writeString(
            folder.resolve("in.svg"),
            "<svg xmlns='http://www.w3.org/2000/svg'><path d='M0 0H72'/></svg>");
    assertTrue(converted(input, "ngc", "--dpi", 72).contains("G1 X25.4 "));
  }

  @Test
  void r12HasOnlyItsOwnEntities() throws Exception {
    Path input = dxf(ARCH + OVAL);
    String text = converted(input, "dxf", "--dxf-version", "R12");
    assertTrue(text.contains("AC1009"));
    assertEquals(0, count("SPLINE|ELLIPSE|LWPOLYLINE|AcDb", text));
    assertEquals(2, run(input, "dxf", "--dxf-version", "14").status());
  }

  @ParameterizedTest
  @CsvSource({"grbl, 0", "linuxcnc, 1"})
  void theRadiiOfEachMoveAgreeAsWritten(String target, int blends) throws Exception {
    String text = converted(Models.example("cam.dxf"), "ngc", "--target", target);
    assertEquals(0, count("G5", text));
    assertEquals(blends, count("G64 P0\\.00", text));
    double[] at = new double[2];
    int arcs = 0;
    for (String move : text.lines().filter(line -> line.matches("G[0-3] X.*")).toList()) {
      double[] words =
          Arrays.stream(move.split(" "))
              .skip(1)
              .mapToDouble(word -> Double.parseDouble(word.substring(1)))
              .toArray();
      if (words.length == 4) {
        arcs++;
        assertEquals(
            Math.hypot(words[2], words[3]),
            Math.hypot(at[0] + words[2] - words[0], at[1] + words[3] - words[1]),
            1.5e-4,
            move);
      }
      at = words;
    }
    assertTrue(arcs > 10);
  }
}
