package dev.stepdown.geometry.parametric;

import dev.stepdown.geometry.algebra.Cell;
import dev.stepdown.geometry.proof.Rates;

/** A sphere, on which u is the longitude and v the latitude. */
public record Sphere(Axes axes, double radius) implements Rotational {
  private static final Domain LATITUDES = Domain.even(-Math.PI / 2, Math.PI / 2, 4);

  @Override
  public String kind() {
    return "sphere";
  }

  @Override
  public Domain domainV() {
    return LATITUDES;
  }

  @Override
  public Vector3 meridianAt(double v, int order) {
    return Series.circle(v, order).times(radius);
  }

  @Override
  public double meridianParameterOf(double r, double z) {
    return StrictMath.atan2(z, r);
  }

  @Override
  public Rates speeds(Cell region, double radians) {
    return Rates.of(1, 1).times(Math.abs(radius)).times(radians);
  }
}
