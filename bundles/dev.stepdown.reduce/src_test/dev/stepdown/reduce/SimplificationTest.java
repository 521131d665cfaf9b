package dev.stepdown.reduce;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.proof.ErrorMetric;
import dev.stepdown.reduce.bezier.BezierReduction;
import dev.stepdown.reduce.engine.APriori;
import dev.stepdown.reduce.engine.Reducer;
import dev.stepdown.reduce.task.ReductionTask;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SimplificationTest {
  private static Spline simplified(Spline spline, double tolerance) throws ReductionException {
    return Reducer.simplify(
            new ReductionTask(
                spline,
                ReductionGoal.of(25, tolerance).withMaxPoles(spline.poleCount() - 1),
                ErrorMetric.DISTANCE,
                () -> false),
            spline.knotVectors().stream().mapToInt(KnotVector::degree).toArray())
        .spline();
  }

  private static double apart(SplineCurve one, SplineCurve other) {
    return Arrays.stream(Specimens.across(one.knots(), 997))
        .map(t -> Vectors.distance(one.pointAt(t), other.pointAt(t)))
        .max()
        .orElseThrow();
  }

  @Property(tries = 25, seed = "19")
  void insertedKnotsAreRemovedAgainAtAnyTolerance(@ForAll long seed) throws ReductionException {
    Random random = new Random(seed);
    int degree = 2 + random.nextInt(3);
    int spans = 2 + random.nextInt(8);
    KnotVector knots =
        KnotVector.of(
            degree,
            IntStream.rangeClosed(-degree, spans + degree)
                .mapToDouble(
                    i -> i <= 0 ? 0 : i >= spans ? spans : i + random.nextDouble(-0.3, 0.3))
                .toArray());
    SplineCurve light =
        SplineCurve.of(
            knots,
            2,
            IntStream.range(0, 2 * knots.poleCount())
                .mapToDouble(k -> k % 2 == 0 ? 10 * k : random.nextDouble(-8, 8))
                .toArray());
    SplineCurve heavy = light;
    for (int i = 0; i < 40; i++) {
      heavy = heavy.withKnot(spans * (i + random.nextDouble(0.2, 0.8)) / 40, 1);
    }
    SplineCurve result = (SplineCurve) simplified(heavy, 1e-6);
    assertTrue(
        result.poleCount() <= light.poleCount(), result.poleCount() + " > " + light.poleCount());
    assertTrue(result.degree() <= degree);
    assertTrue(apart(light, result) <= 1e-6);
  }

  private static SplineCurve arc() {
    return SplineCurve.bezier(3, 1, 0, 0, 1, 1, 0, 0, 1, 0).withWeights(1, Math.sqrt(0.5), 1);
  }

  @Test
  void aCircleIsNotApproximatedInEitherDegree() {
    assertThrows(
        ReductionException.class, () -> simplified(arc().withKnot(0.3, 1).withKnot(0.6, 1), 0.1));
    assertThrows(
        ReductionException.class, () -> simplified(arc().elevatedTo(3).withKnot(0.5, 2), 0.1));
  }

  @Test
  void aCylinderLosesPolesAlongItsAxisAndStaysRound() throws ReductionException {
    KnotVector along = KnotVector.bezier(3, 0, 1, 2, 3, 4);
    SplineSurface cylinder =
        Specimens.surface(
                along,
                arc().knots(),
                (i, j) -> new double[] {arc().pole(j)[0], arc().pole(j)[1], i})
            .withWeights(IntStream.range(0, 39).mapToDouble(k -> arc().weight(k % 3)).toArray());
    SplineSurface result = (SplineSurface) simplified(cylinder, 0.1);
    assertEquals(6, result.poleCount());
    for (double v = 0; v <= 1; v += 0.125) {
      assertEquals(1, Math.hypot(result.pointAt(1.7, v)[0], result.pointAt(1.7, v)[1]), 1e-12);
    }
  }

  @Test
  void aCornerBetweenHandlesOfNoLengthStaysWhereItIs() throws ReductionException {
    SplineCurve corners =
        SplineCurve.of(
            KnotVector.bezier(3, 0, 1, 2, 3),
            2,
            0,
            0,
            0,
            0,
            9,
            0,
            9,
            0,
            9,
            0,
            9,
            5,
            9,
            5,
            9,
            5,
            2,
            7,
            2,
            7);
    SplineCurve result = (SplineCurve) simplified(corners, 0.001);
    assertEquals(8, result.poleCount());
    assertTrue(apart(corners, result) < 1e-9);
  }

  @Property(tries = 40, seed = "14")
  void theAPrioriBoundCoversTheErrorOfEachClassicalMethod(@ForAll long seed)
      throws ReductionException {
    Random random = new Random(seed);
    int degree = 4 + random.nextInt(9);
    SplineCurve curve = SplineCurve.bezier(2, random.doubles(2L * (degree + 1), -50, 50).toArray());
    int lower = 3 + random.nextInt(degree - 3);
    Ends ends = List.of(Ends.FREE, Ends.POINTS, Ends.of(1, 1)).get(random.nextInt(3));
    for (Method method : EnumSet.complementOf(EnumSet.of(Method.AUTO))) {
      APriori forecast =
          APriori.of(curve, ReductionGoal.of(lower, 0.01).withMethod(method).withEnds(ends))
              .orElseThrow();
      BezierReduction reduction = new BezierReduction(method, lower, ends);
      assertTrue(
          apart(curve, reduction.reduce(curve)) <= forecast.bound() * (1 + 1e-9),
          method.toString());
      int parts = 1 << forecast.halvings();
      for (int k = 0; k < parts; k += 1 + parts / 8) {
        SplineCurve part = curve.segment((double) k / parts, (k + 1.0) / parts);
        assertTrue(apart(part, reduction.reduce(part)) <= 0.01, method.toString());
      }
    }
  }

  @Test
  void theTrueDegreeOfAnElevatedCurveIsFound() {
    SplineCurve cubic = SplineCurve.bezier(2, 0, 0, 1, 3, 4, -2, 5, 1).withKnot(0.4, 1);
    assertEquals(List.of(3), Reducer.trueDegrees(cubic.elevatedTo(9)));
    assertEquals(List.of(3), Reducer.trueDegrees(cubic));
  }
}
