package dev.stepdown.reduce.shape;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.Binomials;
import java.util.List;
import java.util.stream.DoubleStream;

/** A part of the domain between ends and creases, which is fitted on its own. */
public record SmoothStretch(End start, List<Joint> joints, End end) {
  /**
   * What is held at one end of a stretch.
   *
   * @param order the highest derivative that is kept, or -1 for a free end
   * @param lean where the curve stalls, the step from the end to its neighbouring pole; else empty
   */
  public record End(double t, int order, double[] lean) {
    public static End holding(double t, int order) {
      return new End(t, order, new double[0]);
    }

    public int heldPoles() {
      return lean.length > 0 ? 2 : order + 1;
    }

    /**
     * Adds the held poles to rows of zeros.
     *
     * @param scale units of the knots for one unit of the original parameter
     * @param series one row for each Taylor coefficient up to the order
     */
    public void setPoles(
        KnotVector knots, double scale, boolean atEnd, double[] series, double[] poles) {
      int degree = knots.degree();
      int row = poles.length / knots.poleCount();
      double origin = atEnd ? knots.end() : knots.start();
      for (int step = 0; step < heldPoles(); step++) {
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
        for (int k = 0; k <= Math.min(step, order); k++) {
          Vectors.addScaled(
              poles, pole * row, symmetric[k] / Binomials.row(degree)[k], series, k * row, row);
        }
        if (step == 1) {
          Vectors.addScaled(poles, pole * row, 1, lean, 0, lean.length);
        }
      }
    }
  }

  /**
   * A smooth place where the speed or the curvature jumps, so that a double knot would save poles.
   *
   * @param speedRatio the speed after it over the speed before it
   */
  public record Joint(double t, double speedRatio) {}

  /** Returns the stretch with its leans scaled. */
  public SmoothStretch leaning(double factor) {
    return new SmoothStretch(
        new End(start.t, start.order, Vectors.scaled(factor, start.lean)),
        joints,
        new End(end.t, end.order, Vectors.scaled(factor, end.lean)));
  }

  public SmoothStretch withoutJoints() {
    return new SmoothStretch(start, List.of(), end);
  }

  /** Returns the ends and the joints: the knots that stay where they are. */
  public double[] anchors() {
    return DoubleStream.concat(
            DoubleStream.of(start.t, end.t), joints.stream().mapToDouble(Joint::t))
        .sorted()
        .toArray();
  }
}
