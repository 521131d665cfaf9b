package dev.stepdown.reduce.task;

import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.proof.ErrorMetric;
import dev.stepdown.reduce.ReductionGoal;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** A wavy curve, and a track that limits how far it may move along y. */
final class Held {
  static final double TOLERANCE = 0.01;

  private Held() {}

  static SplineCurve wave(long seed) {
    Random random = new Random(seed);
    return SplineCurve.bezier(
        2,
        IntStream.range(0, 16)
            .mapToDouble(k -> (k % 2 == 0 ? 2 * k : 0) + 2 * random.nextGaussian())
            .toArray());
  }

  static ReductionTask task(SplineCurve curve, double limitOfY) {
    Track track =
        new Track() {
          @Override
          public double[] shares() {
            return IntStream.rangeClosed(0, 32).mapToDouble(i -> i / 32.0).toArray();
          }

          @Override
          public List<Hold> at(double share) {
            return List.of(
                new Hold(share, 0, new double[] {0, 0, 1, 0, 0, 0}, 1 / limitOfY, 0, 0, false));
          }
        };
    return new ReductionTask(
        curve,
        ReductionGoal.of(3, TOLERANCE),
        ErrorMetric.DISTANCE,
        () -> false,
        List.of(track),
        false);
  }

  /** Samples far more finely than any track does. */
  static double missOfY(SplineCurve one, Spline other) {
    return IntStream.rangeClosed(0, 2000)
        .mapToDouble(
            i ->
                Math.abs(one.pointAt(i / 2000.0)[1] - ((SplineCurve) other).pointAt(i / 2000.0)[1]))
        .max()
        .orElseThrow();
  }
}
