package dev.stepdown.reduce;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.geometry.BezierTriangle;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.Patch;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.reduce.bezier.MeshReduction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class MeshReductionTest {
  private static final double TOLERANCE = 0.01;
  private static final double SIZE = 20;

  /** Puts a pole of a closed net on a ball that is rough near one point, so that depths differ. */
  private static double[] bulge(double[] onSolid) {
    double[] direction = Vectors.scaled(1 / Vectors.norm(onSolid), onSolid);
    double nearness =
        Math.pow(Math.max(0, Vectors.dot(direction, new double[] {0.8, 0.48, 0.36})), 12);
    return Vectors.scaled(
        0.2 / Vectors.norm(onSolid) + 9 + 4 * nearness * Math.sin(9 * onSolid[1] + 7 * onSolid[2]),
        onSolid);
  }

  private static double[] weights(List<double[]> onSolid, boolean rational, int patch) {
    // Neighbours agree on their weights only up to a factor.
    return onSolid.stream()
        .mapToDouble(p -> rational ? (1 + patch) * (1 + 0.1 * p[0] * p[1]) : 1)
        .toArray();
  }

  private static double[] poles(List<double[]> onSolid) {
    return onSolid.stream().map(MeshReductionTest::bulge).flatMapToDouble(Arrays::stream).toArray();
  }

  private static List<Patch> cube(boolean rational) {
    List<Patch> faces = new ArrayList<>();
    for (int face = 0; face < 6; face++) {
      List<double[]> onSolid = new ArrayList<>();
      for (int k = 0; k < 36; k++) {
        double[] point = new double[3];
        point[face % 3] = face < 3 ? 1 : -1;
        point[(face + (face < 3 ? 1 : 2)) % 3] = (2 * (k / 6) - 5) / 5.0;
        point[(face + (face < 3 ? 2 : 1)) % 3] = (2 * (k % 6) - 5) / 5.0;
        onSolid.add(point);
      }
      faces.add(
          SplineSurface.bezier(5, 5, poles(onSolid)).withWeights(weights(onSolid, rational, face)));
    }
    return faces;
  }

  private static List<Patch> octahedron(boolean rational) {
    List<Patch> faces = new ArrayList<>();
    for (int face = 0; face < 8; face++) {
      List<double[]> onSolid = new ArrayList<>();
      for (int i = 0; i <= 4; i++) {
        for (int j = 0; i + j <= 4; j++) {
          onSolid.add(
              new double[] {
                (face % 2 - 0.5) * i / 2,
                (face / 2 % 2 - 0.5) * j / 2,
                (face / 4 - 0.5) * (4 - i - j) / 2
              });
        }
      }
      faces.add(BezierTriangle.of(4, poles(onSolid)).withWeights(weights(onSolid, rational, face)));
    }
    return faces;
  }

  static Stream<Arguments> meshes() {
    return Stream.of(
        Arguments.of("cube", Method.PERTURBATION, 3, false),
            Arguments.of("cube", Method.CHEBYSHEV, 2, true),
        Arguments.of("cube", Method.GENERALIZED_INVERSE, 3, true),
            Arguments.of("octahedron", Method.PERTURBATION, 3, false),
        Arguments.of("octahedron", Method.GENERALIZED_INVERSE, 2, true),
            Arguments.of("octahedron", Method.CHEBYSHEV, 3, true));
  }

  @ParameterizedTest
  @MethodSource("meshes")
  void aClosedMeshStaysClosedUnderUnevenSubdivision(
      String solid, Method method, int degree, boolean rational) throws Exception {
    List<Patch> mesh = solid.equals("cube") ? cube(rational) : octahedron(rational);
    List<MeshReduction.Part> parts =
        MeshReduction.reduce(mesh, ReductionGoal.of(degree, TOLERANCE).withMethod(method));
    assertTrue(
        parts.stream().map(part -> Box.around(2, part.corners()).diagonal()).distinct().count()
            >= 2);
    for (MeshReduction.Part part : parts) {
      assertEquals(degree, part.patch().maxDegree());
      assertTrue(
          Vectors.distance(original(mesh, part, 0.3, 0.2), part.patch().pointAt(0.3, 0.2))
                  <= part.bound()
              && part.bound() <= TOLERANCE);
    }
    assertEquals(0, widestGap(mesh, parts), 1e-12 * SIZE);
  }

  @Test
  void theFreeBoundaryFormCracks() throws Exception {
    List<Patch> mesh = cube(false);
    ReductionGoal free =
        ReductionGoal.of(3, TOLERANCE).withMethod(Method.PERTURBATION).withEnds(Ends.FREE);
    double gap = widestGap(mesh, MeshReduction.reduce(mesh, free));
    assertTrue(gap > TOLERANCE / 100 && gap <= 2 * TOLERANCE, "gap " + gap);
  }

  @Test
  void neighboursOfDifferentDegreeAndKindStayJoined() throws Exception {
    List<Patch> mesh = new ArrayList<>(octahedron(false));
    mesh.set(7, ((BezierTriangle) mesh.get(7)).toRectangle().elevatedTo(6, 5));
    assertEquals(
        0,
        widestGap(
            mesh,
            MeshReduction.reduce(
                mesh, ReductionGoal.of(3, TOLERANCE).withMethod(Method.CHEBYSHEV))),
        1e-12 * SIZE);
  }

  private static double[] original(List<Patch> mesh, MeshReduction.Part part, double s, double t) {
    double[] c = part.corners();
    int last = c.length - 2;
    return mesh.get(part.source())
        .pointAt(
            c[0] + s * (c[2] - c[0]) + t * (c[last] - c[0]),
            c[1] + s * (c[3] - c[1]) + t * (c[last + 1] - c[1]));
  }

  /** Gathers the boundary points of all parts by the point of the original that each stands for. */
  private static double widestGap(List<Patch> mesh, List<MeshReduction.Part> parts) {
    double finest =
        parts.stream()
            .mapToDouble(part -> Box.around(2, part.corners()).diagonal())
            .min()
            .orElseThrow();
    Map<List<Long>, List<double[]>> copies = new HashMap<>();
    for (MeshReduction.Part part : parts) {
      double[] unit =
          part.patch() instanceof BezierTriangle
              ? new double[] {0, 0, 1, 0, 0, 1, 0, 0}
              : new double[] {0, 0, 1, 0, 1, 1, 0, 1, 0, 0};
      long steps = 5 * Math.round(Box.around(2, part.corners()).diagonal() / finest);
      for (int side = 0; side + 2 < unit.length; side += 2) {
        for (int k = 0; k < steps; k++) {
          double s = unit[side] + (unit[side + 2] - unit[side]) * k / steps;
          double t = unit[side + 1] + (unit[side + 3] - unit[side + 1]) * k / steps;
          List<Long> key =
              Arrays.stream(original(mesh, part, s, t))
                  .mapToObj(x -> Math.round(x * 1e4 * Math.PI))
                  .toList();
          copies.computeIfAbsent(key, absent -> new ArrayList<>()).add(part.patch().pointAt(s, t));
        }
      }
    }
    assertTrue(
        copies.values().stream().allMatch(points -> points.size() > 1), "an edge has no neighbour");
    return copies.values().stream()
        .flatMapToDouble(
            points -> points.stream().mapToDouble(p -> Vectors.distance(p, points.get(0))))
        .max()
        .orElseThrow();
  }
}
