package dev.stepdown.reduce;

import static dev.stepdown.reduce.Specimens.curve;
import static dev.stepdown.reduce.Specimens.evenKnots;
import static dev.stepdown.reduce.Specimens.reduced;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.proof.ErrorMetric;
import dev.stepdown.reduce.engine.Reducer;
import dev.stepdown.reduce.shape.KnotLimit;
import dev.stepdown.reduce.task.ReductionTask;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Kinds of input that have broken other converters. */
class FieldCasesTest {
  private static final ReductionGoal CUBIC = ReductionGoal.of(3, 0.01);

  @Test
  void aSexticThroughFourPointsComesDownToTheLimit() throws Exception {
    SplineCurve sextic = SplineCurve.bezier(2, 0, 0, 6, 14, 12, 9, 16, 0, 21, -11, 28, -13, 33, 8);
    assertEquals(3, reduced(sextic, CUBIC).degree());
  }

  @ParameterizedTest
  @CsvSource({"5,4", "7,6", "6,5", "13,3"})
  void oddAndEvenDegreesAreLowered(int degree, int limit) throws Exception {
    SplineCurve bezier =
        curve(evenKnots(degree, 1, 1), i -> new double[] {7 + 5 * i, 3 + i * i % 5});
    assertEquals(limit, reduced(bezier, ReductionGoal.of(limit, 0.01)).degree());
  }

  @Test
  void aNearlyStraightCubicKeepsItsPolesClose() throws Exception {
    SplineCurve cubic = SplineCurve.bezier(2, 900, -120, 770, -70, 650, -30, 560, 0);
    SplineCurve result = reduced(cubic, ReductionGoal.of(2, 0.5));
    for (int i = 0; i < result.poleCount(); i++) {
      double[] pole = result.pole(i);
      assertTrue(
          Arrays.stream(Specimens.across(cubic.knots(), 500))
              .anyMatch(t -> Vectors.distance(cubic.pointAt(t), pole) < 5));
    }
  }

  @Test
  void coincidentFirstPolesGiveTheTangentOfTheNextPole() throws Exception {
    SplineCurve result =
        reduced(SplineCurve.bezier(2, 0, 0, 0, 0, 30, 40, 80, 0), ReductionGoal.of(2, 0.1));
    assertTrue(Vectors.norm(result.pole(1)) > 0);
    assertEquals(0, Vectors.angle(result.pole(1), new double[] {30, 40}), 1e-12);
  }

  @Test
  void weightsOfACircleCount() throws Exception {
    double r = Math.sqrt(3);
    SplineCurve circle =
        SplineCurve.of(
                evenKnots(2, 3, 2), 2, 0, -1, r, -1, r / 2, 0.5, 0, 2, -r / 2, 0.5, -r, -1, 0, -1)
            .withWeights(1, 0.5, 1, 0.5, 1, 0.5, 1);
    SplineCurve polygon = reduced(circle, ReductionGoal.of(1, 1e-3));
    Arrays.stream(Specimens.across(polygon.knots(), 999))
        .forEach(t -> assertEquals(1, Vectors.norm(polygon.pointAt(t)), 1e-3));
  }

  @Test
  void piecesAtKnotsAboveTheDegreeAreJoinedOrReported() throws Exception {
    double[] poles = {0, 0, 2, 3, 5, 3, 7, 1, 7, 1, 9, -1, 12, -2, 15, 4};
    SplineCurve joined =
        reduced(SplineCurve.of(evenKnots(3, 2, 4), 2, poles), ReductionGoal.of(2, 0.01));
    assertTrue(joined.knots().multiplicity(1) <= 2);
    poles[9] = 1.5;
    SplineCurve broken = SplineCurve.of(evenKnots(3, 2, 4), 2, poles);
    String message =
        assertThrows(
                ReductionException.class,
                () -> reduced(broken, ReductionGoal.of(2, 0.01).withKnotLimit(new KnotLimit(0, 9))))
            .getMessage();
    assertTrue(message.contains("parameter 1.0") && message.contains("gap of 0.500"), message);
  }

  @Test
  void surfaceKnotsThatEndUnevenlyKeepTheirDomain() throws Exception {
    SplineSurface surface =
        Specimens.surface(
            KnotVector.of(3, 0, 0, 0, 0, 2, 4, 4, 4, 5),
            evenKnots(4, 1, 1),
            (i, j) -> new double[] {i, j, i * j % 3});
    assertEquals(4, reduced(surface, CUBIC).knotsU().end());
  }

  @Test
  void aLineWithTwoPolesIsKept() throws Exception {
    SplineCurve line = SplineCurve.bezier(2, 0, 0, 4, 3);
    assertSame(line, reduced(line, ReductionGoal.of(1, 0.01)));
  }

  @Test
  void aCornerStaysSharpAndInPlaceWithoutRinging() throws Exception {
    SplineCurve angle =
        SplineCurve.of(
            evenKnots(5, 2, 5),
            2,
            0,
            0,
            1,
            0,
            5,
            0,
            6,
            0,
            7,
            0,
            10,
            0,
            10,
            2,
            10,
            3,
            10,
            7,
            10,
            8,
            10,
            10);
    SplineCurve result = reduced(angle, CUBIC);
    assertArrayEquals(new double[] {10, 0}, result.pointAt(1), 1e-12);
    for (double t : Specimens.across(result.knots(), 200)) {
      assertEquals(0, t < 1 ? result.pointAt(t)[1] : result.pointAt(t)[0] - 10, 1e-11);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 5})
  void aTinySpanDoesNotReachTheResult(int trueDegree) throws Exception {
    SplineCurve rational =
        curve(evenKnots(trueDegree, 1, 1), i -> new double[] {10 * i, i * i % 7 * 3})
            .withWeights(IntStream.rangeClosed(0, trueDegree).mapToDouble(i -> 1 + i % 2).toArray())
            .elevatedTo(5)
            .withKnot(0.4, 5)
            .withKnot(0.4 + 1e-9, 5);
    double[] breaks = reduced(rational, CUBIC).knots().breakpoints();
    assertTrue(IntStream.range(1, breaks.length).allMatch(i -> breaks[i] - breaks[i - 1] > 1e-3));
  }

  @Test
  void theWorkOnALongCurveGrowsWithItsSize() throws Exception {
    // Each trial fit takes time in proportion to the curve, and asks once whether to go on.
    int[] trials = new int[2];
    int[] poles = new int[2];
    for (int k = 0; k < 2; k++) {
      SplineCurve wave =
          curve(evenKnots(5, k == 0 ? 495 : 4995, 1), i -> new double[] {i, 3 * Math.sin(0.7 * i)});
      AtomicInteger asked = new AtomicInteger();
      poles[k] =
          Reducer.reduce(
                  new ReductionTask(
                      wave, CUBIC, ErrorMetric.DISTANCE, () -> asked.incrementAndGet() < 0))
              .spline()
              .poleCount();
      trials[k] = asked.get();
    }
    assertEquals(10, (double) poles[1] / poles[0], 1.5);
    assertTrue(trials[1] <= 2 * trials[0], Arrays.toString(trials));
  }
}
