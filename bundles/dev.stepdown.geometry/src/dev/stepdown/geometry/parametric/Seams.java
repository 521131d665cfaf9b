package dev.stepdown.geometry.parametric;

import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoublePredicate;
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
    List<Double> places = across.toList();
    DoublePredicate meetsStart =
        t ->
            places.stream()
                .allMatch(
                    place ->
                        Vectors.distance(point.apply(domain.start(), place), point.apply(t, place))
                            <= rounding);
    // The sides of a strip with no width, such as a sharp trailing edge, meet without enclosing
    // anything.
    return meetsStart.test(domain.end()) && !Arrays.stream(domain.cuts()).allMatch(meetsStart);
  }
}
