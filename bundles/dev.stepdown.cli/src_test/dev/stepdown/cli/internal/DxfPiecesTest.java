package dev.stepdown.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.Converter;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.Progress;
import dev.stepdown.exchange.TargetProfile;
import dev.stepdown.geometry.SplineCurve;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What becomes of splines that are split or lie close together, and of names in a new drawing. */
class DxfPiecesTest {
  private static final Converter CONVERTER = Run.CONVERTER;

  @TempDir Path folder;

  private FileResult convert(String entities, String objects, ConversionOptions options)
      throws IOException {
    String text =
        "0 SECTION 2 HEADER 9 $ACADVER 1 AC1032 9 $INSUNITS 70 4 0 ENDSEC 0 SECTION 2 ENTITIES "
            + entities
            + " 0 ENDSEC 0 SECTION 2 OBJECTS "
            + objects
            + " 0 ENDSEC 0 EOF ";
    FileResult result =
        CONVERTER.convert(
            Files.writeString(folder.resolve("in.dxf"), text.replaceAll("\\s+", "\n")),
            folder.resolve("out.dxf"),
            options,
            Progress.NONE);
    assertEquals(List.of(), result.problems());
    return result;
  }

  private static String wordsOf(FileResult result) throws IOException {
    return Files.readString(result.output()).replaceAll("\\s+", " ");
  }

  /** A Bézier curve over x from 0 to 60, with some heights of its poles. */
  private static String graph(String handle, double... heights) {
    int degree = heights.length - 1;
    return "0 SPLINE 5 "
        + handle
        + " 100 AcDbEntity 8 0 100 AcDbSpline 70 8 71 "
        + degree
        + " 40 0".repeat(degree + 1)
        + " 40 1".repeat(degree + 1)
        + IntStream.rangeClosed(0, degree)
            .mapToObj(i -> " 10 " + 60.0 * i / degree + " 20 " + heights[i])
            .collect(Collectors.joining())
        + " ";
  }

  private static double heightAt(SplineCurve curve, double x) {
    double low = curve.knots().start();
    double high = curve.knots().end();
    for (int step = 0; step < 50; step++) {
      double middle = (low + high) / 2;
      low = curve.pointAt(middle)[0] < x ? middle : low;
      high = low == middle ? high : middle;
    }
    return curve.pointAt(low)[1];
  }

  @Test
  void curvesThatLieCloserThanTheToleranceDoNotCross() throws Exception {
    Random random = new Random(7);
    for (int trial = 0; trial < 8; trial++) {
      double[] upper = random.doubles(6, -15, 15).toArray();
      double[] quadratic = random.doubles(6, -15, 15).map(y -> y / 1e5).toArray();
      double[] lower =
          IntStream.range(0, 6).mapToDouble(i -> upper[i] - 0.003 + quadratic[i]).toArray();
      SplineCurve kept =
          SplineCurve.bezier(
              2,
              IntStream.range(0, 12)
                  .mapToDouble(k -> k % 2 == 0 ? 6.0 * k : lower[k / 2])
                  .toArray());
      FileResult result =
          convert(
              graph("A1", upper) + graph("A2", lower).replace(" 8 0 ", " 8 kept "),
              "",
              ConversionOptions.defaults()
                  .withTolerance(new Length(0.02))
                  .withLayers(List.of("0")));
      SplineCurve moved =
          (SplineCurve) CONVERTER.inspect(result.output()).splines().get(0).spline();
      assertEquals(3, moved.degree());
      assertTrue(
          IntStream.range(1, 600)
              .allMatch(i -> heightAt(moved, i / 10.0) > heightAt(kept, i / 10.0) - 2e-4),
          "trial " + trial);
    }
  }

  @Test
  void allPiecesTakeThePlaceOfTheWholeInHatchesAndGroups() throws Exception {
    ConversionOptions open =
        ConversionOptions.defaults()
            .withTarget(
                TargetProfile.parse("open", "stepdown-target = 1\ndegrees = 1-3\nclosed = no"));
    FileResult result =
        convert(
            "0 SPLINE 5 A1 100 AcDbEntity 8 0 100 AcDbSpline 70 8 71 3 40 0 40 0 40 0 40 0 40 1 40"
                + " 1 40 1 40 1 10 0 20 0 10 9 20 0 10 0 20 9 10 0 20 0 0 HATCH 5 A2 100 AcDbEntity"
                + " 8 0 100 AcDbHatch 71 1 91 1 92 1 93 1 72 1 10 0 20 0 11 1 21 1 97 1 330 A1 75"
                + " 0",
            "0 GROUP 5 A3 100 AcDbGroup 340 A1 340 A2",
            open);
    String words = wordsOf(result);
    assertTrue(
        words.contains(" 97 2 330 A1 330 A4 75 ") && words.contains(" 340 A1 340 A4 340 A2 "),
        words);
    assertEquals(List.of(), CONVERTER.verify(result.input(), result.output(), open).problems());
    Files.writeString(result.output(), words.strip().replace("340 A4 ", "").replace(' ', '\n'));
    assertFalse(CONVERTER.verify(result.input(), result.output(), open).isOk());
  }

  @Test
  void layersStayDistinctInEveryVersion() throws Exception {
    String lines = "0 LINE 5 A1 8 Рез 10 0 20 0 11 1 21 0 0 LINE 5 A2 8 Мел 10 0 20 1 11 1 21 1";
    FileResult old = convert(lines, "", ConversionOptions.defaults().withDxfVersion("R12"));
    assertTrue(wordsOf(old).contains(" 8 ___ ") && wordsOf(old).contains(" 8 ____2 "));
    assertTrue(
        old.notes().stream().anyMatch(note -> note.contains("is '____2'")), old.notes()::toString);
    String modern =
        wordsOf(convert(lines, "", ConversionOptions.defaults().withDxfVersion("2018")));
    assertTrue(modern.contains(" 8 Рез ") && modern.contains("AcDbDimStyleTableRecord 2 Standard"));
  }
}
