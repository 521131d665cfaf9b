package dev.stepdown.reduce;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.reduce.exact.Discontinuities;
import dev.stepdown.reduce.shape.Creases;
import dev.stepdown.reduce.shape.KnotLimit;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Curves whose knots do not tell their shape. */
class UntidyCurvesTest {
  private static double largestDistance(SplineCurve a, SplineCurve b) {
    double start = a.knots().start();
    double range = a.knots().end() - start;
    return IntStream.rangeClosed(0, 20_000)
        .mapToDouble(i -> start + range * i / 20_000)
        .map(t -> Vectors.distance(a.pointAt(t), b.pointAt(t)))
        .max()
        .orElseThrow();
  }

  @ParameterizedTest
  @CsvSource({"3, 2", "4, 3"})
  void repeatedPolesOnSimpleKnotsMakeACorner(int repeats, double parameter) {
    double[] poles =
        DoubleStream.concat(
                DoubleStream.of(0, 0, 6, 1),
                DoubleStream.concat(
                    IntStream.range(0, 2 * repeats).mapToDouble(i -> i % 2 == 0 ? 15 : 0),
                    DoubleStream.of(16, 7, 15, 14)))
            .toArray();
    int spans = poles.length / 2 - 3;
    KnotVector knots =
        KnotVector.of(
            3,
            IntStream.rangeClosed(-3, spans + 3)
                .mapToDouble(k -> Math.max(0, Math.min(spans, k)))
                .toArray());

    assertArrayEquals(new double[] {parameter}, Creases.across(SplineCurve.of(knots, 2, poles), 0));
  }

  @Property(tries = 60, seed = "5")
  void aCuspInsideASpanIsFoundAndANarrowLoopIsNone(
      @ForAll @DoubleRange(min = 0.05, max = 0.95) double at) {
    // ((t - a)^2, (t - a)^3), from its blossom.
    double p = -at;
    double q = 1 - at;
    double[] poles = {
      p * p,
      p * p * p,
      (p * p + 2 * p * q) / 3,
      p * p * q,
      (q * q + 2 * p * q) / 3,
      p * q * q,
      q * q,
      q * q * q
    };

    assertArrayEquals(new double[] {at}, Creases.across(SplineCurve.bezier(2, poles), 0), 1e-9);
    poles[7] += 0.3;
    poles[5] += 0.2;
    poles[3] += 0.1;
    assertEquals(0, Creases.across(SplineCurve.bezier(2, poles), 0).length);
  }

  @Test
  void aStopThatKeepsItsDirectionIsNoCorner() {
    assertEquals(0, Creases.across(SplineCurve.bezier(2, -1, -2, 1, 2, -1, -2, 1, 2), 0).length);
  }

  @Test
  void aTightTurnOnSliversIsNoCreaseToAC2Target() throws ReductionException {
    SplineCurve curve =
        SplineCurve.of(
            KnotVector.of(4, 0, 0, 0, 0, 0, 0.5, 0.500001, 0.500002, 0.500003, 1, 1, 1, 1, 1),
            2,
            0,
            0,
            10,
            2,
            20,
            -1,
            30,
            0,
            30.0001,
            0.0001,
            30,
            10,
            31,
            20,
            28,
            30,
            30,
            40);
    SplineCurve result =
        DegreeReduction.reduce(curve, ReductionGoal.of(3, 0.01).withKnotLimit(new KnotLimit(2, 9)))
            .spline();

    assertEquals(0, new KnotLimit(2, 9).offenders(result.knots()).length);
    assertTrue(largestDistance(curve, result) <= 0.01);
  }

  private static SplineCurve withGap() {
    return SplineCurve.of(
        KnotVector.of(4, new double[] {0, 1, 2}, new int[] {5, 5, 5}),
        2,
        0,
        0,
        2,
        3,
        4,
        -2,
        6,
        3,
        8,
        0,
        8,
        0.03,
        10,
        3,
        12,
        -2,
        14,
        3,
        16,
        0);
  }

  @Test
  void aGapThatIsTooWideToCloseStaysAsItIs() throws ReductionException {
    SplineCurve result = DegreeReduction.reduce(withGap(), ReductionGoal.of(3, 0.001)).spline();

    assertEquals(0.03, Discontinuities.largest(result), 1e-12);
    assertTrue(largestDistance(withGap(), result) <= 0.001);
  }

  @Test
  void whereAGapMayNotStayAToleranceThatClosesItIsNamed() throws ReductionException {
    ReductionGoal goal = ReductionGoal.of(3, 0.001).withKnotLimit(new KnotLimit(0, 9));
    String message =
        assertThrows(ReductionException.class, () -> DegreeReduction.reduce(withGap(), goal))
            .getMessage();
    double named =
        Double.parseDouble(message.replaceFirst(".*tolerance of (\\S+) or more.*", "$1"));

    assertEquals(
        0,
        Discontinuities.largest(
            DegreeReduction.reduce(withGap(), goal.withTolerance(named)).spline()));
  }
}
