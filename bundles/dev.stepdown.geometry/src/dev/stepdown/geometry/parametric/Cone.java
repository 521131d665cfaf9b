package dev.stepdown.geometry.parametric;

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
}
