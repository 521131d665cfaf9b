package dev.stepdown.geometry;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Splines as untidy as real files have them: unclamped, with multiple knots and uneven spans. */
final class RandomSplines {
  private RandomSplines() {}

  /** The domain is always [0, 1]. */
  static KnotVector knots(Random random, int degree) {
    List<Double> knots = new ArrayList<>(List.of(0.0, 1.0));
    boolean clamped = random.nextBoolean();
    for (int i = 0; i < degree; i++) {
      knots.add(clamped ? 0 : -random.nextDouble());
      knots.add(clamped ? 1 : 1 + random.nextDouble());
    }
    for (int inner = random.nextInt(3); inner > 0; inner--) {
      knots.addAll(
          Collections.nCopies(
              1 + random.nextInt(Math.min(degree, 4)), 0.05 + 0.9 * random.nextDouble()));
    }
    return KnotVector.of(degree, knots.stream().mapToDouble(t -> t).sorted().toArray());
  }

  static SplineCurve curve(Random random, int degree, int dimension) {
    KnotVector knots = knots(random, degree);
    return SplineCurve.of(
            knots, dimension, random.doubles(knots.poleCount() * dimension, -10, 10).toArray())
        .withWeights(weights(random, knots.poleCount()));
  }

  static SplineSurface surface(Random random, int degreeU, int degreeV, int dimension) {
    KnotVector u = knots(random, degreeU);
    KnotVector v = knots(random, degreeV);
    int poles = u.poleCount() * v.poleCount();
    return SplineSurface.of(u, v, dimension, random.doubles(poles * dimension, -10, 10).toArray())
        .withWeights(weights(random, poles));
  }

  private static double[] weights(Random random, int count) {
    double spread = random.nextInt(4) == 0 ? 0 : 1.2;
    return random.doubles(count, -1, 1).map(x -> Math.exp(spread * x)).toArray();
  }
}
