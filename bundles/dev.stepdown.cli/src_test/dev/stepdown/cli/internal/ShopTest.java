package dev.stepdown.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Single parts, flat outlines and meshes, through the command. */
class ShopTest {
  private static final Path PLATE = Models.example("plate.step");

  /** A tetrahedron with three sides of 6 mm at right angles, as a strip, a fan and one triangle. */
  private static final String TESSELLATED =
      """
      ISO-10303-21;HEADER;FILE_SCHEMA(('AP242_MANAGED_MODEL_BASED_3D_ENGINEERING_MIM_LF'));ENDSEC;
      DATA;
      #1=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));
      #2=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#1))
      REPRESENTATION_CONTEXT('',''));
      #3=COORDINATES_LIST('',4,((0.,0.,0.),(6.,0.,0.),(0.,6.,0.),(0.,0.,6.)));
      #4=COMPLEX_TRIANGULATED_FACE('',#3,4,(),$,(),((1,3,2,4)),((1,2,4)));
      #5=TRIANGULATED_FACE('',#3,3,(),$,(4,3,1),((3,1,2)));
      #6=TESSELLATED_SOLID('first',(#4,#5),$);
      #7=TESSELLATED_SHAPE_REPRESENTATION('',(#6),#2);
      ENDSEC;END-ISO-10303-21;
      """;

  @TempDir Path folder;

  private String out(Object... line) {
    Run run = Run.of(line);
    assertEquals(0, run.status(), run.toString());
    return run.out();
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"3mf", "stl", "glb", "igs"})
  void aTessellatedSolidIsCarried(String ending) throws IOException {
    Path input = file("in.step", TESSELLATED);
    assertTrue(out("inspect", input).contains("Volume: 36 mm"));
    assertTrue(
        out("convert", input, "-o", folder.resolve("out." + ending))
            .matches("(?s).*(4 triangles.*is watertight|1 solid, 4 faces).*"));
    out("compare", input, folder.resolve("out." + ending));
  }

  @Test
  void anOpenMeshIsSaidToBeSo() throws IOException {
    Path input =
        file("in.step", TESSELLATED.replace("SOLID('first',(#4,#5)", "SHELL('first',(#4)"));
    assertTrue(
        out("convert", input, "-o", folder.resolve("out.3mf"))
            .contains("not watertight: #6 has 3 open sides"));
  }

  @Test
  void aCornerThatIsNotInTheListIsNamed() throws IOException {
    Run run =
        Run.of(
            "convert",
            file("in.step", TESSELLATED.replace("(3,1,2)", "(3,1,9)")),
            "-o",
            folder.resolve("out.stl"));
    assertTrue(
        run.status() != 0 && run.err().contains("#5") && run.err().contains("corner 9"),
        run.toString());
  }

  @Test
  void eachPartGetsAFileThatStaysInTheFolder() throws IOException {
    Path input =
        file(
            "in.step",
            TESSELLATED.replace(
                "(#6),#2);",
                "(#6,#8),#2);#8=TESSELLATED_SOLID('../x',(#9),$);"
                    + "#9=COMPLEX_TRIANGULATED_FACE('',#10,4,(),$,(),((1,3,2,4,1,3)),());"
                    + "#10=COORDINATES_LIST('',4,((9.,0.,0.),(12.,0.,0.),(9.,3.,0.),(9.,0.,3.)));"));
    out("convert", input, "--each-part", "--out-dir", folder.resolve("parts"));
    assertTrue(out("inspect", folder.resolve("parts/first.step")).contains("Volume: 36 mm"));
    assertTrue(out("inspect", folder.resolve("parts/_._x.step")).contains("Volume: 4.5 mm"));
    Run wrong = Run.of("convert", input, "--part", "second", "-o", folder.resolve("out.stl"));
    assertTrue(wrong.status() == 1 && wrong.err().contains("'first', '../x'"), wrong.toString());
  }

  @Test
  void aProfileGivesTheMachineAndAFlagOverridesIt() throws IOException {
    Path profile =
        file("mill.profile", "stepdown-target = 1\nsplines = no\nfeed = 250\ndepth = 0.25in\n");
    Path path = folder.resolve("plate.ngc");
    assertTrue(
        out("convert", PLATE, "-o", path, "--target", profile)
            .contains("6.35 mm deep at 250 mm/min"));
    out("convert", PLATE, "-o", path, "--target", profile, "--power", "70");
    String program = Files.readString(path);
    assertEquals(
        List.of(3L, 0L),
        Stream.of("M3 S70", " Z")
            .map(Pattern::compile)
            .map(word -> word.matcher(program).results().count())
            .toList());
    assertEquals(2, Run.of("convert", PLATE, "-o", path, "--power", "70", "--depth", "1").status());
    assertTrue(Run.of("convert", PLATE, "-o", path, "--feed", "1,200").err().contains("thousands"));
  }

  @Test
  void aLayerThatDoesNotPlotIsCutOnlyIfItIsAskedFor() throws IOException {
    Path input =
        file(
            "in.dxf",
            ("0|SECTION|2|TABLES|0|TABLE|2|LAYER|0|LAYER|2|guide|70|0|290|0|0|ENDTAB|0|ENDSEC|"
                    + "0|SECTION|2|ENTITIES|0|CIRCLE|8|0|40|5|0|CIRCLE|8|guide|40|6|"
                    + "0|CIRCLE|8|DEFPOINTS|40|7|0|ENDSEC|0|EOF|")
                .replace('|', '\n'));
    Path path = folder.resolve("out.ngc");
    assertTrue(
        out("convert", input, "-o", path).matches("(?s).*10 mm by 10 mm.*do not plot: 2 curves.*"));
    assertTrue(out("convert", input, "-o", path, "--layer", "guide").contains("12 mm by 12 mm"));
  }
}
