package dev.stepdown.geometry.parametric;

import java.util.Arrays;

/**
 * The part of a curve from one parameter to another, which may be the lower. Its own parameter
 * starts at zero and runs at the same speed. On a periodic curve the part may cross the seam.
 */
public record TrimmedCurve(Curve basis, double from, double to) implements Curve {
  public TrimmedCurve {
    if (!Double.isFinite(to - from)) {
      throw new IllegalArgumentException("a trimmed curve needs finite ends");
    }
  }

  /** Returns the straight segment between two points, with a parameter from 0 to 1. */
  public static TrimmedCurve segment(Vector3 start, Vector3 end) {
    return new TrimmedCurve(new Line(start, end.minus(start)), 0, 1);
  }

  public TrimmedCurve reversed() {
    return new TrimmedCurve(basis, to, from);
  }

  public Vector3 start() {
    return basis.pointAt(from);
  }

  public Vector3 end() {
    return basis.pointAt(to);
  }

  /** Returns the length of its domain. */
  public double span() {
    return Math.abs(to - from);
  }

  @Override
  public Domain domain() {
    return Domain.through(
        Arrays.stream(basis.domain().cuts(Math.min(from, to), Math.max(from, to)))
            .map(t -> Math.abs(t - from)));
  }

  @Override
  public Vector3 derivativeAt(double t, int order) {
    return to >= from
        ? basis.derivativeAt(from + t, order)
        : basis.derivativeAt(from - t, order).times(order % 2 == 0 ? 1 : -1);
  }
}
