package dev.stepdown.conform.reduction;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.conform.rules.Rules;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.proof.ErrorMetric;
import dev.stepdown.reduce.ReductionGoal;
import dev.stepdown.reduce.shape.KnotLimit;
import dev.stepdown.reduce.task.ReductionTask;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class SliversTest {
  @Test
  void aSpanFarBelowTheToleranceGoesToItsNeighbour() throws Exception {
    SplineCurve curve =
        SplineCurve.of(
            KnotVector.of(3, new double[] {0, 10, 10.00002, 20}, new int[] {4, 3, 3, 4}),
            2,
            0,
            0,
            2,
            6,
            8,
            6,
            10,
            0,
            10.000003,
            -0.000009,
            10.000006,
            -0.000018,
            10.000009,
            -0.000027,
            12,
            -6,
            18,
            -6,
            20,
            0);
    Rules rules = new Rules(List.of(3), KnotLimit.NONE, Set.of(Rules.Ban.SPANS));

    Conformer.Conformed result =
        new Conformer(
                rules,
                true,
                new ReductionTask(
                    curve, ReductionGoal.of(3, 0.001), ErrorMetric.DISTANCE, () -> false))
            .conform();

    assertEquals(
        List.of(10.0, 20.0),
        result.pieces().stream().map(piece -> piece.knotVectors().get(0).end()).toList());
    assertArrayEquals(new double[] {10, 0}, result.pieces().get(1).pole(0));
    // At its own speed the neighbour goes (12, -36) millionths where the sliver went (9, -27).
    assertTrue(result.bound() >= Math.hypot(3e-6, 9e-6) && result.bound() < 1e-4);
  }
}
