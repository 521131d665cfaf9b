package dev.stepdown.reduce.task;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.reduce.DegreeReduction;
import dev.stepdown.reduce.Reduced;
import dev.stepdown.reduce.ReductionException;
import dev.stepdown.reduce.ReductionGoal;
import dev.stepdown.reduce.engine.Reducer;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class HoldLoopTest {
  private static Spline reduced(SplineCurve curve, double limitOfY) throws ReductionException {
    Reduced<Spline> result = Reducer.reduce(Held.task(curve, limitOfY));
    assertTrue(result.deviation().bound() <= Held.TOLERANCE);
    return result.spline();
  }

  @Property(tries = 15, seed = "1")
  void aHoldIsMetWithNoMorePolesThanTheSameToleranceWouldTake(@ForAll long seed)
      throws ReductionException {
    SplineCurve curve = Held.wave(seed);
    double limit = Held.TOLERANCE / 20;
    Spline held = reduced(curve, limit);
    assertTrue(Held.missOfY(curve, held) < 1.15 * limit);
    assertTrue(
        held.poleCount()
            <= 1.1 * DegreeReduction.reduce(curve, ReductionGoal.of(3, limit)).spline().poleCount()
                + 1);
  }

  @Test
  void aHoldThatIsSlackOrHopelessCostsNothing() throws ReductionException {
    SplineCurve curve = Held.wave(2);
    int poles =
        DegreeReduction.reduce(curve, ReductionGoal.of(3, Held.TOLERANCE)).spline().poleCount();
    assertEquals(poles, reduced(curve, 1).poleCount());
    assertEquals(poles, reduced(curve, 1e-18).poleCount());
  }
}
