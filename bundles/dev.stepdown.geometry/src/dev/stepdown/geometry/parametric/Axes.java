package dev.stepdown.geometry.parametric;

import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.GeometryException;

/** An origin with three unit axes that are at right angles and right-handed. */
public record Axes(Vector3 origin, Vector3 x, Vector3 y, Vector3 z) {
  public static final Axes WORLD = new Axes(Vector3.ZERO, Vector3.X, Vector3.Y, Vector3.Z);

  /**
   * Makes axes with x as near to a direction as z allows, as a STEP placement does.
   *
   * @throws GeometryException if z has no length
   */
  public static Axes of(Vector3 origin, Vector3 z, Vector3 nearX) {
    if (!(z.length() > 0)) {
      throw new GeometryException("the axis has no length");
    }
    Vector3 up = z.unit();
    Vector3 y = up.cross(nearX);
    return y.length() > 1e-6 * nearX.length()
        ? new Axes(origin, y.unit().cross(up), y.unit(), up)
        : from(Affine.frame(origin.toArray(), z.toArray(), nearX.toArray()));
  }

  /** Returns the axes that a rigid map makes of the world's. */
  public static Axes from(Affine map) {
    return new Axes(
        Vector3.of(map.apply()),
        Vector3.of(map.applyToVector(1, 0, 0)),
        Vector3.of(map.applyToVector(0, 1, 0)),
        Vector3.of(map.applyToVector(0, 0, 1)));
  }

  /** Returns the map from coordinates along these axes to those of the world. */
  public Affine toAffine() {
    return Affine.frame(origin.toArray(), x.toArray(), y.toArray(), z.toArray());
  }

  /** Returns the coordinates of a point of the world along these axes. */
  public Vector3 toLocal(Vector3 point) {
    Vector3 arm = point.minus(origin);
    return new Vector3(arm.dot(x), arm.dot(y), arm.dot(z));
  }

  /** Takes a derivative of some order to the world. That of order zero is a point. */
  Vector3 toWorld(Vector3 local, int order) {
    return toWorld(local.x(), local.y(), local.z(), order);
  }

  Vector3 toWorld(double a, double b, double c, int order) {
    Vector3 from = order == 0 ? origin : Vector3.ZERO;
    return new Vector3(
        from.x() + (a * x.x() + b * y.x() + c * z.x()),
        from.y() + (a * x.y() + b * y.y() + c * z.y()),
        from.z() + (a * x.z() + b * y.z() + c * z.z()));
  }
}
