package dev.stepdown.format.mesh.internal;

import dev.stepdown.brep.Source;
import dev.stepdown.brep.explicit.ExplicitPart;
import dev.stepdown.brep.mesh.BodyMesh;
import dev.stepdown.brep.mesh.FaceMesh;
import dev.stepdown.exchange.format.Content;
import dev.stepdown.exchange.format.Exporter;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Scene;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.model.Attribute;
import dev.stepdown.model.MeshExporter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.osgi.service.component.annotations.Component;

/** Writes binary STL: all triangles where the assembly places them, in millimetres. */
@Component(service = Exporter.class)
public final class StlExporter implements MeshExporter {
  /** It must not start with "solid", which marks the text form. */
  private static final String HEADER = "Stepdown mesh, in millimetres";

  static final int HEADER_BYTES = 80;
  static final int TRIANGLE_BYTES = 50;
  private static final long MAX_TRIANGLES = 200_000_000;

  @Override
  public String name() {
    return "STL";
  }

  @Override
  public List<String> endings() {
    return List.of("stl");
  }

  @Override
  public boolean holdsCurves() {
    return false;
  }

  @Override
  public Content write(List<ExplicitPart> roots, Map<ExplicitPart, List<BodyMesh>> meshes)
      throws FormatException {
    double count = MeshExporter.trianglesOf(roots, meshes);
    Scene.checkCount(
        (long) ExplicitPart.total(roots, part -> part.components().size()), Source.WHOLE_FILE::id);
    if (count > MAX_TRIANGLES) {
      throw new FormatException(
          "the file",
          "its instances make more than "
              + MAX_TRIANGLES
              + " triangles; glTF keeps them as instances");
    }
    return out -> {
      out.write(
          buffer(HEADER_BYTES + Integer.BYTES)
              .put(HEADER.getBytes(StandardCharsets.US_ASCII))
              .putInt(HEADER_BYTES, (int) count)
              .array());
      for (ExplicitPart root : roots) {
        write(root, Affine.IDENTITY, meshes, out);
      }
    };
  }

  private static ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static void write(
      ExplicitPart part, Affine map, Map<ExplicitPart, List<BodyMesh>> meshes, OutputStream out)
      throws IOException {
    for (FaceMesh face :
        meshes.get(part).stream().flatMap(body -> body.faces().stream()).toList()) {
      out.write(bytesOf(map.applyToAll(3, face.points()), face.triangles()));
    }
    for (ExplicitPart.Component each : part.components()) {
      write(each.part(), map.after(each.placement().toAffine()), meshes, out);
    }
  }

  private static byte[] bytesOf(double[] points, int[] triangles) {
    ByteBuffer bytes = buffer(triangles.length / 3 * TRIANGLE_BYTES);
    IntFunction<Vector3> corner =
        k ->
            new Vector3(
                points[3 * triangles[k]],
                points[3 * triangles[k] + 1],
                points[3 * triangles[k] + 2]);
    for (int k = 0; k < triangles.length; k += 3) {
      Vector3 a = corner.apply(k);
      Vector3 b = corner.apply(k + 1);
      Vector3 c = corner.apply(k + 2);
      for (Vector3 each : List.of(b.minus(a).cross(c.minus(a)).unit(), a, b, c)) {
        bytes.putFloat((float) each.x()).putFloat((float) each.y()).putFloat((float) each.z());
      }
      bytes.putShort((short) 0);
    }
    return bytes.array();
  }

  @Override
  public Set<Attribute> attributes() {
    return Set.of();
  }

  @Override
  public double roundingMm(List<ExplicitPart> roots, Map<ExplicitPart, List<BodyMesh>> meshes) {
    return MeshExporter.roundingAt(MeshExporter.boxOf(roots, meshes).reach());
  }

  @Override
  public double[] read(byte[] content) throws FormatException {
    return StlReader.trianglesIn(content);
  }
}
