package dev.stepdown.geometry.algebra;

import dev.stepdown.geometry.KnotVector;

/**
 * The point of a spline with its first or second derivatives, from one pass over its poles.
 * Searches, joins and meshes spend most of their time here.
 *
 * <p>It stays in the B-spline basis, since the power basis would lose digits at high degrees.
 */
public final class Jets {
  /** A sum has three coordinates and a weight. */
  private static final int SUM = 4;

  private Jets() {}

  /** Returns the point and its derivatives along u and along v, three numbers each. */
  public static double[] first(HomogeneousSpline net, double u, double v) {
    return net.isCurve() ? ofCurve(net, u) : ofOrder(1, net, u, v);
  }

  /** Returns the same, and then the derivatives along u twice, along both, and along v twice. */
  public static double[] second(HomogeneousSpline net, double u, double v) {
    return ofOrder(2, net, u, v);
  }

  private static double[] ofCurve(HomogeneousSpline net, double t) {
    KnotVector knots = net.u();
    int span = knots.span(t);
    int size = knots.degree() + 1;
    double[] basis = new double[2 * size];
    Basis.derivatives(knots, span, t, 1, basis, 0);
    double[] data = net.data();
    int width = net.width();
    int dimension = net.dimension();
    double[] jet = new double[9];
    double weight = 1;
    double weightSlope = 0;
    for (int c = width - 1; c >= 0; c--) {
      double value = 0;
      double slope = 0;
      for (int i = 0, at = (span + 1 - size) * width + c; i < size; i++, at += width) {
        double x = data[at];
        value += basis[i] * x;
        slope += basis[size + i] * x;
      }
      if (c == dimension) {
        weight = value;
        weightSlope = slope;
      } else if (dimension < width) {
        jet[c] = value / weight;
        jet[3 + c] = (slope - weightSlope * jet[c]) / weight;
      } else {
        jet[c] = value;
        jet[3 + c] = slope;
      }
    }
    return jet;
  }

  private static double[] ofOrder(int order, HomogeneousSpline net, double u, double v) {
    int spanU = net.u().span(u);
    int spanV = net.v().span(v);
    int rows = net.u().degree() + 1;
    int columns = net.v().degree() + 1;
    double[] basis = new double[(order + 1) * (rows + columns)];
    int inV = (order + 1) * rows;
    Basis.derivatives(net.u(), spanU, u, order, basis, 0);
    Basis.derivatives(net.v(), spanV, v, order, basis, inV);
    int corner = (spanU + 1 - rows) * net.rowLength() + (spanV + 1 - columns) * net.width();
    double[] sums = new double[4 * order * SUM];
    for (int k = 1; k <= order; k++) {
      combine(net, corner, basis, inV, k, sums, 4 * (k - 1) * SUM);
    }
    double[] jet = new double[9 * order];
    int dimension = net.dimension();
    double weight = net.rational() ? sums[3] : 1;
    double byU = sums[SUM + 3];
    double byV = sums[2 * SUM + 3];
    double over = 1 / weight;
    for (int c = 0; c < dimension; c++) {
      double point = net.rational() ? sums[c] / weight : sums[c];
      double alongU = (sums[SUM + c] - byU * point) * over;
      double alongV = (sums[2 * SUM + c] - byV * point) * over;
      jet[c] = point;
      jet[3 + c] = alongU;
      jet[6 + c] = alongV;
      if (order == 2) {
        jet[9 + c] = (sums[5 * SUM + c] - 2 * byU * alongU - sums[5 * SUM + 3] * point) * over;
        jet[12 + c] =
            (sums[3 * SUM + c] - byU * alongV - byV * alongU - sums[3 * SUM + 3] * point) * over;
        jet[15 + c] = (sums[6 * SUM + c] - 2 * byV * alongV - sums[6 * SUM + 3] * point) * over;
      }
    }
    return jet;
  }

  /**
   * Adds four sums: of the values, and of the derivatives of one order along u, along v, and along
   * both. All coordinates go through one loop, since the quick compiler neither unrolls nor merges
   * loops.
   */
  private static void combine(
      HomogeneousSpline net,
      int corner,
      double[] basis,
      int inV,
      int order,
      double[] sums,
      int to) {
    double[] data = net.data();
    int width = net.width();
    int row = net.rowLength();
    int rows = net.u().degree() + 1;
    int columns = net.v().degree() + 1;
    boolean rational = net.rational();
    int atY = width > 1 ? 1 : 0;
    int atZ = width > 2 ? 2 : 0;
    int shift = order * columns;
    int end = inV + columns;
    for (int i = 0; i < rows; i++) {
      double x = 0;
      double y = 0;
      double z = 0;
      double w = 0;
      double dx = 0;
      double dy = 0;
      double dz = 0;
      double dw = 0;
      for (int j = inV, at = corner + i * row; j < end; j++, at += width) {
        double value = basis[j];
        double slope = basis[j + shift];
        double pole = data[at];
        x += value * pole;
        dx += slope * pole;
        pole = data[at + atY];
        y += value * pole;
        dy += slope * pole;
        pole = data[at + atZ];
        z += value * pole;
        dz += slope * pole;
        if (rational) {
          pole = data[at + width - 1];
          w += value * pole;
          dw += slope * pole;
        }
      }
      for (int k = 0, at = to; k < 2; k++, at += SUM) {
        double factor = basis[k * order * rows + i];
        sums[at] += factor * x;
        sums[at + 1] += factor * y;
        sums[at + 2] += factor * z;
        sums[at + 3] += factor * w;
        if (k == 0 || sums.length > 4 * SUM) {
          sums[at + 2 * SUM] += factor * dx;
          sums[at + 2 * SUM + 1] += factor * dy;
          sums[at + 2 * SUM + 2] += factor * dz;
          sums[at + 2 * SUM + 3] += factor * dw;
        }
      }
    }
  }
}
