package dev.stepdown.conform.verify;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.parametric.FreeFormCurve;
import dev.stepdown.geometry.parametric.Inversion;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.Arrays;
import java.util.NavigableSet;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Gives a polyline the parameters of the curve that it stands for. Any rising parameters give a
 * valid bound, and those of the nearest points give a tight one.
 */
public final class PolylineParameters {
  /** Points added to each line, since the curve's speed along it is not even. */
  private static final int STEPS = 8;

  private PolylineParameters() {}

  /** Returns the polyline on the curve's domain. Its vertices are expected within a distance. */
  public static SplineCurve recover(
      SplineCurve curve, SplineCurve polyline, double distance, int refinement) {
    Inversion nearest = Inversion.of(FreeFormCurve.of(curve));
    int last = polyline.poleCount() - 1;
    NavigableSet<Double> joints =
        new TreeSet<>(Arrays.stream(curve.knots().breakpoints()).boxed().toList());
    DoubleStream.Builder knots = DoubleStream.builder().add(curve.knots().start());
    DoubleStream.Builder points = DoubleStream.builder();
    Arrays.stream(polyline.pole(0)).forEach(points);
    double from = curve.knots().start();
    for (int i = 1; i <= last; i++) {
      double[] start = polyline.pole(i - 1);
      double[] line = Vectors.plus(polyline.pole(i), -1, start);
      double to =
          i == last
              ? curve.knots().end()
              : nearest.firstWithin(Vector3.of(polyline.pole(i)), from, distance);
      int steps = to > from ? STEPS * refinement : 1;
      double share = 0;
      for (double t : between(from, to, steps, joints)) {
        double along =
            Vectors.dot(Vectors.plus(Arrays.copyOf(curve.pointAt(t), 3), -1, start), line)
                / Vectors.dot(line, line);
        share = along > share ? Math.min(1, along) : share;
        knots.add(t);
        Arrays.stream(Vectors.plus(start, share, line)).forEach(points);
      }
      knots.add(to);
      Arrays.stream(polyline.pole(i)).forEach(points);
      from = to;
    }
    double[] all = points.build().toArray();
    int size = curve.dimension();
    return SplineCurve.of(
        KnotVector.bezier(1, strictlyRising(knots.build().toArray())),
        size,
        IntStream.range(0, all.length)
            .filter(i -> i % 3 < size)
            .mapToDouble(i -> all[i])
            .toArray());
  }

  /** Equal steps, and the joints of the curve, where its speed may jump. */
  private static SortedSet<Double> between(
      double from, double to, int steps, NavigableSet<Double> joints) {
    SortedSet<Double> places = new TreeSet<>();
    places.addAll(joints.subSet(from, false, Math.max(from, to), false));
    IntStream.range(1, steps).forEach(step -> places.add(from + (to - from) * step / steps));
    return places;
  }

  /** A line with no parameters of its own would be skipped by the prover. */
  private static double[] strictlyRising(double[] knots) {
    double end = knots[knots.length - 1];
    double least = 4 * Math.ulp(Math.max(Math.abs(knots[0]), Math.abs(end)));
    for (int i = 1; i < knots.length - 1; i++) {
      knots[i] = Math.max(knots[i], knots[i - 1] + least);
    }
    for (int i = knots.length - 2; i > 0; i--) {
      knots[i] = Math.min(knots[i], knots[i + 1] - least);
    }
    return knots;
  }
}
