package dev.stepdown.cli.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.exchange.OutputFile;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The names of outputs, what earlier runs have left, and meshes that a format cannot hold. */
class OutputsTest {
  private static final Loft ON_SITE =
      new Loft(new double[][] {{3e6, 5e6}, {3e6 + 40, 5e6}, {3e6, 5e6 + 30}}, 10);

  @TempDir Path folder;

  @Test
  void anUnknownEndingNeedsAFormat() throws Exception {
    Path input = Loft.WEDGE.write(folder.resolve("in.step"));
    Path output = folder.resolve("out.ply");
    assertEquals(2, Run.of("convert", input, "-o", output).status());
    assertFalse(Files.exists(output));
    assertEquals(
        2, Run.of("convert", input, "-o", folder.resolve("out.stl"), "--to", "igs").status());
    assertEquals(0, Run.of("convert", input, "-o", output, "--to", "igs").status());
    assertEquals("IGES", Run.CONVERTER.inspect(output).format());
  }

  @Test
  void theOutputOfAnEarlierRevisionIsNamedAsStale() throws Exception {
    Path input = Loft.WEDGE.write(Files.createDirectory(folder.resolve("in")).resolve("a.step"));
    Object[] line = {"convert", input.getParent(), "--out-dir", folder.resolve("out"), "--resume"};
    Files.writeString(input.resolveSibling("b.x_t"), "**ABC");
    assertTrue(Run.of(line).out().contains("b.x_t: Stepdown does not read Parasolid"));
    Files.writeString(input, "ISO-10303-21;");
    assertTrue(Run.of(line).err().contains("a.step is stale"));
  }

  @Test
  void aRunRemovesLeftoversButNotTheFileOfALiveRun() throws Exception {
    Path leftover = Files.createFile(folder.resolve(".stepdown-1f.tmp"));
    try (OutputFile live = OutputFile.open(folder.resolve("live.txt"))) {
      assertEquals(0, Run.of("convert", Loft.WEDGE.write(folder.resolve("in.step"))).status());
      live.commit();
    }
    assertFalse(Files.exists(leftover));
    assertTrue(Files.exists(folder.resolve("live.txt")));
  }

  @Test
  void aMeshFarFromTheOriginIsCentredOrRefused() throws Exception {
    Path input = ON_SITE.write(folder.resolve("in.step"));
    Path stl = folder.resolve("out.stl");
    Run refused = Run.of("convert", input, "-o", stl);
    assertTrue(refused.status() == 1 && refused.err().contains("--centre"), refused.err());
    assertTrue(
        Run.of("convert", input, "-o", stl, "--centre")
            .out()
            .contains("moved by -3000020, -5000015 and -5 mm"));
    assertEquals(
        20,
        Math.abs(
            ByteBuffer.wrap(Files.readAllBytes(stl)).order(ByteOrder.LITTLE_ENDIAN).getFloat(96)),
        0.02);
    Run.of("convert", input, "--to", "glb");
    String scene = Files.readString(folder.resolve("in-deg3.glb"), StandardCharsets.ISO_8859_1);
    assertTrue(
        scene.contains("\"translation\":[3000020.0,5000015.0,5.0]")
            && scene.contains("\"max\":[20.0,15.0,5.0]"));
  }

  @Test
  void aMeshOfTooManyTrianglesIsRefused() {
    Run run = Run.of("convert", Run.MOUSE, "-o", folder.resolve("out.stl"), "--tolerance", "1e-6");
    assertTrue(run.status() == 1 && run.err().contains("more than 20000000 triangles"), run.err());
  }

  @Test
  void curvesAloneMakeAGltfFile() throws Exception {
    Path output = folder.resolve("out.glb");
    assertEquals(
        0,
        Run.of(
                "convert",
                Models.step(folder.resolve("in.step"), DrawingModel.semicircle().elevatedTo(3)),
                "-o",
                output)
            .status());
    assertTrue(Files.readString(output, StandardCharsets.ISO_8859_1).contains("\"mode\":1"));
  }
}
