package dev.stepdown.conform.joins;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.geometry.SplineCurve;
import org.junit.jupiter.api.Test;

class HullTest {
  private static Hull arch(double x, double y, double width, double height) {
    return Hull.of(SplineCurve.bezier(3, x, y, 0, x + width / 2, y + height, 0, x + width, y, 0));
  }

  @Test
  void archesThatFollowOnLeadAwayAndTheSidesOfASlitDoNot() {
    assertTrue(arch(0, 0, 10, 2).leadsAwayFrom(arch(10, 0, 10, -2), 1e-6));
    assertFalse(arch(0, 0, 10, 2).leadsAwayFrom(arch(0, 0, 10, 2.01), 1e-6));
  }

  @Test
  void onlyWhatIsClearOfTheStripIsSettled() {
    Hull arch = arch(0, 0, 10, 2);
    assertTrue(arch.isBeside(arch(0, 2.1, 10, 1), 0.02));
    assertFalse(arch.isBeside(arch(0, 2.01, 10, 1), 0.02));
    assertTrue(arch.isStraddledBy(Hull.of(SplineCurve.bezier(3, 5, -1, 0, 5, 3, 0)), 0.02));
    assertFalse(arch.isStraddledBy(Hull.of(SplineCurve.bezier(3, 5, -1, 0, 5, 1, 0)), 0.02));
  }
}
