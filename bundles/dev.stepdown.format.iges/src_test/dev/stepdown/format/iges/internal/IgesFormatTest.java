package dev.stepdown.format.iges.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.brep.Placement;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class IgesFormatTest {
  private static final String QUARTIC =
      "126,4,4,1,0,1,0,0.,0.,0.,0.,0.,1.,1.,1.,1.,1.,1.,1.,1.,1.,1.,"
          + "0.,0.,0.,1.D1,2.0D+01,0.,20.,-10.,0.,30.,20.,0.,40.,0.,0.,0.,1.,0.,0.,1.,0,1,3;";
  private static final String PATCH =
      "128,2,1,2,1,0,0,0,0,0,0.,0.,0.,2.,2.,2.,1.,1.,3.,3.,1.,2.,1.,1.,1.,1.,"
          + "0.,0.,0.,1.,0.,1.,2.,0.,0.,0.,5.,0.,1.,5.,1.,2.,5.,0.;";
  private static final SplineCurve CURVE =
      SplineCurve.bezier(3, 0, 0, 0, 10, 20, 0, 20, -10, 0, 30, 20, 0, 40, 0, 0);
  private static final SplineCurve LINE = SplineCurve.bezier(3, 0, 0, 0, 40, 0, 0);

  private final IgesText iges = new IgesText();

  private static Document read(String file) throws FormatException {
    byte[] bytes = file.getBytes(StandardCharsets.ISO_8859_1);
    return new IgesFormat().read(bytes);
  }

  private static String rewritten(String file, Map<String, Replacement> replacements, boolean keep)
      throws Exception {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    read(file).rewrite(replacements, keep).content().writeTo(out);
    return out.toString(StandardCharsets.ISO_8859_1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r", ""})
  void onlyTheSplineAndTheNumberingChange(String lineEnd) throws Exception {
    String name = "406,1,9Ha,b;c 12H;";
    iges.add(QUARTIC, 0, 3);
    iges.add(name);
    IgesText expected = new IgesText();
    expected.add(
        "126,1,1,1,0,1,0,0.0,0.0,1.0,1.0,1.0,1.0,0.0,0.0,0.0,40.0,0.0,0.0,0.,1.,0.,0.,1.,0,1,3;");
    expected.add(name);
    String before = iges.file().replace("\n", lineEnd) + "\u001a";
    assertTrue(new IgesFormat().recognises(before.getBytes(StandardCharsets.ISO_8859_1)));
    assertEquals(before, rewritten(before, Map.of(), false));
    assertEquals(
        expected.file().replace("\n", lineEnd) + "\u001a",
        rewritten(before, Map.of("D1", Replacement.of(LINE, 1, false)), false));
  }

  @Test
  void otherDelimitersAreReadAndWritten() throws Exception {
    iges.global(",", "/").global(";", "#").add(QUARTIC.replace(',', '/').replace(';', '#'));
    assertEquals(CURVE, read(iges.file()).splines().get(0).spline());
    assertEquals(
        LINE,
        read(rewritten(iges.file(), Map.of("D1", Replacement.of(LINE, 1, false)), false))
            .splines()
            .get(0)
            .spline());
  }

  @Test
  void aSurfaceHasUFastestAndTakesAMissingRangeFromItsKnots() throws Exception {
    iges.add(PATCH);
    SplineSurface surface = (SplineSurface) read(iges.file()).splines().get(0).spline();
    assertArrayEquals(new double[] {1, 0, 2.0 / 3}, surface.pointAt(1, 1), 1e-15);
    String after = rewritten(iges.file(), Map.of("D1", Replacement.of(surface, 0, true)), false);
    assertEquals(surface, read(after).splines().get(0).spline());
    assertTrue(
        after
            .lines()
            .map(line -> line.substring(0, 64).strip())
            .collect(Collectors.joining())
            .contains(",0.0,2.0,1.0,3.0;"),
        after);
  }

  @Test
  void onlyTheUsedRangeOfACurveHasToBeFollowed() throws Exception {
    iges.add(QUARTIC.replace("0.,1.,0.,0.,1.,0,1,3;", "0.25,7.;"));
    SplineEntity entity = read(iges.file()).splines().get(0);
    assertEquals(CURVE, entity.spline());
    assertArrayEquals(new double[] {0.25, 1}, entity.shape().knotVectors().get(0).breakpoints());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1.,1,2HIN|25.4",
        "1.,4,2HFT|304.8",
        "1.,5,2HMI|1609344",
        "1.,7,2HKM|1e6",
        "1.,8,3HMIL|0.0254",
        "1.,11,3HUIN|2.54e-5",
        "1.,3,2HCM|10",
        "1.,3,4HINCH|25.4",
        ",,|25.4",
        "0.125,2,2HMM|8"
      })
  void unitsAndModelScale(String fields, double millimetres) throws Exception {
    iges.global("1.,2,2HMM", fields).add(QUARTIC);
    assertEquals(millimetres, read(iges.file()).placements().get(0).millimetres());
  }

  @Test
  void powerSplinesAreReadAndBecomeBSplines() throws Exception {
    // (t, t^2, t^3) on [0, 2] and on [2, 3], and the surface (u, v, u^2 v) on [0, 2] x [1, 4].
    iges.add(
        "112,3,2,3,2,0.,2.,3.,0.,1.,0.,0.,0.,0.,1.,0.,0.,0.,0.,1.,2.,1.,0.,0.,4.,4.,1.,0.,8.,12.,6.,1.,"
            + "0.,".repeat(12)
            + "0,1,3;");
    double[] patch = new double[48 * 4];
    for (int index : new int[] {1, 16, 20, 34, 38}) {
      patch[index] = 1;
    }
    iges.add(
        Arrays.stream(patch)
            .mapToObj(Double::toString)
            .collect(Collectors.joining(",", "114,3,1,1,1,0.,2.,1.,4.,", ";")));
    List<SplineEntity> splines = read(iges.file()).splines();
    assertArrayEquals(
        new double[] {2.5, 6.25, 15.625},
        ((SplineCurve) splines.get(0).spline()).pointAt(2.5),
        1e-13);
    assertArrayEquals(
        new double[] {1.5, 3, 6.75},
        ((SplineSurface) splines.get(1).spline()).pointAt(1.5, 3),
        1e-13);
    assertEquals(2, splines.get(1).spline().maxDegree());
    String after = rewritten(iges.file(), Map.of("D1", Replacement.of(LINE, 1, false)), false);
    assertEquals(LINE, read(after).splines().get(0).spline());
    assertTrue(after.contains("0.,0.,0.,0,1,3;"), after);
  }

  @Test
  void theResolutionIsRaisedOnlyWhenGapsCanExceedIt() throws Exception {
    int patch = iges.add(PATCH);
    int curve = iges.add(QUARTIC);
    iges.add("142,0," + patch + ",0," + curve + ",2;");
    Map<String, Replacement> moved = Map.of("D3", Replacement.of(LINE, 0.004, false));
    String raised = rewritten(iges.file(), moved, false);
    assertTrue(raised.contains(",0.004,500.,0H,0H,11,0,"), raised);
    assertEquals(0.004, read(raised).placements().get(0).looseMm());
    assertTrue(rewritten(iges.file(), moved, true).contains("1.D-6,"));
    assertTrue(
        rewritten(iges.file(), Map.of("D3", Replacement.of(LINE, 1e-7, false)), false)
            .contains("1.D-6,"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"142,0,1,5,0,1;", "141,1,0,1,1,0,1,1,5;", "508,1,0,0,1,1,1,0,5;"})
  void trimCurvesLieOnTheirSurface(String owner) throws Exception {
    iges.add(PATCH);
    iges.add(QUARTIC);
    iges.add("102,1,3;");
    iges.add(owner);
    iges.add(owner.startsWith("508") ? "510,1,1,1,7;" : "406,0;");
    List<Placement> placed = read(iges.file()).placements();
    assertEquals(
        List.of(List.of("D1"), List.of("D3", "D1")),
        placed.stream().map(each -> each.shape().splineIds().toList()).toList());
    assertEquals(List.of("D3"), placed.get(1).trim().orElseThrow().curve().splineIds().toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "126,4,4|126,9,4|its counts call for 61 values, but it has 44",
        "0.,0.,1.,1.,1.,1.,1.,1.|0.,2.,1.,1.,1.,1.,1.,1.|the knots decrease from 2.0 to 1.0",
        "1.,0.,0.,0.,1.D1|0.,0.,0.,0.,1.D1|weight 5 is 0.0, but weights must be above zero",
        "-10.|ten|value 29 is 'ten', not a finite number",
        "1,3;|1,3,|the values do not end with ';'"
      })
  void faultsNameTheLineAndDirectoryNumber(String right, String wrong, String cause) {
    iges.add(QUARTIC.replace(right, wrong));
    assertEquals(
        "line 6, D1: " + cause,
        assertThrows(FormatException.class, () -> read(iges.file())).getMessage());
  }

  @Test
  void missingAndCircularPointersAreRefused() {
    iges.add("102,1,99;");
    assertTrue(
        assertThrows(FormatException.class, () -> read(iges.file()))
            .getMessage()
            .contains("D1: it points at D99"));
    IgesText circle = new IgesText();
    circle.add("140,0.,0.,1.,2.,1;");
    assertThrows(FormatException.class, () -> read(circle.file()));
  }

  @Test
  void everyCutIsNoticed() {
    iges.add(QUARTIC);
    String whole = iges.file();
    IntStream.range(0, whole.length() - 8)
        .forEach(
            length -> assertThrows(FormatException.class, () -> read(whole.substring(0, length))));
  }

  @Property(tries = 1500, seed = "61")
  void damageGivesADocumentOrAnErrorWithAPlace(@ForAll long seed) throws Exception {
    IgesText sample = new IgesText();
    List.of(
            PATCH,
            QUARTIC,
            "102,1,3;",
            "142,0,1,5,3,1;",
            "110,0.,0.,0.,0.,1.,0.;",
            "120,9,3,0.,6.;",
            "122,5,0.,0.,9.;",
            "118,3,9,0,0;")
        .forEach(sample::add);
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder(sample.file());
    for (int i = random.nextInt(4); i >= 0; i--) {
      text.setCharAt(
          random.nextInt(text.length()), ",;.-DH 0123456789\n".charAt(random.nextInt(18)));
    }
    try {
      boolean hasCurve =
          read(text.toString()).splines().stream().anyMatch(entity -> entity.id().equals("D3"));
      assertFalse(
          rewritten(
                  text.toString(),
                  hasCurve ? Map.of("D3", Replacement.of(LINE, 1, false)) : Map.of(),
                  false)
              .isEmpty());
    } catch (FormatException e) {
      assertTrue(e.getMessage().startsWith("line "), e.getMessage());
    }
  }

  @Test
  void aShellThatIsMarkedDependentButHasNoParentIsStillDrawn() throws Exception {
    IgesText iges = new IgesText();
    int surface =
        iges.add(
            "128,1,1,1,1,0,0,1,0,0,0.,0.,1.,1.,0.,0.,1.,1.,1.,1.,1.,1.,0.,0.,0.,1.,0.,0.,0.,1.,0.,1.,1.,1.,0.,1.,0.,1.;");
    iges.add("514,1," + iges.add("510," + surface + ",0,0;") + ",1;");
    byte[] file = iges.file().replace("00000000D", "00010000D").getBytes(StandardCharsets.US_ASCII);

    assertEquals(1, new IgesFormat().read(file).scene().figures().size());
  }
}
