package dev.stepdown.geometry.algebra;

import dev.stepdown.geometry.Box;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Corners in a plane, as x and y in turn. */
public record Polygon(double[] corners) {
  /** Takes the first two coordinates of some points. */
  public static Polygon through(List<double[]> points) {
    double[] corners = new double[2 * points.size()];
    Arrays.setAll(corners, k -> points.get(k / 2)[k % 2]);
    return new Polygon(corners);
  }

  public int size() {
    return corners.length / 2;
  }

  public double[] corner(int index) {
    return new double[] {corners[2 * index], corners[2 * index + 1]};
  }

  public Box box() {
    return Box.around(2, corners);
  }

  /** Returns its box with a third side, which holds zero. */
  public Box boxInSpace() {
    Box flat = box();
    return Box.around(3, flat.min(0), flat.min(1), 0, flat.max(0), flat.max(1), 0);
  }

  /** Returns the area that it encloses, which is above zero if it runs anticlockwise. */
  public double area() {
    double sum = 0;
    for (int i = 0; i < corners.length; i += 2) {
      int next = (i + 2) % corners.length;
      sum += (corners[i] - corners[next]) * (corners[i + 1] + corners[next + 1]);
    }
    return sum / 2;
  }

  /** Returns how often it runs anticlockwise round a point. */
  public int winding(double... point) {
    return crossings(point, 1) + crossing(corners.length - 2, 0, point, 1);
  }

  /**
   * Counts, with their directions along an axis, the sides from its first corner to its last that
   * pass a point at a higher level.
   */
  public int crossings(double[] point, int axis) {
    int count = 0;
    for (int i = 2; i < corners.length; i += 2) {
      count += crossing(i - 2, i, point, axis);
    }
    return count;
  }

  private int crossing(int a, int b, double[] point, int axis) {
    double from = corners[a + axis];
    double to = corners[b + axis];
    double level = corners[a + 1 - axis];
    return from > point[axis] != to > point[axis]
            && point[1 - axis]
                < level + (point[axis] - from) * (corners[b + 1 - axis] - level) / (to - from)
        ? to > from ? 1 : -1
        : 0;
  }

  /** Counts how many of some corners of another, spread evenly, it encloses. */
  public long countEnclosed(Polygon other, int probes) {
    return IntStream.range(0, probes)
        .filter(k -> winding(other.corner(k * other.size() / probes)) % 2 != 0)
        .count();
  }
}
