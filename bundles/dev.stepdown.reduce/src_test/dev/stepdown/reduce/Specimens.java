package dev.stepdown.reduce;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.Vectors;
import java.util.Arrays;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Splines to reduce, and what a receiving system would measure on the results. */
final class Specimens {
  private Specimens() {}

  /** Clamped knots one apart, the inner ones repeated. */
  static KnotVector evenKnots(int degree, int spans, int multiplicity) {
    int[] multiplicities =
        IntStream.rangeClosed(0, spans)
            .map(i -> i == 0 || i == spans ? degree + 1 : multiplicity)
            .toArray();
    return KnotVector.of(
        degree, IntStream.rangeClosed(0, spans).asDoubleStream().toArray(), multiplicities);
  }

  static SplineCurve curve(KnotVector knots, IntFunction<double[]> pole) {
    return SplineCurve.of(
        knots,
        pole.apply(0).length,
        IntStream.range(0, knots.poleCount())
            .mapToObj(pole)
            .flatMapToDouble(Arrays::stream)
            .toArray());
  }

  static SplineSurface surface(
      KnotVector u, KnotVector v, BiFunction<Integer, Integer, double[]> pole) {
    int n = v.poleCount();
    return SplineSurface.of(
        u,
        v,
        3,
        IntStream.range(0, u.poleCount() * n)
            .mapToObj(k -> pole.apply(k / n, k % n))
            .flatMapToDouble(Arrays::stream)
            .toArray());
  }

  static SplineCurve randomCurve(Random random, int degree) {
    SplineCurve curve =
        curve(
            evenKnots(degree, 1 + random.nextInt(4), 1 + random.nextInt(degree)),
            i ->
                new double[] {
                  3 * i + random.nextGaussian(), 5 * random.nextGaussian(), random.nextGaussian()
                });
    return random.nextBoolean()
        ? curve
        : curve.withWeights(random.doubles(curve.poleCount(), 0.5, 2).toArray());
  }

  static SplineSurface randomSurface(Random random, int degreeU, int degreeV) {
    SplineSurface surface =
        surface(
            evenKnots(degreeU, 1 + random.nextInt(2), 1 + random.nextInt(degreeU)),
            evenKnots(degreeV, 1 + random.nextInt(2), 1),
            (i, j) ->
                new double[] {3 * i, 3 * j + 0.3 * random.nextGaussian(), random.nextGaussian()});
    return random.nextBoolean()
        ? surface
        : surface.withWeights(random.doubles(surface.poleCount(), 0.8, 1.25).toArray());
  }

  static double sampledDistance(SplineCurve a, SplineCurve b) {
    return Arrays.stream(across(a.knots(), 2000))
        .map(t -> Vectors.distance(a.pointAt(t), b.pointAt(t)))
        .max()
        .orElseThrow();
  }

  static double sampledDistance(SplineSurface a, SplineSurface b) {
    return Arrays.stream(across(a.knotsU(), 47))
        .flatMap(
            u ->
                Arrays.stream(across(a.knotsV(), 43))
                    .map(v -> Vectors.distance(a.pointAt(u, v), b.pointAt(u, v))))
        .max()
        .orElseThrow();
  }

  static double[] across(KnotVector knots, int steps) {
    return IntStream.rangeClosed(0, steps)
        .mapToDouble(i -> knots.start() + (knots.end() - knots.start()) * i / steps)
        .toArray();
  }

  static double[] innerKnots(KnotVector knots) {
    double[] breaks = knots.breakpoints();
    return Arrays.copyOfRange(breaks, 1, breaks.length - 1);
  }

  static double kink(SplineCurve curve, double t) {
    return Vectors.angle(curve.derivativeAt(Math.nextDown(t), 1), curve.derivativeAt(t, 1));
  }

  static double kinkAcrossU(SplineSurface surface, double u, double v) {
    double[] along = surface.derivativeAt(u, v, 0, 1);
    return Vectors.angle(
        Vectors.cross(surface.derivativeAt(Math.nextDown(u), v, 1, 0), along),
        Vectors.cross(surface.derivativeAt(u, v, 1, 0), along));
  }

  /** Reduces, and checks the limit and the tolerance by sampling. */
  static SplineCurve reduced(SplineCurve curve, ReductionGoal goal) throws ReductionException {
    Reduced<SplineCurve> result = DegreeReduction.reduce(curve, goal);
    assertMeets(goal, result, sampledDistance(curve, result.spline()));
    return result.spline();
  }

  static SplineSurface reduced(SplineSurface surface, ReductionGoal goal)
      throws ReductionException {
    Reduced<SplineSurface> result = DegreeReduction.reduce(surface, goal);
    assertMeets(goal, result, sampledDistance(surface, result.spline()));
    return result.spline();
  }

  private static void assertMeets(
      ReductionGoal goal, Reduced<? extends Spline> result, double sampled) {
    assertTrue(result.spline().maxDegree() <= goal.maxDegree());
    assertTrue(sampled <= result.deviation().bound(), sampled + " is above " + result.deviation());
    assertTrue(result.deviation().bound() <= goal.tolerance());
  }
}
