package dev.stepdown.fit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class InterpolationTest {
  private static final Optional<double[]> FREE = Optional.empty();

  @Test
  void lagrangeGivesThePapersPolynomial() {
    SplineCurve curve = Interpolation.lagrange(Nodes.of(new double[] {0, 1, 8, 27}, 1, 0, 1, 2, 3));
    for (double t = 0; t <= 27; t++) {
      assertEquals(
          (239 * t * t * t - 8820 * t * t + 70825 * t) / 62244, curve.pointAt(t)[0], 1e-12);
    }
  }

  @Test
  void onRungesFunctionThePolynomialSwingsAndTheSplineDoesNot() {
    double[] at = IntStream.range(0, 9).mapToDouble(i -> i / 4.0 - 1).toArray();
    Nodes nodes = Nodes.of(at, 1, Arrays.stream(at).map(InterpolationTest::runge).toArray());
    assertEquals(1.0452, offRunge(Interpolation.lagrange(nodes)), 1e-4);
    assertEquals(0.05607, offRunge(Interpolation.cubic(nodes)), 1e-5);
  }

  private static double runge(double t) {
    return 1 / (1 + 25 * t * t);
  }

  private static double offRunge(SplineCurve curve) {
    return IntStream.rangeClosed(-4000, 4000)
        .mapToDouble(i -> Math.abs(curve.pointAt(i / 4000.0)[0] - runge(i / 4000.0)))
        .max()
        .orElseThrow();
  }

  @Test
  void theQuadraticFollowsThePapersRecurrence() {
    SplineCurve curve =
        Interpolation.quadratic(
            Nodes.of(Parameters.UNIFORM, 2, 1, 2, 3, 6, 7, 4, 2, 1),
            Optional.of(new double[] {1, 1}),
            FREE);
    // V(k) = 2 (X(k) - X(k-1)) - V(k-1), by hand.
    double[][] slopes = {{1, 1}, {3, 7}, {5, -11}, {-15, 5}};
    for (int k = 0; k < 4; k++) {
      assertArrayEquals(slopes[k], curve.derivativeAt(k, 1), 1e-12);
    }
  }

  @Property(tries = 100, seed = "1")
  void everyKindMeetsItsPointsAndItsEnds(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 9) int count, @ForAll Parameters rule) {
    Nodes nodes = Nodes.of(rule, 3, Numbers.random(seed, 3 * count));
    Optional<double[]> slope = Optional.of(Numbers.random(seed + 1, 3));
    SplineCurve natural = Interpolation.cubic(nodes);
    SplineCurve held = Interpolation.cubic(nodes, slope, slope);
    SplineCurve backwards = Interpolation.quadratic(nodes, FREE, slope);
    for (SplineCurve curve :
        List.of(
            natural,
            held,
            backwards,
            Interpolation.linear(nodes),
            Interpolation.quadratic(nodes, FREE, FREE),
            Interpolation.lagrange(nodes))) {
      IntStream.range(0, count)
          .forEach(i -> assertArrayEquals(nodes.point(i), curve.pointAt(nodes.parameter(i)), 1e-8));
    }
    for (int t : new int[] {0, count - 1}) {
      assertArrayEquals(new double[3], natural.derivativeAt(t, 2), 1e-9);
      assertArrayEquals(slope.get(), held.derivativeAt(t, 1), 1e-9);
    }
    assertArrayEquals(slope.get(), backwards.derivativeAt(count - 1, 1), 1e-9);
  }

  @Property(tries = 50, seed = "2")
  void theClosedCubicIsC2AcrossItsSeam(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 9) int count) {
    double[] points = Numbers.random(seed, 2 * count + 2);
    System.arraycopy(points, 0, points, 2 * count, 2);
    SplineCurve curve = Interpolation.closedCubic(Nodes.of(Parameters.CHORD, 2, points));
    for (int order = 0; order <= 2; order++) {
      assertArrayEquals(curve.derivativeAt(0, order), curve.derivativeAt(count, order), 1e-8);
    }
  }

  @Property(tries = 30, seed = "3")
  void theSurfaceMeetsItsGridAndIsC2AcrossPatches(
      @ForAll long seed, @ForAll Parameters rule, @ForAll Grid.Boundary boundary) {
    double[] points = Numbers.random(seed, 3 * 4 * 5);
    Grid grid = Grid.of(rule, 4, 5, points);
    SplineSurface surface = grid.surface(boundary);
    for (int i = 0; i < 20; i++) {
      double u = grid.u(i / 5);
      double v = grid.v(i % 5);
      assertArrayEquals(Arrays.copyOfRange(points, 3 * i, 3 * i + 3), surface.pointAt(u, v), 1e-10);
      for (int order = 0; order < 9; order++) {
        assertArrayEquals(
            surface.derivativeAt(
                Math.max(0, u - 1e-10), Math.max(0, v - 1e-10), order / 3, order % 3),
            surface.derivativeAt(
                Math.min(3, u + 1e-10), Math.min(4, v + 1e-10), order / 3, order % 3),
            1e-5);
      }
    }
    int vanishing = boundary == Grid.Boundary.FLAT ? 1 : 2;
    assertArrayEquals(new double[3], surface.derivativeAt(0, 1.3, vanishing, 0), 1e-9);
    assertArrayEquals(new double[3], surface.derivativeAt(0.7, 4, 0, vanishing), 1e-9);
  }

  @Test
  void pointsThatCoincideAreNamed() {
    assertEquals(
        "points 2 and 3 coincide, or their parameters do not rise",
        assertThrows(
                IllegalArgumentException.class, () -> Nodes.of(Parameters.CHORD, 1, 0, 1, 1, 2))
            .getMessage());
  }
}
