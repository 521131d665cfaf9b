package dev.stepdown.geometry.parametric;

import dev.stepdown.geometry.algebra.Cell;
import dev.stepdown.geometry.proof.Rates;

/** A cylinder round the z axis, on which v is the height. */
public record Cylinder(Axes axes, double radius) implements Rotational {
  @Override
  public String kind() {
    return "cylinder";
  }

  @Override
  public Domain domainV() {
    return Domain.LINE;
  }

  @Override
  public Vector3 meridianAt(double v, int order) {
    return new Vector3(order == 0 ? radius : 0, Series.linear(0, 1, v, order), 0);
  }

  @Override
  public double meridianParameterOf(double r, double z) {
    return z;
  }

  @Override
  public Rates speeds(Cell region, double radians) {
    return Rates.of(Math.abs(radius) * radians, 1);
  }
}
