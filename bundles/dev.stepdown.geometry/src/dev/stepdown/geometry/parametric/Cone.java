package dev.stepdown.geometry.parametric;

import dev.stepdown.geometry.algebra.Cell;
import dev.stepdown.geometry.proof.Rates;

/**
 * A double cone round the z axis, on which v is the height.
 *
 * @param radius at the height zero
 * @param slope the tangent of the half angle
 */
public record Cone(Axes axes, double radius, double slope) implements Rotational {
  @Override
  public String kind() {
    return "cone";
  }

  @Override
  public Domain domainV() {
    return Domain.LINE;
  }

  @Override
  public Vector3 meridianAt(double v, int order) {
    return new Vector3(Series.linear(radius, slope, v, order), Series.linear(0, 1, v, order), 0);
  }

  @Override
  public double meridianParameterOf(double r, double z) {
    return ((r - radius) * slope + z) / (1 + slope * slope);
  }

  @Override
  public Rates speeds(Cell region, double radians) {
    double widening = slope == 0 ? 0 : Math.abs(slope) * region.reach(1);
    return Rates.of((Math.abs(radius) + widening) * radians, StrictMath.hypot(1, slope));
  }
}
