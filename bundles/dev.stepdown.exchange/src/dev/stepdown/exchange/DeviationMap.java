package dev.stepdown.exchange;

/**
 * The deviation of a spline at equal steps of its parameters.
 *
 * @param us two or more
 * @param vs one for a curve
 * @param millimetres with v varying fastest
 * @param estimate true if they are upper estimates, from the speed of the surface under a trim
 *     curve
 */
public record DeviationMap(double[] us, double[] vs, double[] millimetres, boolean estimate) {
  /** Interpolates between the samples. A curve ignores v. */
  public double at(double u, double v) {
    double row = position(us, u);
    double column = position(vs, v);
    int i = Math.min((int) row, us.length - 2);
    return (i + 1 - row) * inRow(i, column) + (row - i) * inRow(i + 1, column);
  }

  private double inRow(int row, double column) {
    int j = (int) column;
    double here = millimetres[row * vs.length + j];
    return here
        + (column - j) * (millimetres[row * vs.length + Math.min(j + 1, vs.length - 1)] - here);
  }

  private static double position(double[] places, double t) {
    int steps = places.length - 1;
    return steps == 0
        ? 0
        : Math.max(0, Math.min(steps, steps * (t - places[0]) / (places[steps] - places[0])));
  }
}
