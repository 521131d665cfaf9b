package dev.stepdown.format.mesh.internal;

import dev.stepdown.exchange.format.Decimals;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Scene;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.model.reading.JsonValue;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Reads the triangles and lines of binary glTF 2.0, with z up and in millimetres. */
final class GltfReader {
  private static final int JSON_START = 20;
  private static final int CHUNK_HEADER = 8;
  private static final int UNSIGNED_BYTE = 5121;
  private static final int UNSIGNED_SHORT = 5123;
  private static final int STRIP = 5;

  /** Nodes can share a mesh, so a small file can stand for more than any memory holds. */
  private static final long MAX_CORNERS = 60_000_000;

  private final JsonValue root;
  private final ByteBuffer binary;
  private final DoubleStream.Builder corners = DoubleStream.builder();
  private final BitSet placed = new BitSet();
  private long count;

  private GltfReader(JsonValue root, ByteBuffer binary) {
    this.root = root;
    this.binary = binary;
  }

  static double[] trianglesIn(byte[] content) throws FormatException {
    ByteBuffer bytes = ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN);
    int length =
        content.length < JSON_START || bytes.getInt(0) != GltfExporter.MAGIC
            ? -1
            : bytes.getInt(12);
    if (length < 0 || length > content.length - JSON_START) {
      throw new FormatException("the file", "this is not binary glTF, or it has been cut short");
    }
    JsonValue root =
        JsonValue.parse(new String(content, JSON_START, length, StandardCharsets.ISO_8859_1));
    for (JsonValue extension :
        root.optional("extensionsRequired").map(JsonValue::items).orElse(List.of())) {
      if (!extension.text().matches("KHR_(materials|texture|lights)_.*")) {
        throw extension.error(
            "it needs the extension " + extension.text() + "; export it without compression");
      }
    }
    GltfReader reader =
        new GltfReader(
            root,
            bytes
                .position(Math.min(content.length, JSON_START + length + CHUNK_HEADER))
                .slice()
                .order(ByteOrder.LITTLE_ENDIAN));
    for (double node : numbers(reader.item("scenes", number(root, "scene", 0)), "nodes")) {
      reader.place(
          (int) node,
          byColumns(GltfScene.TO_GLTF.stream().mapToDouble(x -> x).toArray()).inverse(),
          0);
    }
    return reader.corners.build().toArray();
  }

  private JsonValue item(String list, int index) throws FormatException {
    List<JsonValue> items = root.get(list).items();
    if (index < 0 || index >= items.size()) {
      throw root.get(list).error("the list of " + list + " has no item " + index);
    }
    return items.get(index);
  }

  private static int number(JsonValue object, String name, int otherwise) throws FormatException {
    Optional<JsonValue> value = object.optional(name);
    return value.isEmpty()
        ? otherwise
        : Decimals.parse(value.get().text(), 0, Integer.MAX_VALUE, name, object::place);
  }

  private static double[] numbers(JsonValue object, String name, double... otherwise)
      throws FormatException {
    double[] numbers = object.optional(name).isEmpty() ? otherwise : object.get(name).numbers();
    if (otherwise.length > 0 && numbers.length != otherwise.length) {
      throw object.error(name + " takes " + otherwise.length + " numbers");
    }
    return numbers;
  }

  private static Affine byColumns(double[] m) {
    return Affine.of(m[0], m[4], m[8], m[12], m[1], m[5], m[9], m[13], m[2], m[6], m[10], m[14]);
  }

  private void place(int index, Affine outer, int depth) throws FormatException {
    JsonValue node = item("nodes", index);
    Scene.checkDepth(depth, node::place);
    if (placed.get(index)) {
      throw node.error("node " + index + " has more than one parent");
    }
    placed.set(index);
    double[] shift = numbers(node, "translation", 0, 0, 0);
    double[] scale = numbers(node, "scale", 1, 1, 1);
    Affine map =
        outer
            .after(
                byColumns(numbers(node, "matrix", 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1)))
            .after(Affine.shift(shift[0], shift[1], shift[2]))
            .after(turn(numbers(node, "rotation", 0, 0, 0, 1)))
            .after(Affine.scaling(scale[0], scale[1], scale[2]));
    for (JsonValue primitive :
        node.optional("mesh").isEmpty()
            ? List.<JsonValue>of()
            : item("meshes", number(node, "mesh", 0)).get("primitives").items()) {
      add(primitive, map);
    }
    for (double child : numbers(node, "children")) {
      place((int) child, map, depth + 1);
    }
  }

  /** Takes a unit quaternion, with its real part last. */
  private static Affine turn(double[] q) {
    double[] axis = Arrays.copyOf(q, 3);
    double[][] images = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    Arrays.setAll(
        images,
        k ->
            Vectors.plus(
                images[k],
                2,
                Vectors.cross(
                    axis, Vectors.plus(Vectors.cross(axis, images[k]), q[3], images[k]))));
    return Affine.frame(new double[3], images[0], images[1], images[2]);
  }

  private void add(JsonValue primitive, Affine map) throws FormatException {
    int mode = number(primitive, "mode", GltfScene.TRIANGLES);
    double[] points =
        map.applyToAll(3, values(number(primitive.get("attributes"), "POSITION", -1), 3));
    double[] indices =
        primitive.optional("indices").isEmpty()
            ? IntStream.range(0, points.length / 3).asDoubleStream().toArray()
            : values(number(primitive, "indices", 0), 1);
    int size = mode < GltfScene.TRIANGLES ? 2 : 3;
    int step = mode == GltfScene.LINES || mode == GltfScene.TRIANGLES ? size : 1;
    // Mode 0 is points, 2 a loop of lines, and the one after a strip is a fan.
    for (int at = 0; mode > 0 && at + size <= indices.length + (mode == 2 ? 1 : 0); at += step) {
      for (int k = 0; k < 3; k++) {
        double corner =
            indices[mode > STRIP && k == 0 ? 0 : (at + Math.min(k, size - 1)) % indices.length];
        if (!(corner >= 0 && corner < points.length / 3) || ++count > MAX_CORNERS) {
          throw primitive.error(
              count > MAX_CORNERS
                  ? "it places more than " + MAX_CORNERS / 3 + " triangles"
                  : "an index is beyond the points of its mesh");
        }
        Arrays.stream(points, 3 * (int) corner, 3 * (int) corner + 3).forEach(corners);
      }
    }
  }

  private double[] values(int index, int width) throws FormatException {
    JsonValue accessor = item("accessors", index);
    JsonValue view = item("bufferViews", number(accessor, "bufferView", -1));
    int type = number(accessor, "componentType", 0);
    int bytes = type == UNSIGNED_BYTE ? 1 : type == UNSIGNED_SHORT ? 2 : 4;
    int stride = Math.max(width * bytes, number(view, "byteStride", 0));
    long first = (long) number(view, "byteOffset", 0) + number(accessor, "byteOffset", 0);
    int items = number(accessor, "count", 0);
    if (accessor.optional("sparse").isPresent()
        || item("buffers", number(view, "buffer", 0)).optional("uri").isPresent()) {
      throw accessor.error(
          "its numbers are sparse or in another file, and only those in the file's own buffer are"
              + " read");
    }
    if (first + (items - 1L) * stride + width * bytes > binary.limit()) {
      throw accessor.error("its numbers run past the end of the file");
    }
    double[] values = new double[items * width];
    Arrays.setAll(
        values,
        k -> {
          int at = (int) first + k / width * stride + k % width * bytes;
          return type == GltfScene.FLOAT
              ? (double) binary.getFloat(at)
              : bytes == 1
                  ? binary.get(at) & 0xff
                  : bytes == 2 ? binary.getChar(at) : binary.getInt(at);
        });
    return values;
  }
}
