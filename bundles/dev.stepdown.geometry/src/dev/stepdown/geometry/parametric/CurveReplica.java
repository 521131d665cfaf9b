package dev.stepdown.geometry.parametric;

import dev.stepdown.geometry.Affine;

/** The image of a curve under a map, with the same parameter. */
public record CurveReplica(Curve basis, Affine map) implements Curve {
  @Override
  public Domain domain() {
    return basis.domain();
  }

  @Override
  public Domain sweptDomain() {
    return basis.sweptDomain();
  }

  @Override
  public Vector3 derivativeAt(double t, int order) {
    double[] own = basis.derivativeAt(t, order).toArray();
    return Vector3.of(order == 0 ? map.apply(own) : map.applyToVector(own));
  }
}
