package dev.stepdown.format.dxf.internal;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineCurve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The C2 cubic through fit points, with parameters by chord length. */
final class FitPointCurve {
  /** Each sweep over the diagonally dominant system at least halves its error. */
  private static final int SWEEPS = 64;

  private final List<double[]> points;
  private final double[] parameters;
  private final boolean closed;

  private FitPointCurve(List<double[]> points, boolean closed) {
    this.points = points;
    this.closed = closed;
    parameters = new double[points.size()];
    for (int i = 1; i < parameters.length; i++) {
      double[] from = points.get(i - 1);
      double[] to = points.get(i);
      parameters[i] = parameters[i - 1] + length(to[0] - from[0], to[1] - from[1], to[2] - from[2]);
    }
  }

  /** A tangent that is absent or zero leaves its end natural. Repeated points count once. */
  static Optional<SplineCurve> through(
      double[] coordinates, double[] startTangent, double[] endTangent, boolean closed) {
    List<double[]> points = new ArrayList<>();
    for (int at = 0;
        at < coordinates.length + (closed && coordinates.length > 0 ? 3 : 0);
        at += 3) {
      double[] point =
          Arrays.stream(coordinates, at % coordinates.length, at % coordinates.length + 3)
              .map(x -> x + 0.0)
              .toArray();
      if (points.isEmpty() || !Arrays.equals(point, points.get(points.size() - 1))) {
        points.add(point);
      }
    }
    return points.size() < 2
        ? Optional.empty()
        : Optional.of(
            new FitPointCurve(points, closed).curve(unit(startTangent), unit(endTangent)));
  }

  private static double length(double... vector) {
    return Math.sqrt(Arrays.stream(vector).map(x -> x * x).sum());
  }

  private static Optional<double[]> unit(double[] tangent) {
    double length = length(tangent);
    return length > 0
        ? Optional.of(Arrays.stream(tangent).map(x -> x / length).toArray())
        : Optional.empty();
  }

  private SplineCurve curve(Optional<double[]> startTangent, Optional<double[]> endTangent) {
    int last = points.size() - 1;
    double[] poles = new double[3 * (last + 3)];
    System.arraycopy(points.get(0), 0, poles, 0, 3);
    System.arraycopy(points.get(last), 0, poles, 3 * (last + 2), 3);
    for (int axis = 0; axis < 3; axis++) {
      int own = axis;
      double[] slopes =
          slopes(
              axis,
              startTangent.map(tangent -> tangent[own]),
              endTangent.map(tangent -> tangent[own]));
      for (int i = 0; i <= last; i++) {
        // The pole is the blossom at this parameter and its two neighbours.
        double before = i > 0 ? step(i - 1) : 0;
        double after = i < last ? step(i) : 0;
        double bend = i < last ? 3 * chord(i, axis) - 2 * slopes[i] - slopes[i + 1] : 0;
        poles[3 * (i + 1) + axis] =
            points.get(i)[axis] + slopes[i] * (after - before) / 3 - bend * before / 3;
      }
    }
    int[] multiplicities =
        IntStream.rangeClosed(0, last).map(i -> i == 0 || i == last ? 4 : 1).toArray();
    return SplineCurve.of(KnotVector.of(3, parameters, multiplicities), 3, poles);
  }

  /**
   * Solves for the derivatives at the points by Gauss-Seidel, which also serves the closed case.
   */
  private double[] slopes(int axis, Optional<Double> start, Optional<Double> end) {
    int last = points.size() - 1;
    double[] slopes = new double[last + 1];
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      slopes[0] =
          closed
              ? inner(last - 1, 0, slopes, axis)
              : start.orElse((3 * chord(0, axis) - slopes[1]) / 2);
      for (int i = 1; i < last; i++) {
        slopes[i] = inner(i - 1, i, slopes, axis);
      }
      slopes[last] =
          closed ? slopes[0] : end.orElse((3 * chord(last - 1, axis) - slopes[last - 1]) / 2);
    }
    return slopes;
  }

  /** Returns the slope between two spans that makes their second derivatives agree. */
  private double inner(int left, int right, double[] slopes, int axis) {
    return (step(right) * (3 * chord(left, axis) - slopes[left])
            + step(left) * (3 * chord(right, axis) - slopes[right + 1]))
        / (2 * (step(left) + step(right)));
  }

  private double step(int span) {
    return parameters[span + 1] - parameters[span];
  }

  private double chord(int span, int axis) {
    return (points.get(span + 1)[axis] - points.get(span)[axis]) / step(span);
  }
}
