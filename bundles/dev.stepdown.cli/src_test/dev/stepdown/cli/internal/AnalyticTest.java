package dev.stepdown.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AnalyticTest {
  @TempDir Path folder;

  /** Returns a solid drum of radius 6, whose side is two rational splines. */
  private Path drum(String name) throws IOException {
    StringBuilder text = new StringBuilder();
    for (int side : new int[] {1, -1}) {
      for (int z : new int[] {0, 20}) {
        for (int k = 0; k < 5; k++) {
          text.append(
              "v "
                  + side * new int[] {6, 6, 0, -6, -6}[k]
                  + " "
                  + side * new int[] {0, 6, 6, 6, 0}[k]
                  + " "
                  + z
                  + " "
                  + (k % 2 == 0 ? 1 : Math.sqrt(0.5))
                  + "\n");
        }
      }
      text.append(
          "cstype rat bspline\n"
              + "deg 2 1\n"
              + "surf 0 2 0 1 -10 -9 -8 -7 -6 -5 -4 -3 -2 -1\n"
              + "parm u 0 0 0 1 1 2 2 2\n"
              + "parm v 0 0 1 1\n"
              + "end\n");
    }
    Path drum = folder.resolve(name);
    assertEquals(
        0,
        Run.of(
                "convert",
                Files.writeString(folder.resolve("tube.obj"), text),
                "-o",
                drum,
                "--cap-holes",
                "--require-solid")
            .status());
    return drum;
  }

  @ParameterizedTest
  @ValueSource(strings = {"step", "igs"})
  void theHalvesOfABoreBecomeOneCylinderAndASecondRunChangesNothing(String ending)
      throws IOException {
    Path drum = drum("drum." + ending);
    Path once = folder.resolve("once." + ending);
    Path twice = folder.resolve("twice." + ending);
    assertTrue(Run.of("inspect", drum).out().contains("would become: 2 cylinders"));
    Run run = Run.of("convert", drum, "-o", once, "--analytic");
    assertTrue(run.out().contains("2 cylinders, radii in mm: 6 (2)"), run.toString());
    assertTrue(Run.of("inspect", once).out().contains("Volume: 2261.95 mm"));
    assertTrue(Run.of("check", once).out().contains("no errors and no warnings"));
    Run.of("convert", once, "-o", twice, "--analytic");
    assertEquals(-1, Files.mismatch(once, twice));
  }

  @Test
  void verifyProvesTheEditAndSeesAWrongRadius() throws IOException {
    Path drum = drum("drum.step");
    Path once = folder.resolve("once.step");
    Run.of("convert", drum, "-o", once, "--analytic");
    Run run = Run.of("verify", drum, once);
    assertEquals(0, run.status(), run.toString());
    Files.writeString(
        once,
        Files.readString(once).replaceFirst("(CYLINDRICAL_SURFACE\\('',#\\d+,)6\\.0", "$16.02"));
    assertEquals(1, Run.of("verify", drum, once).status());
  }

  @Test
  void aProfileCanForbidSplineFacesAndNamesThoseThatRemain() throws IOException {
    Path profile =
        Files.writeString(
            folder.resolve("strict.profile"), "stepdown-target = 1\nspline-faces = no\n");
    assertEquals(0, Run.of("convert", drum("drum.step"), "--target", profile).status());
    Run run = Run.of("convert", Run.MOUSE, "-o", folder.resolve("mouse.step"), "--target", profile);
    assertTrue(
        run.status() == 1
            && run.err().contains("3 faces cannot be recognised: part 'mouse', face #500"),
        run.toString());
  }

  @Test
  void theCurvesOfADrawingAreRecognisedInPlaceAndInANewFile() throws IOException {
    Path drawing =
        Files.writeString(
            folder.resolve("d.svg"),
            "<svg xmlns='http://www.w3.org/2000/svg' width='99mm' height='99mm' viewBox='0 0 99"
                + " 99'><path d='M20 10C20 15.5228 15.5228 20 10 20'/><path d='M0 0C10 0 20 0 30"
                + " 0'/></svg>");
    Run.of(
        "convert", drawing, "-o", folder.resolve("new.dxf"), "--analytic", "--tolerance", "0.01");
    assertTrue(
        Files.readString(folder.resolve("new.dxf"))
            .lines()
            .toList()
            .containsAll(List.of("ARC", "LINE")));
    Run.of(
        "convert", drawing, "-o", folder.resolve("same.svg"), "--analytic", "--tolerance", "0.01");
    assertFalse(Files.readString(folder.resolve("same.svg")).matches("(?s).*d='[^']*C.*"));
  }
}
