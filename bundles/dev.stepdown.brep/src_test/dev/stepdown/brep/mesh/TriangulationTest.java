package dev.stepdown.brep.mesh;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.geometry.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TriangulationTest {
  private final List<double[]> points = new ArrayList<>();

  private Triangulation square() {
    points.clear();
    points.addAll(
        List.of(
            new double[] {0, 0}, new double[] {1, 0}, new double[] {1, 1}, new double[] {0, 1}));
    return new Triangulation(
        new double[] {0, 1, 1, 0}, new double[] {0, 0, 1, 1}, new int[] {0, 1, 2, 0, 2, 3});
  }

  /**
   * The determinant of Guibas and Stolfi, which is above zero for a point inside the circle of a
   * triangle.
   */
  private double inCircle(int[] corners, double[] point) {
    double[][] rows =
        Arrays.stream(corners)
            .mapToObj(i -> Vectors.plus(points.get(i), -1, point))
            .map(d -> new double[] {d[0], d[1], Vectors.dot(d, d)})
            .toArray(double[][]::new);
    return Vectors.dot(rows[0], Vectors.cross(rows[1], rows[2]));
  }

  @Property(tries = 20, seed = "1")
  void newPointsLeaveEveryCircleEmptyAndTheSquareCovered(@ForAll long seed) {
    Random random = new Random(seed);
    Triangulation mesh = square();
    for (int count = 0; count < 40; count++) {
      int[] corners = mesh.triangles();
      int side = random.nextInt(corners.length);
      double[] middle =
          Vectors.scaled(
              0.5, Vectors.plus(points.get(mesh.start(side)), 1, points.get(mesh.end(side))));
      if (mesh.canSplit(side) && random.nextBoolean()) {
        points.add(middle);
        mesh.splitSide(side);
      } else {
        double[] inside =
            Vectors.plus(
                Vectors.scaled(0.6, middle),
                0.4,
                points.get(corners[side - side % 3 + (side + 2) % 3]));
        points.add(inside);
        mesh.splitTriangle(side / 3, inside[0], inside[1]);
      }
    }
    int[] all = mesh.triangles();
    assertEquals(2 * points.size() - 6, all.length / 3);
    double area = 0;
    for (int at = 0; at < all.length; at += 3) {
      int[] corners = Arrays.copyOfRange(all, at, at + 3);
      area += Math.abs(mesh.area(corners[0], corners[1], corners[2])) / 2;
      points.forEach(point -> assertTrue(inCircle(corners, point) < 1e-9));
    }
    assertEquals(1, area, 1e-12);
  }

  @Test
  void theLongDiagonalOfAKiteIsFlippedAndThatOfADartIsNot() {
    int[] triangles = {0, 1, 2, 0, 2, 3};
    assertEquals(
        4,
        innerLength(
            new Triangulation(new double[] {-5, 0, 5, 0}, new double[] {0, -1, 0, 1}, triangles)));
    assertEquals(
        100,
        innerLength(
            new Triangulation(new double[] {-5, 7, 5, 7}, new double[] {0, -1, 0, 1}, triangles)));
  }

  private static double innerLength(Triangulation mesh) {
    return mesh.squaredLength(
        IntStream.range(0, 6).filter(mesh::isInner).findFirst().orElseThrow());
  }
}
