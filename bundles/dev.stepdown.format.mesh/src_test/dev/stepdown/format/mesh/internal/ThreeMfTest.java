package dev.stepdown.format.mesh.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.exchange.format.FormatException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ThreeMfTest {
  private static final String TRIANGLE =
      "<object id='1'><mesh><vertices><vertex x='0' y='0' z='0'/><vertex x='1' y='0' z='0'/>"
          + "<vertex x='0' y='2' z='0'/></vertices><triangles><triangle v1='0' v2='1' v3='2'/>"
          + "</triangles></mesh></object>";

  private static byte[] archive(String model) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry(ThreeMfExporter.MODEL));
      zip.write(model.getBytes(StandardCharsets.UTF_8));
    }
    return bytes.toByteArray();
  }

  private static String model(String component) {
    return "<model unit='inch'><resources>"
        + TRIANGLE
        + "<object id='2'><components>"
        + component
        + "</components></object></resources><build><item objectid='2'/></build></model>";
  }

  @Test
  void aComponentIsTurnedThenShiftedThenScaledToMillimetres() throws Exception {
    assertArrayEquals(
        DoubleStream.of(5, 0, 0, 5, 1, 0, 3, 0, 0).map(x -> 25.4 * x).toArray(),
        ThreeMfReader.trianglesIn(
            archive(model("<component objectid='1' transform='0 1 0 -1 0 0 0 0 1 5 0 0'/>"))),
        1e-12);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<component objectid='2'/>",
        "<component objectid='7'/>",
        "<component objectid='1' transform='1'/>",
        "&lost;"
      })
  void aBrokenModelIsRefused(String component) {
    assertThrows(FormatException.class, () -> ThreeMfReader.trianglesIn(archive(model(component))));
  }

  @Property(tries = 100, seed = "1")
  void anArchiveThatIsCutShortIsRefusedOrWhole(@ForAll long seed) throws Exception {
    byte[] whole = archive(model("<component objectid='1'/>"));
    try {
      assertEquals(
          9,
          ThreeMfReader.trianglesIn(Arrays.copyOf(whole, new Random(seed).nextInt(whole.length)))
              .length);
    } catch (FormatException refused) {
      assertTrue(refused.getMessage().contains("3MF"), refused::getMessage);
    }
  }
}
