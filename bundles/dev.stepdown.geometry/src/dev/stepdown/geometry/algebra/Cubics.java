package dev.stepdown.geometry.algebra;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Vectors;
import java.util.Arrays;
import java.util.Optional;

/** The C2 cubic through values of any width at rising parameters, found from its slopes. */
public final class Cubics {
  private final double[] at;
  private final double[] values;
  private final int width;

  public Cubics(double[] at, double[] values, int width) {
    this.at = at;
    this.values = values;
    this.width = width;
  }

  /** Returns clamped knots with one simple knot at each inner parameter. */
  public static KnotVector knots(int degree, double[] at) {
    double[] knots = new double[at.length + 2 * degree];
    Arrays.setAll(knots, i -> at[Math.max(0, Math.min(at.length - 1, i - degree))]);
    return KnotVector.of(degree, knots);
  }

  private double step(int span) {
    return at[span + 1] - at[span];
  }

  private double chordSlope(int span, int c) {
    return (values[(span + 1) * width + c] - values[span * width + c]) / step(span);
  }

  /** Solves the tridiagonal system by the sweep. An end without a given slope has no curvature. */
  public double[] slopes(Optional<double[]> start, Optional<double[]> end) {
    int last = at.length - 1;
    double[] slopes = new double[values.length];
    double[] upper = new double[at.length];
    for (int i = 0; i <= last; i++) {
      Optional<double[]> given = i == 0 ? start : i == last ? end : Optional.empty();
      if (given.isPresent()) {
        System.arraycopy(given.get(), 0, slopes, i * width, width);
        continue;
      }
      double before = i == 0 ? 0 : i == last ? 1 : step(i) / (step(i - 1) + step(i));
      double pivot = 2 - (i == 0 ? 0 : before * upper[i - 1]);
      upper[i] = (1 - before) / pivot;
      for (int c = 0; c < width; c++) {
        double left = i == 0 ? 0 : 3 * chordSlope(i - 1, c) - slopes[(i - 1) * width + c];
        double right = i == last ? 0 : 3 * chordSlope(i, c);
        slopes[i * width + c] = (before * left + (1 - before) * right) / pivot;
      }
    }
    for (int i = last - 1; i >= 0; i--) {
      Vectors.addScaled(slopes, i * width, -upper[i], slopes, (i + 1) * width, width);
    }
    return slopes;
  }

  /**
   * Returns the slopes that make it C2 from its last value round to its first, which must be equal.
   */
  public double[] closedSlopes() {
    Optional<double[]> zero = Optional.of(new double[width]);
    Optional<double[]> one = Optional.of(new double[] {1});
    Cubics unit = new Cubics(at, new double[at.length], 1);
    double response = unit.seamJump(unit.slopes(one, one), 0);
    double[] flat = slopes(zero, zero);
    double[] seam = new double[width];
    Arrays.setAll(seam, c -> -seamJump(flat, c) / response);
    return slopes(Optional.of(seam), Optional.of(seam));
  }

  private double seamJump(double[] slopes, int c) {
    return bend(slopes, 0, 0, c) - bend(slopes, at.length - 2, 1, c);
  }

  /** Returns the second derivative at the start (0) or the end (1) of a span. */
  private double bend(double[] slopes, int span, int side, int c) {
    double near = slopes[(span + side) * width + c];
    double far = slopes[(span + 1 - side) * width + c];
    return (1 - 2 * side) * (6 * chordSlope(span, c) - 4 * near - 2 * far) / step(span);
  }

  /** Returns the integral of the squared second derivative. */
  public double energy(double[] slopes) {
    double sum = 0;
    for (int span = 0; span < at.length - 1; span++) {
      for (int c = 0; c < width; c++) {
        double from = bend(slopes, span, 0, c);
        double to = bend(slopes, span, 1, c);
        sum += step(span) * (from * from + from * to + to * to) / 3;
      }
    }
    return sum;
  }

  /** Returns the poles over {@link #knots}: the blossoms of the longer span beside each node. */
  public double[] poles(double[] slopes) {
    int last = at.length - 1;
    double[] poles = new double[values.length + 2 * width];
    System.arraycopy(values, 0, poles, 0, width);
    System.arraycopy(values, last * width, poles, (last + 2) * width, width);
    for (int i = 0; i <= last; i++) {
      double before = i == 0 ? 0 : step(i - 1);
      double after = i == last ? 0 : step(i);
      for (int c = 0; c < width; c++) {
        double bend = before > after ? bend(slopes, i - 1, 1, c) : bend(slopes, i, 0, c);
        poles[(i + 1) * width + c] =
            values[i * width + c]
                + (after - before) / 3 * slopes[i * width + c]
                - before * after / 6 * bend;
      }
    }
    return poles;
  }
}
