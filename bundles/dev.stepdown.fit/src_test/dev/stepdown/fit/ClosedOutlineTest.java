package dev.stepdown.fit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.geometry.SplineCurve;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;

class ClosedOutlineTest {
  @Property(tries = 20, seed = "12")
  void aSmoothedOutlineStaysClosedAndSharp(
      @ForAll @DoubleRange(min = 0.01, max = 1) double distance) {
    // A drop whose tip, at the origin, has an angle of 53 degrees.
    double[] points =
        IntStream.rangeClosed(0, 40)
            .mapToDouble(i -> i % 40 * Math.PI / 40)
            .flatMap(t -> DoubleStream.of(100 * Math.sin(t), 25 * Math.sin(2 * t)))
            .toArray();
    SplineCurve curve = Smoothing.within(Nodes.of(Parameters.CHORD, 2, points), distance);
    double end = curve.knots().end();

    assertArrayEquals(new double[2], curve.pointAt(curve.knots().start()));
    assertArrayEquals(new double[2], curve.pointAt(end));
    assertTrue(
        curve.derivativeAt(curve.knots().start(), 1)[0] > 0 && curve.derivativeAt(end, 1)[0] < 0);
  }
}
