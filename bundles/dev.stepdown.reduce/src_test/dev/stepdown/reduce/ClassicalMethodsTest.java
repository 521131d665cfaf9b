package dev.stepdown.reduce;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.geometry.BezierTriangle;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.reduce.bezier.BezierReduction;
import dev.stepdown.reduce.bezier.Chebyshev;
import dev.stepdown.reduce.bezier.Degeneracy;
import dev.stepdown.reduce.bezier.Perturbation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ClassicalMethodsTest {
  static final List<Method> CLASSICAL =
      List.of(Method.PERTURBATION, Method.GENERALIZED_INVERSE, Method.CHEBYSHEV);

  static Stream<Arguments> exactReductions() throws IOException {
    Path file =
        Path.of(
            System.getProperty("stepdown.root"),
            "bundles/dev.stepdown.reduce/src_test/dev/stepdown/reduce/exact-reductions.txt");
    return Files.readAllLines(file).stream()
        .filter(line -> !line.startsWith("#"))
        .map(line -> Arguments.of((Object[]) line.split(" \\| ")));
  }

  private static double[] numbers(String text) {
    return Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray();
  }

  private static SplineCurve random(Random random, int degree) {
    return SplineCurve.bezier(3, random.doubles(3 * degree + 3, -10, 10).toArray());
  }

  @ParameterizedTest(name = "{0} by {1} from {2} to {3} with ends {4}")
  @MethodSource("exactReductions")
  void matchesExactArithmetic(
      String shape, String method, String from, String to, String ends, String before, String after)
      throws Exception {
    List<BezierReduction> steps =
        Arrays.stream(numbers(to))
            .mapToObj(
                degree -> new BezierReduction(Method.parse(method), (int) degree, Ends.parse(ends)))
            .toList();
    int degree = (int) numbers(from)[0];
    double[] poles = numbers(before);
    double[] result =
        switch (shape) {
          case "curve" -> steps.get(0).reduce(SplineCurve.bezier(3, poles)).coordinates();
          case "triangle" -> steps.get(0).reduce(BezierTriangle.of(degree, poles)).coordinates();
          default ->
              BezierReduction.reduce(
                      SplineSurface.bezier(degree, (int) numbers(from)[1], poles),
                      steps.get(0),
                      steps.get(1))
                  .coordinates();
        };
    assertArrayEquals(numbers(after), result, 1e-9 * Box.around(3, poles).diagonal());
    if (shape.equals("curve")) {
      ReductionGoal loose =
          ReductionGoal.of(steps.get(0).degree(), 1e6)
              .withMethod(Method.parse(method))
              .withEnds(Ends.parse(ends));
      assertArrayEquals(
          result,
          DegreeReduction.reduce(SplineCurve.bezier(3, poles), loose).spline().coordinates(),
          1e-12 * Box.around(3, result).reach());
    }
  }

  @Property(tries = 60, seed = "41")
  void theGeneralizedInverseWithFreeEndsIsTheBestInL2(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 25) int degree) throws Exception {
    Random random = new Random(seed);
    SplineCurve curve = random(random, degree);
    int lower = 1 + random.nextInt(degree - 1);
    SplineCurve best =
        new BezierReduction(Method.GENERALIZED_INVERSE, lower, Ends.FREE).reduce(curve);
    SplineCurve error =
        curve.withCoordinates(
            Vectors.plus(curve.coordinates(), -1, best.elevatedTo(degree).coordinates()));
    // The best approximation leaves an error whose integral against every lower polynomial is zero.
    for (int k = 0; k <= lower; k++) {
      double[] basis = new double[lower + 1];
      basis[k] = 1;
      SplineCurve product = error.times(SplineCurve.bezier(1, basis));
      assertEquals(
          0,
          IntStream.range(0, product.poleCount())
              .mapToDouble(i -> product.pole(i)[0])
              .average()
              .orElseThrow(),
          1e-11);
    }
  }

  @Property(tries = 60, seed = "42")
  void oneDegreeWithEndsKeptIsTheSameByInverseAndByPerturbation(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 64) int degree) throws Exception {
    SplineCurve curve = random(new Random(seed), degree);
    assertArrayEquals(
        new BezierReduction(Method.GENERALIZED_INVERSE, degree - 1, Ends.POINTS)
            .reduce(curve)
            .coordinates(),
        new BezierReduction(Method.PERTURBATION, degree - 1, Ends.POINTS)
            .reduce(curve)
            .coordinates(),
        1e-10);
  }

  @ParameterizedTest
  @CsvSource({"6,1.03", "10,1.14", "25,1.28"})
  void thePublishedPerturbationBoundIsFalseAndOursHolds(int degree, double excess)
      throws Exception {
    // Poles of alternating sign have a highest difference of 2^n.
    SplineCurve curve =
        SplineCurve.bezier(
            1, IntStream.rangeClosed(0, degree).mapToDouble(i -> i % 2 * 2 - 1).toArray());
    double central =
        IntStream.rangeClosed(1, degree)
            .mapToDouble(i -> (double) (degree + i) / i)
            .reduce(1, (a, b) -> a * b);
    double published = Math.pow(2, degree) / (central - 2);
    double error =
        Specimens.sampledDistance(
            curve, new BezierReduction(Method.PERTURBATION, degree - 1, Ends.POINTS).reduce(curve));
    assertEquals(excess, error / published, 0.006);
    assertEquals(1.005, Perturbation.errorBound(curve) / error, 0.005);
  }

  @Property(tries = 40, seed = "43")
  void theStepwiseAlgorithmMeetsItsToleranceByTheCountAlone(
      @ForAll long seed, @ForAll @IntRange(min = 4, max = 12) int degree) throws Exception {
    SplineCurve curve = random(new Random(seed), degree);
    SplineCurve cubic = Perturbation.stepwise(curve, 3, 1e-3).spline();
    assertEquals(3, cubic.degree());
    assertTrue(Specimens.sampledDistance(curve, cubic) <= 1e-3);
    int halvings = Perturbation.halvings(curve, 1e-9);
    assertTrue(Perturbation.errorBound(curve.segment(0, Math.scalb(1.0, -halvings))) <= 1e-9);
    assertTrue(Perturbation.errorBound(curve.segment(0, Math.scalb(2.0, -halvings))) > 1e-9);
  }

  @Property(tries = 200, seed = "44")
  void slidingNeverTurnsOrReversesATangent(
      @ForAll long seed, @ForAll @IntRange(min = 4, max = 8) int degree) throws Exception {
    Random random = new Random(seed);
    double[] poles = random(random, degree).coordinates();
    double shortness = random.nextBoolean() ? 1e-3 : 0;
    IntStream.range(0, 3)
        .forEach(c -> poles[3 + c] = poles[c] + shortness * (poles[6 + c] - poles[c]));
    SplineCurve curve = SplineCurve.bezier(3, poles);
    SplineCurve result = new BezierReduction(Method.PERTURBATION, 3, Ends.G1).reduce(curve);
    assertTrue(Vectors.norm(result.derivativeAt(0, 1)) > 0);
    assertEquals(
        0,
        Vectors.angle(Vectors.plus(curve.pole(2), -1, curve.pole(0)), result.derivativeAt(0, 1)),
        1e-6);
    assertEquals(0, Vectors.angle(curve.derivativeAt(1, 1), result.derivativeAt(1, 1)), 1e-6);
  }

  @Property(tries = 100, seed = "45")
  void theChebyshevBoundHolds(@ForAll long seed, @ForAll @IntRange(min = 6, max = 25) int degree)
      throws Exception {
    Random random = new Random(seed);
    SplineCurve curve = random(random, degree);
    int lower = 5 + random.nextInt(degree - 5);
    Ends ends = random.nextInt(5) == 0 ? Ends.FREE : Ends.of(random.nextInt(3), random.nextInt(3));
    double error =
        Specimens.sampledDistance(
            curve, new BezierReduction(Method.CHEBYSHEV, lower, ends).reduce(curve));
    assertTrue(error <= Chebyshev.errorBound(curve, lower, ends) + 1e-8);
  }

  @Test
  void theChebyshevBoundIsReachedWhenOneTermIsDropped() {
    // The best cubic for t^4 on [0, 1] is off by 2^-7, and the Hermite cubic by 2^-4.
    SplineCurve power = SplineCurve.bezier(1, 0, 0, 0, 0, 1);
    assertEquals(1.0 / 128, Chebyshev.errorBound(power, 3, Ends.FREE), 1e-15);
    assertEquals(1.0 / 16, Chebyshev.errorBound(power, 3, Ends.of(1, 1)), 1e-15);
  }

  @Test
  void hermiteAndPieglMatchTheirFormulas() throws Exception {
    SplineCurve quintic = SplineCurve.bezier(1, 2, 7, -3, 4, 11, 1);
    assertArrayEquals(
        new double[] {2, 2 + 25.0 / 3, 1 + 50.0 / 3, 1},
        Chebyshev.hermite(quintic, 1, 1).coordinates(),
        1e-13);
    double second = (5 * 7 - 2) / 4.0;
    double fourth = (5 * 11 - 1) / 4.0;
    double middle = ((5 * -3 - 2 * second) / 3 + (5 * 4 - 2 * fourth) / 3) / 2;
    assertArrayEquals(
        new double[] {2, second, middle, fourth, 1}, Chebyshev.piegl(quintic).coordinates(), 1e-13);
    assertArrayEquals(
        new double[] {2, 26.0 / 3, 5.0 / 3, 11},
        Chebyshev.piegl(SplineCurve.bezier(1, 2, 7, -3, 4, 11)).coordinates(),
        1e-13);
  }

  @Property(tries = 30, seed = "46")
  void degeneracyIsFoundAndUndone(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 8) int extra) {
    Random random = new Random(seed);
    SplineCurve curve = random(random, 3).withWeights(1, 2, 0.7, 1);
    SplineSurface patch = SplineSurface.bezier(2, 3, random.doubles(36).toArray());
    BezierTriangle triangle = BezierTriangle.of(3, random.doubles(30).toArray());
    assertFalse(
        Degeneracy.holds(curve, 1e-12)
            || Degeneracy.holds(patch, 0, 1e-12)
            || Degeneracy.holds(triangle, 1e-12));
    assertFalse(Degeneracy.holds(patch.elevatedTo(2 + extra, 3), 1, 1e-12));
    assertArrayEquals(
        curve.coordinates(),
        Degeneracy.lowest(curve.elevatedTo(3 + extra), 1e-12).coordinates(),
        1e-10);
    assertArrayEquals(
        patch.coordinates(),
        Degeneracy.lowest(patch.elevatedTo(2 + extra, 5), 1e-12).coordinates(),
        1e-10);
    assertArrayEquals(
        triangle.coordinates(),
        Degeneracy.lowest(triangle.elevatedTo(3 + extra), 1e-12).coordinates(),
        1e-10);
  }

  @Test
  void boundaryFirstGivesEachEdgeItsReductionAsACurve() throws Exception {
    Random random = new Random(47);
    SplineSurface patch = SplineSurface.bezier(6, 5, random.doubles(126).toArray());
    BezierTriangle triangle = BezierTriangle.of(6, random.doubles(84).toArray());
    for (Method method : CLASSICAL) {
      BezierReduction quartic = new BezierReduction(method, 4, Ends.POINTS);
      double[] rectangle =
          BezierReduction.reduce(
                  patch, new BezierReduction(Method.CHEBYSHEV, 3, Ends.of(1, 0)), quartic)
              .coordinates();
      assertArrayEquals(
          quartic
              .reduce(SplineCurve.bezier(3, Arrays.copyOf(patch.coordinates(), 18)))
              .coordinates(),
          Arrays.copyOf(rectangle, 15),
          1e-13);
      assertArrayEquals(
          quartic
              .reduce(SplineCurve.bezier(3, Arrays.copyOf(triangle.coordinates(), 21)))
              .coordinates(),
          Arrays.copyOf(quartic.reduce(triangle).coordinates(), 15),
          1e-13);
    }
  }

  @Test
  void aWeightThatWouldTurnNegativeIsRefusedUntilSubdivided() throws Exception {
    SplineCurve curve = random(new Random(48), 4).withWeights(1, 0.01, 0.01, 0.01, 1);
    assertThrows(
        ReductionException.class,
        () -> new BezierReduction(Method.CHEBYSHEV, 3, Ends.POINTS).reduce(curve));
    assertTrue(
        Specimens.reduced(curve, ReductionGoal.of(3, 1).withMethod(Method.CHEBYSHEV)).isRational());
  }
}
