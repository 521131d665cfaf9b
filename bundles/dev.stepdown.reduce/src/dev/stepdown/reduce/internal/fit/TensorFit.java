package dev.stepdown.reduce.internal.fit;

import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.Evaluation;
import dev.stepdown.geometry.algebra.HomogeneousSpline;
import dev.stepdown.reduce.shape.SamplePlaces;

/** Applies the fits of a spline's directions one after the other. */
final class TensorFit {
  /** Numbers read from the original at one time, which bounds the memory for large surfaces. */
  private static final int READINGS_AT_ONCE = 1 << 20;

  private TensorFit() {}

  /** Fits u and leaves v alone. Only a curve may drop its weights. */
  static HomogeneousSpline alongU(HomogeneousSpline net, DirectionFit u, boolean keepWeights) {
    boolean divides = net.rational() && !keepWeights;
    int width = divides ? net.dimension() : net.width();
    return new HomogeneousSpline(
        u.knots(),
        net.v(),
        width,
        net.rational() && keepWeights,
        solve(net, u, new int[net.v().poleCount()], divides));
  }

  /** Fits a polynomial surface to the points of a surface. */
  static HomogeneousSpline alongBoth(HomogeneousSpline net, DirectionFit u, DirectionFit v) {
    if (!net.rational()) {
      // Fitting is linear, so the rows of poles can stand for all the samples across.
      return alongU(alongU(net, u, false).transposed(), v, false).transposed();
    }
    SamplePlaces columns = v.probes();
    HomogeneousSpline transposed = net.transposed();
    int width = net.dimension();
    int rowsU = u.poles();
    int batch = Math.max(1, READINGS_AT_ONCE / (u.probes().count() * net.width()));
    double[] halfFitted = new double[columns.count() * rowsU * width];
    for (int from = 0; from < columns.count(); ) {
      int to = Math.min(columns.count(), from + batch);
      while (to < columns.count() && columns.orders()[to] > 0) {
        to++;
      }
      SamplePlaces part = columns.slice(from, to);
      double[] poles = solve(part.curves(transposed), u, part.orders(), true);
      System.arraycopy(
          Vectors.transposed(poles, rowsU, to - from, width),
          0,
          halfFitted,
          from * rowsU * width,
          poles.length);
      from = to;
    }
    return new HomogeneousSpline(
            v.knots(), u.knots(), width, false, v.solve(halfFitted, rowsU * width))
        .transposed();
  }

  private static double[] solve(
      HomogeneousSpline curves, DirectionFit fit, int[] columnOrders, boolean divides) {
    SamplePlaces probes = fit.probes();
    double[] readings = probes.read(curves);
    if (divides) {
      readings = Evaluation.divide(readings, probes.orders(), columnOrders, curves.dimension());
    }
    return fit.solve(readings, readings.length / probes.count());
  }
}
