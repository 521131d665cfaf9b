package dev.stepdown.reduce.shape;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.algebra.HomogeneousSpline;
import dev.stepdown.geometry.proof.Rounding;
import dev.stepdown.reduce.pieces.Directional;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Finds where a spline has a crease or a corner: at a knot of full multiplicity, or wherever it
 * comes to a stop and leaves in another direction.
 */
public final class Creases {

  private Creases() {}

  /** Returns the parameters in rising order. */
  public static double[] across(Spline spline, int axis) {
    return across(spline, axis, Rounding.SMOOTH_RADIANS);
  }

  static double[] across(Spline spline, int axis, double leastRadians) {
    HomogeneousSpline net = Directional.along(HomogeneousSpline.from(spline), axis);
    Kinks kinks = new Kinks(new Isocurves(net, Isocurves.places(net.v(), 2)), spline.box().reach());
    KnotVector knots = net.u();
    double[] breaks = knots.breakpoints();
    int[] moving = IntStream.range(0, breaks.length - 1).filter(kinks::moves).toArray();
    DoubleStream atKnots =
        IntStream.range(1, moving.length)
            .filter(
                i ->
                    moving[i] > moving[i - 1] + 1
                        || knots.multiplicity(breaks[moving[i]]) >= knots.degree()
                        || kinks.stalls(moving[i - 1], moving[i]))
            .filter(
                i ->
                    Arrays.stream(kinks.angles(moving[i - 1], moving[i]))
                        .anyMatch(angle -> angle > leastRadians))
            .mapToDouble(i -> breaks[moving[i]]);
    return DoubleStream.concat(
            atKnots,
            spline instanceof SplineCurve curve ? Reversals.in(curve) : DoubleStream.empty())
        .sorted()
        .toArray();
  }
}
