package dev.stepdown.conform.stations;

import dev.stepdown.geometry.parametric.Tangents;
import dev.stepdown.geometry.parametric.Vector3;

/**
 * A point of an edge, with its foot on each face and on that face's parameter curve.
 *
 * @param direction the unit tangent
 * @param trims null for a face that has no parameter curve there
 * @param gap the widest to any of those feet
 */
record EdgePoint(
    Border border,
    double t,
    Tangents tangents,
    Vector3 direction,
    FacePoint[] feet,
    TrimPoint[] trims,
    double gap) {
  static EdgePoint of(
      Border border, double t, Tangents tangents, FacePoint[] feet, TrimPoint[] trims) {
    Vector3 direction = tangents.alongU().unit();
    double gap = 0;
    for (int i = 0; i < feet.length; i++) {
      gap = Math.max(gap, across(direction, tangents.point(), feet[i].point()));
      gap =
          trims[i] == null
              ? gap
              : Math.max(gap, across(direction, tangents.point(), trims[i].point()));
    }
    return new EdgePoint(border, t, tangents, direction, feet, trims, gap);
  }

  Vector3 point() {
    return tangents.point();
  }

  /** Returns the part of the way between two points that is across the edge. */
  double across(Vector3 from, Vector3 to) {
    return across(direction, from, to);
  }

  private static double across(Vector3 direction, Vector3 from, Vector3 to) {
    return from.plus(from.wayTo(to, direction), direction).distanceTo(to);
  }
}
