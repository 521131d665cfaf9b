package dev.stepdown.geometry.parametric;

import dev.stepdown.geometry.Affine;

/**
 * The second fundamental form of a surface at a place: how its second derivatives lie along a unit
 * normal.
 */
public record Form(Vector3 normal, double uu, double uv, double vv) {
  /** Returns its value for two steps in u and v. */
  public double of(Parameters a, Parameters b) {
    return uu * a.u() * b.u() + uv * (a.u() * b.v() + a.v() * b.u()) + vv * a.v() * b.v();
  }

  /**
   * Returns it for the image of the surface under a map, and for one of the two normals of that.
   */
  public Form under(Affine map, Vector3 newNormal) {
    double factor = newNormal.dot(normal.turnedBy(map));
    return new Form(newNormal, factor * uu, factor * uv, factor * vv);
  }

  /**
   * Returns a curvature that is at least the larger principal one, and at most one and a half times
   * it.
   */
  public double curvature(Tangents tangents) {
    double[] both = sumAndProduct(tangents);
    return Math.sqrt(Math.abs(both[0] * both[0] - 2 * both[1]));
  }

  /** Returns the larger principal curvature, without its sign. */
  public double largestCurvature(Tangents tangents) {
    double[] both = sumAndProduct(tangents);
    return (Math.abs(both[0]) + Math.sqrt(Math.max(0, both[0] * both[0] - 4 * both[1]))) / 2;
  }

  private double[] sumAndProduct(Tangents tangents) {
    double e = tangents.alongU().dot(tangents.alongU());
    double f = tangents.alongU().dot(tangents.alongV());
    double g = tangents.alongV().dot(tangents.alongV());
    double area = e * g - f * f;
    return new double[] {(e * vv - 2 * f * uv + g * uu) / area, (uu * vv - uv * uv) / area};
  }
}
