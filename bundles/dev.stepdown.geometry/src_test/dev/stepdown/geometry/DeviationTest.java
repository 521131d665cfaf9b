package dev.stepdown.geometry;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class DeviationTest {
  @Property(tries = 120, seed = "5")
  void boundOnCurvesIsSafeAndTight(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 25) int degree) {
    Random random = new Random(seed);
    SplineCurve curve = RandomSplines.curve(random, degree, 3);
    assertSafeAndTight(curve, RandomSplines.curve(random, 1 + random.nextInt(25), 3), 400);
    assertSafeAndTight(curve, nudged(curve.withKnot(0.5, 1), random), 400);
  }

  @Property(tries = 25, seed = "6")
  void boundOnSurfacesIsSafeAndTight(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 25) int degree) {
    Random random = new Random(seed);
    SplineSurface surface = RandomSplines.surface(random, degree, 1 + random.nextInt(25), 3);
    assertSafeAndTight(surface, RandomSplines.surface(random, 1 + random.nextInt(25), 3, 3), 70);
    assertSafeAndTight(surface, nudged(surface, random), 70);
  }

  private static Spline nudged(Spline spline, Random random) {
    return spline.withCoordinates(
        Arrays.stream(spline.coordinates()).map(x -> x + 1e-5 * random.nextGaussian()).toArray());
  }

  private static void assertSafeAndTight(Spline a, Spline b, int perSpan) {
    Deviation deviation = Deviation.between(a, b);
    double sampled = Textbook.sampledDistance(a, b, perSpan);
    assertTrue(deviation.bound() >= sampled, deviation + " is below " + sampled);
    assertTrue(deviation.bound() <= 1.05 * sampled, deviation + " is far above " + sampled);
    double atWitness =
        Textbook.distance(
            Textbook.point(a, deviation.u(), deviation.v()),
            Textbook.point(b, deviation.u(), deviation.v()));
    assertEquals(atWitness, deviation.witness(), 1e-10);
  }

  @Test
  void findsASpikeBetweenSamples() {
    SplineCurve line = SplineCurve.bezier(2, 0, 0, 1, 0).elevatedTo(3);
    SplineCurve refined = line;
    for (int k = 0; k < 5; k++) {
      refined = refined.withKnot(0.41234 + k * 1e-8, 1);
    }
    double[] poles = refined.coordinates();
    poles[2 * 4 + 1] = 3;
    SplineCurve spiked = refined.withCoordinates(poles);
    assertEquals(
        0,
        IntStream.rangeClosed(0, 9999)
            .mapToDouble(i -> spiked.pointAt(i / 9999.0)[1])
            .max()
            .orElseThrow());
    // A uniform cubic B-spline peaks at 2/3.
    assertEquals(2, Deviation.between(line, spiked).bound(), 0.02);
  }

  @Test
  void findsASpikeThatOnlyAWeightMakes() {
    SplineCurve flat = SplineCurve.bezier(1, 0, 0, 0, 0);
    SplineCurve spiked = SplineCurve.bezier(1, 0, 1, 0, 0).withWeights(1, 1e6, 1e12, 1e12);
    // Near t = 0 it is 3x / (1 + 3x + 3x^2) with x = 1e6 t, which peaks at 3 / (3 + 2 sqrt 3).
    double peak = 3 / (3 + 2 * Math.sqrt(3));
    assertEquals(1.005 * peak, Deviation.between(flat, spiked).bound(), 0.005 * peak + 1e-5);
  }

  @Test
  void allowsForRoundingFarFromTheOrigin() {
    SplineCurve far = SplineCurve.bezier(1, 1e9, 1e9 + 1, 1e9 + 5);
    double bound = Deviation.between(far, far.elevatedTo(7)).bound();
    assertTrue(bound > Math.ulp(1e9) && bound < 1e-3, "bound " + bound);
  }

  @Test
  void refusesDifferentDomains() {
    SplineCurve curve = SplineCurve.bezier(1, 0, 1, 5);
    assertThrows(
        IllegalArgumentException.class, () -> Deviation.between(curve, curve.segment(0, 0.5)));
  }
}
