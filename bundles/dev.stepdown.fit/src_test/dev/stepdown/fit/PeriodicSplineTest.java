package dev.stepdown.fit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.stepdown.geometry.SplineCurve;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PeriodicSplineTest {
  private static final double[] POINTS = {0, 0, 4, -1, 6, 3, 3, 6, -1, 4};
  private static final double[] WEIGHTS = {1, 3, 1, 2, 1};

  @Test
  void orderTwoGivesTheReferencePolesAndPolygon() {
    PeriodicSpline spline = PeriodicSpline.through(2, 4, 2, POINTS, WEIGHTS);
    assertArrayEquals(
        Numbers.of(
            "-2.2336138968481376, 0.1705766475644699, 4.119836437440306, -1.5066559216809934,"
                + " 8.651772922636104, 4.517281518624642, 2.9863449140401146, 6.421964541547278,"
                + " -2.5316081661891117, 3.7694305157593124"),
        spline.poles(),
        1e-12);
    assertArrayEquals(
        Numbers.of(
            "0.0, 0.0, 1.4203769010359268, -0.658640070531188, 2.539864465365898,"
                + " -1.0043207349797607, 3.363299904489016, -1.106375358166189, 4.0, -1.0,"
                + " 4.572787328876154, -0.6234081502706145, 5.158179726101572, 0.10182072513142161,"
                + " 5.714369096890587, 1.3117372386713362, 6.0, 3.0, 5.597421203438396,"
                + " 4.559673601594618, 4.775115942457094, 5.540690633031046, 3.863621335684373,"
                + " 5.953658805378003, 3.0, 6.0, 2.1431011681728016, 5.838604804937183,"
                + " 1.1904388478359222, 5.470547428743779, 0.11017874198389958, 4.86116796288716,"
                + " -1.0, 4.0, -1.794791842238328, 3.02300691050059, -1.9311893255784116,"
                + " 1.9472266176281914, -1.2574816937281121, 0.8907195160776823"),
        spline.polygon(4),
        1e-12);
  }

  @Test
  void orderThreeGivesTheReferencePolesAndPolygon() {
    PeriodicSpline spline = PeriodicSpline.through(3, 3, 2, POINTS, WEIGHTS);
    assertArrayEquals(
        Numbers.of(
            "-3.46968747126725, 0.8771032372928107, 4.1490118720239835, -2.080234375653017,"
                + " 10.398288155002215, 5.870332756588681, 2.7594013557678645, 6.590548910454124,"
                + " -2.9808587644290645, 3.386243386243386"),
        spline.poles(),
        1e-12);
    assertArrayEquals(
        Numbers.of(
            "0.0, 0.0, 1.6142890755172696, -0.8151658767772512, 2.9424919472312836,"
                + " -1.1389795039084138, 4.0, -1.0, 4.919005590714306, -0.3203450918069075,"
                + " 5.68805010155721, 1.0361808999249758, 6.0, 3.0, 5.467677725118484,"
                + " 4.840595802301963, 4.313121404848091, 5.834160540358996, 3.0, 6.0,"
                + " 1.6927853097082088, 5.675121510863043, 0.33222321847914266, 5.004824729943214,"
                + " -1.0, 4.0, -1.8017500220776546, 2.6991478025374582, -1.4122245566033127,"
                + " 1.2484836217185853"),
        spline.polygon(3),
        1e-12);
  }

  @Property(tries = 100, seed = "1")
  void polygonAndLimitMeetAnyNumberOfPoints(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 23) int count,
      @ForAll @IntRange(min = 1, max = 6) int order,
      @ForAll @IntRange(min = 1, max = 5) int steps) {
    double[] points = Numbers.random(seed, 3 * count);
    double[] weights =
        Arrays.stream(Numbers.random(seed + 1, count)).map(each -> 12 + each).toArray();
    SplineCurve limit = PeriodicSpline.through(order, 3, points, weights).limit();
    double[] polygon = PeriodicSpline.through(order, steps, 3, points, weights).polygon(steps);
    for (int k = 0; k < count; k++) {
      double[] point = Arrays.copyOfRange(points, 3 * k, 3 * k + 3);
      assertArrayEquals(point, limit.pointAt(k), 1e-9);
      assertArrayEquals(point, Arrays.copyOfRange(polygon, 3 * k * steps, 3 * k * steps + 3), 1e-9);
    }
    assertEquals(2 * order - 1, limit.degree());
    assertArrayEquals(
        limit.derivativeAt(0, 2 * order - 2),
        limit.derivativeAt(count, 2 * order - 2),
        1e-6 * (1 + Numbers.distance(limit.derivativeAt(0, 2 * order - 2), new double[3])));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4})
  void thePolygonConvergesToTheLimitAsOneOverStepsSquared(int order) {
    SplineCurve limit = PeriodicSpline.through(order, 2, POINTS, WEIGHTS).limit();
    IntToDoubleFunction gap =
        steps -> {
          double[] polygon =
              PeriodicSpline.through(order, steps, 2, POINTS, WEIGHTS).polygon(steps);
          return IntStream.range(0, 5 * steps)
              .mapToDouble(
                  j ->
                      Numbers.distance(
                          Arrays.copyOfRange(polygon, 2 * j, 2 * j + 2),
                          limit.pointAt((double) j / steps)))
              .max()
              .orElseThrow();
        };
    assertEquals(100, gap.applyAsDouble(20) / gap.applyAsDouble(200), 3);
  }

  @Test
  void smoothingACycleAgreesWithTheMiddleOfAnEndlessRow() {
    double[] row = IntStream.range(0, 410).mapToDouble(i -> POINTS[i % 10]).toArray();
    SplineCurve open = Smoothing.of(Nodes.of(Parameters.UNIFORM, 2, row), 0.6);
    assertArrayEquals(
        IntStream.range(100, 105).mapToObj(open::pointAt).flatMapToDouble(Arrays::stream).toArray(),
        PeriodicSpline.smoothed(2, POINTS, 0.6),
        1e-10);
  }
}
