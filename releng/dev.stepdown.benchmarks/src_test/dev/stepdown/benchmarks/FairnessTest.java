package dev.stepdown.benchmarks;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.stepdown.geometry.SplineCurve;
import org.junit.jupiter.api.Test;

class FairnessTest {
  @Test
  void aWaveOnAnArcIsAnInflectionAndATurn() {
    SplineCurve arc = SplineCurve.bezier(2, 0, 0, 10, 10, 20, 10, 30, 0);
    SplineCurve wave = SplineCurve.bezier(2, 0, 0, 10, 10, 20, -10, 30, 0);
    Fairness fairness = Fairness.of(arc, wave, 0.01);
    assertEquals(1, fairness.newInflections());
    // At the end one heads down at 45 degrees and the other up.
    assertEquals(90, fairness.turnDegrees(), 0.5);
    assertEquals(0, Fairness.of(wave, wave.elevatedTo(5), 0.01).newInflections());
  }
}
