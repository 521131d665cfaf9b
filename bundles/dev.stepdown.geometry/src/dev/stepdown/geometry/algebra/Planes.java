package dev.stepdown.geometry.algebra;

import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.Vectors;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Finds the plane of some points. */
public final class Planes {
  private Planes() {}

  /**
   * Returns the map from the xy plane to a plane through the first point, if the points lie in a
   * slab of some thickness. It is level if it can be.
   */
  public static Optional<Affine> through(double[] points, double thickness) {
    Box box = Box.around(3, points);
    if (box.max(2) - box.min(2) <= thickness) {
      return Optional.of(Affine.shift(0, 0, points[2]));
    }
    Affine facing = facing(points);
    Box turned = Box.around(3, facing.applyToAll(3, points));
    return turned.max(2) - turned.min(2) <= thickness
        ? Optional.of(
            facing.inverse().after(Affine.shift(0, 0, facing.apply(Arrays.copyOf(points, 3))[2])))
        : Optional.empty();
  }

  /** Returns the turn that faces the plane of three points far apart, from above and upright. */
  public static Affine facing(double[] points) {
    double[] origin = Arrays.copyOf(points, 3);
    List<double[]> spokes =
        IntStream.range(0, points.length / 3)
            .mapToObj(i -> Vectors.plus(Arrays.copyOfRange(points, 3 * i, 3 * i + 3), -1, origin))
            .toList();
    double[] longest = Collections.max(spokes, Comparator.comparingDouble(Vectors::norm));
    double[] normal =
        spokes.stream()
            .map(spoke -> Vectors.cross(longest, spoke))
            .max(Comparator.comparingDouble(Vectors::norm))
            .orElseThrow();
    if (Vectors.norm(normal) <= 1e-12 * Vectors.dot(longest, longest)) {
      normal =
          Vectors.cross(
              longest,
              longest[0] == 0 && longest[1] == 0 ? new double[] {1, 0, 0} : new double[] {0, 0, 1});
    }
    double[] up = normal[2] < 0 ? Vectors.scaled(-1, normal) : normal;
    return Affine.frame(new double[3], up, new double[] {-up[1], up[0], 0}).inverse();
  }
}
