package dev.stepdown.geometry.parametric;

import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.algebra.Vectors;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Tells from the geometry whether a spline is closed, since the flags in files are often wrong. */
final class Seams {
  /** Ends that are closer than this share of the size meet. Many files have only seven digits. */
  static final double CLOSED = 1e-6;

  private Seams() {}

  /**
   * Tells whether the two ends of a domain give the same point at each of some places across it.
   */
  static boolean closes(
      Spline spline,
      Stream<Double> across,
      BiFunction<Double, Double, double[]> point,
      Domain domain) {
    double rounding = CLOSED * spline.box().diagonal();
    return across.allMatch(
        place ->
            Vectors.distance(point.apply(domain.start(), place), point.apply(domain.end(), place))
                <= rounding);
  }
}
