package dev.stepdown.geometry;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.geometry.algebra.Cell;
import dev.stepdown.geometry.proof.DirectionField;
import dev.stepdown.geometry.proof.RateMap;
import dev.stepdown.geometry.proof.Rates;
import dev.stepdown.geometry.proof.TurnProver;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class DirectionBoundsTest {
  private static final DirectionField OWN = new DirectionField.Own();

  /** A rational height field, whose normal never vanishes. */
  private static SplineSurface hill(Random random, int degree) {
    double[] poles =
        IntStream.range(0, (degree + 1) * 4)
            .boxed()
            .flatMapToDouble(
                i -> DoubleStream.of(10.0 * (i / 4) / degree, 3.0 * (i % 4), random.nextDouble()))
            .toArray();
    return SplineSurface.bezier(degree, 3, poles)
        .withWeights(random.doubles(poles.length / 3, 0.9, 1.1).toArray());
  }

  private static double[] normal(SplineSurface surface, double u, double v) {
    return Vectors.cross(surface.derivativeAt(u, v, 1, 0), surface.derivativeAt(u, v, 0, 1));
  }

  @Property(tries = 15, seed = "7")
  void turnOfTheNormalIsSafeAndTight(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 7) int degree) {
    Random random = new Random(seed);
    SplineSurface a = hill(random, degree);
    SplineSurface b = hill(random, 3).withKnotU(0.3, 1).withKnotV(0.6, 1);
    double sampled = 0;
    for (int i = 0; i < 41 * 41; i++) {
      sampled =
          Math.max(
              sampled,
              Vectors.angle(
                  normal(a, i / 41 / 40.0, i % 41 / 40.0),
                  normal(b, i / 41 / 40.0, i % 41 / 40.0)));
    }
    Deviation turn = TurnProver.prove(a, b, OWN);
    assertTrue(turn.proven());
    assertTrue(
        sampled <= turn.bound() && turn.bound() <= 1.05 * sampled, turn + " against " + sampled);
  }

  @Property(tries = 15, seed = "8")
  void ratesAreNeverBelowTheDerivatives(@ForAll long seed) {
    Random random = new Random(seed);
    SplineSurface surface = hill(random, 5).withKnotU(0.1, 1);
    Cell all = new Cell(0, 1, 0, 1);
    Rates speeds = RateMap.ofPoints(surface).over(all);
    Rates turning = RateMap.ofDirections(surface, OWN).over(all);
    for (int i = 0; i < 200; i++) {
      double u = 0.999 * random.nextDouble();
      double v = 0.999 * random.nextDouble();
      assertTrue(Vectors.norm(surface.derivativeAt(u, v, 1, 0)) <= speeds.alongU());
      assertTrue(Vectors.norm(surface.derivativeAt(u, v, 0, 1)) <= speeds.alongV());
      assertTrue(
          Vectors.angle(normal(surface, u, v), normal(surface, u + 1e-3, v))
              <= 1e-3 * turning.alongU());
      assertTrue(
          Vectors.angle(normal(surface, u, v), normal(surface, u, v + 1e-3))
              <= 1e-3 * turning.alongV());
    }
  }

  @Test
  void sweptNormalsTurnWithTheProfile() {
    SplineCurve upright = SplineCurve.bezier(3, 5, 0, 0, 5, 0, 1);
    SplineCurve leaning = SplineCurve.bezier(3, 5, 0, 0, 6, 0, 1);
    double[] z = {0, 0, 1};
    assertEquals(
        Math.PI / 4,
        TurnProver.prove(upright, leaning, new DirectionField.Revolved(new double[3], z)).bound(),
        0.02);
    assertEquals(
        Math.PI / 4,
        TurnProver.prove(upright, leaning, new DirectionField.Extruded(new double[] {0, 1, 0}))
            .bound(),
        0.02);
    // Both lie in the plane that a sweep along x makes.
    assertEquals(
        0,
        TurnProver.prove(upright, leaning, new DirectionField.Extruded(new double[] {1, 0, 0}))
            .bound(),
        1e-9);
  }

  @Test
  void aVanishingNormalIsMeasuredAndNotProven() {
    SplineSurface wedge = SplineSurface.bezier(1, 1, 0, 0, 0, 0, 0, 0, 1, 0, 0, 1, 1, 0);
    SplineSurface tilted = SplineSurface.bezier(1, 1, 0, 0, 0, 0, 0, 0, 1, 0, 0.1, 1, 1, 0.1);
    Deviation turn = TurnProver.prove(wedge, tilted, OWN);
    assertFalse(turn.proven());
    assertEquals(Math.atan(0.1), turn.bound(), 0.003);
  }
}
