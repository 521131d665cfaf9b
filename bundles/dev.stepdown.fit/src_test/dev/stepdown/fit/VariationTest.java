package dev.stepdown.fit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineCurve;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class VariationTest {
  @Test
  void givesTheReferencePoles() {
    SplineCurve curve =
        SplineCurve.bezier(
            3, Numbers.of("6,1,-6, 8,4,-4, 23,5,-9, 39,-1,2, 40,6,4, 53,-1,-1, 65,3,-4"));
    assertArrayEquals(
        Numbers.of(
            "6.0, 1.0, -6.0, 5.922523251594843, 5.3872027542365775, 3.982039631697026,"
                + " 19.76231933059385, 3.3037039214709494, -2.9832330857482203, 34.5481307221269,"
                + " -7.4585061156875305, 3.404253070898196, 35.49752007762756, -2.032297869805829,"
                + " 2.9224645153591298, 50.36596178194118, -5.921575853837812, -2.0008306493713675,"
                + " 65.0, 3.0, -4.0"),
        Variation.through(
                curve,
                List.of(new Variation.Pin(0.6, 36, -3, 1), new Variation.Pin(0.25, 15, 2, 0)))
            .coordinates(),
        1e-11);
  }

  @Property(tries = 60, seed = "1")
  void meetsAsManyPointsAsThereAreInnerPoles(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 14) int degree) {
    SplineCurve curve = SplineCurve.bezier(2, Numbers.random(seed, 2 * degree + 2));
    double[] poles = Numbers.random(seed + 1, 2 * degree + 2);
    System.arraycopy(curve.pole(0), 0, poles, 0, 2);
    System.arraycopy(curve.pole(degree), 0, poles, 2 * degree, 2);
    SplineCurve only = curve.withCoordinates(poles);
    List<Variation.Pin> pins =
        IntStream.range(1, degree)
            .mapToObj(
                i -> new Variation.Pin((double) i / degree, only.pointAt((double) i / degree)))
            .toList();
    assertArrayEquals(poles, Variation.through(curve, pins).coordinates(), 1e-7);
  }

  @Property(tries = 60, seed = "2")
  void theChangeOfARationalSplineIsOrthogonalToAllOthersThatMeetThePoint(@ForAll long seed) {
    SplineCurve curve =
        SplineCurve.of(KnotVector.of(3, 0, 0, 0, 0, 1, 2.5, 4, 4, 4, 4), 1, Numbers.random(seed, 6))
            .withWeights(1, 2, 0.5, 3, 1, 1);
    SplineCurve least = Variation.through(curve, List.of(new Variation.Pin(1.7, 20)));
    double[] shaken = Numbers.random(seed + 1, 6);
    shaken[0] = curve.pole(0)[0];
    shaken[5] = curve.pole(5)[0];
    SplineCurve other =
        Variation.through(curve.withCoordinates(shaken), List.of(new Variation.Pin(1.7, 20)));
    assertEquals(20, least.pointAt(1.7)[0], 1e-12);
    assertEquals(
        0,
        IntStream.range(0, 6)
            .mapToDouble(
                i -> (least.pole(i)[0] - curve.pole(i)[0]) * (other.pole(i)[0] - least.pole(i)[0]))
            .sum(),
        1e-9);
  }

  @Test
  void tooManyPointsAreRefused() {
    assertThrows(
        IllegalArgumentException.class,
        () ->
            Variation.through(
                SplineCurve.bezier(1, 0, 1, 0),
                List.of(new Variation.Pin(0.3, 5), new Variation.Pin(0.6, -5))));
  }

  @Test
  void aClosedCurveStaysClosedWhenItsSeamIsMoved() {
    SplineCurve moved =
        Variation.through(
            SplineCurve.bezier(2, 0, 0, 4, 0, 0, 4, 0, 0), List.of(new Variation.Pin(1, -1, -1)));
    assertArrayEquals(new double[] {-1, -1, 4, 0, 0, 4, -1, -1}, moved.coordinates());
  }
}
