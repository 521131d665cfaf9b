package dev.stepdown.conform.reduction;

import dev.stepdown.exchange.format.Anchor;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.parametric.FreeFormCurve;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Finds the parameters at which a curve must not move. */
final class Pins {
  private Pins() {}

  /**
   * Returns the places of anchors in rising order.
   *
   * @param same anchors within this distance of an end or of each other are one place, since files
   *     round them
   */
  static double[] of(SplineCurve curve, List<Anchor> anchors, double same) {
    double start = curve.knots().start();
    double end = curve.knots().end();
    List<double[]> ends = List.of(curve.pointAt(start), curve.pointAt(end));
    Predicate<double[]> inner =
        point ->
            ends.stream()
                .allMatch(tip -> Vectors.distance(tip, Arrays.copyOf(point, tip.length)) > same);
    List<double[]> points =
        anchors.stream()
            .map(Anchor::point)
            .filter(point -> point.length > 0)
            .filter(inner)
            .toList();
    DoubleStream nearest =
        points.stream().map(Vector3::of).mapToDouble(FreeFormCurve.of(curve)::parameterOf);
    double[] places =
        DoubleStream.concat(nearest, anchors.stream().mapToDouble(Anchor::parameter))
            .filter(t -> t > start && t < end && inner.test(curve.pointAt(t)))
            .sorted()
            .toArray();
    return IntStream.range(0, places.length)
        .filter(
            i ->
                i == 0
                    || places[i] - places[i - 1] > 1e-3 * (end - start)
                    || Vectors.distance(curve.pointAt(places[i]), curve.pointAt(places[i - 1]))
                        > same)
        .mapToDouble(i -> places[i])
        .toArray();
  }
}
