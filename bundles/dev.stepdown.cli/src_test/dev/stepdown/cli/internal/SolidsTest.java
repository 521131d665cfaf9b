package dev.stepdown.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.brep.Appearance;
import dev.stepdown.brep.Body;
import dev.stepdown.brep.Face;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.model.ModelDocument;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Solids from one format to another, and split in place. Volumes come from closed formulas. */
class SolidsTest {
  private static final int RED = 0xff0000;

  @TempDir Path folder;

  private static Path convert(Path input, String name, Object... options) {
    Path output = input.resolveSibling(name);
    Run run =
        Run.of(
            Stream.concat(Stream.of("convert", input, "-o", output), Stream.of(options)).toArray());
    assertEquals(0, run.status(), run.err());
    return output;
  }

  private Path wedge() throws IOException {
    return Loft.WEDGE.write(folder.resolve("in.step"));
  }

  private static double figure(Path file, String label) {
    Run run = Run.of("inspect", file);
    Matcher found = Pattern.compile("\n  " + label + ": ([\\d.]+)").matcher(run.out());
    assertTrue(found.find(), run.out());
    assertEquals("", run.err());
    return Double.parseDouble(found.group(1));
  }

  private static void assertSolid(double volume, Path file) {
    assertEquals(1, figure(file, "Solids"));
    assertEquals(0, figure(file, "Free edges"));
    assertEquals(volume, figure(file, "Volume"), 1e-5 * volume);
  }

  private static List<Appearance> redFaces(Path file) throws Exception {
    return ((ModelDocument) Models.read(file))
        .views().model().parts().stream()
            .flatMap(part -> part.readBodies().stream())
            .flatMap(Body::faces)
            .map(Face::appearance)
            .filter(appearance -> appearance.colour().equals(OptionalInt.of(RED)))
            .toList();
  }

  @Test
  void aSolidGoesToIgesAndBackWithItsColourAndLayer() throws Exception {
    Path iges = convert(wedge(), "out.igs");
    Path back = convert(iges, "back.step");

    for (Path file : List.of(iges, back)) {
      assertSolid(6000, file);
      assertEquals(List.of("7"), redFaces(file).stream().map(Appearance::layer).toList());
    }
  }

  @ParameterizedTest
  @CsvSource({"ap203, CONFIG", "ap214, AUTOMOTIVE_DESIGN", "ap242, AP242_MANAGED"})
  void aStepFileIsWrittenAnewUnderAnotherSchema(String schema, String name) throws Exception {
    Path output = convert(wedge(), "out.step", "--schema", schema);

    assertTrue(
        Pattern.compile("FILE_SCHEMA\\(\\('[^']*" + name).matcher(Files.readString(output)).find());
    assertSolid(6000, output);
  }

  @ParameterizedTest
  @CsvSource({"out.igs, --iges-faces", "out.obj, --geometry-only", "out.vda, --geometry-only"})
  void looseFacesAreSewnIntoTheSolidAgain(String name, String option) throws Exception {
    Path loose = convert(wedge(), name, option);
    Path sewn = convert(loose, "sewn.step", "--sew");

    assertEquals(0, figure(loose, "Solids"));
    assertEquals(2400, figure(loose, "Area"), 0.01);
    assertSolid(6000, sewn);
    assertFalse(Files.readString(sewn).contains("CURVE_SET"));
  }

  private Path wedgeInCentimetresWithADatum() throws IOException {
    return Files.writeString(
        folder.resolve("datum.step"),
        Files.readString(wedge())
            .replace(".MILLI.", ".CENTI.")
            .replace(
                "('',(#34),#36);",
                """
                ('',(#34,#60),#36);#60=CARTESIAN_POINT('datum A',(1.,-2.,3.5));
                #61=POINT_STYLE('',MARKER_TYPE(.DOT.),POSITIVE_LENGTH_MEASURE(1.),#40);
                #62=PRESENTATION_STYLE_ASSIGNMENT((#61));#63=STYLED_ITEM('',(#62),#60);
                #64=PRESENTATION_LAYER_ASSIGNMENT('12','',(#60));
                """));
  }

  @Test
  void aDatumPointCrossesFormatsWithItsNameColourAndLayer() throws Exception {
    Path iges = convert(wedgeInCentimetresWithADatum(), "out.igs");
    for (Path file : List.of(iges, convert(iges, "back.step"))) {
      assertEquals(
          List.of(
              List.of(
                  "datum A",
                  Vector3.of(10, -20, 35),
                  new Appearance(OptionalInt.of(RED), "12", true))),
          ((ModelDocument) Models.read(file))
              .views().model().parts().stream()
                  .flatMap(part -> part.representations().stream())
                  .flatMap(each -> each.read().points().stream())
                  .map(point -> List.of(point.source().name(), point.at(), point.appearance()))
                  .toList());
    }
  }

  @ParameterizedTest
  @CsvSource({"out.obj", "out.stl", "out.dxf"})
  void aDatumPointIsNotLostInSilence(String name) throws Exception {
    Run run = Run.of("convert", wedgeInCentimetresWithADatum(), "-o", folder.resolve(name));
    assertEquals(1, run.status());
    assertTrue(run.err().contains("points (1)"), run.err());
  }

  @Test
  void sewingListsTheEdgesThatStayFree() throws Exception {
    Path cup = wedge();
    Files.writeString(
        cup,
        Files.readString(cup)
            .replace("CLOSED_SHELL('',(#30,#31,#32))", "OPEN_SHELL('',(#30,#31))")
            .replace("MANIFOLD_SOLID_BREP('loft',#33)", "SHELL_BASED_SURFACE_MODEL('',(#33))"));

    Run run = Run.of("convert", cup, "-o", folder.resolve("out.step"), "--sew");

    assertTrue(
        run.out().matches("(?s).*1 edge of the input stays free:\\s+#11 at \\([^)]*, 10\\).*"),
        run.out());
  }

