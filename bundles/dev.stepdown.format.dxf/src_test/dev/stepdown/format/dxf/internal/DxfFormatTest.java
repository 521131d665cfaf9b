package dev.stepdown.format.dxf.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.parametric.Primitive;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files are written here as codes and values with blanks between them. */
class DxfFormatTest {
  private static final String HEAD =
      "0 SPLINE 5 2A 102 {ACAD_REACTORS 330 1B 102 } 330 1F 100 AcDbEntity 8 Cut 62 3 100"
          + " AcDbSpline 210 0 220 0 230 1 ";
  private static final String QUARTIC =
      "70 8 71 4 72 10 73 5 74 1 40 0 40 0 40 0 40 0 40 0 40 1 40 1 40 1 40 1 40 1 10 0 20 0 30 0"
          + " 10 1 20 2 30 0 10 2 20 -1 30 0 10 3 20 2 30 0 10 4 20 0 30 0 11 0 21 0 31 0 12 1 22 2"
          + " 32 0 ";
  private static final String EXTENDED = "1001 APP 1010 7 1020 8 1030 9 ";
  private static final String EDGE =
      "72 4 94 2 73 1 74 0 95 6 96 3 40 0 40 0 40 0 40 1 40 1 40 1 10 0 20 0 42 1 10 2 20 2 42 0.5"
          + " 10 4 20 0 42 1 ";
  private static final String NEW_LINE =
      "70 8 71 1 72 4 73 2 74 0 40 0.0 40 0.0 40 1.0 40 1.0 10 0.0 20 0.0 30 0.0 10 4.0 20 0.0 30"
          + " 0.0 ";
  private static final SplineCurve LINE = SplineCurve.bezier(3, 0, 0, 0, 4, 0, 0);

  private static String file(String seed, String entities) {
    return "0 SECTION 2 HEADER 9 $ACADVER 1 AC1015 9 $DWGCODEPAGE 3 ANSI_1251 9 $HANDSEED 5 "
        + seed
        + " 9 $INSUNITS 70 1 0 ENDSEC "
        + "0 SECTION 2 ENTITIES "
        + entities
        + "0 ENDSEC 0 EOF ";
  }

  private static byte[] bytes(String file, String form) {
    if (!form.equals("binary")) {
      return file.replace(" ", form).getBytes(StandardCharsets.ISO_8859_1);
    }
    ByteBuffer out =
        ByteBuffer.allocate(10_000)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put("AutoCAD Binary DXF\r\n\u001a\0".getBytes(StandardCharsets.ISO_8859_1));
    String[] words = file.split(" ");
    for (int i = 0; i < words.length; i += 2) {
      int code = Integer.parseInt(words[i]);
      out.putShort((short) code);
      if (code >= 10 && code < 60 || code >= 210 && code <= 230 || code >= 1010) {
        out.putDouble(Double.parseDouble(words[i + 1]));
      } else if (code >= 60 && code < 80) {
        out.putShort(Short.parseShort(words[i + 1]));
      } else {
        out.put((words[i + 1] + "\0").getBytes(StandardCharsets.ISO_8859_1));
      }
    }
    return Arrays.copyOf(out.array(), out.position());
  }

  private static Document read(String entities) throws FormatException {
    return new DxfFormat().read(bytes(file("FF", entities), "\n"));
  }

  private static SplineCurve curve(String data) throws FormatException {
    return (SplineCurve) read(HEAD + data).splines().get(0).spline();
  }

  private static byte[] rewritten(byte[] file, Replacement replacement) throws Exception {
    Document document = new DxfFormat().read(file);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    document
        .rewrite(Map.of(document.splines().get(0).id(), replacement), false)
        .content()
        .writeTo(out);
    return out.toByteArray();
  }

