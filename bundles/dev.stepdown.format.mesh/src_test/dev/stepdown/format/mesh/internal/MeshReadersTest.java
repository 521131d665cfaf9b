package dev.stepdown.format.mesh.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.stepdown.exchange.format.FormatException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class MeshReadersTest {
  private static final double[] TRIANGLE = {0, 0, 0, 1, 0, 0, 0, 2, 0};
  private static final String TEXT =
      "solid a\n"
          + " facet normal 0 0 1\n"
          + " outer loop\n"
          + " vertex 0 0 0\n"
          + " VERTEX 1.0e0 0 0\n"
          + " vertex 0 2 0\n"
          + " endloop\n"
          + " endfacet\n"
          + "endsolid a\n";

  private static byte[] glb(String node) {
    byte[] json =
        ("{'scenes':[{'nodes':[0]}],'nodes':[{'mesh':0"
                + node
                + "}],'meshes':[{'primitives':[{'attributes':{'POSITION':0}}]}],'accessors':[{'bufferView':0,'componentType':5126,'count':3}],'bufferViews':[{'buffer':0}],'buffers':[{}]}")
            .replace('\'', '"')
            .getBytes(StandardCharsets.UTF_8);
    ByteBuffer bytes =
        ByteBuffer.allocate(28 + json.length + 36)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put(GltfExporter.words(GltfExporter.MAGIC, 2, 0, json.length, 0))
            .put(json)
            .putLong(36);
    Arrays.stream(TRIANGLE).forEach(x -> bytes.putFloat((float) x));
    return bytes.array();
  }

  @Test
  void textStlIsReadHoweverItWasSaved() throws FormatException {
    for (String text :
        List.of(TEXT, "\ufeff" + TEXT.replace("\n", "\r\n"), TEXT.replace(' ', '\t').strip())) {
      assertArrayEquals(TRIANGLE, StlReader.trianglesIn(text.getBytes(StandardCharsets.UTF_8)));
    }
  }

  @Test
  void binaryStlMayStartLikeText() throws FormatException {
    ByteBuffer bytes =
        ByteBuffer.allocate(134)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put("solid".getBytes(StandardCharsets.UTF_8))
            .putInt(80, 1)
            .position(96);
    Arrays.stream(TRIANGLE).forEach(x -> bytes.putFloat((float) x));
    assertArrayEquals(TRIANGLE, StlReader.trianglesIn(bytes.array()));
  }

  /** A quarter turn round z takes glTF's x to its y, which is up. */
  @Test
  void gltfIsTurnedUprightAndIntoMillimetres() throws FormatException {
    assertArrayEquals(
        new double[] {0, -3000, 0, 0, -3000, 1000, -2000, -3000, 0},
        GltfReader.trianglesIn(
            glb(",'rotation':[0,0,0.7071067811865476,0.7071067811865476],'translation':[0,0,3]")),
        1e-9);
  }

  @Property(tries = 60, seed = "1")
  void aFileThatIsCutShortIsRefused(@ForAll long seed) {
    byte[] whole = glb("");
    Random random = new Random(seed);
    assertThrows(
        FormatException.class,
        () -> GltfReader.trianglesIn(Arrays.copyOf(whole, random.nextInt(whole.length))));
    assertThrows(
        FormatException.class,
        () ->
            StlReader.trianglesIn(
                TEXT.substring(0, random.nextInt(TEXT.indexOf("endsolid")))
                    .getBytes(StandardCharsets.UTF_8)));
  }
}
