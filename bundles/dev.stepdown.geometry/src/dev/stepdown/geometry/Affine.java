package dev.stepdown.geometry;

import java.util.Arrays;
import java.util.List;

/** A map of space that keeps lines straight: a matrix, and then a shift. */
public final class Affine {
  public static final Affine IDENTITY = scaling(1, 1, 1);

  /** Covers the digits that the closed form of an eigenvalue loses. */
  private static final double EIGENVALUE_ALLOWANCE = 1 + 1e-6;

  private final double[] rows;

  private Affine(double[] rows) {
    this.rows = rows;
  }

  /** Makes a map from three rows of a matrix, each followed by its shift. */
  public static Affine of(double... rows) {
    if (rows.length != 12) {
      throw new IllegalArgumentException("a map takes 12 numbers, not " + rows.length);
    }
    return new Affine(rows.clone());
  }

  /** Makes the map that takes the origin and the three axes to the given ones. */
  public static Affine frame(double[] origin, double[] x, double[] y, double[] z) {
    return of(
        x[0], y[0], z[0], origin[0], x[1], y[1], z[1], origin[1], x[2], y[2], z[2], origin[2]);
  }

  /** Makes a right-handed frame of unit axes, with x as near to a direction as z allows. */
  public static Affine frame(double[] origin, double[] z, double[] nearX) {
    double[] up = Vectors.unit(z);
    double[] y = Vectors.cross(up, nearX);
    y =
        Vectors.unit(
            Vectors.norm(y) > 1e-12 * Vectors.norm(nearX)
                ? y
                : Vectors.cross(
                    up, Math.abs(up[0]) < 0.9 ? new double[] {1} : new double[] {0, 1}));
    return frame(origin, Vectors.cross(y, up), y, up);
  }

  public static Affine scaling(double x, double y, double z) {
    return of(x, 0, 0, 0, 0, y, 0, 0, 0, 0, z, 0);
  }

  public static Affine scaling(double factor) {
    return scaling(factor, factor, factor);
  }

  public static Affine shift(double x, double y, double z) {
    return of(1, 0, 0, x, 0, 1, 0, y, 0, 0, 1, z);
  }

  /** Makes an anticlockwise turn round the z axis. */
  public static Affine turn(double radians) {
    double cos = StrictMath.cos(radians);
    double sin = StrictMath.sin(radians);
    return of(cos, -sin, 0, 0, sin, cos, 0, 0, 0, 0, 1, 0);
  }

  /** Returns the map that applies another first, and then this one. */
  public Affine after(Affine inner) {
    double[] product = new double[12];
    for (int k = 0; k < 12; k++) {
      for (int m = 0; m < 3; m++) {
        product[k] += rows[k / 4 * 4 + m] * inner.rows[4 * m + k % 4];
      }
      product[k] += k % 4 == 3 ? rows[k] : 0;
    }
    return new Affine(product);
  }

  /** Returns the map that undoes this one; its numbers are not finite if there is none. */
  public Affine inverse() {
    double[][] minors = {
      Vectors.cross(column(1), column(2)),
      Vectors.cross(column(2), column(0)),
      Vectors.cross(column(0), column(1))
    };
    double determinant = Vectors.dot(column(0), minors[0]);
    double[] inverse = new double[12];
    Arrays.setAll(
        inverse,
        k ->
            (k % 4 < 3 ? minors[k / 4][k % 4] : -Vectors.dot(minors[k / 4], column(3)))
                / determinant);
    return new Affine(inverse);
  }

  /** Returns the image of a point; coordinates that are left out are zero. */
  public double[] apply(double... point) {
    double[] image = applyToVector(point);
    image[0] += rows[3];
    image[1] += rows[7];
    image[2] += rows[11];
    return image;
  }

  /** Returns the image of a direction, which no shift changes. */
  public double[] applyToVector(double... vector) {
    double[] image = new double[3];
    for (int axis = 0; axis < vector.length; axis++) {
      image[0] += rows[axis] * vector[axis];
      image[1] += rows[4 + axis] * vector[axis];
      image[2] += rows[8 + axis] * vector[axis];
    }
    return image;
  }

  /** Returns the images of points that are given one after the other, three numbers each. */
  public double[] applyToAll(int dimension, double[] points) {
    double[] images = new double[points.length / dimension * 3];
    for (int i = 0; 3 * i < images.length; i++) {
      for (int row = 0; row < 3; row++) {
        double sum = 0;
        for (int axis = 0; axis < dimension; axis++) {
          sum += rows[4 * row + axis] * points[i * dimension + axis];
        }
        images[3 * i + row] = sum + rows[4 * row + 3];
      }
    }
    return images;
  }

  /** Returns the image of a spline, in space, with the same knots and weights. */
  public Spline apply(Spline spline) {
    double[] poles = applyToAll(spline.dimension(), spline.coordinates());
    List<KnotVector> knots = spline.knotVectors();
    if (knots.size() == 1) {
      SplineCurve plain = SplineCurve.of(knots.get(0), 3, poles);
      return spline.isRational() ? plain.withWeights(spline.weights()) : plain;
    }
    SplineSurface plain = SplineSurface.of(knots.get(0), knots.get(1), 3, poles);
    return spline.isRational() ? plain.withWeights(spline.weights()) : plain;
  }

  /**
   * Returns a factor by which no length grows more: exact for a motion times a scale, else nearly.
   */
  public double stretch() {
    double[][] gram = new double[3][3];
    double gershgorin = 0;
    for (int a = 0; a < 3; a++) {
      double sum = 0;
      for (int b = 0; b < 3; b++) {
        gram[a][b] = Vectors.dot(column(a), column(b));
        sum += Math.abs(gram[a][b]);
      }
      gershgorin = Math.max(gershgorin, sum);
    }
    double eigenvalue = EIGENVALUE_ALLOWANCE * largestEigenvalue(gram);
    return Math.sqrt(eigenvalue < gershgorin ? eigenvalue : gershgorin);
  }

  /** The trigonometric solution of the cubic; NaN for a multiple of the identity. */
  private static double largestEigenvalue(double[][] symmetric) {
    double mean = (symmetric[0][0] + symmetric[1][1] + symmetric[2][2]) / 3;
    double squares = 0;
    for (int a = 0; a < 3; a++) {
      symmetric[a][a] -= mean;
      squares += Vectors.dot(symmetric[a], symmetric[a]);
    }
    double spread = Math.sqrt(squares / 6);
    double cosine =
        Vectors.dot(symmetric[0], Vectors.cross(symmetric[1], symmetric[2]))
            / (2 * spread * spread * spread);
    return mean
        + 2 * spread * StrictMath.cos(StrictMath.acos(Math.max(-1, Math.min(1, cosine))) / 3);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Affine that && Arrays.equals(rows, that.rows);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(rows);
  }

  private double[] column(int index) {
    return new double[] {rows[index], rows[4 + index], rows[8 + index]};
  }

  /**
   * Returns the vector whose product with any direction is that of the given one with the
   * direction's image.
   */
  public double[] applyTransposed(double x, double y, double z) {
    return new double[] {
      rows[0] * x + rows[4] * y + rows[8] * z,
      rows[1] * x + rows[5] * y + rows[9] * z,
      rows[2] * x + rows[6] * y + rows[10] * z
    };
  }
}
