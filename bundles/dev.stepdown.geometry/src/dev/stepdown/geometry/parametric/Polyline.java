package dev.stepdown.geometry.parametric;

import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineCurve;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Straight lines through two or more points, three numbers each. Its parameter counts them from
 * zero.
 */
public record Polyline(double[] points) implements PlainCurve {
  /** Makes one line; coordinates that are left out are zero. */
  public static Polyline between(double[] from, double[] to) {
    double[] points = Arrays.copyOf(from, 6);
    System.arraycopy(to, 0, points, 3, to.length);
    return new Polyline(points);
  }

  public int count() {
    return points.length / 3;
  }

  public double[] point(int index) {
    return Arrays.copyOfRange(points, 3 * index, 3 * index + 3);
  }

  @Override
  public Domain domain() {
    return Domain.even(0, count() - 1, count() - 1);
  }

  @Override
  public Vector3 derivativeAt(double t, int order) {
    int line = Math.max(0, Math.min(count() - 2, (int) t));
    return TrimmedCurve.segment(Vector3.of(point(line)), Vector3.of(point(line + 1)))
        .derivativeAt(t - line, order);
  }

  @Override
  public Polyline under(Affine map) {
    return new Polyline(map.applyToAll(3, points));
  }

  @Override
  public SplineCurve toSpline() {
    return SplineCurve.of(
        KnotVector.bezier(1, IntStream.range(0, count()).asDoubleStream().toArray()), 3, points);
  }

  @Override
  public Polyline reversed() {
    return new Polyline(toSpline().reversed().coordinates());
  }

  @Override
  public double[] tip(int which) {
    return point(which * (count() - 1));
  }

  @Override
  public Polyline within(double from, double to) {
    return new Polyline(toSpline().segment(from, to).coordinates());
  }

  @Override
  public List<PlainCurve> segments() {
    return IntStream.range(1, count())
        .<PlainCurve>mapToObj(i -> between(point(i - 1), point(i)))
        .toList();
  }
}
