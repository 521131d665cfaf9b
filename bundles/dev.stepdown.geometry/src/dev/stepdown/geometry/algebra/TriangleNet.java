package dev.stepdown.geometry.algebra;

import dev.stepdown.geometry.BezierTriangle;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.Vectors;
import java.util.stream.IntStream;

/**
 * The working form of a Bézier triangle, with homogeneous coefficients.
 *
 * @param width the numbers in one coefficient: 3, or 4 with a weight
 * @param data the coefficients T(i, j) with j varying fastest; shared, and never changed
 */
public record TriangleNet(int degree, int width, double[] data) {
  public static TriangleNet from(BezierTriangle triangle) {
    return triangle.isRational()
        ? new TriangleNet(
            triangle.degree(), 4, Homogeneous.of(triangle.coordinates(), triangle.weights()))
        : new TriangleNet(triangle.degree(), 3, triangle.coordinates());
  }

  /** Divides by the weights, which must be above zero. */
  public BezierTriangle toTriangle() {
    return width == 3
        ? BezierTriangle.of(degree, data)
        : BezierTriangle.of(degree, Homogeneous.coordinates(data, 4))
            .withWeights(Homogeneous.weights(data, 4));
  }

  /** Returns the number of poles of a degree. */
  public static int size(int degree) {
    return (degree + 1) * (degree + 2) / 2;
  }

  public static int index(int degree, int i, int j) {
    return size(degree) - size(degree - i) + j;
  }

  /** Returns the indices along side 0 (v = 0), 1 (u + v = 1) or 2 (u = 0), going anticlockwise. */
  public static int[] side(int degree, int side) {
    return IntStream.rangeClosed(0, degree)
        .map(
            k ->
                side == 0
                    ? index(degree, k, 0)
                    : side == 1 ? index(degree, degree - k, k) : index(degree, 0, degree - k))
        .toArray();
  }

  public double[] pointAt(double u, double v) {
    TriangleNet net = this;
    while (net.degree > 0) {
      net = net.step(u, v);
    }
    return width == 3 ? net.data : Homogeneous.coordinates(net.data, 4);
  }

  /** One step of de Casteljau's algorithm, which fixes one argument of the blossom. */
  private TriangleNet step(double u, double v) {
    double[] next = new double[size(degree - 1) * width];
    for (int i = 0, at = 0; i < degree; i++) {
      for (int j = 0; i + j < degree; j++, at += width) {
        Vectors.addScaled(next, at, 1 - u - v, data, index(degree, i, j) * width, width);
        Vectors.addScaled(next, at, u, data, index(degree, i + 1, j) * width, width);
        Vectors.addScaled(next, at, v, data, index(degree, i, j + 1) * width, width);
      }
    }
    return new TriangleNet(degree - 1, width, next);
  }

  public TriangleNet elevatedTo(int newDegree) {
    if (newDegree == degree) {
      return this;
    }
    int n = degree + 1;
    double[] next = new double[size(n) * width];
    for (int i = 0, at = 0; i <= degree; i++) {
      for (int j = 0; i + j <= degree; j++, at += width) {
        Vectors.addScaled(next, index(n, i, j) * width, (double) (n - i - j) / n, data, at, width);
        Vectors.addScaled(next, index(n, i + 1, j) * width, (i + 1.0) / n, data, at, width);
        Vectors.addScaled(next, index(n, i, j + 1) * width, (j + 1.0) / n, data, at, width);
      }
    }
    return new TriangleNet(n, width, next).elevatedTo(newDegree);
  }

  /**
   * The pole (i, j) of a part is the blossom at its second corner i times and its third j times.
   */
  public TriangleNet part(double[] corners) {
    double[] poles = new double[data.length];
    TriangleNet afterSecond = this;
    for (int i = 0; i <= degree; i++) {
      afterSecond = i == 0 ? this : afterSecond.step(corners[2], corners[3]);
      TriangleNet afterThird = afterSecond;
      for (int j = 0; i + j <= degree; j++) {
        afterThird = j == 0 ? afterSecond : afterThird.step(corners[4], corners[5]);
        TriangleNet pole = afterThird;
        while (pole.degree > 0) {
          pole = pole.step(corners[0], corners[1]);
        }
        System.arraycopy(pole.data, 0, poles, index(degree, i, j) * width, width);
      }
    }
    return new TriangleNet(degree, width, poles);
  }

  /**
   * Returns the patch over a quadrilateral, by de Casteljau's algorithm with bilinear arguments.
   *
   * @param corners the parameters at (0, 0), (0, 1), (1, 0) and (1, 1) of the rectangle
   */
  public SplineSurface rectangle(double... corners) {
    Bernstein u =
        new Bernstein(1, 1, new double[] {corners[0], corners[2], corners[4], corners[6]});
    Bernstein v =
        new Bernstein(1, 1, new double[] {corners[1], corners[3], corners[5], corners[7]});
    Bernstein w = Bernstein.ONE.plus(-1, u).plus(-1, v);
    double[] poles = new double[(degree + 1) * (degree + 1) * width];
    for (int c = 0; c < width; c++) {
      Bernstein[] level = new Bernstein[size(degree)];
      for (int k = 0; k < level.length; k++) {
        level[k] = Bernstein.constant(data[k * width + c]);
      }
      for (int n = degree; n > 0; n--) {
        for (int i = 0, at = 0; i < n; i++) {
          for (int j = 0; i + j < n; j++) {
            level[at++] =
                level[index(n, i, j)]
                    .times(w)
                    .plus(1, level[index(n, i + 1, j)].times(u))
                    .plus(1, level[index(n, i, j + 1)].times(v));
          }
        }
      }
      for (int k = 0; k < level[0].coefficients().length; k++) {
        poles[k * width + c] = level[0].coefficients()[k];
      }
    }
    KnotVector knots = KnotVector.bezier(degree, 0, 1);
    return (SplineSurface) new HomogeneousSpline(knots, knots, width, width == 4, poles).toSpline();
  }
}
