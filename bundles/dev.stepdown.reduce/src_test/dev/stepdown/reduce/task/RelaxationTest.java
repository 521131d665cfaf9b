package dev.stepdown.reduce.task;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RelaxationTest {
  private static Relaxation.Relaxed relax(
      SplineCurve curve, SplineCurve start, double limit, double longestMove) {
    ReductionTask task = Held.task(curve, limit);
    return Relaxation.of(task, start, new HoldSamples(curve, task.tracks()), longestMove);
  }

  private static SplineCurve withPoleRaised(SplineCurve curve, double by) {
    double[] coordinates = curve.coordinates();
    coordinates[7] += by;
    return (SplineCurve) curve.withCoordinates(coordinates);
  }

  @Property(tries = 20, seed = "1")
  void polesMoveOnlyAsTheHoldsAskAndTheEndsStay(@ForAll long seed) {
    SplineCurve curve = Held.wave(seed);
    SplineCurve start = withPoleRaised(curve, 0.01);
    Relaxation.Relaxed result = relax(curve, start, 0.001, 0.01);
    assertTrue(Held.missOfY(curve, start) > 0.002 && result.excess() <= 1);
    assertTrue(Held.missOfY(curve, result.spline()) < 0.00102);
    for (int i = 0; i < curve.poleCount(); i++) {
      assertEquals(start.pole(i)[0], result.spline().pole(i)[0]);
    }
    assertArrayEquals(curve.pole(0), result.spline().pole(0));
    assertArrayEquals(curve.pole(7), result.spline().pole(7));
  }

  @Test
  void holdsThatAreOutOfReachAreReportedAndNoPoleGoesFurther() {
    SplineCurve curve = Held.wave(1);
    SplineCurve start = withPoleRaised(curve, 0.01);
    Relaxation.Relaxed result = relax(curve, start, 0.001, 1e-4);
    assertTrue(result.excess() > 2);
    for (int i = 0; i < curve.poleCount(); i++) {
      assertTrue(Vectors.distance(start.pole(i), result.spline().pole(i)) <= 1.0001e-4);
    }
  }
}
