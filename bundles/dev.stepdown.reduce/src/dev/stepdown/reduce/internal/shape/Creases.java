package dev.stepdown.reduce.internal.shape;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.internal.algebra.Tensor;
import dev.stepdown.reduce.KnotLimit;
import dev.stepdown.reduce.internal.Directional;
import java.util.Arrays;

/** Finds the knots at which a spline has a crease or a corner. */
public final class Creases {
  /** Half a degree, the angle up to which CAD kernels commonly treat a joint as smooth. */
  public static final double LEAST_RADIANS = Math.toRadians(0.5);

  private Creases() {}

  public static double[] across(Spline spline, int axis) {
    KnotVector knots = spline.knotVectors().get(axis);
    double[] suspects = new KnotLimit(1, Integer.MAX_VALUE).offenders(knots);
    if (suspects.length == 0) {
      return suspects;
    }
    Tensor net = Directional.along(Tensor.from(spline), axis);
    Kinks kinks = new Kinks(new Isocurves(net, Isocurves.places(net.v(), 2)), spline.box().reach());
    double[] breaks = knots.breakpoints();
    return Arrays.stream(suspects)
        .filter(
            t -> {
              int right = Arrays.binarySearch(breaks, t);
              return Arrays.stream(kinks.angles(right - 1, right))
                  .anyMatch(angle -> angle > LEAST_RADIANS);
            })
        .toArray();
  }
}
