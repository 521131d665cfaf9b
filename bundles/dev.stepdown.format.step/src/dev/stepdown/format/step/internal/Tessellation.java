package dev.stepdown.format.step.internal;

import dev.stepdown.brep.Appearance;
import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.Vertex;
import dev.stepdown.brep.explicit.ExactCurves;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.format.step.internal.part21.Instance;
import dev.stepdown.format.step.internal.part21.Part21File;
import dev.stepdown.format.step.internal.part21.Value;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Reads the triangles of AP242 as flat faces. Those of one item share an edge wherever their
 * corners are the same.
 */
final class Tessellation {
  private final Part21File file;
  private final Map<Integer, List<Value>> coordinates = new HashMap<>();
  private final Map<Vector3, Vertex> vertices = new HashMap<>();
  private final Map<List<Vector3>, Edge> edges = new HashMap<>();

  Tessellation(Part21File file) {
    this.file = file;
  }

  static boolean isFace(Set<String> types) {
    return types.stream()
        .anyMatch(type -> type.matches("(COMPLEX_)?TRIANGULATED_(FACE|SURFACE_SET)"));
  }

  /**
   * Reads a face or a surface set, whose attributes are a name, coordinates, a count and normals,
   * and at the end its indices.
   */
  List<Face> facesOf(int record, Source source, Appearance appearance) throws FormatException {
    String type =
        file.types(record).stream().filter(each -> isFace(Set.of(each))).findFirst().orElseThrow();
    Instance instance = file.instance(record);
    Value values = instance.part(type);
    boolean complex = type.startsWith("COMPLEX");
    Value table =
        instance.attribute(
            type.endsWith("FACE") ? "TESSELLATED_FACE" : "TESSELLATED_SURFACE_SET", 0);
    if (!coordinates.containsKey(table.record())) {
      coordinates.put(table.record(), table.parameters("COORDINATES_LIST").get(-1).list());
    }
    List<Value> indices = values.get(complex ? -3 : -2).list();
    List<Face> faces = new ArrayList<>();
    // A single triangle is the shortest fan.
    for (int kind = complex ? -2 : -1; kind < 0; kind++) {
      for (Value run : values.get(kind).list()) {
        List<Vector3> points = new ArrayList<>();
        for (Value corner : run.list()) {
          points.add(
              Vector3.of(
                  at(
                          coordinates.get(table.record()),
                          indices.isEmpty() ? corner : at(indices, corner))
                      .numbers()));
        }
        for (int i = 2; i < points.size(); i++) {
          // Every second triangle of a strip runs the other way.
          List<Integer> corners =
              kind == -1 ? List.of(0, i - 1, i) : List.of(i - 2 + i % 2, i - 1 - i % 2, i);
          triangle(corners.stream().map(points::get).toList(), source, appearance)
              .ifPresent(faces::add);
        }
      }
    }
    return faces;
  }

  private Value at(List<Value> list, Value index) throws FormatException {
    if (index.integer() < 1 || index.integer() > list.size()) {
      throw file.error(
          index.owner(),
          "a triangle has the corner " + index.integer() + ", and there are only " + list.size());
    }
    return list.get(index.integer() - 1);
  }

  /** Strips repeat a corner to turn, which gives no triangle. */
  private Optional<Face> triangle(List<Vector3> corners, Source source, Appearance appearance) {
    if (new HashSet<>(corners).size() < 3) {
      return Optional.empty();
    }
    List<Loop> loops =
        List.of(
            Loop.of(
                source,
                IntStream.range(0, 3)
                    .mapToObj(k -> side(corners.get(k), corners.get((k + 1) % 3), source))
                    .toList()));
    return Optional.of(
        new Face(source, FaceReader.planeOf(loops), Optional.empty(), true, loops, appearance));
  }

  private Coedge side(Vector3 from, Vector3 to, Source source) {
    Edge back = edges.get(List.of(to, from));
    return back != null
        ? new Coedge(back, false)
        : new Coedge(
            edges.computeIfAbsent(
                List.of(from, to),
                none ->
                    Edge.of(
                        source,
                        vertexAt(from, source),
                        vertexAt(to, source),
                        ExactCurves.segment(from, to))),
            true);
  }

  private Vertex vertexAt(Vector3 point, Source source) {
    return vertices.computeIfAbsent(point, none -> new Vertex(source, point));
  }
}
