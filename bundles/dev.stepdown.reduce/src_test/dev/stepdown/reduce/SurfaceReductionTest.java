package dev.stepdown.reduce;

import static dev.stepdown.reduce.Specimens.evenKnots;
import static dev.stepdown.reduce.Specimens.kinkAcrossU;
import static dev.stepdown.reduce.Specimens.reduced;
import static dev.stepdown.reduce.Specimens.surface;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SurfaceReductionTest {
  private static final ReductionGoal CUBIC = ReductionGoal.of(3, 0.01);

  @Property(tries = 40, seed = "13")
  void meetsEveryLimitAndKeepsCorners(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 12) int degree) throws Exception {
    Random random = new Random(seed);
    SplineSurface original = Specimens.randomSurface(random, degree, 1 + random.nextInt(7));
    int limit = 1 + random.nextInt(Math.min(5, degree - 1));
    SplineSurface result = reduced(original, ReductionGoal.of(limit, limit == 1 ? 0.05 : 0.005));
    assertArrayEquals(original.pole(0), result.pole(0));
    assertArrayEquals(
        original.pole(original.knotsV().poleCount() - 1),
        result.pole(result.knotsV().poleCount() - 1));
    assertArrayEquals(original.pole(original.poleCount() - 1), result.pole(result.poleCount() - 1));
  }

  @Test
  void aDirectionWithinTheLimitIsLeftAlone() throws Exception {
    SplineSurface original =
        surface(
            evenKnots(2, 3, 1),
            evenKnots(7, 1, 1),
            (i, j) -> new double[] {5 * i, 4 * j, Math.sin(i + j * j)});
    assertEquals(original.knotsU(), reduced(original, CUBIC).knotsU());
  }

  @Test
  void aRoundCrossSectionKeepsItsWeights() throws Exception {
    SplineSurface blend =
        surface(
                evenKnots(2, 1, 1),
                evenKnots(6, 1, 1),
                (i, j) -> {
                  double radius = 50 + 5 * Math.sin(j * j);
                  return new double[] {i < 2 ? radius : 0, i > 0 ? radius : 0, 10 * j};
                })
            .withWeights(
                IntStream.range(0, 21).mapToDouble(k -> k / 7 == 1 ? Math.sqrt(0.5) : 1).toArray());
    SplineSurface result = reduced(blend, CUBIC);
    assertEquals(3, result.knotsU().poleCount());
    double[] point = result.pointAt(0.3, 0.4);
    assertEquals(result.pointAt(0, 0.4)[0], Math.hypot(point[0], point[1]), 1e-10);
  }

  @Test
  void aDomeStaysClosedSmoothAndPointed() throws Exception {
    KnotVector round = KnotVector.of(4, IntStream.range(0, 15).asDoubleStream().toArray());
    SplineSurface dome =
        surface(
            round,
            evenKnots(5, 1, 1),
            (i, j) -> {
              double radius = j * (9 - j + i % 6 % 2);
              return new double[] {
                0.1 + radius * Math.cos(i % 6 * Math.PI / 3),
                radius * Math.sin(i % 6 * Math.PI / 3),
                30.7 - j * j
              };
            });
    SplineSurface result = reduced(dome, CUBIC);
    int columns = result.knotsV().poleCount();
    for (int i = 0; i < result.knotsU().poleCount(); i++) {
      assertArrayEquals(result.pole(0), result.pole(i * columns));
    }
    for (int j = 0; j < columns; j++) {
      assertArrayEquals(result.pole(j), result.pole(result.poleCount() - columns + j));
    }
    assertArrayEquals(
        result.derivativeAt(4, 0.37, 1, 0), result.derivativeAt(10, 0.37, 1, 0), 1e-9);
  }

  @Test
  void aCreaseStaysSharp() throws Exception {
    SplineSurface roof =
        surface(
            evenKnots(5, 2, 5),
            evenKnots(4, 1, 1),
            (i, j) -> new double[] {3 * i, 5 * j, -3 * Math.abs(i - 5) + 0.4 * Math.sin(i * j)});
    assertEquals(kinkAcrossU(roof, 1, 0.5), kinkAcrossU(reduced(roof, CUBIC), 1, 0.5), 0.03);
  }

  /** Both patches lie on z = x y^2 / 100, and the ratio of their speeds varies along the joint. */
  @ParameterizedTest
  @ValueSource(ints = {3, 5})
  void aJointThatIsOnlyGeometricallySmoothStaysSmooth(int degreeU) throws Exception {
    SplineSurface flat =
        surface(
            evenKnots(degreeU, 2, degreeU),
            evenKnots(3, 1, 1),
            (i, j) ->
                new double[] {
                  (i - degreeU) * (i > degreeU ? 2 + j * j % 3 : 3)
                      + (i * i % 3) * (Math.abs(i - degreeU) / 2),
                  5 * j,
                  0
                });
    SplineSurface raised = flat.elevatedTo(degreeU, 5);
    double[] poles = raised.coordinates();
    for (int i = 0; i < flat.knotsU().poleCount(); i++) {
      int row = i;
      SplineCurve x = Specimens.curve(flat.knotsV(), j -> new double[] {flat.pole(4 * row + j)[0]});
      double[] z = x.times(SplineCurve.bezier(1, 0, 0, 2.25)).coordinates();
      for (int j = 0; j < 6; j++) {
        poles[3 * (6 * i + j) + 2] = z[j];
      }
    }
    SplineSurface original = raised.withCoordinates(poles);
    SplineSurface result = reduced(original, CUBIC);
    for (double v : Specimens.across(original.knotsV(), 17)) {
      assertEquals(0, kinkAcrossU(original, 1, v), 1e-12);
      assertEquals(0, kinkAcrossU(result, 1, v), 2e-5);
    }
  }

  @Test
  void aSurfaceCollapsedToACurveIsReduced() throws Exception {
    SplineSurface thread =
        surface(
            evenKnots(8, 1, 1), evenKnots(5, 1, 1), (i, j) -> new double[] {4 * i, i * i % 5, 0});
    assertEquals(2, reduced(thread, CUBIC).knotsV().poleCount());
  }

  @Test
  void theNarrowTipOfAFilletIsNotFoldedOver() throws ReductionException {
    double[] tip = {0, 0.02, 0.04, 0.06, 0.08, 0.1, 1};
    double[] poles =
        IntStream.range(0, 14)
            .boxed()
            .flatMapToDouble(
                k -> DoubleStream.of(k / 7 * 2, k < 7 ? 0.05 * tip[k] : (k - 7) / 6.0, 0))
            .toArray();
    SplineSurface result =
        DegreeReduction.reduce(SplineSurface.bezier(1, 6, poles), ReductionGoal.of(3, 0.01))
            .spline();
    // The poles of the original rise along v, so it never runs backwards.
    for (int i = 0; i <= 100; i++) {
      assertTrue(result.derivativeAt(0, i / 100.0, 0, 1)[1] > 0, "at v = " + i / 100.0);
    }
  }
}
