package dev.stepdown.exchange.format;

/**
 * A place on a spline curve that something else refers to, such as a vertex or a trim point. A
 * conversion keeps the curve exactly where it was there.
 *
 * @param id the curve's identifier
 * @param parameter NaN if the point gives the place
 * @param point in the curve's own coordinates; empty if the parameter gives the place
 */
public record Anchor(String id, double parameter, double[] point) {
  public static Anchor at(String id, double parameter) {
    return new Anchor(id, parameter, new double[0]);
  }

  public static Anchor near(String id, double... point) {
    return new Anchor(id, Double.NaN, point);
  }
}
