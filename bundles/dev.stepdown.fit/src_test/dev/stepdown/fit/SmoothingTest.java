package dev.stepdown.fit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class SmoothingTest {
  @Test
  void givesTheReferenceValuesAtTheNodes() {
    SplineCurve curve =
        Smoothing.of(
            Nodes.of(
                Parameters.UNIFORM, 2, Numbers.of("0,-3, 15,4, 23,8, 39,5, 39,-4, 42,6, 60,-5")),
            0.7);
    assertArrayEquals(
        Numbers.of(
            "0.8825407943895875, -1.709875662439318, 13.786281817434155, 3.450145738467612,"
                + " 25.102762502345293, 5.813709231217769, 34.314987599624374, 4.289909946786738,"
                + " 39.92894874949069, 1.6787181122124402, 46.559435839256025, 0.5265222926416797,"
                + " 57.42504269745987, -3.0491296588869203"),
        IntStream.range(0, 7).mapToObj(curve::pointAt).flatMapToDouble(Arrays::stream).toArray(),
        1e-11);
  }

  @Test
  void zeroGivesTheLineOfLeastSquaresForAnyNumberOfPoints() {
    int count = 50_000;
    // The mean of i^2 is (n-1)(2n-1)/6, and its slope against i is n-1.
    SplineCurve line =
        Smoothing.of(
            Nodes.of(
                Parameters.UNIFORM,
                1,
                IntStream.range(0, count).mapToDouble(i -> (double) i * i).toArray()),
            0);
    double mean = (count - 1.0) * (2 * count - 1) / 6;
    for (double t : new double[] {0, 12_345, count - 1}) {
      assertEquals(mean + (count - 1) * (t - (count - 1) / 2.0), line.pointAt(t)[0], 1e-7 * mean);
    }
  }

  @Property(tries = 50, seed = "1")
  void eachJumpOfTheThirdDerivativeBalancesItsPointsPull(
      @ForAll long seed, @ForAll @DoubleRange(min = 0.01, max = 0.99) double p) {
    double[] weights = Arrays.stream(Numbers.random(seed + 1, 8)).map(each -> 11 + each).toArray();
    Nodes nodes = Nodes.of(Parameters.CENTRIPETAL, 1, Numbers.random(seed, 8)).withWeights(weights);
    SplineCurve curve = Smoothing.of(nodes, p);
    for (int i = 1; i < 7; i++) {
      double t = nodes.parameter(i);
      double jump = curve.derivativeAt(t + 1e-6, 3)[0] - curve.derivativeAt(t - 1e-6, 3)[0];
      assertEquals(
          p * weights[i] * (nodes.point(i)[0] - curve.pointAt(t)[0]), (1 - p) * jump, 1e-6);
    }
  }

  @Property(tries = 20, seed = "2")
  void withinADistanceItBendsOnlyAtPointsThatItJustReaches(@ForAll long seed) {
    Nodes nodes = Nodes.of(Parameters.UNIFORM, 2, Numbers.random(seed, 40));
    SplineCurve curve = Smoothing.within(nodes, 6);
    double all = 0;
    double slack = 0;
    for (int i = 0; i < 20; i++) {
      double miss = Numbers.distance(nodes.point(i), curve.pointAt(i));
      assertTrue(miss <= 6);
      double jump =
          Numbers.distance(
              curve.derivativeAt(Math.max(0, i - 0.5), 3),
              curve.derivativeAt(Math.min(19, i + 0.5), 3));
      all += jump;
      slack += jump * (6 - miss) / 6;
    }
    assertTrue(slack < 0.01 * all, slack + " of " + all);
  }

  @Test
  void aSmoothedGridStaysWithinItsDistanceAndUsesIt() {
    double[] points = Numbers.random(5, 3 * 36);
    Grid grid = Grid.of(Parameters.UNIFORM, 6, 6, points).smoothedWithin(2);
    SplineSurface surface = grid.surface(Grid.Boundary.NATURAL);
    double worst =
        IntStream.range(0, 36)
            .mapToDouble(
                i ->
                    Numbers.distance(
                        Arrays.copyOfRange(points, 3 * i, 3 * i + 3),
                        surface.pointAt(i / 6, i % 6)))
            .max()
            .orElseThrow();
    assertTrue(worst > 1.99 && worst <= 2, "" + worst);
  }
}
