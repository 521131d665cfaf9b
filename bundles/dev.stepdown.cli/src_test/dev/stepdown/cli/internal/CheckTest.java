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

class CheckTest {
  @TempDir Path folder;

  private Path withoutSole(String name) throws IOException {
    return Files.writeString(
        folder.resolve(name), Files.readString(Run.MOUSE).replace("(#500,#505,", "(#500,"));
  }

  private Run drawing(String paths) throws IOException {
    return Run.of(
        "check",
        Files.writeString(
            folder.resolve("d.svg"),
            "<svg xmlns='http://www.w3.org/2000/svg' width='100mm' height='100mm' viewBox='0 0 100"
                + " 100'>"
                + paths
                + "</svg>"));
  }

  @Test
  void aSolidWithAFaceMissingFailsInEveryReport() throws IOException {
    assertEquals(0, Run.of("check", Run.MOUSE).status());
    for (String ending : List.of("json", "csv", "xml", "html")) {
      Path report = folder.resolve("report." + ending);
      assertEquals(1, Run.of("check", withoutSole("<b>.step"), "--report", report).status());
      assertTrue(Files.readString(report).contains("G-SH-FR"), ending);
      assertEquals(
          List.of("json", "csv").contains(ending),
          Files.readString(report).contains("<b>"),
          ending);
      Run.of("inspect", withoutSole("open.step"), "--max-degree", 25, "--report", report);
      assertTrue(
          Files.readString(report).contains("G-SH-FR")
              && !Files.readString(report).contains("Meets the rules"),
          ending);
    }
  }

  @Test
  void aProfileSetsLimitsAndSeverities() throws IOException {
    assertTrue(
        Run.of("check", Run.MOUSE, "--target", "vda-4955")
            .out()
            .contains("High degree of a surface (G-SU-HD): 2 errors"));
    Path profile =
        Files.writeString(
            folder.resolve("firm.profile"),
            "stepdown-target = 1\ncheck.warnings = free_edge, OPEN_CLOSED_SHELL\n");
    assertEquals(0, Run.of("check", withoutSole("open.step"), "--target", profile).status());
    Files.writeString(profile, "stepdown-target = 1\ncheck.tiny = small\n");
    assertTrue(
        Run.of("check", Run.MOUSE, "--target", profile)
            .err()
            .contains("line 2: check.tiny must be a length"));
  }

  @Test
  void aFolderGoesOnPastAFileThatCannotBeRead() throws IOException {
    withoutSole("open.step");
    Files.copy(Run.MOUSE, folder.resolve("sound.step"));
    Files.writeString(folder.resolve("empty.step"), "");
    Run run = Run.of("check", folder);
    assertEquals(3, run.status());
    assertTrue(
        run.out().contains("3 files: 1 without errors, 1 with errors, 1 not checked."), run.out());
  }

  @Test
  void outlinesMayTouchAndAreNamedIfOpenDoubledOrCrossing() throws IOException {
    String square = "<path d='M10 10H40V40H10Z'/>";
    assertTrue(
        drawing(square + "<circle cx='25' cy='25' r='15'/>")
            .out()
            .contains("no errors and no warnings"));
    assertTrue(
        drawing(square + "<circle cx='40' cy='40' r='9'/>").out().contains("it crosses that of"));
    assertTrue(
        drawing("<path d='M10 10H40V40H10V10.5'/>").out().contains("0.5 mm (limit 0.01 mm)"));
    assertTrue(
        drawing(square + "<path d='M40 40V10H10V40Z'/>")
            .out()
            .contains("Doubled curve (G-CU-EM): 4 warnings"));
    assertTrue(
        drawing(square + "<path d='M40 10H70V40H40Z'/>").out().contains("no errors and 1 warning"));
  }

  @Test
  void aRepairInventsAFaceOnlyIfAskedAndASolidCanBeRequired() throws IOException {
    Path output = folder.resolve("out.step");
    Path report = folder.resolve("r.json");
    Run run =
        Run.of(
            "convert",
            withoutSole("open.step"),
            "-o",
            output,
            "--repair",
            "--require-solid",
            "--report",
            report);
    assertEquals(1, run.status());
    assertFalse(Files.exists(output));
    assertTrue(
        run.err().contains("No sewing distance would close")
            && Files.readString(report).contains("free_edge"),
        run.err());
    assertEquals(
        0,
        Run.of(
                "convert",
                withoutSole("open.step"),
                "-o",
                output,
                "--cap-holes",
                "--require-solid",
                "--tolerance",
                "0.01")
            .status());
    assertEquals(0, Run.of("compare", Run.MOUSE, output, "--tolerance", "0.01").status());
    assertEquals(
        0,
        Run.of(
                "convert",
                withoutSole("open.step"),
                "-o",
                folder.resolve("out.stl"),
                "--cap-holes",
                "--require-solid")
            .status());
  }

  @Test
  void aSoundModelKeepsItsBytesAndRepairingTwiceIsRepairingOnce() throws IOException {
    Path faces = folder.resolve("faces.igs");
    Path once = folder.resolve("once.igs");
    Path twice = folder.resolve("twice.igs");
    Path same = folder.resolve("same.step");
    Run.of("convert", Run.MOUSE, "-o", same, "--repair", "--max-degree", 25);
    assertEquals(-1, Files.mismatch(Run.MOUSE, same));
    Run.of("convert", Run.MOUSE, "-o", faces, "--iges-faces", "--max-degree", 25);
    assertTrue(
        Run.of("convert", faces, "-o", once, "--require-solid").err().contains("try --repair"));
    assertEquals(
        0,
        Run.of("convert", faces, "-o", once, "--repair", "--require-solid", "--max-degree", 25)
            .status());
    Run.of("convert", once, "-o", twice, "--repair", "--max-degree", 25);
    assertEquals(-1, Files.mismatch(once, twice));
  }
}
