package dev.stepdown.geometry.parametric;

import dev.stepdown.geometry.algebra.Cell;
import dev.stepdown.geometry.proof.Rates;

/**
 * A torus round the z axis, with v zero on its outer equator.
 *
 * <p>If the minor radius is the greater it is a spindle torus, which cuts itself into two sheets.
 * It then stands for the one round v = 0: the apple, or with a major radius below zero the lemon.
 */
public record Torus(Axes axes, double majorRadius, double minorRadius) implements Rotational {
  @Override
  public String kind() {
    return "torus";
  }

  @Override
  public Domain domainV() {
    if (!isSpindle()) {
      return Domain.TURN;
    }
    double pole = StrictMath.acos(-majorRadius / minorRadius);
    return Domain.even(-pole, pole, 8);
  }

  public boolean isSpindle() {
    return Math.abs(majorRadius) < minorRadius;
  }

  /**
   * Returns the other sheet of a spindle torus. Its place (u + pi, pi - v) is this one's (u, v),
   * and its normal there is the opposite.
   */
  public Torus otherSheet() {
    return new Torus(axes, -majorRadius, minorRadius);
  }

  @Override
  public Vector3 meridianAt(double v, int order) {
    return Series.circle(v, order).times(minorRadius).plus(order == 0 ? majorRadius : 0, Vector3.X);
  }

  @Override
  public double meridianParameterOf(double r, double z) {
    return StrictMath.atan2(z, r - majorRadius);
  }

  @Override
  public Rates speeds(Cell region, double radians) {
    return Rates.of(Math.abs(majorRadius) + Math.abs(minorRadius), Math.abs(minorRadius))
        .times(radians);
  }
}
