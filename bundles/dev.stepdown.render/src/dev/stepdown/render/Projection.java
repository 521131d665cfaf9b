package dev.stepdown.render;

import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Vectors;

/** A map to pixels as bare numbers, for the loops that run for each corner. */
final class Projection {
  private final Affine map;
  private final double[] x;
  private final double[] y;
  private final double[] z;
  private final double[] origin;

  /** The pixels for one millimetre. */
  final double scale;

  /** The sign of the area on the screen of a triangle that faces the eye. */
  final double front;

  Projection(Affine map) {
    this.map = map;
    x = map.applyToVector(1, 0, 0);
    y = map.applyToVector(0, 1, 0);
    z = map.applyToVector(0, 0, 1);
    origin = map.apply(0, 0, 0);
    scale = Math.max(Vectors.norm(x), Math.max(Vectors.norm(y), Vectors.norm(z)));
    front = Math.signum(Vectors.dot(Vectors.cross(x, y), z));
  }

  Affine map() {
    return map;
  }

  /**
   * Returns what a normal is multiplied by to give its component along a direction on the screen.
   */
  double[] along(double... direction) {
    return new double[] {
      Vectors.dot(x, direction) / scale,
      Vectors.dot(y, direction) / scale,
      Vectors.dot(z, direction) / scale
    };
  }

  double point(int axis, double px, double py, double pz) {
    return origin[axis] + px * x[axis] + py * y[axis] + pz * z[axis];
  }

  /** Maps points into an array, or into a new one if that is too short. */
  double[] all(double[] points, double[] room) {
    double[] into = room.length < points.length ? new double[2 * points.length] : room;
    for (int k = 0; k < points.length; k += 3) {
      for (int axis = 0; axis < 3; axis++) {
        into[k + axis] = point(axis, points[k], points[k + 1], points[k + 2]);
      }
    }
    return into;
  }
}
