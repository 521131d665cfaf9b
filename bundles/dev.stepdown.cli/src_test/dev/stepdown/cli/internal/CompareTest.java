package dev.stepdown.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.Length;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompareTest {
  @TempDir Path folder;

  private Path converted(String example, String name) {
    Path output = folder.resolve(name);
    assertEquals(
        0,
        Run.of("convert", Models.example(example), "-o", output, "--tolerance", "0.01mm").status());
    return output;
  }

  @ParameterizedTest
  @CsvSource({
    "mouse.step, mouse.igs",
    "vase.igs, vase.step",
    "wire.json, wire.dxf",
    "panel.step, panel.stl",
    "mouse.step, mouse.glb"
  })
  void aTranslationHasTheSameShapeAtItsToleranceAndNotAtAFarFinerOne(String example, String name) {
    Path output = converted(example, name);
    assertEquals(
        0, Run.of("compare", Models.example(example), output, "--tolerance", "0.01mm").status());
    assertEquals(
        1, Run.of("compare", output, Models.example(example), "--tolerance", "0.0002mm").status());
  }

  @Test
  void everyFormOfReportTellsTheVerdictAndKeepsNamesAsText() throws IOException {
    Path odd = Files.copy(Models.example("panel.step"), folder.resolve("<b>.step"));
    for (String ending : List.of("json", "csv", "xml", "html")) {
      Path report = folder.resolve("report." + ending);
      assertEquals(
          1, Run.of("compare", Models.example("mouse.step"), odd, "--report", report).status());
      assertTrue(Files.readString(report).contains("The models meet nowhere"), ending);
      assertEquals(
          List.of("json", "csv").contains(ending),
          Files.readString(report).contains("<b>"),
          ending);
    }
  }

  @Test
  void foldersArePairedByNameAndAFileWithNoCounterpartIsAnError() throws IOException {
    Path first = Files.createDirectory(folder.resolve("a"));
    Path second = Files.createDirectory(folder.resolve("b"));
    Files.copy(Models.example("mouse.step"), first.resolve("mouse.step"));
    converted("mouse.step", "b/mouse.igs");
    assertEquals(0, Run.of("compare", first, second, "--tolerance", "0.01mm").status());
    Files.copy(Models.example("panel.step"), second.resolve("panel.step"));
    Run run = Run.of("compare", first, second, "--tolerance", "0.01mm");
    assertEquals(3, run.status());
    assertTrue(
        run.err().contains("panel.step") && run.out().contains("2 pairs: 1 the same"),
        run.toString());
  }

  @Test
  void anEmptySideIsAFileErrorAndAReportCannotReplaceASide() throws IOException {
    Path empty =
        Files.writeString(folder.resolve("empty.svg"), "<svg xmlns='http://www.w3.org/2000/svg'/>");
    assertEquals(3, Run.of("compare", Models.example("mouse.step"), empty).status());
    Path wire = Files.copy(Models.example("wire.json"), folder.resolve("wire.json"));
    assertEquals(2, Run.of("compare", wire, wire, "--report", wire).status());
  }

  @Test
  void anotherUnitIsNamedAsThat() throws IOException {
    Path metres =
        Files.writeString(
            folder.resolve("metres.step"), Files.readString(Run.MOUSE).replace(".MILLI.", "$"));
    Run run = Run.of("compare", Run.MOUSE, metres, "--tolerance", "0.01mm");
    assertEquals(1, run.status());
    assertTrue(run.out().contains("is the first in another unit, 1000 times as large."), run.out());
  }

  @Test
  void namesAndColoursAreComparedAndDoNotBearOnTheStatus() throws IOException {
    Path renamed =
        Files.writeString(
            folder.resolve("renamed.step"),
            Files.readString(Run.MOUSE).replace("'mouse'", "'rat'"));
    Run run = Run.of("compare", Run.MOUSE, renamed);
    assertEquals(0, run.status());
    assertTrue(
        run.out().contains("is proven for all of both models")
            && run.out().contains("Parts that only the second names: 'rat'."),
        run.out());
  }

  /** The edges of the mouse have degree 20, which a few nodes cannot integrate. */
  @Test
  void aLowerDegreeKeepsAreaAndVolume() {
    assertEquals(
        List.of(),
        Run.CONVERTER
            .compare(
                Run.MOUSE,
                converted("mouse.step", "cubic.step"),
                ConversionOptions.defaults().withTolerance(new Length(0.01)))
            .otherDifferences());
  }
}
