package dev.stepdown.geometry.algebra;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.Vectors;
import java.util.Arrays;

/** Points and derivatives of splines, rational or not. */
public final class Evaluation {
  private Evaluation() {}

  /** Returns one partial derivative, in time that does not depend on the number of poles. */
  public static double[] derivative(Spline spline, double u, int orderU, double v, int orderV) {
    if (orderU < 0 || orderV < 0) {
      throw new IllegalArgumentException("the order of a derivative cannot be negative");
    }
    KnotVector knotsU = spline.knotVectors().get(0);
    KnotVector knotsV =
        spline.knotVectors().size() == 2 ? spline.knotVectors().get(1) : HomogeneousSpline.CONSTANT;
    int spanU = knotsU.span(u);
    int spanV = knotsV.span(v);
    int dimension = spline.dimension();
    double[] series = new double[(orderU + 1) * (orderV + 1) * (dimension + 1)];
    int at = 0;
    for (int k = 0; k <= orderU; k++) {
      double[] alongU = Basis.taylor(knotsU, spanU, u, k);
      for (int l = 0; l <= orderV; l++, at += dimension + 1) {
        double[] alongV = Basis.taylor(knotsV, spanV, v, l);
        for (int i = 0; i < alongU.length; i++) {
          int first = (spanU - knotsU.degree() + i) * knotsV.poleCount() + spanV - knotsV.degree();
          for (int j = 0; j < alongV.length; j++) {
            double factor = alongU[i] * alongV[j] * spline.weight(first + j);
            Vectors.addScaled(series, at, factor, spline.pole(first + j), 0, dimension);
            series[at + dimension] += factor;
          }
        }
      }
    }
    double[] quotient = divide(series, upTo(orderU), upTo(orderV), dimension);
    double[] last = Arrays.copyOfRange(quotient, quotient.length - dimension, quotient.length);
    return Vectors.scaled(factorial(orderU) * factorial(orderV), last);
  }

  /** Returns one partial derivative as three numbers, without copying any pole. */
  public static double[] derivative(
      HomogeneousSpline net, double u, int orderU, double v, int orderV) {
    int spanU = net.u().span(u);
    int spanV = net.v().span(v);
    int width = net.width();
    int window = (net.v().degree() + 1) * width;
    // Without weights, the lower orders are not needed.
    int firstU = net.rational() ? 0 : orderU;
    int firstV = net.rational() ? 0 : orderV;
    int columns = orderV - firstV + 1;
    double[] series = new double[(orderU - firstU + 1) * columns * width];
    double[][] alongV = new double[columns][];
    Arrays.setAll(alongV, l -> Basis.taylor(net.v(), spanV, v, firstV + l));
    for (int k = firstU; k <= orderU; k++) {
      double[] alongU = Basis.taylor(net.u(), spanU, u, k);
      double[] row = new double[window];
      for (int i = 0; i < alongU.length; i++) {
        Vectors.addScaled(
            row,
            0,
            alongU[i],
            net.data(),
            (spanU - net.u().degree() + i) * net.rowLength() + (spanV - net.v().degree()) * width,
            window);
      }
      for (int l = 0; l < columns; l++) {
        Vectors.addRows(series, ((k - firstU) * columns + l) * width, alongV[l], row, 0, width);
      }
    }
    double[] all =
        net.rational() ? divide(series, upTo(orderU), upTo(orderV), net.dimension()) : series;
    double[] last = new double[3];
    Vectors.addScaled(
        last,
        0,
        factorial(orderU) * factorial(orderV),
        all,
        all.length - net.dimension(),
        net.dimension());
    return last;
  }

  /**
   * Divides a table of homogeneous Taylor coefficients by their weights, as power series. Each row
   * and column has an order; one of order k comes right after the lower orders at the same place.
   */
  public static double[] divide(
      double[] table, int[] rowOrders, int[] columnOrders, int dimension) {
    int width = dimension + 1;
    int columns = columnOrders.length;
    double[] quotient = new double[rowOrders.length * columns * dimension];
    for (int a = 0; a < rowOrders.length; a++) {
      for (int b = 0; b < columns; b++) {
        int here = a * columns + b;
        int base = here - rowOrders[a] * columns - columnOrders[b];
        if (here == base) {
          for (int c = 0; c < dimension; c++) {
            quotient[here * dimension + c] =
                table[here * width + c] / table[here * width + dimension];
          }
          continue;
        }
        System.arraycopy(table, here * width, quotient, here * dimension, dimension);
        for (int i = 0; i <= rowOrders[a]; i++) {
          for (int j = i == 0 ? 1 : 0; j <= columnOrders[b]; j++) {
            int step = i * columns + j;
            double weight = table[(base + step) * width + dimension];
            Vectors.addScaled(
                quotient,
                here * dimension,
                -weight,
                quotient,
                (here - step) * dimension,
                dimension);
          }
        }
        for (int c = 0; c < dimension; c++) {
          quotient[here * dimension + c] /= table[base * width + dimension];
        }
      }
    }
    return quotient;
  }

  private static int[] upTo(int order) {
    int[] orders = new int[order + 1];
    for (int k = 1; k <= order; k++) {
      orders[k] = k;
    }
    return orders;
  }

  private static double factorial(int n) {
    return n < 2 ? 1 : n * factorial(n - 1);
  }
}
