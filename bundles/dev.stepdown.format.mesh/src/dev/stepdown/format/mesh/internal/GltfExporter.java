package dev.stepdown.format.mesh.internal;

import dev.stepdown.brep.explicit.ExplicitPart;
import dev.stepdown.brep.mesh.BodyMesh;
import dev.stepdown.exchange.format.Content;
import dev.stepdown.exchange.format.Exporter;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.model.Attribute;
import dev.stepdown.model.MeshExporter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.osgi.service.component.annotations.Component;

/**
 * Writes binary glTF 2.0, with the tree of parts, their names and colours, normals and instances.
 */
@Component(service = Exporter.class)
public final class GltfExporter implements MeshExporter {
  static final int MAGIC = 0x46546c67;
  private static final int JSON_CHUNK = 0x4e4f534a;
  private static final int BINARY_CHUNK = 0x004e4942;

  @Override
  public String name() {
    return "glTF";
  }

  @Override
  public List<String> endings() {
    return List.of("glb");
  }

  @Override
  public boolean holdsCurves() {
    return true;
  }

  @Override
  public Content write(List<ExplicitPart> roots, Map<ExplicitPart, List<BodyMesh>> meshes)
      throws FormatException {
    GltfScene scene = new GltfScene(roots, meshes);
    return out -> {
      byte[] json = scene.json();
      int padding = -json.length & 3;
      int binary = scene.buffer().size();
      out.write(
          words(MAGIC, 2, 28 + json.length + padding + binary, json.length + padding, JSON_CHUNK));
      out.write(json);
      out.write(" ".repeat(padding).getBytes(StandardCharsets.US_ASCII));
      out.write(words(binary, BINARY_CHUNK));
      scene.buffer().writeTo(out);
    };
  }

  static byte[] words(int... values) {
    ByteBuffer bytes =
        ByteBuffer.allocate(Integer.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
    bytes.asIntBuffer().put(values);
    return bytes.array();
  }

  @Override
  public Set<Attribute> attributes() {
    return EnumSet.of(
        Attribute.ASSEMBLY, Attribute.NAMES, Attribute.COLOURS, Attribute.TRANSPARENCY);
  }

  @Override
  public double roundingMm(List<ExplicitPart> roots, Map<ExplicitPart, List<BodyMesh>> meshes) {
    return meshes.values().stream()
        .map(GltfScene::boxOf)
        .mapToDouble(
            box -> MeshExporter.roundingAt(GltfScene.isFar(box) ? box.diagonal() / 2 : box.reach()))
        .max()
        .orElse(0);
  }

  @Override
  public double[] read(byte[] content) throws FormatException {
    return GltfReader.trianglesIn(content);
  }
}
