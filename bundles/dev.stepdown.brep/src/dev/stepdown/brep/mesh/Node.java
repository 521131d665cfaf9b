package dev.stepdown.brep.mesh;

import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.Tangents;
import dev.stepdown.geometry.parametric.Vector3;

/**
 * A place on a surface.
 *
 * @param normal of the surface's own sense, and zero where there is none
 */
record Node(double u, double v, Vector3 point, Vector3 normal) {
  /** A product of tangents below this share of the larger one's square is mostly rounding. */
  private static final double DEGENERATE = 1e-7;

  static Node on(Surface surface, double u, double v) {
    double inU = surface.domainU().inside(u);
    double inV = surface.domainV().inside(v);
    Tangents at = surface.tangentsAt(inU, inV);
    Vector3 normal = at.alongU().cross(at.alongV());
    double square = Math.max(at.alongU().dot(at.alongU()), at.alongV().dot(at.alongV()));
    return new Node(
        u,
        v,
        at.point(),
        normal.length() > DEGENERATE * square ? normal.unit() : surface.normalAt(inU, inV));
  }

  static Node between(Surface surface, Node from, Node to, double share) {
    return on(surface, from.u + share * (to.u - from.u), from.v + share * (to.v - from.v));
  }

  double turnTo(Node other) {
    return angle(normal, other.normal);
  }

  static double angle(Vector3 one, Vector3 other) {
    return StrictMath.atan2(one.cross(other).length(), one.dot(other));
  }
}
