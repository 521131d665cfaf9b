package dev.stepdown.fit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.stepdown.geometry.SplineCurve;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CornerFitTest {
  private static Nodes square(double noise, Random random) {
    double[] points =
        IntStream.rangeClosed(0, 80)
            .mapToObj(
                k -> {
                  int at = (k + 7) % 80;
                  return new double[] {
                    Math.max(0, Math.min(20, Math.min(at, 60 - at))),
                    Math.max(0, Math.min(20, Math.min(at - 20, 80 - at))),
                    0
                  };
                })
            .flatMapToDouble(Arrays::stream)
            .map(x -> x + noise * random.nextDouble(-1, 1))
            .toArray();
    System.arraycopy(points, 0, points, 240, 3);
    return Nodes.of(Parameters.CHORD, 3, points);
  }

  @Property(tries = 20, seed = "1")
  void aMeasuredSquareKeepsItsCornersAndItsStraightSides(
      @ForAll long seed, @ForAll boolean closed) {
    Nodes nodes = square(0.01, new Random(seed));
    CornerFit corners = new CornerFit(nodes, closed, 0.05);
    int[] found = corners.find(Optional.empty());
    assertArrayEquals(new int[] {13, 33, 53, 73}, found);
    SplineCurve curve = corners.joined(found, run -> Approximation.within(run, 0.05));
    for (int k = 0; k <= 500; k++) {
      double[] at =
          curve.pointAt(
              curve.knots().start() + (curve.knots().end() - curve.knots().start()) * k / 500.001);
      assertEquals(10, Math.max(Math.abs(at[0] - 10), Math.abs(at[1] - 10)), 0.03);
    }
  }

  @Property(tries = 20, seed = "1")
  void aRoundCurveHasNoneHoweverCoarseOrNoisy(@ForAll long seed) {
    Random random = new Random(seed);
    int count = random.nextBoolean() ? random.nextInt(4, 12) : 3000;
    double[] points =
        IntStream.range(0, 3 * count)
            .mapToDouble(
                k ->
                    10 * Math.sin(6.0 * (k / 3) / count + k % 3 * Math.PI / 2)
                        + random.nextDouble(-0.02, 0.02))
            .toArray();
    assertEquals(
        0,
        new CornerFit(Nodes.of(Parameters.CHORD, 3, points), false, 0.04)
            .find(Optional.empty())
            .length);
  }

  @Test
  void anAngleReplacesTheRule() {
    CornerFit corners =
        new CornerFit(Nodes.of(Parameters.CHORD, 3, 0, 0, 0, 1, 0, 0, 1, 1, 0, 2, 2, 0), false, 0);
    assertEquals(
        List.of(0, 1, 2),
        Stream.of(91, 89, 44)
            .map(degrees -> corners.find(Optional.of(Math.toRadians(degrees))).length)
            .toList());
  }
}
