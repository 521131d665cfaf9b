package dev.stepdown.reduce.internal.fit;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.internal.algebra.Binomials;
import dev.stepdown.geometry.internal.algebra.Vectors;
import dev.stepdown.reduce.internal.shape.Stretch;

/** The poles at one end of a fit that follow from what is held there. */
final class HeldPoles {
  private HeldPoles() {}

  /** Sets them from the Taylor coefficients that start at row {@code first} of {@code readings}. */
  static void set(
      FitSpace space,
      Stretch.End end,
      boolean atEnd,
      double[] readings,
      int first,
      double[] poles,
      int row) {
    KnotVector knots = space.knots();
    int degree = knots.degree();
    double origin = atEnd ? knots.end() : knots.start();
    double scale = space.scale(atEnd ? space.spans() - 1 : 0);
    for (int step = 0; step < end.heldPoles(); step++) {
      int pole = atEnd ? knots.poleCount() - 1 - step : step;
      // The blossom of t^k is the k-th elementary symmetric function of the knots over C(degree,
      // k).
      double[] symmetric = new double[degree + 1];
      symmetric[0] = 1;
      for (int i = 1; i <= degree; i++) {
        for (int k = i; k > 0; k--) {
          symmetric[k] += symmetric[k - 1] * (knots.knot(pole + i) - origin) / scale;
        }
      }
      for (int k = 0; k <= Math.min(step, end.order()); k++) {
        Vectors.addScaled(
            poles,
            pole * row,
            symmetric[k] / Binomials.row(degree)[k],
            readings,
            (first + k) * row,
            row);
      }
      if (step == 1) {
        Vectors.addScaled(poles, pole * row, 1, end.lean(), 0, end.lean().length);
      }
    }
  }
}
