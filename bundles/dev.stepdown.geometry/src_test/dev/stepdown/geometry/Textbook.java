package dev.stepdown.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Splines straight from their definition, sharing no code with the product. */
public final class Textbook {
  private Textbook() {}

  /** All B-splines at t, by the recurrence on indicator functions. */
  static double[] basis(KnotVector vector, double at) {
    double[] k = vector.toArray();
    double t = Math.min(at, Math.nextDown(vector.end()));
    double[] n = new double[k.length - 1];
    Arrays.setAll(n, i -> k[i] <= t && t < k[i + 1] ? 1 : 0);
    for (int p = 1; p <= vector.degree(); p++) {
      for (int i = 0; i + p + 1 < k.length; i++) {
        n[i] =
            (n[i] == 0 ? 0 : n[i] * (t - k[i]) / (k[i + p] - k[i]))
                + (n[i + 1] == 0 ? 0 : n[i + 1] * (k[i + p + 1] - t) / (k[i + p + 1] - k[i + 1]));
      }
    }
    return Arrays.copyOf(n, vector.poleCount());
  }

  static double[] point(Spline spline, double u, double v) {
    return grid(spline, new double[] {u}, new double[] {v})[0];
  }

  /** The points at all pairs of parameters; a curve ignores v. */
  public static double[][] grid(Spline spline, double[] us, double[] vs) {
    int d = spline.dimension();
    double[] coordinates = spline.coordinates();
    double[][] alongV =
        Arrays.stream(vs)
            .mapToObj(
                v -> spline instanceof SplineSurface s ? basis(s.knotsV(), v) : new double[] {1})
            .toArray(double[][]::new);
    List<double[]> points = new ArrayList<>();
    for (double u : us) {
      double[] alongU = basis(spline.knotVectors().get(0), u);
      double[][] row = new double[alongV[0].length][d + 1];
      for (int pole = 0; pole < spline.poleCount(); pole++) {
        for (int c = 0; c <= d; c++) {
          row[pole % row.length][c] +=
              alongU[pole / row.length]
                  * spline.weight(pole)
                  * (c < d ? coordinates[pole * d + c] : 1);
        }
      }
      for (double[] factors : alongV) {
        double[] sum = new double[d + 1];
        for (int j = 0; j < row.length; j++) {
          for (int c = 0; c <= d; c++) {
            sum[c] += factors[j] * row[j][c];
          }
        }
        points.add(Arrays.stream(sum, 0, d).map(x -> x / sum[d]).toArray());
      }
    }
    return points.toArray(double[][]::new);
  }

  static double distance(double[] a, double[] b) {
    return Math.sqrt(
        IntStream.range(0, a.length).mapToDouble(c -> (a[c] - b[c]) * (a[c] - b[c])).sum());
  }

  /** Parameters over all spans of both knot vectors, crowded towards the knots. */
  static double[] samples(KnotVector a, KnotVector b, int perSpan) {
    double[] breaks =
        DoubleStream.concat(Arrays.stream(a.breakpoints()), Arrays.stream(b.breakpoints()))
            .sorted()
            .distinct()
            .toArray();
    return IntStream.range(1, breaks.length)
        .boxed()
        .flatMapToDouble(
            i ->
                IntStream.rangeClosed(0, perSpan)
                    .mapToDouble(
                        k ->
                            breaks[i - 1]
                                + (breaks[i] - breaks[i - 1])
                                    * (1 - Math.cos(Math.PI * k / perSpan))
                                    / 2))
        .toArray();
  }

  static double sampledDistance(Spline a, Spline b, int perSpan) {
    double[] us = samples(a.knotVectors().get(0), b.knotVectors().get(0), perSpan);
    double[] vs =
        a instanceof SplineSurface s
            ? samples(s.knotsV(), b.knotVectors().get(1), perSpan)
            : new double[1];
    double[][] first = grid(a, us, vs);
    double[][] second = grid(b, us, vs);
    return IntStream.range(0, first.length)
        .mapToDouble(i -> distance(first[i], second[i]))
        .max()
        .orElseThrow();
  }
}
