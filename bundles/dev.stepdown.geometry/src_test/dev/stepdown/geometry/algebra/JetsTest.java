package dev.stepdown.geometry.algebra;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineSurface;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class JetsTest {
  /** The other route divides Taylor series, pole by pole. */
  @Property(tries = 60, seed = "1")
  void bothOrdersAgreeWithSingleDerivativesAtAnyDegree(@ForAll long seed) {
    Random random = new Random(seed);
    KnotVector[] knots = new KnotVector[2];
    Arrays.setAll(
        knots,
        any -> {
          int degree = 1 + random.nextInt(22);
          return KnotVector.of(
              degree,
              new double[] {0, random.nextDouble(0.2, 0.8), 1},
              new int[] {degree + 1, 1 + random.nextInt(degree), degree + 1});
        });
    int poles = knots[0].poleCount() * knots[1].poleCount();
    SplineSurface plain =
        SplineSurface.of(knots[0], knots[1], 3, random.doubles(3L * poles, -1, 1).toArray());
    SplineSurface surface =
        random.nextBoolean() ? plain : plain.withWeights(random.doubles(poles, 0.5, 2).toArray());
    double u = random.nextDouble();
    double v = random.nextDouble();
    double[] jet = Jets.second(HomogeneousSpline.from(surface), u, v);
    int[][] orders = {{0, 0}, {1, 0}, {0, 1}, {2, 0}, {1, 1}, {0, 2}};
    for (int k = 0; k < orders.length; k++) {
      assertArrayEquals(
          Evaluation.derivative(surface, u, orders[k][0], v, orders[k][1]),
          Arrays.copyOfRange(jet, 3 * k, 3 * k + 3),
          1e-13 * Math.pow(100, orders[k][0] + orders[k][1]));
    }
    assertArrayEquals(
        Arrays.copyOf(jet, 9), Jets.first(HomogeneousSpline.from(surface), u, v), 1e-11);
  }
}
