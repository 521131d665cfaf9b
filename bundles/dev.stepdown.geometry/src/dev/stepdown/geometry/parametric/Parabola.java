package dev.stepdown.geometry.parametric;

import dev.stepdown.geometry.proof.DirectionField;
import dev.stepdown.geometry.proof.Rates;
import java.util.stream.IntStream;

/** The parabola (f t^2, 2 f t, 0) in some axes, where f is the focal distance. */
public record Parabola(Axes axes, double focalDistance) implements Curve {
  /** The tangent turns by atan t, and the pieces grow with their distance from the apex. */
  private static final Domain DOMAIN =
      Domain.unbounded(
          IntStream.rangeClosed(-24, 24).mapToDouble(i -> StrictMath.sinh(i / 2.0)).toArray());

  @Override
  public Domain domain() {
    return DOMAIN;
  }

  @Override
  public Vector3 derivativeAt(double t, int order) {
    double square = order == 0 ? t * t : Series.linear(0, 2, t, order - 1);
    return axes.toWorld(
        new Vector3(square, Series.linear(0, 2, t, order), 0).times(focalDistance), order);
  }

  @Override
  public Rates speed(double reach, double radians) {
    return Rates.of(2 * Math.abs(focalDistance) * StrictMath.hypot(reach, 1), 0);
  }

  @Override
  public double radiusRound(DirectionField.Revolved axis, double reach) {
    return axis.radiusOf(axes.origin().toArray())
        + Math.abs(focalDistance) * reach * StrictMath.hypot(reach, 2);
  }
}
