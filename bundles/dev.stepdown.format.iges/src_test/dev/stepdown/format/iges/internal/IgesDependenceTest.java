package dev.stepdown.format.iges.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.brep.Placement;
import dev.stepdown.exchange.format.Dependant;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Scene;
import dev.stepdown.geometry.parametric.Extrusion;
import dev.stepdown.geometry.parametric.PlainCurve;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What a file builds on its splines is followed, refused or named, and placed where a viewer shows
 * it.
 */
class IgesDependenceTest {
  private static final String ARCH =
      "126,2,2,1,0,1,0,0.,0.,0.,1.,1.,1.,1.,1.,1.,0.,0.,0.,5.,8.,0.,10.,0.,0.,0.,1.,0.,0.,1.;";

  private final IgesText iges = new IgesText();

  private static Document read(String file) throws FormatException {
    return new IgesFormat().read(file.getBytes(StandardCharsets.ISO_8859_1));
  }

  private Document with(String... entities) throws FormatException {
    iges.add(ARCH);
    Arrays.stream(entities)
        .forEach(entity -> iges.add(entity, 0, entity.startsWith("402") ? 7 : 0));
    return read(iges.file());
  }

  private static List<String> starts(Scene scene) {
    return scene.figures().stream()
        .map(figure -> Arrays.toString(((PlainCurve) figure.placed()).toSpline().pole(0)))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "108,0.,0.,1.,0.,1,0.,0.,0.,0.;",
        "125,0.,0.,0.,0.,0.,1;",
        "228,0,1,1,0;",
        "230,1,0,0.,0.,0.,1.,0.,0;"
      })
  void anOutlineTakesTheScaleOfItsSubfigure(String holder) throws FormatException {
    assertEquals(
        30,
        with(holder, "308,0,1HS,1,3;", "408,5,0.,0.,0.,30.;").placements().get(0).millimetres());
  }

  @Test
  void aSolidAssemblyScalesItsItems() throws FormatException {
    assertEquals(
        6,
        with("164,1,5.,0.,0.,1.;", "124,6.,0.,0.,0.,0.,6.,0.,0.,0.,0.,6.,0.;", "184,1,3,5;")
            .placements()
            .get(0)
            .millimetres(),
        1e-9);
  }

  @Test
  void aSweepFromAStartThatMovesCountsTheChangeTwice() throws FormatException {
    Placement sweep =
        with("130,1,1,0,0,0,4.,0.,0.,0.,0.,0.,1.,0.,1.;", "122,3,0.,4.,50.;").placements().stream()
            .filter(each -> each.shape() instanceof Extrusion)
            .findFirst()
            .orElseThrow();

    assertEquals(2, sweep.millimetres());
  }

  @Test
  void aBooleanTreeIsNotBoundedAndAVendorsEntityIsUnknown() throws FormatException {
    Document document =
        with("164,1,5.,0.,0.,1.;", "158,3.,0.,0.,0.;", "180,3,-3,-5,3;", "777,3,2.5;");

    assertEquals(
        List.of(true, false), document.dependants().stream().map(Dependant::known).toList());
    document.dependants().forEach(each -> assertEquals(Set.of("D1"), each.splineIds()));
    assertTrue(document.unread().get(0).startsWith("entity type 777 (line"));
  }

  @Test
  void theTrimmingOfAnOffsetIsNotBounded() throws FormatException {
    Document document =
        with("122,1,0.,0.,9.;", "142,0,3,1,0,1;", "144,3,1,0,5;", "140,0.,0.,1.,2.,7;");

    assertTrue(document.dependants().get(0).known());
  }

  @Test
  void aGroupInASubfigureStandsAtEachInstance() throws FormatException {
    Scene scene =
        with("402,1,1;", "308,0,1HS,1,3;", "408,5,70.,0.,0.,1.;", "408,5,0.,90.,0.,1.;").scene();

    assertEquals(List.of("[70.0, 0.0, 0.0]", "[0.0, 90.0, 0.0]"), starts(scene));
  }

  @Test
  void aGroupOnItsOwnDoesNotDoubleItsMembers() throws FormatException {
    assertEquals(1, with("402,1,1;").scene().figures().size());
  }

  @Test
  void anArrayIsListedAndNotPutAtTheOrigin() throws FormatException {
    Scene scene = with("412,1,1.,50.,0.,0.,2,2,20.,20.,0.,0,0;").scene();

    assertEquals(List.of(), scene.figures());
    assertEquals(Map.of("arrays of copies", 1), scene.omitted());
  }

  @Test
  void aBlankedEntityIsHidden() throws FormatException {
    with("110,1.,2.,3.,4.,5.,6.;");
    Scene scene = read(iges.file().replaceFirst("00000000D", "01000000D")).scene();

    assertEquals(List.of("[1.0, 2.0, 3.0]"), starts(scene));
    assertEquals(Map.of("blanked entities", 1), scene.hidden());
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.25", "4"})
  void aModelScaleIsStatedAndNotApplied(String scale) throws FormatException {
    iges.global("1.,2,2HMM", scale + ",2,2HMM");
    Document document = with("110,1.,2.,3.,4.,5.,6.;");

    assertEquals("[1.0, 2.0, 3.0]", starts(document.scene()).get(1));
    assertTrue(document.assumptions().get(0).contains("model scale is " + scale));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2,2HMM|0,|25.4|inches are assumed",
        "2,2HMM|,|25.4|inches are assumed",
        "2HMM|4HINCH|1|flag is taken",
        "8Hpart.igs|9Hpart.igs|1|shorter than its count",
        "8Hpart.igs|12Hpart.igs|1|shorter than its count"
      })
  void anOddGlobalSectionIsReadWithAWarning(
      String old, String odd, double millimetres, String warning) throws FormatException {
    iges.global(old, odd);
    Document document = with();

    assertEquals(List.of(millimetres), document.units());
    assertTrue(document.warnings().get(0).contains(warning), document.warnings().toString());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 9})
  void aWrongLineCountGivesWayToTheLinesThemselves(int count) throws FormatException {
    Document tidy = with("110,1.,2.,3.,4.,5.,6.;");
    Document odd = read(iges.file().replaceFirst("(126 +2 +3 +)2", "$1" + count));

    assertEquals(tidy.splines(), odd.splines());
    assertTrue(odd.warnings().get(0).contains("miscounts"));
  }

  @Test
  void nestedSubfiguresAreCountedBeforeTheyArePlaced() throws FormatException {
    String[] levels =
        IntStream.range(0, 24)
            .mapToObj(
                i ->
                    i % 2 == 0
                        ? "308,0,1HS,9" + ("," + (2 * i + 1)).repeat(9) + ";"
                        : "408," + (2 * i + 1) + ",0.,0.,0.,1.;")
            .toArray(String[]::new);
    Document document = with(levels);

    // Nine to the seventh is the first power past two million.
    assertTrue(
        assertThrows(FormatException.class, document::scene)
            .getMessage()
            .contains("D27: the model places more"));
  }
}
