package dev.stepdown.format.step.internal;

import static dev.stepdown.format.step.internal.StepSamples.QUARTIC;
import static dev.stepdown.format.step.internal.StepSamples.RATIONAL;
import static dev.stepdown.format.step.internal.StepSamples.file;
import static dev.stepdown.format.step.internal.StepSamples.read;
import static dev.stepdown.format.step.internal.StepSamples.spline;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StepReadingTest {
  @Test
  void aComplexInstanceHasItsWeightsAndName() throws Exception {
    SplineCurve expected =
        SplineCurve.bezier(3, 0, 0, 0, 1, 2, 0, 2, -1, 0, 3, 2, 0, 4, 0, 1)
            .withWeights(1, 2, 3, 2, 1);
    assertEquals(
        List.of(
            new SplineEntity("#9", "arc", 8, expected)
                .with(SplineEntity.Trait.WEIGHTS_STORED, true)),
        read(file(RATIONAL)).splines());
  }

  @ParameterizedTest
  @CsvSource({
    "BEZIER,0 0 0 1 1 2 2 2",
    "UNIFORM,-2 -1 0 1 2 3 4 5",
    "QUASI_UNIFORM,0 0 0 1 2 3 3 3"
  })
  void impliedKnots(String form, String knots) throws Exception {
    assertEquals(
        KnotVector.of(
            2, Arrays.stream(knots.split(" ")).mapToDouble(Double::parseDouble).toArray()),
        spline(file("#9=" + form + "_CURVE('',2,(#1,#2,#3,#4,#5),.UNSPECIFIED.,.F.,.F.);"))
            .knotVectors()
            .get(0));
  }

  @Test
  void aSurfaceListsItsPolesWithUOutermost() throws Exception {
    SplineSurface surface =
        (SplineSurface)
            spline(
                file(
                    "#9=B_SPLINE_SURFACE_WITH_KNOTS('',1,2,((#1,#2,#3),(#4,#5,#1)),"
                        + ".UNSPECIFIED.,.F.,.F.,.F.,(2,2),(3,3),(0.,7.),(1.,2.),.UNSPECIFIED.);"));
    assertArrayEquals(new double[] {3, 2, 0}, surface.pointAt(7, 1), 1e-15);
  }

  @Test
  void namesAreDecoded() throws Exception {
    String name = "'it''s #4; \\X2\\00E903A9\\X0\\ \\X\\E4 \\S\\d \\\\ /*'";
    assertEquals(
        "it's #4; \u00e9\u03a9 \u00e4 \u00e4 \\ /*",
        read(file(QUARTIC.replace("''", name))).splines().get(0).name());
  }

  @Property(tries = 200, seed = "21")
  void lineEndsMeanNothingAnywhere(@ForAll long seed) throws Exception {
    Random random = new Random(seed);
    StringBuilder text =
        new StringBuilder(
            file(RATIONAL).replace("#9=", "#9 /* a ' and #77; */ = ").toLowerCase(Locale.ROOT));
    for (int i = 0; i < 30; i++) {
      text.insert(
          random.nextInt(text.length()), List.of("\n", "\r\n", "\r").get(random.nextInt(3)));
    }
    assertEquals(spline(file(RATIONAL)), spline(text.toString()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "#4,#5|#4,#55|it refers to #55, which is not in the file",
        "(0.,1.)|(1.,0.)|the knots decrease from 1.0 to 0.0",
        "(5,5)|(5,4)|the multiplicities add up to 9, but 5 poles of degree 4 need 10",
        "(5,5)|(5,2000000000)|the multiplicities add up to 2000000005, but 5 poles of degree 4 need"
            + " 10",
        "(0.,1.)|(0.,1.,2.)|3 knots have 2 multiplicities",
        "3.,2.,1.|0.,2.,1.|weight 3 is 0.0, but weights must be above zero",
        "3.,2.,1.|3.,2.|5 poles have 4 weights",
        "(0.,1.)|(0.,1.E999)|expected a finite number but found 1.E999",
        "CURVE(4,|CURVE(400,|degree 400 is not between 1 and 100",
        "#4,#5|#4,#9|it needs #9 to be a CARTESIAN_POINT",
        "'arc'));|'arc');|the parentheses do not match"
      })
  void faultsNameTheLineAndInstance(String right, String wrong, String cause) {
    assertEquals(
        "line 8, #9: " + cause,
        assertThrows(FormatException.class, () -> read(file(RATIONAL.replace(right, wrong))))
            .getMessage());
  }

  @Test
  void everyCutIsNoticed() {
    String whole = file(RATIONAL);
    for (int length = 0; length < whole.length() - ";\n".length(); length++) {
      String cut = whole.substring(0, length);
      assertThrows(FormatException.class, () -> read(cut));
    }
  }

  @Test
  void aMissingReferenceIsAnErrorInTheModelAndAWarningOutside() throws Exception {
    String records =
        QUARTIC + "#10=EDGE_CURVE('',#98,#99,#9,.T.);#11=REPRESENTATION_CONTEXT('','');";
    assertTrue(
        read(file(records)).warnings().stream()
            .anyMatch(warning -> warning.contains("#10 on line 9")));
    assertThrows(
        FormatException.class,
        () -> read(file(records + "#12=SHAPE_REPRESENTATION('',(#10),#11);")));
  }

  @Test
  void circularAndDuplicateDefinitionsAreRefused() {
    assertThrows(FormatException.class, () -> read(file("#8=OFFSET_SURFACE('',#8,1.,.F.);")));
    assertThrows(FormatException.class, () -> read(file("#5=DIRECTION('',(1.,0.));")));
  }

  @Property(tries = 1500, seed = "22")
  void damageGivesADocumentOrAnErrorWithAPlace(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    byte[] bytes =
        Files.readAllBytes(Path.of(System.getProperty("stepdown.root"), "examples", "panel.step"));
    String alphabet = "#(),;'=$*.-E0123456789";
    for (int i = random.nextInt(3); i >= 0; i--) {
      bytes[random.nextInt(bytes.length)] =
          (byte) alphabet.charAt(random.nextInt(alphabet.length()));
    }
    try {
      assertTrue(new StepFormat().read(bytes).sizeMm() >= 0);
    } catch (FormatException e) {
      assertTrue(e.getMessage().startsWith("line "), e.getMessage());
    }
  }
}
