package dev.stepdown.fit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.Vectors;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ApproximationTest {
  private static double[] ellipse(int count, double noise, Random random) {
    return IntStream.rangeClosed(0, count)
        .mapToObj(
            i ->
                new double[] {
                  40 * Math.cos(2 * Math.PI * i / count) + noise * random.nextDouble(-1, 1),
                  25 * Math.sin(2 * Math.PI * i / count)
                })
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  @Property(tries = 20, seed = "19")
  void fewPolesReachEveryPointAndAConvexOutlineStaysConvex(
      @ForAll long seed, @ForAll boolean closed) {
    Random random = new Random(seed);
    double distance = random.nextDouble(0.01, 0.2);
    double[] points = ellipse(200 + random.nextInt(300), 0.4 * distance, random);
    System.arraycopy(points, 0, points, points.length - 2, 2);
    Nodes nodes = Nodes.of(Parameters.CHORD, 2, points);
    SplineCurve curve =
        closed
            ? Approximation.closedWithin(nodes, distance)
            : Approximation.within(nodes, distance);
    assertTrue(curve.poleCount() < 32, "" + curve.poleCount());
    assertArrayEquals(curve.pole(0), curve.pole(curve.poleCount() - 1));
    for (int i = 0; i < nodes.count(); i++) {
      double t = nodes.parameter(i);
      assertTrue(Vectors.distance(curve.pointAt(t), nodes.point(i)) <= distance);
      assertTrue(
          curve.derivativeAt(t, 1)[0] * curve.derivativeAt(t, 2)[1]
              > curve.derivativeAt(t, 1)[1] * curve.derivativeAt(t, 2)[0]);
    }
    for (int order = 1; closed && order <= 2; order++) {
      assertArrayEquals(
          curve.derivativeAt(curve.knots().start(), order),
          curve.derivativeAt(curve.knots().end(), order),
          1e-9);
    }
  }

  @Test
  void itDoesNotSwingOutInAGapBetweenNoisyPoints() {
    Random random = new Random(3);
    double[] points =
        IntStream.range(0, 60)
            .mapToObj(i -> new double[] {0.1 * i + i / 30 * 100, random.nextDouble(-0.04, 0.04)})
            .flatMapToDouble(Arrays::stream)
            .toArray();
    SplineCurve curve =
        Approximation.within(
            Nodes.of(IntStream.range(0, 60).mapToDouble(i -> points[2 * i]).toArray(), 2, points),
            0.05);
    assertEquals(0, curve.pointAt(50)[1], 0.15);
  }

  @Test
  void aGridOfABicubicNeedsSixteenPoles() {
    double[] points =
        IntStream.range(0, 30 * 20)
            .mapToObj(k -> new double[] {k / 20, k % 20, Math.pow(k / 20, 3) * (k % 20) / 5e4})
            .flatMapToDouble(Arrays::stream)
            .toArray();
    SplineSurface surface = Grid.of(Parameters.UNIFORM, 30, 20, points).approximatedWithin(0.01);
    assertEquals(16, surface.poleCount());
    assertArrayEquals(
        new double[] {12.5, 7.5, Math.pow(12.5, 3) * 7.5 / 5e4}, surface.pointAt(12.5, 7.5), 0.01);
  }
}
