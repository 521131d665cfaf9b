package dev.stepdown.reduce;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PinningTest {
  @Property(tries = 120, seed = "1")
  void pinsStayExactlyAndTheBoundHolds(
      @ForAll long seed,
      @ForAll Method method,
      @ForAll @IntRange(min = 1, max = 5) int limit,
      @ForAll boolean rational)
      throws ReductionException {
    Random random = new Random(seed);
    SplineCurve plain = SplineCurve.bezier(3, random.doubles(27, -10, 10).toArray());
    SplineCurve curve = rational ? plain.withWeights(random.doubles(9, 1, 2).toArray()) : plain;
    double[] pins =
        DoubleStream.concat(DoubleStream.of(0.5), random.doubles(random.nextInt(8), 0.001, 0.999))
            .toArray();
    ReductionGoal goal = ReductionGoal.of(limit, 0.05).withMethod(method).withPins(pins);
    SplineCurve result = DegreeReduction.reduce(curve, goal).spline();
    for (double t : pins) {
      assertArrayEquals(curve.pointAt(t), result.pointAt(t), 1e-10);
    }
    for (int i = 0; i <= 500; i++) {
      assertTrue(Vectors.distance(curve.pointAt(i / 500.0), result.pointAt(i / 500.0)) <= 0.05);
    }
    for (double knot : result.knots().breakpoints()) {
      if (limit > 1 && knot > 0 && knot < 1) {
        assertTrue(
            Vectors.angle(
                    result.derivativeAt(knot - 1e-11, 1), result.derivativeAt(knot + 1e-11, 1))
                < 1e-5);
      }
    }
  }

  @Test
  void tangentsAtTheEndsSurviveAPinBesideThem() throws ReductionException {
    SplineCurve curve = SplineCurve.bezier(2, 0, 0, 1, 4, 3, -2, 5, 5, 7, 1, 9, 0);
    SplineCurve result =
        DegreeReduction.reduce(
                curve, ReductionGoal.of(3, 0.2).withEnds(Ends.of(1, 1)).withPins(0.02))
            .spline();
    assertArrayEquals(new double[] {5, 20}, result.derivativeAt(0, 1), 1e-9);
    assertArrayEquals(curve.pointAt(0.02), result.pointAt(0.02), 1e-11);
  }
}
