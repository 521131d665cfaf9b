package dev.stepdown.geometry.parametric;

import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A point or a direction in space. */
public record Vector3(double x, double y, double z) {
  public static final Vector3 ZERO = new Vector3(0, 0, 0);
  public static final Vector3 X = new Vector3(1, 0, 0);
  public static final Vector3 Y = new Vector3(0, 1, 0);
  public static final Vector3 Z = new Vector3(0, 0, 1);

  /** Adding zero turns -0.0 into 0.0, so that equal points compare equal. */
  public Vector3 {
    x += 0.0;
    y += 0.0;
    z += 0.0;
  }

  /** Takes one to three coordinates; those that are left out are zero. */
  public static Vector3 of(double... coordinates) {
    return new Vector3(
        coordinates[0],
        coordinates.length > 1 ? coordinates[1] : 0,
        coordinates.length > 2 ? coordinates[2] : 0);
  }

  /** Returns the box round some points, of which there must be one. */
  public static Box boxOf(Stream<Vector3> points) {
    return Box.around(
        3, points.flatMapToDouble(point -> DoubleStream.of(point.x, point.y, point.z)).toArray());
  }

  public Vector3 plus(Vector3 other) {
    return new Vector3(x + other.x, y + other.y, z + other.z);
  }

  /** Returns this vector plus a multiple of another. */
  public Vector3 plus(double factor, Vector3 other) {
    return new Vector3(x + factor * other.x, y + factor * other.y, z + factor * other.z);
  }

  public Vector3 minus(Vector3 other) {
    return new Vector3(x - other.x, y - other.y, z - other.z);
  }

  public Vector3 times(double factor) {
    return new Vector3(factor * x, factor * y, factor * z);
  }

  public double dot(Vector3 other) {
    return x * other.x + y * other.y + z * other.z;
  }

  public Vector3 cross(Vector3 other) {
    return new Vector3(
        y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
  }

  public double length() {
    return Math.sqrt(x * x + y * y + z * z);
  }

  public double distanceTo(Vector3 other) {
    double dx = x - other.x;
    double dy = y - other.y;
    double dz = z - other.z;
    return Math.sqrt(dx * dx + dy * dy + dz * dz);
  }

  /** Returns the vector at length 1, or zero if it has no length. */
  public Vector3 unit() {
    double length = length();
    return length > 0 ? times(1 / length) : ZERO;
  }

  public double[] toArray() {
    return new double[] {x, y, z};
  }

  /** Returns three numbers of a table. */
  public static Vector3 at(double[] table, int first) {
    return new Vector3(table[first], table[first + 1], table[first + 2]);
  }

  /** Returns the way from here to a point, projected on a vector and times that vector's length. */
  public double wayTo(Vector3 point, Vector3 along) {
    return (point.x - x) * along.x + (point.y - y) * along.y + (point.z - z) * along.z;
  }

  /** Returns its image as a point. */
  public Vector3 under(Affine map) {
    return map == Affine.IDENTITY ? this : at(map.apply(x, y, z), 0);
  }

  /** Returns its image as a direction. */
  public Vector3 turnedBy(Affine map) {
    return map == Affine.IDENTITY ? this : at(map.applyToVector(x, y, z), 0);
  }

  /** Linking the methods that Java would make for a record takes a tenth of a short run. */
  @Override
  public boolean equals(Object other) {
    return other instanceof Vector3 that
        && Double.compare(x, that.x) == 0
        && Double.compare(y, that.y) == 0
        && Double.compare(z, that.z) == 0;
  }

  @Override
  public int hashCode() {
    return 31 * (31 * Double.hashCode(x) + Double.hashCode(y)) + Double.hashCode(z);
  }

  /**
   * Returns the share of the way from one point to another at which the line between them is
   * nearest to it.
   */
  public double shareAlong(Vector3 from, Vector3 to) {
    Vector3 chord = to.minus(from);
    double square = chord.dot(chord);
    return square > 0 ? Math.max(0, Math.min(1, minus(from).dot(chord) / square)) : 0;
  }

  /** Returns its distance from the line between two points. */
  public double distanceToChord(Vector3 from, Vector3 to) {
    return distanceTo(from.plus(shareAlong(from, to), to.minus(from)));
  }
}
