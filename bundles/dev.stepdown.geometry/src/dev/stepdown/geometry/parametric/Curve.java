package dev.stepdown.geometry.parametric;

/** A curve of any kind. Those that ISO 10303-42 defines have the parameter that it gives them. */
public interface Curve {
  Domain domain();

  /**
   * Returns a derivative of any order; order zero is the point. At a joint it is that from above.
   */
  Vector3 derivativeAt(double t, int order);

  /** Returns its domain as that of a surface swept from it, which is periodic if its ends meet. */
  default Domain sweptDomain() {
    return domain();
  }

  default Vector3 pointAt(double t) {
    return derivativeAt(t, 0);
  }

  /**
   * Returns the parameter in the domain at which the curve comes nearest to a point. Where there is
   * no closed form it is found by a search, with no proof; see {@link Inversion}.
   */
  default double parameterOf(Vector3 point) {
    return Inversion.of(this).nearest(point).u();
  }
}
