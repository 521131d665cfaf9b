package dev.stepdown.model;

import dev.stepdown.brep.Appearance;
import dev.stepdown.brep.Body;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.mesh.BodyMesh;
import dev.stepdown.brep.mesh.FaceMesh;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The triangles of a solid, or of all sheets of a part, with one vertex for each place. */
public final class WeldedMesh {
  private final List<BodyMesh> bodies;
  private final List<Vector3> vertices = new ArrayList<>();
  private final List<Triangle> triangles = new ArrayList<>();

  /** Three vertices, anticlockwise as seen from outside. */
  public record Triangle(int a, int b, int c, Appearance look) {
    private Triangle turned() {
      return new Triangle(b, c, a, look);
    }

    private boolean has(long side) {
      return side == keyOf(a, b) || side == keyOf(b, c) || side == keyOf(c, a);
    }
  }

  private WeldedMesh(List<BodyMesh> bodies) {
    this.bodies = bodies;
    Map<Vector3, Integer> known = new HashMap<>();
    for (BodyMesh body : bodies) {
      for (FaceMesh face : body.faces()) {
        Appearance look = face.face().appearance().within(body.body().appearance());
        int[] ids = new int[face.points().length / 3];
        Arrays.fill(ids, -1);
        int[] corners = face.triangles();
        for (int corner : corners) {
          if (ids[corner] < 0) {
            ids[corner] = known.computeIfAbsent(face.point(corner), this::add);
          }
        }
        for (int k = 0; k < corners.length; k += 3) {
          triangles.add(
              new Triangle(ids[corners[k]], ids[corners[k + 1]], ids[corners[k + 2]], look));
        }
      }
    }
  }

  /** Takes the meshes of one part. */
  public static List<WeldedMesh> of(List<BodyMesh> all) {
    Map<Boolean, List<BodyMesh>> solid =
        all.stream()
            .filter(mesh -> mesh.triangleCount() > 0)
            .collect(Collectors.partitioningBy(mesh -> mesh.body().kind() == Body.Kind.SOLID));
    return Stream.concat(
            solid.get(true).stream().map(List::of),
            Stream.of(solid.get(false)).filter(sheets -> !sheets.isEmpty()))
        .map(WeldedMesh::new)
        .toList();
  }

  private int add(Vector3 point) {
    vertices.add(point);
    return vertices.size() - 1;
  }

  /** The two directions of a side differ in the last bit. */
  private static long keyOf(int from, int to) {
    return (long) Math.min(from, to) << Integer.SIZE
        | (long) Math.max(from, to) << 1
        | (from < to ? 0 : 1);
  }

  private long[] sides() {
    long[] sides = new long[3 * triangles.size()];
    int count = 0;
    for (Triangle each : triangles) {
      sides[count++] = keyOf(each.a, each.b);
      sides[count++] = keyOf(each.b, each.c);
      sides[count++] = keyOf(each.c, each.a);
    }
    Arrays.sort(sides);
    return sides;
  }

  public Source source() {
    return bodies.get(0).body().source();
  }

  /** Returns an empty name unless it is one body that has one. */
  public String name() {
    return bodies.size() == 1 ? source().name() : "";
  }

  public List<Vector3> vertices() {
    return vertices;
  }

  public List<Triangle> triangles() {
    return triangles;
  }

  /** Counts the sides of triangles along which no other runs back. A watertight mesh has none. */
  public int openSides() {
    long[] sides = sides();
    int open = 0;
    for (int i = 0, balance = 0; i < sides.length; i++) {
      balance += sides[i] % 2 == 0 ? 1 : -1;
      if (i + 1 == sides.length || sides[i + 1] / 2 != sides[i] / 2) {
        open += Math.abs(balance);
        balance = 0;
      }
    }
    return open;
  }

  /**
   * Where more than two triangles share a side, each further pair of them gets a vertex of its own
   * in the middle. The shape stays the same.
   */
  public void makeManifold() {
    long[] sides = sides();
    for (int i = 1; i < sides.length; i++) {
      if (sides[i] == sides[i - 1]
          && sides[i] % 2 == 0
          && Arrays.binarySearch(sides, sides[i] + 1) >= 0) {
        int middle =
            add(
                vertices
                    .get((int) (sides[i] >> Integer.SIZE))
                    .plus(vertices.get((int) sides[i] >>> 1))
                    .times(0.5));
        halve(sides[i], middle);
        halve(sides[i] + 1, middle);
      }
    }
  }

  private void halve(long side, int middle) {
    IntStream.range(0, triangles.size())
        .filter(i -> triangles.get(i).has(side))
        .findFirst()
        .ifPresent(
            i -> {
              Triangle old =
                  Stream.iterate(triangles.get(i), Triangle::turned)
                      .filter(each -> keyOf(each.a, each.b) == side)
                      .findFirst()
                      .orElseThrow();
              triangles.set(i, new Triangle(old.a, middle, old.c, old.look));
              triangles.add(new Triangle(middle, old.b, old.c, old.look));
            });
  }
}
