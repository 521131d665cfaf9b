package dev.stepdown.reduce.shape;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.PointGrid;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Counts where a plane curve crosses itself, on a polygon through samples of it. */
public final class Crossings {
  private static final int PER_SPAN = 24;
  private static final int MOST_SAMPLES = 20_000;

  /**
   * Two ends that leave one point side by side can cross very near it, so the steps shrink there.
   */
  private static final int HALVINGS_AT_ENDS = 10;

  /** A curve that leaves its plane by more than this share of its size can pass itself. */
  private static final double FLAT = 1e-6;

  private Crossings() {}

  /** Tells whether a result crosses itself more often than its original. */
  public static boolean areMoreIn(SplineCurve result, SplineCurve original) {
    if (advances(result)) {
      return false;
    }
    double[] places = places(result.knots());
    int now = count(PointGrid.of(result, places, new double[1]));
    return now > 0 && now > count(PointGrid.of(original, places, new double[1]));
  }

  /** A curve whose poles all advance along its chord never comes back to a place. */
  private static boolean advances(SplineCurve curve) {
    double[] chord = Vectors.plus(curve.pole(curve.poleCount() - 1), -1, curve.pole(0));
    return IntStream.range(1, curve.poleCount())
        .allMatch(i -> Vectors.dot(Vectors.plus(curve.pole(i), -1, curve.pole(i - 1)), chord) > 0);
  }

  private static double[] places(KnotVector knots) {
    double[] even = PointGrid.bySpan(knots, PER_SPAN, MOST_SAMPLES);
    int last = even.length - 1;
    return DoubleStream.concat(
            Arrays.stream(even),
            IntStream.rangeClosed(1, HALVINGS_AT_ENDS)
                .boxed()
                .flatMapToDouble(
                    k ->
                        DoubleStream.of(
                            even[0] + Math.scalb(even[1] - even[0], -k),
                            even[last] - Math.scalb(even[last] - even[last - 1], -k))))
        .sorted()
        .distinct()
        .toArray();
  }

  private static int count(PointGrid curve) {
    List<double[]> arms =
        IntStream.range(0, curve.size())
            .mapToObj(k -> Vectors.plus(curve.point(k), -1, curve.point(0)))
            .toList();
    double[] x = Collections.max(arms, Comparator.comparingDouble(Vectors::norm));
    double[] normal =
        arms.stream()
            .map(arm -> Vectors.cross(x, arm))
            .max(Comparator.comparingDouble(Vectors::norm))
            .orElseThrow();
    double size = Vectors.norm(x);
    if (!(Vectors.norm(normal) > FLAT * size * size)
        || arms.stream()
            .anyMatch(
                arm -> Math.abs(Vectors.dot(arm, normal)) > FLAT * size * Vectors.norm(normal))) {
      return 0;
    }
    double[] y = Vectors.cross(normal, x);
    double[] xs = arms.stream().mapToDouble(arm -> Vectors.dot(arm, x) / size).toArray();
    double[] ys = arms.stream().mapToDouble(arm -> Vectors.dot(arm, y) / Vectors.norm(y)).toArray();
    return sweep(xs, ys);
  }

  /** Sweeps along x. The first side and the last may touch, as they do on a closed curve. */
  private static int sweep(double[] xs, double[] ys) {
    int sides = xs.length - 1;
    int[] order =
        IntStream.range(0, sides)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> Math.min(xs[i], xs[i + 1])))
            .mapToInt(i -> i)
            .toArray();
    int count = 0;
    for (int a = 0; a < sides; a++) {
      int i = order[a];
      for (int b = a + 1;
          b < sides && Math.min(xs[order[b]], xs[order[b] + 1]) <= Math.max(xs[i], xs[i + 1]);
          b++) {
        int j = order[b];
        int apart = Math.abs(i - j);
        count +=
            apart > 1 && apart < sides - 1 && parts(xs, ys, i, j) && parts(xs, ys, j, i) ? 1 : 0;
      }
    }
    return count;
  }

  /** Tells whether the line of one side passes between the ends of another. */
  private static boolean parts(double[] xs, double[] ys, int side, int other) {
    double dx = xs[side + 1] - xs[side];
    double dy = ys[side + 1] - ys[side];
    return dx * (ys[other] - ys[side]) > dy * (xs[other] - xs[side])
        != dx * (ys[other + 1] - ys[side]) > dy * (xs[other + 1] - xs[side]);
  }
}
