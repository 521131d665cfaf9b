package dev.stepdown.geometry.parametric;

import dev.stepdown.geometry.proof.DirectionField;
import dev.stepdown.geometry.proof.Rates;
import java.util.stream.IntStream;

/** One branch of a hyperbola: (a cosh t, b sinh t, 0) in some axes. */
public record Hyperbola(Axes axes, double radiusA, double radiusB) implements Curve {
  /** Beyond these cuts it is 80,000 radii from its centre, and straight to ten digits. */
  private static final Domain DOMAIN =
      Domain.unbounded(IntStream.rangeClosed(-24, 24).mapToDouble(i -> i / 2.0).toArray());

  @Override
  public Domain domain() {
    return DOMAIN;
  }

  @Override
  public Vector3 derivativeAt(double t, int order) {
    double cosh = StrictMath.cosh(t);
    double sinh = StrictMath.sinh(t);
    return axes.toWorld(
        order % 2 == 0
            ? new Vector3(radiusA * cosh, radiusB * sinh, 0)
            : new Vector3(radiusA * sinh, radiusB * cosh, 0),
        order);
  }

  @Override
  public Rates speed(double reach, double radians) {
    return Rates.of(StrictMath.hypot(radiusA, radiusB) * StrictMath.cosh(reach), 0);
  }

  /** What bounds its speed bounds its distance from its centre too. */
  @Override
  public double radiusRound(DirectionField.Revolved axis, double reach) {
    return axis.radiusOf(axes.origin().toArray()) + speed(reach, 1).alongU();
  }
}
