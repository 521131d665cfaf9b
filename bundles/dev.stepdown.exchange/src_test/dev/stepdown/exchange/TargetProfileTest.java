package dev.stepdown.exchange;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.geometry.SplineCurve;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TargetProfileTest {
  private static final SplineEntity QUARTIC =
      new SplineEntity(
          "#1", "", 1, SplineCurve.bezier(1, 0, 1, 3, 2, 5).withWeights(1, 2, 1, 1, 1));

  /**
   * A stored profile of version 1 with every key, which every later release has to read the same.
   */
  private static final String VERSION_1 =
      """
      stepdown-target = 1
      # Our old mill.
      title = Mill = 3 axes
      source = Its manual
      limit-of = import
      tolerance = 5um
      degrees = 1-3, 5
      rational = no
      continuity = C1
      max-multiplicity = 2
      clamped = yes
      closed = no
      surface.degrees = any
      surface.continuity = G1
      curve.single-bezier = yes
      curve.needs-poles = yes
      polylines-only = no
      """;

  @Test
  void versionOneIsReadWhole() throws Exception {
    TargetProfile profile = TargetProfile.parse("mill", VERSION_1);
    assertEquals(
        List.of("Mill = 3 axes", "Its manual", "import"),
        List.of(profile.title(), profile.source(), profile.limitOf()));
    assertEquals(
        Optional.of(new Length(0.005)),
        ConversionOptions.defaults().withTarget(profile).tolerance());
    assertEquals(
        "curves: degree 1,2,3,5, C1, knots at most 2-fold, no weights, clamped, not closed, one"
            + " Bezier each, poles stored; surfaces: any degree, C0, knots at most 2-fold, no"
            + " weights, G1, clamped, not closed",
        profile.summary());
    assertEquals(List.of("degree 4 is not allowed", "it is rational"), profile.violations(QUARTIC));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void aFileAsAnEditorSavesItIsRead(String encoding, @TempDir Path folder) throws Exception {
    Path file =
        Files.write(
            folder.resolve("mill.profile"),
            ("\ufeff" + VERSION_1.replace("\n", " \r\n")).getBytes(encoding));
    assertEquals(TargetProfile.parse("", VERSION_1).summary(), TargetProfile.read(file).summary());
    assertEquals("mill", TargetProfile.read(file).name());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "target = 1|target = 2|line 1: this release reads profiles of version 1, not '2'",
        "rational|rationl|line 8: 'rationl' is not a key; did you mean 'rational'?",
        "1-3, 5|3-1|line 7: degrees must be any, or degrees from 1 to 100 such as 1-3,5, not '3-1'",
        "closed = no|clamped = no|line 12: clamped is already given on line 11",
        "closed = no|closed = never|line 12: closed must be yes or no, not 'never'"
      })
  void faultsNameTheLine(String right, String wrong, String message) {
    assertEquals(
        message,
        assertThrows(
                FormatException.class,
                () -> TargetProfile.parse("", VERSION_1.replace(right, wrong)))
            .getMessage());
  }

  @Test
  void aDegreeLimitOverridesUpAndDown() {
    assertEquals("degree 1,2,3,5", TargetProfile.shipped("maya").withMaxDegree(5).summary());
    assertEquals("degree 1,2,3,5,7,8,9", TargetProfile.shipped("maya").withMaxDegree(9).summary());
  }

  @Test
  void shippedProfilesNameTheirSourceAndAreSuggested() {
    TargetProfile.shippedNames()
        .forEach(name -> assertFalse(TargetProfile.shipped(name).source().isEmpty()));
    assertTrue(
        assertThrows(IllegalArgumentException.class, () -> TargetProfile.shipped("LiberCAD"))
            .getMessage()
            .endsWith("'librecad'?"));
  }
}
