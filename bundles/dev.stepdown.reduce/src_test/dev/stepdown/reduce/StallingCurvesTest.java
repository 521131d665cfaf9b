package dev.stepdown.reduce;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.reduce.shape.ShapeCheck;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Curves of degree 11 that almost come to a stop, under a limit on the turn of their tangents. */
class StallingCurvesTest {
  private static final int DEGREE = 11;

  /** Taking a linear motion away leaves any share of the speed at one place. */
  private static SplineCurve stalling(long seed) {
    Random random = new Random(seed);
    double size = Math.pow(10, 3 * random.nextDouble() - 1);
    double[] poles =
        IntStream.range(0, 3 * DEGREE + 3)
            .mapToDouble(
                k ->
                    size
                        * ((k % 3 == 0 ? k / 33.0 : k % 3 == 1 ? Math.sin(k / 11.0) / 3 : 0)
                            + random.nextGaussian() * 0.05))
            .toArray();
    double left = Math.pow(10, -7 * random.nextDouble());
    double[] speed = SplineCurve.bezier(3, poles).derivativeAt(random.nextDouble(0.1, 0.9), 1);
    return SplineCurve.bezier(
        3,
        IntStream.range(0, poles.length)
            .mapToDouble(k -> poles[k] - (1 - left) * speed[k % 3] * (k / 3) / DEGREE)
            .toArray());
  }

  @Property(tries = 400, seed = "11")
  void halfADegreeTakesFewPoles(@ForAll long seed) throws ReductionException {
    SplineCurve curve = stalling(seed);
    SplineCurve cubic =
        DegreeReduction.reduce(curve, ReductionGoal.of(3, 0.01).withMaxTurn(Math.toRadians(0.5)))
            .spline();
    assertTrue(cubic.poleCount() < 500);
    assertTrue(
        IntStream.rangeClosed(0, 200)
            .allMatch(
                i -> Vectors.distance(curve.pointAt(i / 200.0), cubic.pointAt(i / 200.0)) <= 0.01));
  }

  @Test
  void aCornerAtWhichTheCurveRestsIsOneCornerAtAllThoseParameters() {
    SplineCurve resting =
        SplineCurve.of(KnotVector.bezier(1, 0, 1, 2, 3), 2, 0, 0, 4, 0, 4, 0, 4, 4).elevatedTo(2);
    IntFunction<SplineCurve> turningAt =
        tenths ->
            SplineCurve.of(KnotVector.bezier(1, 0, tenths / 10.0, 3), 2, 0, 0, 4, 0, 4, 4)
                .elevatedTo(2);
    assertEquals(Optional.empty(), ShapeCheck.of(resting, turningAt.apply(15), 10).fault());
    assertTrue(ShapeCheck.of(resting, turningAt.apply(9), 10).fault().isPresent());
  }
}
