package dev.stepdown.reduce;

import static dev.stepdown.reduce.Specimens.curve;
import static dev.stepdown.reduce.Specimens.evenKnots;
import static dev.stepdown.reduce.Specimens.innerKnots;
import static dev.stepdown.reduce.Specimens.kink;
import static dev.stepdown.reduce.Specimens.reduced;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CurveReductionTest {
  private static final ReductionGoal CUBIC = ReductionGoal.of(3, 0.01);

  @Property(tries = 150, seed = "11")
  void meetsEveryLimitAndKeepsEndsAndSmoothness(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 25) int degree) throws Exception {
    Random random = new Random(seed);
    SplineCurve original = Specimens.randomCurve(random, degree);
    int limit = 1 + random.nextInt(random.nextBoolean() ? degree - 1 : Math.min(4, degree - 1));
    SplineCurve result =
        reduced(
            original,
            ReductionGoal.of(limit, Math.pow(10, -1 - random.nextInt(limit == 1 ? 2 : 4))));
    assertArrayEquals(original.pole(0), result.pole(0));
    assertArrayEquals(original.pole(original.poleCount() - 1), result.pole(result.poleCount() - 1));
    for (double t : limit == 1 ? new double[0] : innerKnots(result.knots())) {
      assertTrue(kink(original, t) > 1e-6 || kink(result, t) < 1e-6, "new kink at " + t);
    }
  }

  @Property(tries = 60, seed = "12")
  void undoesAnElevationExactly(@ForAll long seed, @ForAll @IntRange(min = 1, max = 20) int extra)
      throws Exception {
    Random random = new Random(seed);
    SplineCurve low = Specimens.randomCurve(random, 1 + random.nextInt(3));
    Reduced<SplineCurve> result = DegreeReduction.reduce(low.elevatedTo(3 + extra), CUBIC);
    assertTrue(result.exact());
    assertEquals(low.knots(), result.spline().knots());
    assertArrayEquals(low.coordinates(), result.spline().coordinates(), 1e-8);
  }

  @Test
  void aSmoothCurveBecomesOneC2SplineWhoseSizeFollowsTheFourthRoot() throws Exception {
    SplineCurve wave =
        curve(evenKnots(7, 6, 1), i -> new double[] {10 * i, 20 * Math.sin(1.3 * i)});
    SplineCurve coarse = reduced(wave, ReductionGoal.of(3, 1e-3));
    SplineCurve fine = reduced(wave, ReductionGoal.of(3, 1e-7));
    assertTrue(
        Arrays.stream(innerKnots(fine.knots())).allMatch(t -> fine.knots().multiplicity(t) == 1));
    assertEquals(10, (fine.poleCount() - 3.0) / (coarse.poleCount() - 3), 2);
  }

  @Test
  void aPolylineNeedsNoMoreSegmentsThanTheoryGives() throws Exception {
    // On t^2, chords of length h are off by h^2 / 4, and the best lines by half of that.
    int segments =
        reduced(SplineCurve.bezier(1, 0, 0, 1), ReductionGoal.of(1, 1e-4)).poleCount() - 1;
    assertTrue(segments >= 35 && segments < 50, segments + " segments");
  }

  @Test
  void fullMultiplicityKnotsOnASmoothShapeAreNotKept() throws Exception {
    SplineCurve smooth = SplineCurve.bezier(2, 0, 0, 10, 8, 20, -3, 30, 5, 40, 9, 50, 0);
    SplineCurve chopped = smooth;
    for (int k = 1; k < 20; k++) {
      chopped = chopped.withKnot(k / 20.0, 5);
    }
    assertEquals(reduced(smooth, CUBIC).poleCount(), reduced(chopped, CUBIC).poleCount(), 1);
  }

  @Test
  void aJumpOfSpeedStaysSmooth() throws Exception {
    SplineCurve original =
        SplineCurve.of(
            evenKnots(4, 2, 4), 2, 0, 0, 2, 5, 5, 1, 8, 4, 10, 5, 20, 10, 30, -9, 45, 12, 60, 0);
    SplineCurve result = reduced(original, CUBIC);
    assertEquals(3, result.knots().multiplicity(1));
    assertEquals(0, kink(result, 1), 1e-12);
  }

  @Test
  void anUnclampedLoopStaysClosedAndC2() throws Exception {
    KnotVector uniform = KnotVector.of(5, IntStream.range(0, 18).asDoubleStream().toArray());
    SplineCurve loop =
        curve(
            uniform,
            i ->
                new double[] {
                  (30 + 9 * (i % 7 % 3)) * Math.cos(i % 7 * 2 * Math.PI / 7),
                  20 * Math.sin(i % 7 * 2 * Math.PI / 7)
                });
    SplineCurve result = reduced(loop, CUBIC);
    assertArrayEquals(result.pole(0), result.pole(result.poleCount() - 1));
    assertArrayEquals(result.derivativeAt(5, 1), result.derivativeAt(12, 1), 1e-9);
    assertArrayEquals(result.derivativeAt(5, 2), result.derivativeAt(12, 2), 1e-9);
  }

  @Test
  void aPlanarCurveStaysInItsPlane() throws Exception {
    SplineCurve tilted =
        curve(evenKnots(6, 2, 1), i -> new double[] {4 * i, i * i % 7, 5 + 8 * i - 3 * (i * i % 7)})
            .withWeights(1, 2, 1, 3, 1, 1, 2, 1);
    SplineCurve result = reduced(tilted, CUBIC);
    IntStream.range(0, result.poleCount())
        .mapToObj(result::pole)
        .forEach(p -> assertEquals(5 + 2 * p[0] - 3 * p[1], p[2], 1e-10));
  }

  @Test
  void aCornerMadeByCoincidentPolesStaysSharp() throws Exception {
    SplineCurve original =
        SplineCurve.of(
            evenKnots(4, 6, 1),
            2,
            0,
            0,
            3,
            2,
            6,
            0,
            10,
            0,
            10,
            0,
            10,
            0,
            10,
            0,
            10,
            5,
            12,
            8,
            9,
            12);
    SplineCurve result = reduced(original, CUBIC);
    assertArrayEquals(new double[] {10, 0}, result.pointAt(3), 1e-12);
    assertEquals(Math.PI / 2, kink(result, 3), 1e-6);
  }

  @Test
  void degree64IsReduced() throws Exception {
    SplineCurve original =
        curve(evenKnots(64, 1, 1), i -> new double[] {i, 10 * Math.sin(i / 3.0)});
    assertEquals(3, reduced(original, CUBIC).degree());
  }

  @ParameterizedTest
  @CsvSource({"3,1e-15,finer than the rounding", "1,1e-10,more than 100000 poles"})
  void aHopelessToleranceIsRefused(int limit, double tolerance, String cause) {
    SplineCurve original = SplineCurve.bezier(2, 0, 0, 10, 30, 20, -30, 30, 40, 40, 0);
    String message =
        assertThrows(
                ReductionException.class,
                () -> reduced(original, ReductionGoal.of(limit, tolerance)))
            .getMessage();
    assertTrue(message.contains(cause), message);
  }

  @Test
  void aCurveThatStartsSlowlyDoesNotStartBackwards() throws Exception {
    SplineCurve slow =
        SplineCurve.bezier(2, 0, 0, 0.004, 0, 0.03, 0, 0.06, 0.002, 0.2, 0.01, 0.9, 0.1, 1, 0.3);
    SplineCurve result = reduced(slow, CUBIC);
    for (double t : Specimens.across(slow.knots(), 200)) {
      assertTrue(
          Vectors.angle(slow.derivativeAt(t, 1), result.derivativeAt(t, 1)) < Math.toRadians(20),
          "at " + t);
    }
  }
}
