package dev.stepdown.brep.analysis;

import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The points of a shape that lie furthest out in 26 directions. Unlike a box, they do not grow each
 * time the shape is turned, so they measure a deep assembly about as well as one part.
 */
public final class Outposts {
  private static final List<Vector3> DIRECTIONS =
      IntStream.range(0, 27)
          .filter(k -> k != 13)
          .mapToObj(k -> new Vector3(k % 3 - 1, k / 3 % 3 - 1, k / 9 - 1))
          .toList();

  private final Vector3[] points = new Vector3[DIRECTIONS.size()];

  /** Passes over a point that is not finite. */
  public void add(Vector3 point) {
    for (int k = 0; k < points.length && Double.isFinite(point.dot(point)); k++) {
      if (points[k] == null || point.dot(DIRECTIONS.get(k)) > points[k].dot(DIRECTIONS.get(k))) {
        points[k] = point;
      }
    }
  }

  public void add(Outposts other, Affine map) {
    other.points().forEach(point -> add(Vector3.of(map.apply(point.toArray()))));
  }

  private Stream<Vector3> points() {
    return Arrays.stream(points).filter(Objects::nonNull).distinct();
  }

  /** Returns the box round them, which is the origin if there are none. */
  public Box box() {
    return Vector3.boxOf(points[0] == null ? Stream.of(Vector3.ZERO) : points());
  }
}
