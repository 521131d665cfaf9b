package dev.stepdown.format.mesh.internal;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.stepdown.brep.Appearance;
import dev.stepdown.brep.Body;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.explicit.ExplicitPart;
import dev.stepdown.brep.mesh.BodyMesh;
import dev.stepdown.brep.mesh.FaceMesh;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Scene;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.Vector3;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The objects of a glTF file, as lists and maps, and the buffer that they point into. */
final class GltfScene {
  /** By columns: glTF is in metres and has y up, where CAD has z. */
  static final List<Double> TO_GLTF =
      List.of(
          0.001, 0.0, 0.0, 0.0, 0.0, 0.0, -0.001, 0.0, 0.0, 0.001, 0.0, 0.0, 0.0, 0.0, 0.0, 1.0);

  private static final double FAR = 4;

  static final int FLOAT = 5126;
  static final int UNSIGNED_INT = 5125;
  private static final int VERTEX_BUFFER = 34962;
  private static final int INDEX_BUFFER = 34963;
  static final int LINES = 1;
  static final int TRIANGLES = 4;

  private final Map<ExplicitPart, List<BodyMesh>> bodies;
  private final ByteArrayOutputStream buffer = new ByteArrayOutputStream();
  private final Map<String, List<Object>> lists = new TreeMap<>();
  private final Map<ExplicitPart, Optional<Mesh>> meshes = new HashMap<>();
  private final Map<Paint, Integer> materials = new HashMap<>();

  /** A mesh, and the point of its part from which its coordinates count. */
  private record Mesh(int index, Vector3 offset) {}

  GltfScene(List<ExplicitPart> roots, Map<ExplicitPart, List<BodyMesh>> bodies)
      throws FormatException {
    this.bodies = bodies;
    Scene.checkCount((long) ExplicitPart.total(roots, part -> 1), Source.WHOLE_FILE::id);
    List<Integer> tops = new ArrayList<>();
    for (ExplicitPart root : roots) {
      tops.add(node("", root, TO_GLTF));
    }
    add("scenes", Map.of("nodes", tops));
  }

  ByteArrayOutputStream buffer() {
    return buffer;
  }

  private int add(String kind, Map<String, ?> object) {
    List<Object> list = lists.computeIfAbsent(kind, none -> new ArrayList<>());
    list.add(object);
    return list.size() - 1;
  }

  /**
   * A node may have only one parent, so each instance has nodes of its own, which share the meshes.
   */
  private int node(String instance, ExplicitPart part, List<Double> matrix) {
    String name = part.name().isEmpty() ? instance : part.name();
    Map<String, Object> node = new HashMap<>();
    List<Integer> children = new ArrayList<>();
    for (ExplicitPart.Component each : part.components()) {
      children.add(node(each.name(), each.part(), matrixOf(each.placement())));
    }
    Optional<Mesh> own = meshes.computeIfAbsent(part, this::mesh);
    if (own.isPresent() && own.get().offset.length() > 0) {
      children.add(
          add(
              "nodes",
              Map.of(
                  "mesh",
                  own.get().index,
                  "translation",
                  Arrays.stream(own.get().offset.toArray()).boxed().toList())));
    } else {
      own.ifPresent(mesh -> node.put("mesh", mesh.index));
    }
    node.putAll(name.isEmpty() ? Map.of() : Map.of("name", name));
    node.putAll(
        instance.isEmpty() || instance.equals(name)
            ? Map.of()
            : Map.of("extras", Map.of("instance", instance)));
    node.putAll(children.isEmpty() ? Map.of() : Map.of("children", children));
    node.putAll(
        IntStream.range(0, matrix.size()).allMatch(k -> matrix.get(k) == (k % 5 == 0 ? 1 : 0))
            ? Map.of()
            : Map.of("matrix", matrix));
    return add("nodes", node);
  }

  private static List<Double> matrixOf(Axes axes) {
    List<Vector3> columns = List.of(axes.x(), axes.y(), axes.z(), axes.origin());
    return IntStream.range(0, 16)
        .mapToObj(k -> k % 4 < 3 ? columns.get(k / 4).toArray()[k % 4] : k / 15)
        .toList();
  }

  static Box boxOf(List<BodyMesh> bodies) {
    double[] points =
        bodies.stream()
            .flatMap(BodyMesh::points)
            .flatMapToDouble(point -> Arrays.stream(point.toArray()))
            .toArray();
    return Box.around(3, points.length == 0 ? new double[3] : points);
  }

  /** Single precision would cost such a part digits, so a node holds its offset in double. */
  static boolean isFar(Box box) {
    return box.reach() > FAR * box.diagonal();
  }

