package dev.stepdown.reduce;

import static dev.stepdown.reduce.Specimens.evenKnots;
import static dev.stepdown.reduce.Specimens.innerKnots;
import static dev.stepdown.reduce.Specimens.kink;
import static dev.stepdown.reduce.Specimens.reduced;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** All four methods on whole splines, with every kind of end condition. */
class SubdivisionTest {
  private static ReductionGoal randomGoal(Random random, int limit, double tolerance) {
    int start = random.nextInt(Math.min(limit, 4));
    List<Ends> choices =
        List.of(
            Ends.FREE,
            Ends.POINTS,
            limit > 2 ? Ends.G1 : Ends.POINTS,
            Ends.of(start, random.nextInt(Math.min(limit - start, 4))));
    return ReductionGoal.of(limit, tolerance)
        .withMethod(Method.values()[random.nextInt(4)])
        .withEnds(choices.get(random.nextInt(4)));
  }

  @Property(tries = 300, seed = "51")
  void curvesMeetTheToleranceKeepTheirEndsAndStaySmooth(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 16) int degree) throws Exception {
    Random random = new Random(seed);
    SplineCurve original = Specimens.randomCurve(random, degree);
    ReductionGoal goal = randomGoal(random, 1 + random.nextInt(Math.min(7, degree - 1)), 0.003);
    SplineCurve result = reduced(original, goal);
    for (double t : new double[] {0, original.knots().end()}) {
      int order =
          goal.ends().equals(Ends.G1)
              ? 0
              : t == 0 ? goal.ends().startOrder() : goal.ends().endOrder();
      for (int k = 0; k <= order; k++) {
        double[] expected = original.derivativeAt(t, k);
        assertArrayEquals(expected, result.derivativeAt(t, k), 1e-6 * (1 + Vectors.norm(expected)));
      }
      assertTrue(
          !goal.ends().equals(Ends.G1)
              || Vectors.angle(original.derivativeAt(t, 1), result.derivativeAt(t, 1)) < 1e-8);
    }
    for (double t : goal.maxDegree() == 1 ? new double[0] : innerKnots(result.knots())) {
      assertTrue(kink(original, t) > 1e-6 || kink(result, t) < 1e-6, "new kink at " + t);
    }
  }

  @Property(tries = 50, seed = "52")
  void surfacesMeetTheToleranceAndKeepDerivativesAtCorners(
      @ForAll long seed, @ForAll @IntRange(min = 3, max = 9) int degree) throws Exception {
    Random random = new Random(seed);
    SplineSurface original = Specimens.randomSurface(random, degree, 1 + random.nextInt(7));
    ReductionGoal goal = randomGoal(random, 2 + random.nextInt(Math.min(4, degree - 2)), 0.02);
    SplineSurface result = reduced(original, goal);
    for (int k = 0; k <= Math.min(1, goal.ends().startOrder()); k++) {
      assertArrayEquals(original.derivativeAt(0, 0, k, 0), result.derivativeAt(0, 0, k, 0), 1e-8);
      assertArrayEquals(original.derivativeAt(0, 0, 0, k), result.derivativeAt(0, 0, 0, k), 1e-8);
    }
  }

  @ParameterizedTest
  @CsvSource({"2,0,1", "3,0,2", "5,0,4", "5,2,3"})
  void knotsThatTheContactMakesNeedlessAreRemoved(int limit, int order, int multiplicity)
      throws Exception {
    SplineCurve wave =
        Specimens.curve(evenKnots(8, 3, 1), i -> new double[] {10 * i, 30 * Math.sin(i * i)});
    for (Method method : ClassicalMethodsTest.CLASSICAL) {
      KnotVector knots =
          reduced(
                  wave,
                  ReductionGoal.of(limit, 1e-3).withMethod(method).withEnds(Ends.of(order, order)))
              .knots();
      assertEquals(
          multiplicity,
          Arrays.stream(innerKnots(knots)).mapToInt(knots::multiplicity).max().orElseThrow());
    }
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void freeEndsMoveUnlessTheCurveIsClosed(Method method) throws Exception {
    ReductionGoal free = ReductionGoal.of(3, 2).withMethod(method).withEnds(Ends.FREE);
    assertTrue(
        Vectors.norm(
                reduced(SplineCurve.bezier(2, 0, 0, 10, 5, 20, -5, 30, 5, 40, 0), free).pole(0))
            > 0.1);
    SplineCurve loop =
        reduced(SplineCurve.bezier(2, 0, 0, 20, 0, 15, 30, -25, 20, -10, 0, 0, 0), free);
    assertArrayEquals(loop.pole(0), loop.pole(loop.poleCount() - 1));
    assertEquals(0, Vectors.angle(loop.derivativeAt(0, 1), loop.derivativeAt(1, 1)), 1e-12);
  }
}
