package dev.stepdown.fit;

import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.LeastChange;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Takes a Bézier or B-spline curve through given points with the least sum of squared moves of its
 * poles, after Malozemov, "Variation of a Bézier curve" (2006).
 */
public final class Variation {
  private Variation() {}

  /** A point that the curve is to meet at a parameter. */
  public record Pin(double parameter, double... point) {}

  /**
   * Returns the changed curve. Knots and weights stay. An end stays unless it is pinned, and the
   * ends of a closed curve move together. An unclamped curve comes back clamped.
   *
   * @throws GeometryException if the poles near some pins are too few to meet them all
   */
  public static SplineCurve through(SplineCurve curve, List<Pin> pins) {
    double start = curve.knots().start();
    double end = curve.knots().end();
    SplineCurve clamped = curve.knots().isClamped() ? curve : curve.segment(start, end);
    int size = curve.dimension();
    int last = clamped.poleCount() - 1;
    boolean closed =
        Vectors.distance(clamped.pole(0), clamped.pole(last)) <= 1e-9 * curve.box().diagonal();
    double[] poles = clamped.coordinates();
    for (Pin pin : pins) {
      Nodes.require(
          pin.parameter >= start && pin.parameter <= end,
          "the parameter "
              + pin.parameter
              + " is outside the curve's range of "
              + start
              + " to "
              + end);
      Nodes.require(
          pin.point.length == size, "a point needs " + size + " coordinates, like the curve");
      if (pin.parameter == start || closed && pin.parameter == end) {
        System.arraycopy(pin.point, 0, poles, 0, size);
      }
      if (pin.parameter == end || closed && pin.parameter == start) {
        System.arraycopy(pin.point, 0, poles, last * size, size);
      }
    }
    List<Pin> sorted = pins.stream().sorted(Comparator.comparingDouble(Pin::parameter)).toList();
    return LeastChange.of(
            clamped.withCoordinates(poles),
            sorted.stream().mapToDouble(Pin::parameter).toArray(),
            sorted.stream().map(Pin::point).flatMapToDouble(Arrays::stream).toArray(),
            pole -> pole == 0 || pole == last)
        .orElseThrow(
            () ->
                new GeometryException(
                    "the curve has too few inner poles near these points to meet them all"));
  }
}
