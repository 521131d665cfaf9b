package dev.stepdown.reduce;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.proof.ErrorMetric;
import dev.stepdown.reduce.engine.Reducer;
import dev.stepdown.reduce.shape.Crossings;
import dev.stepdown.reduce.shape.ShapeCheck;
import dev.stepdown.reduce.task.ReductionTask;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

/**
 * Results that are within the tolerance and yet of no use. Each is judged by plain arithmetic on
 * its points.
 */
class ShapeTest {
  private static Reduced<Spline> reduce(Spline spline, ReductionGoal goal, boolean fair)
      throws ReductionException {
    return Reducer.reduce(
        new ReductionTask(spline, goal, ErrorMetric.DISTANCE, () -> false, List.of(), fair));
  }

  private static Optional<ShapeCheck.Fault> faultOf(Spline original, Spline result) {
    return ShapeCheck.of(original, result, 0.1).fault();
  }

  @Test
  void theCheckNamesEachKindOfFault() {
    SplineCurve straight = SplineCurve.bezier(2, 0, 0, 1, 0, 2, 0, 3, 0);
    SplineCurve drop = SplineCurve.bezier(2, 0, 0, 10, 1, 10, -1, 0, 0);
    SplineCurve arch = SplineCurve.bezier(2, 0, 0, 10, 9, -6, 9, 4, 0);

    assertEquals(Optional.empty(), faultOf(straight, straight));
    assertEquals(
        Optional.of(ShapeCheck.Fault.FOLD),
        faultOf(straight, SplineCurve.bezier(2, 0, 0, 5, 0, -2, 0, 3, 0)));
    assertEquals(
        Optional.of(ShapeCheck.Fault.CREASE),
        faultOf(
            straight,
            SplineCurve.of(
                KnotVector.of(2, 0, 0, 0, 0.5, 0.5, 1, 1, 1),
                2,
                0,
                0,
                1,
                0,
                1.5,
                0.05,
                2,
                0,
                3,
                0)));
    assertEquals(
        Optional.of(ShapeCheck.Fault.COLLAPSE),
        faultOf(drop, SplineCurve.bezier(2, 0, 0, 10, 0, 10, 0, 0, 0)));
    assertTrue(Crossings.areMoreIn(arch, SplineCurve.bezier(2, 0, 0, 0, 9, 4, 9, 4, 0)));
    assertFalse(Crossings.areMoreIn(arch, arch));
  }

  @Test
  void aLoopSmallerThanTheToleranceKeepsThreeCorners() throws Exception {
    SplineCurve loop = SplineCurve.bezier(2, 0, 0, 0.1, 0, 0.1, 0.1, -0.1, 0.1, -0.1, 0, 0, 0);

    assertTrue(reduce(loop, ReductionGoal.of(1, 0.5), false).spline().poleCount() >= 4);
  }

  @Test
  void aStripThinnerThanTheToleranceDoesNotRunBack() throws Exception {
    SplineSurface strip =
        Specimens.surface(
            Specimens.evenKnots(1, 1, 1),
            KnotVector.of(5, 0, 0, 0, 0, 0, 0, 0.4, 0.99998, 0.999996, 1, 1, 1, 1, 1, 1),
            (i, j) -> new double[] {40 * i, 0.0005 * j, 0});

    SplineSurface result = (SplineSurface) reduce(strip, ReductionGoal.of(3, 0.01), false).spline();

    assertTrue(
        IntStream.range(0, 500).allMatch(k -> result.derivativeAt(0.5, k / 500.0, 0, 1)[1] > 0));
  }

  /** The upper side leaves the tip only a third of a degree above the lower. */
  @Property(tries = 20, seed = "15")
  void theSidesOfASharpTipDoNotCross(@ForAll @DoubleRange(min = 0.02, max = 0.5) double tolerance)
      throws Exception {
    SplineCurve foil =
        SplineCurve.bezier(2, 0, 0, 10, 0.05, 40, 1, 150, 30, 150, -12, 40, -0.2, 10, -0.02, 0, 0);

    SplineCurve result = (SplineCurve) reduce(foil, ReductionGoal.of(3, tolerance), false).spline();

    double[] leaving = result.derivativeAt(0, 1);
    double[] arriving = result.derivativeAt(1, 1);
    assertTrue(leaving[1] / leaving[0] > arriving[1] / arriving[0]);
  }

  @Test
  void aTightTurnInASliverDoesNotBecomeACrease() throws Exception {
    double[][] poles = {
      {0, 0},
      {3, 2},
      {5, -2},
      {8, 0},
      {10, 0},
      {10.0001, 0},
      {10.0002, 0},
      {10.0002, 0.0001},
      {10.0002, 0.0002},
      {10.0002, 2},
      {12, 5},
      {8, 8},
      {10, 10}
    };
    SplineCurve bend =
        Specimens.curve(
            KnotVector.of(4, new double[] {0, 1, 1.000001, 2}, new int[] {5, 4, 4, 5}),
            i -> poles[i]);

    SplineCurve result = (SplineCurve) reduce(bend, ReductionGoal.of(3, 0.01), false).spline();

    for (double knot : result.knots().breakpoints()) {
      assertEquals(
          0,
          Vectors.angle(
              result.derivativeAt(Math.max(0, Math.nextDown(knot)), 1),
              result.derivativeAt(knot, 1)),
          1e-3);
    }
  }

  /** The graph of x^10 is convex, and so flat at first that a light fit waves about it. */
  @Test
  void aConvexCurveStaysConvexOnRequest() throws Exception {
    SplineCurve convex =
        Specimens.curve(Specimens.evenKnots(10, 1, 1), i -> new double[] {5 * i, i == 10 ? 20 : 0});
    ReductionGoal goal = ReductionGoal.of(3, 0.05);
    ToDoubleFunction<Spline> leastBend =
        spline ->
            IntStream.rangeClosed(0, 200)
                .mapToDouble(k -> ((SplineCurve) spline).derivativeAt(k / 200.0, 2)[1])
                .min()
                .orElseThrow();

    assertTrue(leastBend.applyAsDouble(reduce(convex, goal, false).spline()) < -8 * 0.05);
    assertTrue(leastBend.applyAsDouble(reduce(convex, goal, true).spline()) > -8 * 0.05);
  }

  @Test
  void theAngleIsMeasuredWhereTheTangentVanishes() throws Exception {
    double[][] poles = {
      {0, 0}, {8, 15}, {20, 18}, {20, 18}, {20, 18}, {20, 18}, {45, -5}, {60, 9}, {70, 0}
    };
    SplineCurve stalling = Specimens.curve(Specimens.evenKnots(4, 5, 1), i -> poles[i]);

    Reduced<Spline> result =
        reduce(stalling, ReductionGoal.of(3, 0.01).withMaxTurn(0.01).withMaxPoles(100), false);

    assertFalse(result.turn().orElseThrow().proven());
    for (int k = 0; k <= 500; k++) {
      double[] tangent = stalling.derivativeAt(k / 100.0, 1);
      assertTrue(
          Vectors.norm(tangent) < 0.2
              || Vectors.angle(tangent, ((SplineCurve) result.spline()).derivativeAt(k / 100.0, 1))
                  <= 0.01);
    }
  }
}