  @Test
  void sewingSaysWhyAKleinBottleIsNoSolid() throws Exception {
    StringBuilder text = new StringBuilder("cstype bezier\ndeg 1 1\n");
    for (int face = 0; face < 36; face++) {
      for (int corner = 0; corner < 4; corner++) {
        double u = (face / 6 + corner / 2) * Math.PI / 3;
        double v = (face % 6 + corner % 2 + 0.5) * Math.PI / 3;
        double radius =
            30 + 10 * (Math.cos(u / 2) * Math.sin(v) - Math.sin(u / 2) * Math.sin(2 * v));
        double height = 10 * (Math.sin(u / 2) * Math.sin(v) + Math.cos(u / 2) * Math.sin(2 * v));
        text.append("v " + radius * Math.cos(u) + " " + radius * Math.sin(u) + " " + height + "\n");
      }
      text.append("surf 0 1 0 1 -4 -3 -2 -1\nparm u 0 1\nparm v 0 1\nend\n");
    }
    Path bottle = Files.writeString(folder.resolve("klein.obj"), text);
    Run run = Run.of("convert", bottle, "-o", folder.resolve("out.step"), "--sew");
    assertTrue(run.out().contains("has no free edge, but is no solid"), run.out() + run.err());
  }

  @Test
  void instancesStayInstancesWhereTheFormatHasThem() throws Exception {
    Path bracket = Files.writeString(folder.resolve("in.step"), InspectProductTest.BRACKET);
    Path iges = convert(bracket, "out.igs");

    for (Path file : List.of(iges, convert(iges, "back.step"))) {
      String shown = Run.of("inspect", file).out();
      assertTrue(shown.contains("wedge, 2 times: 1 solid, 4 faces"), shown);
      assertEquals(9, figure(file, "Volume"), 1e-9);
    }
    assertEquals(8, figure(convert(bracket, "out.obj"), "Faces"));
  }

  @Test
  void anOptionThatMeansNothingForTheOutputGetsAWarning() throws Exception {
    Run run = Run.of("convert", wedge(), "-o", folder.resolve("out.igs"), "--schema", "ap242");

    assertTrue(
        run.err().contains("A schema applies only to STEP, and the output is IGES."), run.err());
    assertEquals(0, run.status());
  }

  @Test
  void aFaceThatCannotBeCarriedIsNamedAndNothingIsWritten() throws Exception {
    Path input = wedge();
    Files.writeString(
        input, Files.readString(input).replace("#29=PLANE('',#27)", "#29=MOLTEN_SURFACE('',#27)"));

    Run run = Run.of("convert", input, "-o", folder.resolve("out.igs"), "--geometry-only");

    assertEquals(1, run.status());
    assertTrue(
        run.err().matches("(?s).*#32.*cannot be carried into IGES.*MOLTEN_SURFACE.*"), run.err());
    assertFalse(Files.exists(folder.resolve("out.igs")));
  }

  @Property(tries = 6, seed = "16", shrinking = ShrinkingMode.OFF)
  void aSplitSolidKeepsItsVolumeAndMeetsTheRules(@ForAll long seed) throws Exception {
    Path place = Files.createTempDirectory("split");
    Loft loft = Loft.seeded(seed);
    Path input = loft.write(place.resolve("in.step"));
    for (String target : List.of("revit", "catia-v5", "parasolid")) {
      assertEquals(1, Run.of("inspect", input, "--target", target).status());
      Path output = convert(input, "out.step", "--target", target);

      assertSolid(loft.volume(), output);
      assertEquals(0, Run.of("inspect", output, "--target", target).status());
      assertEquals(0, Run.of("verify", input, output).status());
      Files.delete(output);
    }
    Files.delete(input);
    Files.delete(place);
  }

  @Test
  void allPiecesOfAFaceKeepItsColourAndOtherRecordsTheirBytes() throws Exception {
    Path output = convert(wedge(), "out.step", "--target", "parasolid");

    assertEquals(List.of("7", "7", "7"), redFaces(output).stream().map(Appearance::layer).toList());
    assertTrue(
        Files.readString(output)
            .contains("#28 = PLANE( 'floor' , #26 ) ; /* as a person would type it */\n"));
  }

  @Test
  void verifyFindsAPieceThatHasMoved() throws Exception {
    Path input = wedge();
    Path output = convert(input, "out.step", "--target", "parasolid");
    String text = Files.readString(output);
    Files.writeString(
        output, text.replaceFirst("(?s)(.*CARTESIAN_POINT\\('',\\(0\\.0?,)30", "$131"));

    assertEquals(1, Run.of("verify", input, output).status());
  }

  @ParameterizedTest
  @CsvSource({
    "revit, --iges-faces",
    "parasolid, --iges-faces",
    "revit, --geometry-only",
    "catia-v5, --geometry-only",
    "parasolid, --geometry-only"
  })
  void igesIsSplitInPlace(String target, String option) throws Exception {
    Path iges = convert(wedge(), "in.igs", option);
    Path output = convert(iges, "out.igs", "--target", target);

    assertEquals(0, Run.of("inspect", output, "--target", target).status());
    assertEquals(2400, figure(output, "Area"), 0.01);
    assertEquals(0, figure(output, "Free edges"));
    assertEquals(0, Run.of("verify", iges, output).status());
  }

  @Test
  void inspectSaysWhatWillBeSplit() throws Exception {
    String shown = Run.of("inspect", wedge(), "--target", "parasolid").out();

    assertTrue(shown.matches("(?s).*#3 'wall'[^\n]*convert splits it.*"), shown);
  }
}
