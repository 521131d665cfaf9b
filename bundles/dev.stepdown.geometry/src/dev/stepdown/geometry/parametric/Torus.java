package dev.stepdown.geometry.parametric;

/**
 * A torus round the z axis, with v zero on its outer equator. The minor radius may be the greater.
 */
public record Torus(Axes axes, double majorRadius, double minorRadius) implements Rotational {
  @Override
  public String kind() {
    return "torus";
  }

  @Override
  public Domain domainV() {
    return Domain.TURN;
  }

  @Override
  public Vector3 meridianAt(double v, int order) {
    return Series.circle(v, order).times(minorRadius).plus(order == 0 ? majorRadius : 0, Vector3.X);
  }

  @Override
  public double meridianParameterOf(double r, double z) {
    return StrictMath.atan2(z, r - majorRadius);
  }
}