  private Optional<Mesh> mesh(ExplicitPart part) {
    Box box = boxOf(bodies.get(part));
    Vector3 offset =
        isFar(box) ? new Vector3(box.middle(0), box.middle(1), box.middle(2)) : Vector3.ZERO;
    Affine back = Affine.shift(-offset.x(), -offset.y(), -offset.z());
    Map<Paint, List<FaceMesh>> faces = new TreeMap<>(Paint.ORDER);
    Map<Paint, List<double[]>> wires = new TreeMap<>(Paint.ORDER);
    for (BodyMesh body : bodies.get(part)) {
      Appearance look = body.body().appearance();
      body.faces().stream()
          .filter(face -> face.triangles().length > 0)
          .forEach(
              face ->
                  faces
                      .computeIfAbsent(
                          Paint.of(face.face().appearance().within(look)),
                          none -> new ArrayList<>())
                      .add(face));
      if (body.body().kind() == Body.Kind.WIRE) {
        wires.computeIfAbsent(Paint.of(look), none -> new ArrayList<>()).addAll(body.lines());
      }
    }
    List<Object> primitives = new ArrayList<>();
    faces.forEach((paint, some) -> primitives.add(triangles(some, paint, back)));
    wires.forEach((paint, some) -> primitives.add(lines(some, paint, back)));
    return primitives.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Mesh(add("meshes", Map.of("name", part.name(), "primitives", primitives)), offset));
  }

  private Map<String, Object> triangles(List<FaceMesh> faces, Paint paint, Affine back) {
    IntStream.Builder indices = IntStream.builder();
    int first = 0;
    for (FaceMesh face : faces) {
      for (int corner : face.triangles()) {
        indices.add(first + corner);
      }
      first += face.points().length / 3;
    }
    // The format allows no normal of length zero, which a face has at a cusp.
    double[] normals =
        faces.stream()
            .flatMap(face -> IntStream.range(0, face.points().length / 3).mapToObj(face::normal))
            .flatMapToDouble(
                normal -> Arrays.stream((normal.length() > 0.5 ? normal : Vector3.Z).toArray()))
            .toArray();
    return Map.of(
        "mode",
        TRIANGLES,
        "material",
        material(paint),
        "indices",
        indices(indices.build().toArray()),
        "attributes",
        Map.of(
            "POSITION",
            vectors(
                faces.stream()
                    .flatMapToDouble(face -> Arrays.stream(back.applyToAll(3, face.points())))
                    .toArray()),
            "NORMAL",
            vectors(normals)));
  }

  private Map<String, Object> lines(List<double[]> polylines, Paint paint, Affine back) {
    double[] ends =
        polylines.stream()
            .flatMapToDouble(
                line ->
                    IntStream.range(1, line.length / 3)
                        .boxed()
                        .flatMapToDouble(i -> Arrays.stream(line, 3 * i - 3, 3 * i + 3)))
            .toArray();
    return Map.of(
        "mode",
        LINES,
        "material",
        material(paint),
        "attributes",
        Map.of("POSITION", vectors(back.applyToAll(3, ends))));
  }

  private int material(Paint paint) {
    int colour = paint.colour();
    return materials.computeIfAbsent(
        paint,
        any ->
            add(
                "materials",
                Map.of(
                    "doubleSided",
                    true,
                    "alphaMode",
                    paint.transparency() > 0 ? "BLEND" : "OPAQUE",
                    "pbrMetallicRoughness",
                    Map.of(
                        "metallicFactor",
                        0,
                        "roughnessFactor",
                        0.6,
                        "baseColorFactor",
                        List.of(
                            linear(colour >> 16),
                            linear(colour >> 8 & 0xff),
                            linear(colour & 0xff),
                            1 - paint.transparency())))));
  }

  /** Files give colours in sRGB, and glTF takes them in proportion to the light. */
  private static double linear(int channel) {
    double share = channel / 255.0;
    return share <= 0.04045 ? share / 12.92 : StrictMath.pow((share + 0.055) / 1.055, 2.4);
  }

  private int view(int[] words, int target) {
    int view =
        add(
            "bufferViews",
            Map.of(
                "buffer",
                0,
                "byteOffset",
                buffer.size(),
                "byteLength",
                Integer.BYTES * words.length,
                "target",
                target));
    buffer.writeBytes(GltfExporter.words(words));
    return view;
  }

  private int indices(int[] indices) {
    return add(
        "accessors",
        Map.of(
            "bufferView",
            view(indices, INDEX_BUFFER),
            "componentType",
            UNSIGNED_INT,
            "count",
            indices.length,
            "type",
            "SCALAR"));
  }

  private int vectors(double[] numbers) {
    Box box = Box.around(3, Arrays.stream(numbers).map(x -> (float) x).toArray());
    return add(
        "accessors",
        Map.of(
            "bufferView",
            view(
                Arrays.stream(numbers).mapToInt(x -> Float.floatToIntBits((float) x)).toArray(),
                VERTEX_BUFFER),
            "componentType",
            FLOAT,
            "count",
            numbers.length / 3,
            "type",
            "VEC3",
            "min",
            List.of(box.min(0), box.min(1), box.min(2)),
            "max",
            List.of(box.max(0), box.max(1), box.max(2))));
  }

  byte[] json() throws IOException {
    Map<String, Object> root = new HashMap<>(lists);
    root.putAll(
        Map.of(
            "asset",
            Map.of("version", "2.0", "generator", "Stepdown"),
            "scene",
            0,
            "buffers",
            List.of(Map.of("byteLength", buffer.size()))));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (JsonGenerator out = new JsonFactory().createGenerator(bytes)) {
      write(root, out);
    }
    return bytes.toByteArray();
  }

  /** Keys are sorted, so that the same model gives the same bytes. */
  private static void write(Object value, JsonGenerator out) throws IOException {
    if (value instanceof Map<?, ?> object) {
      out.writeStartObject();
      for (String key : object.keySet().stream().map(Object::toString).sorted().toList()) {
        out.writeFieldName(key);
        write(object.get(key), out);
      }
      out.writeEndObject();
    } else if (value instanceof List<?> list) {
      out.writeStartArray();
      for (Object each : list) {
        write(each, out);
      }
      out.writeEndArray();
    } else {
      out.writeObject(value);
    }
  }
}
