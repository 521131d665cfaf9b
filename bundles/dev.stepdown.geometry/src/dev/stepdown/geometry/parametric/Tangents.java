package dev.stepdown.geometry.parametric;

import dev.stepdown.geometry.Affine;

/** A point of a surface with its two first derivatives. On a curve the second is zero. */
public record Tangents(Vector3 point, Vector3 alongU, Vector3 alongV) {
  static Tangents of(double[] jet) {
    return new Tangents(Vector3.at(jet, 0), Vector3.at(jet, 3), Vector3.at(jet, 6));
  }

  static Tangents ofCurve(Vector3 point, Vector3 along) {
    return new Tangents(point, along, Vector3.ZERO);
  }

  public Tangents under(Affine map) {
    return map == Affine.IDENTITY
        ? this
        : new Tangents(point.under(map), alongU.turnedBy(map), alongV.turnedBy(map));
  }

  /**
   * Returns the step in u and v that goes along a vector, as far as the tangents can. It is zero
   * where they span no plane.
   */
  public Parameters inParameters(Vector3 way) {
    double uu = alongU.dot(alongU);
    double uv = alongU.dot(alongV);
    double vv = alongV.dot(alongV);
    double square = uu * vv - uv * uv;
    double pullU = way.dot(alongU);
    double pullV = way.dot(alongV);
    return square > 0
        ? new Parameters((pullU * vv - pullV * uv) / square, (pullV * uu - pullU * uv) / square)
        : new Parameters(0, 0);
  }

  /** Returns one of the three, by its orders. */
  Vector3 get(int orderU, int orderV) {
    return orderU == 1 ? alongU : orderV == 1 ? alongV : point;
  }
}
