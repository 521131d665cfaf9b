package dev.stepdown.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VerifyTest {
  @TempDir Path folder;

  private Path converted(Path input, Object... options) {
    Path output = folder.resolve("converted-" + input.getFileName());
    assertEquals(
        0,
        Run.of(
                Stream.concat(
                        Stream.of("convert", input, "-o", output, "--tolerance", 0.05),
                        Arrays.stream(options))
                    .toArray())
            .status());
    return output;
  }

  private Run verifyAfter(UnaryOperator<String> damage) throws IOException {
    Path output = converted(Run.MOUSE);
    Files.writeString(output, damage.apply(Files.readString(output)));
    return Run.of("verify", Run.MOUSE, output, "--tolerance", 0.05);
  }

  @ParameterizedTest
  @CsvSource({
    "mouse.step,cubic",
    "panel.step,quintic",
    "vase.igs,cubic",
    "vase.igs,quadratic",
    "cam.dxf,librecad",
    "cam.dxf,polyline",
    "cam.dxf,solvespace"
  })
  void acceptsAConversionButNotAtAFinerTolerance(String name, String target) {
    Path input = Run.ROOT.resolve("examples").resolve(name);
    Path output = converted(input, "--target", target);
    Run run = Run.of("verify", input, output, "--tolerance", 0.05, "--target", target);
    assertEquals(0, run.status(), run.err());
    assertEquals(1, Run.of("verify", input, output, "--tolerance", 1e-5).status());
  }

  @Test
  void findsAMovedPole() throws IOException {
    Run run =
        verifyAfter(
            text -> {
              int at = text.indexOf(",(", text.lastIndexOf("CARTESIAN_POINT")) + 2;
              return text.substring(0, at) + "500." + text.substring(text.indexOf(',', at));
            });
    assertEquals(1, run.status());
  }

  @Test
  void findsAChangedRecord() throws IOException {
    Run run = verifyAfter(text -> text.replaceFirst("PRODUCT\\('", "PRODUCT('x"));
    assertEquals(1, run.status());
    assertTrue(run.err().matches("(?s).*line \\d+, #\\d+.*"), run.err());
  }

  @Test
  void findsAMissingEntity() throws IOException {
    Run run = verifyAfter(text -> text.replaceFirst("#\\d+ ?= ?APPLICATION_CONTEXT\\([^;]*;", ""));
    assertEquals(1, run.status());
    assertTrue(run.err().contains("missing"), run.err());
  }

  @ParameterizedTest
  @ValueSource(strings = {"panel.step", "vase.igs"})
  void saysThatTwoModelsDoNotCorrespond(String other) {
    Run run = Run.of("verify", Run.MOUSE, Run.ROOT.resolve("examples").resolve(other));
    assertEquals(1, run.status());
    assertTrue(run.err().contains("do not correspond"), run.err());
  }

  @Test
  void acceptsAPolylineAcrossAJumpInSpeed() throws IOException {
    StringBuilder text = new StringBuilder("0\nSECTION\n2\nENTITIES\n0\nSPLINE\n71\n2\n");
    DoubleStream.of(0, 0, 0, 0.37, 0.37, 1, 1, 1)
        .forEach(knot -> text.append("40\n" + knot + "\n"));
    DoubleStream.of(0, 1, 2, 300, 600).forEach(x -> text.append("10\n" + x + "\n20\n0\n"));
    Path input = Files.writeString(folder.resolve("in.dxf"), text + "0\nENDSEC\n0\nEOF\n");
    Path line =
        Files.writeString(
            folder.resolve("line.dxf"),
            "0\n"
                + "SECTION\n"
                + "2\n"
                + "ENTITIES\n"
                + "0\n"
                + "LWPOLYLINE\n"
                + "90\n"
                + "2\n"
                + "70\n"
                + "0\n"
                + "10\n"
                + "0\n"
                + "20\n"
                + "0\n"
                + "10\n"
                + "600\n"
                + "20\n"
                + "0\n"
                + "0\n"
                + "ENDSEC\n"
                + "0\n"
                + "EOF\n");
    Run run = Run.of("verify", input, line, "--tolerance", 0.05);
    assertEquals(0, run.status(), run.err());
  }
}
