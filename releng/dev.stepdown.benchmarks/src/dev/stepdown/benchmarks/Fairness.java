package dev.stepdown.benchmarks;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * How much less fair a result is than its original, from samples along a curve or along isocurves.
 *
 * @param turnDegrees the largest turn of the tangent or normal
 * @param newInflections the most that any line of the result has beyond those of the original
 * @param before the bending of the original along the line with the most new inflections
 * @param after the same for the result
 */
record Fairness(double turnDegrees, int newInflections, double[] before, double[] after) {
  private static final int SAMPLES = 400;
  private static final int ISOCURVES = 5;

  /** The direction of a line's tangent or its surface's normal, and its bending, at one place. */
  private record Sample(double[] direction, double[] bending, double speed) {}

  /**
   * Bending that would move a line by less than the tolerance over its whole length counts as
   * straight.
   */
  static Fairness of(Spline original, Spline result, double tolerance) {
    Fairness worst = new Fairness(0, -1, new double[0], new double[0]);
    boolean curve = original instanceof SplineCurve;
    for (int line = 0; line < (curve ? 1 : 2 * ISOCURVES); line++) {
      List<Sample> before = samples(original, original, line);
      List<Sample> after = samples(result, original, line);
      double length = before.stream().mapToDouble(Sample::speed).average().orElseThrow();
      double straight = 8 * tolerance / (length * length);
      double turn =
          Math.max(
              worst.turnDegrees,
              IntStream.range(0, SAMPLES)
                  .mapToDouble(i -> degrees(before.get(i).direction, after.get(i).direction))
                  .filter(Double::isFinite)
                  .max()
                  .orElse(0));
      // The original gets the benefit of the doubt: its faint inflections count too.
      int added =
          length > tolerance
              ? Math.max(0, inflections(after, straight) - inflections(before, straight / 100))
              : 0;
      worst =
          added > worst.newInflections
              ? new Fairness(turn, added, signed(before, before), signed(after, before))
              : new Fairness(turn, worst.newInflections, worst.before, worst.after);
    }
    return worst;
  }

  private static List<Sample> samples(Spline spline, Spline original, int line) {
    int axis = line % 2;
    KnotVector along = original.knotVectors().get(axis);
    List<Sample> samples = new ArrayList<>();
    for (int i = 0; i < SAMPLES; i++) {
      double t = at(along, (i + 0.5) / SAMPLES);
      double range = along.end() - along.start();
      if (spline instanceof SplineSurface surface) {
        double across = at(original.knotVectors().get(1 - axis), (line / 2 + 0.5) / ISOCURVES);
        double u = axis == 0 ? t : across;
        double v = axis == 0 ? across : t;
        double[] first = surface.derivativeAt(u, v, 1 - axis, axis);
        double[] other = surface.derivativeAt(u, v, axis, 1 - axis);
        double[] normal = cross(first, other);
        // A surface that has collapsed to a curve has a normal of rounding noise only.
        double size =
            length(normal) > 1e-6 * (dot(first, first) + dot(other, other))
                ? length(normal)
                : Double.NaN;
        double bending =
            dot(normal, surface.derivativeAt(u, v, 2 - 2 * axis, 2 * axis))
                / size
                / dot(first, first);
        samples.add(
            new Sample(divided(normal, size), new double[] {bending}, length(first) * range));
      } else {
        double[] first = Arrays.copyOf(((SplineCurve) spline).derivativeAt(t, 1), 3);
        double[] binormal =
            cross(first, Arrays.copyOf(((SplineCurve) spline).derivativeAt(t, 2), 3));
        samples.add(
            new Sample(
                first, divided(binormal, Math.pow(length(first), 3)), length(first) * range));
      }
    }
    return samples;
  }

  private static double at(KnotVector knots, double share) {
    return knots.start() + share * (knots.end() - knots.start());
  }

  private static int inflections(List<Sample> samples, double straight) {
    List<double[]> bent =
        samples.stream()
            .map(Sample::bending)
            .filter(bending -> length(bending) > straight)
            .toList();
    return (int)
        IntStream.range(1, bent.size()).filter(i -> dot(bent.get(i - 1), bent.get(i)) < 0).count();
  }

  /** Measures bending along the direction in which the reference bends most. */
  private static double[] signed(List<Sample> samples, List<Sample> reference) {
    double[] most =
        reference.stream()
            .map(Sample::bending)
            .filter(bending -> length(bending) > 0)
            .max(Comparator.comparingDouble(Fairness::length))
            .orElse(reference.get(0).bending);
    return samples.stream()
        .mapToDouble(sample -> dot(sample.bending, most) / length(most))
        .toArray();
  }

  private static double degrees(double[] a, double[] b) {
    return Math.toDegrees(Math.atan2(length(cross(a, b)), dot(a, b)));
  }

  private static double[] divided(double[] vector, double divisor) {
    return Arrays.stream(vector).map(x -> x / divisor).toArray();
  }

  private static double length(double[] vector) {
    return Math.sqrt(dot(vector, vector));
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
  }

  private static double[] cross(double[] a, double[] b) {
    return IntStream.range(0, 3)
        .mapToDouble(i -> a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3])
        .toArray();
  }
}
