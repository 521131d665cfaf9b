package dev.stepdown.geometry.parametric;

/**
 * The place on a curve or surface that a search has found nearest to a point. On a curve, v is
 * zero.
 */
public record Foot(double u, double v, Tangents tangents) {
  public Parameters at() {
    return new Parameters(u, v);
  }

  public Vector3 point() {
    return tangents.point();
  }
}