  private static String rewritten(String entities, boolean asPolyline, Spline... pieces)
      throws Exception {
    return new String(
            rewritten(
                bytes(file("FF", entities), "\n"),
                asPolyline
                    ? new Replacement.Lines(List.of(pieces), 1, false)
                    : new Replacement.Splines(List.of(pieces), 1, false)),
            StandardCharsets.ISO_8859_1)
        .replace("\n", " ");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "binary"})
  void onlyTheGeometryChangesAndStaleFitPointsGo(String form) throws Exception {
    String other = "0 TEXT 5 2B 1 \u00c4\u00ff ";
    byte[] before = bytes(file("FF", HEAD + QUARTIC + EXTENDED + other), form);
    assertTrue(new DxfFormat().recognises(before));
    assertArrayEquals(
        bytes(file("FF", HEAD + NEW_LINE + EXTENDED + other), form),
        rewritten(before, Replacement.of(LINE, 1, false)));
  }

  @Test
  void furtherPiecesGetNewHandlesAndNoReactors() throws Exception {
    String second = HEAD.replace("2A 102 {ACAD_REACTORS 330 1B 102 }", "FF");
    assertEquals(
        file("100", HEAD + NEW_LINE + EXTENDED + second + NEW_LINE + EXTENDED),
        rewritten(HEAD + QUARTIC + EXTENDED, false, LINE, LINE));
  }

  @Test
  void aHelixKeepsItsOwnValuesUnlessItIsSplit() throws Exception {
    String helix =
        HEAD.replace("SPLINE", "HELIX") + QUARTIC + "100 AcDbHelix 10 5 20 5 30 5 40 2.5 ";
    assertTrue(
        rewritten(helix, false, LINE).contains(NEW_LINE + "100 AcDbHelix 10 5 20 5 30 5 40 2.5 "));
    assertFalse(rewritten(helix, false, LINE, LINE).toUpperCase(Locale.ROOT).contains("HELIX"));
  }

  @Test
  void aPolylineIsLightIfItIsLevel() throws Exception {
    assertTrue(
        rewritten(HEAD + QUARTIC, true, LINE)
            .contains(
                "8 Cut 62 3 100 AcDbPolyline 90 2 70 0 38 0.0 10 0.0 20 0.0 10 4.0 20 0.0 0"
                    + " ENDSEC"));
    assertTrue(
        rewritten(HEAD + QUARTIC, true, SplineCurve.bezier(3, 0, 0, 0, 4, 0, 1))
            .contains(
                "0 VERTEX 5 100 330 2A 100 AcDbEntity 8 Cut 100 AcDbVertex 100 AcDb3dPolylineVertex"
                    + " 10 4.0 20 0.0 30 1.0 70 32 0 SEQEND 5 101"));
  }

  @ParameterizedTest
  @CsvSource({"'',''", "'97 0 ','97 0 '", "'97 1 11 0 21 0 12 1 22 1 ','97 0 '"})
  void aHatchEdgeIsSplitAndItsBoundaryKeepsItsSources(String fitData, String newFitData)
      throws Exception {
    String hatch =
        "0 HATCH 5 30 100 AcDbHatch 91 2 92 2 72 0 73 1 93 1 10 0 20 0 97 0 92 1 93 %d 72 1 10 4 20"
            + " 0 11 0 21 0 %s97 1 330 2A 75 0 ";
    String piece =
        "72 4 94 1 73 0 74 0 95 4 96 2 40 0.0 40 0.0 40 1.0 40 1.0 10 0.0 20 0.0 10 4.0 20 0.0 "
            + newFitData;
    String before = hatch.formatted(2, EDGE + fitData);
    assertEquals(
        SplineCurve.bezier(3, 0, 0, 0, 2, 2, 0, 4, 0, 0).withWeights(1, 0.5, 1),
        read(before).splines().get(0).spline());
    assertEquals(
        file("FF", hatch.formatted(3, piece + piece)), rewritten(before, false, LINE, LINE));
  }

  @Test
  void aBlockCountsAtItsLargestNestedScale() throws Exception {
    String blocks =
        "0 ENDSEC 0 SECTION 2 BLOCKS 0 BLOCK 2 Inner "
            + HEAD
            + QUARTIC
            + "0 ENDBLK 0 BLOCK 2 OUTER 0 INSERT 2 INNER 41 2 42 -3 0 ENDBLK ";
    assertEquals(
        25.4 * 15,
        read("0 INSERT 2 outer 41 5 0 INSERT 2 inner 41 4 " + blocks)
            .placements()
            .get(0)
            .millimetres(),
        1e-12);
  }

  @Test
  void layerNamesFollowTheCodePage() throws Exception {
    assertEquals(
        "\u0420\u0435\u0437\u03a9",
        read(HEAD.replace("Cut", "\u00d0\u00e5\u00e7\\U+03A9") + QUARTIC).splines().get(0).name());
  }

  @Test
  void fitPointsGiveTheNaturalCubic() throws Exception {
    // Through (0, 0), (3, 4), (6, 0) with chords of 5, y is 1.2 t - 0.016 t^3 on the first span.
    String points = "70 8 71 5 11 0 21 0 11 3 21 4 11 3 21 4 11 6 21 0 ";
    assertArrayEquals(new double[] {1.2, 2.272, 0}, curve(points).pointAt(2), 1e-13);
    assertArrayEquals(
        new double[] {0, 1, 0}, curve(points + "12 0 22 7 ").derivativeAt(0, 1), 1e-13);
    SplineCurve closed = curve(points.replace("70 8", "70 9"));
    assertArrayEquals(new double[] {6, 0, 0}, closed.pointAt(10), 1e-13);
    assertArrayEquals(closed.derivativeAt(0, 2), closed.derivativeAt(16, 2), 1e-13);
  }

  @Test
  void aClosedFlagWithoutWrappedPolesGetsAWarningAndNoOtherShape() throws Exception {
    String flagged = QUARTIC.replace("70 8", "70 11");
    assertEquals(curve(QUARTIC), curve(flagged));
    assertTrue(read(HEAD + flagged).warnings().get(0).contains("SPLINE 2A is marked as closed"));
    assertTrue(rewritten(HEAD + flagged, false, LINE).contains(NEW_LINE));
  }

  @Test
  void oneKnotMoreThanPolesIsPeriodic() throws Exception {
    SplineCurve loop = curve("70 3 71 2 40 0 40 1 40 2 40 3 10 0 20 0 10 4 20 0 10 0 20 4 ");
    assertArrayEquals(new double[] {2, 0, 0}, loop.pointAt(0), 1e-14);
    assertArrayEquals(new double[] {2, 0, 0}, loop.pointAt(3), 1e-14);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "73 5|73 6|it announces 6 poles but has 5",
        "72 10 73 5 74 1 40 0|73 5|degree 4 needs at least 10 knots, not 9",
        "40 0 40 1|40 2 40 1|the knots decrease from 2.0 to 1.0",
        "74 1|41 1 41 1 41 -1 41 1 41 1|weight 3 is -1.0, but weights must be above zero",
        "20 -1|20 NaN|the value of group 20 is not a finite number"
      })
  void faultsNameTheLineAndHandle(String right, String wrong, String cause) {
    String message =
        assertThrows(FormatException.class, () -> curve(QUARTIC.replace(right, wrong)))
            .getMessage();
    assertEquals("SPLINE 2A: " + cause, message.replaceFirst("^line \\d+, ", ""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "binary"})
  void everyCutIsNoticed(String form) {
    byte[] whole = bytes(file("FF", HEAD + QUARTIC), form);
    IntStream.range(0, whole.length - 1)
        .forEach(
            length ->
                assertThrows(
                    FormatException.class,
                    () -> new DxfFormat().read(Arrays.copyOf(whole, length))));
  }

  @Property(tries = 1500, seed = "71")
  void damageGivesADocumentOrAnErrorWithAPlace(@ForAll long seed, @ForAll boolean binary) {
    Random random = new Random(seed);
    byte[] bytes =
        bytes(
            file(
                "FF",
                HEAD
                    + QUARTIC
                    + (binary ? "" : "0 HATCH 92 1 93 1 " + EDGE)
                    + "0 SPLINE 11 0 21 0 11 3 21 4 "),
            binary ? "binary" : "\n");
    for (int i = random.nextInt(4); i >= 0; i--) {
      bytes[random.nextInt(bytes.length)] =
          (byte) (binary ? random.nextInt() : "-.0123456789\n".charAt(random.nextInt(13)));
    }
    try {
      assertTrue(new DxfFormat().read(bytes).sizeMm() >= 0);
    } catch (FormatException e) {
      assertTrue(e.getMessage().matches("(?s)(line|byte) \\d+.*"), e.getMessage());
    }
  }

  @Test
  void aNewSplineNeverHasMoreKnotsThanItCanCount() throws Exception {
    int spans = 20_000;
    SplineCurve zigzag =
        SplineCurve.of(
            KnotVector.bezier(2, IntStream.rangeClosed(0, spans).asDoubleStream().toArray()),
            3,
            IntStream.range(0, 3 * (2 * spans + 1))
                .mapToDouble(k -> k % 3 == 0 ? k : k % 3 == 1 ? k / 3 % 2 : 0)
                .toArray());
    List<SplineEntity> pieces =
        new DxfFormat()
            .read(
                new DxfExporter()
                    .write(List.of(new Figure("1", "", "", Primitive.of(zigzag))))
                    .content()
                    .toBytes())
            .splines();
    assertEquals(spans, pieces.stream().mapToInt(piece -> piece.spline().poleCount() / 2).sum());
    assertTrue(
        pieces.stream().allMatch(piece -> piece.spline().poleCount() + 3 <= Short.MAX_VALUE));
  }
}
