package dev.stepdown.format.iges.internal;

import dev.stepdown.exchange.format.Shape;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import java.util.Arrays;
import java.util.List;

/**
 * A curve or surface as it lies in its parent.
 *
 * @param range the length of a curve's parameter range
 * @param hull points whose convex hull holds a curve; empty if that is not known
 */
record BuiltShape(Shape shape, double range, List<double[]> hull) {
  static BuiltShape of(Shape shape) {
    return new BuiltShape(shape, Double.POSITIVE_INFINITY, List.of());
  }

  BuiltShape under(Affine transform) {
    return transform == Affine.IDENTITY
        ? this
        : new BuiltShape(
            new Shape.Replica(shape, transform.stretch()),
            range,
            hull.stream().map(transform::apply).toList());
  }

  /** Returns a length that no distance between points of some curves exceeds. */
  static double width(List<BuiltShape> curves) {
    return curves.stream().anyMatch(curve -> curve.hull.isEmpty())
        ? Double.POSITIVE_INFINITY
        : Box.around(
                3,
                curves.stream()
                    .flatMap(curve -> curve.hull.stream())
                    .flatMapToDouble(Arrays::stream)
                    .toArray())
            .diagonal();
  }
}
