package dev.stepdown.reduce.arcs;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.arcs.ArcChain;
import dev.stepdown.geometry.parametric.FreeFormCurve;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.reduce.ReductionException;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Distances and directions are worked out here from the ends and bulges alone. */
class ArcFitTest {
  private static ArcChain fit(SplineCurve curve, double tolerance) throws ReductionException {
    ArcFit fit = ArcFit.of(curve, Affine.IDENTITY, tolerance, () -> false);
    assertTrue(fit.deviation().bound() <= tolerance);
    return fit.chain();
  }

  /** Returns the direction at the start (-1) or the end (1) of a segment. */
  private static double heading(ArcChain chain, int i, int end) {
    return Math.atan2(
            chain.point(i + 1)[1] - chain.point(i)[1], chain.point(i + 1)[0] - chain.point(i)[0])
        + end * 2 * Math.atan(chain.bulge(i));
  }

  private static double[] kinksInDegrees(ArcChain chain) {
    return IntStream.range(1, chain.size())
        .mapToDouble(
            i ->
                Math.abs(
                    Math.toDegrees(
                        Math.IEEEremainder(
                            heading(chain, i, -1) - heading(chain, i - 1, 1), 2 * Math.PI))))
        .toArray();
  }

  private static double[] pointOn(ArcChain chain, int i, double share) {
    double half = 2 * Math.atan(chain.bulge(i));
    double[] from = chain.point(i);
    double chord = Math.hypot(chain.point(i + 1)[0] - from[0], chain.point(i + 1)[1] - from[1]);
    double length = chord * (half == 0 ? share : Math.sin(share * half) / Math.sin(half));
    double heading = heading(chain, i, -1) + share * half;
    return new double[] {
      from[0] + length * Math.cos(heading), from[1] + length * Math.sin(heading)
    };
  }

  @Property(tries = 40, seed = "172")
  void aSmoothCurveBecomesTangentArcsWithinTheTolerance(@ForAll long seed) throws Exception {
    Random random = new Random(seed);
    int degree = 3 + random.nextInt(5);
    SplineCurve curve =
        SplineCurve.bezier(
            2,
            IntStream.range(0, 2 * degree + 2)
                .mapToDouble(
                    k -> k % 2 == 0 ? 10 * k + random.nextDouble(8) : random.nextDouble(60))
                .toArray());
    double tolerance = Math.pow(10, random.nextDouble(-3.5, -1));
    ArcChain chain = fit(curve, tolerance);
    assertArrayEquals(curve.pole(0), chain.point(0), 1e-12);
    assertArrayEquals(curve.pole(degree), chain.point(chain.size()), 1e-12);
    assertTrue(Arrays.stream(kinksInDegrees(chain)).allMatch(kink -> kink < 0.25));
    for (int k = 0; k < 16 * chain.size(); k++) {
      double[] point = pointOn(chain, k / 16, k % 16 / 16.0);
      double[] foot = curve.pointAt(FreeFormCurve.of(curve).parameterOf(Vector3.of(point)));
      assertTrue(Math.hypot(point[0] - foot[0], point[1] - foot[1]) <= tolerance);
    }
  }

  @Test
  void aStraightSplineIsOneLine() throws Exception {
    ArcChain chain = fit(SplineCurve.bezier(2, 0, 0, 1, 2, 7, 14, 10, 20), 0.01);
    assertEquals(1, chain.size());
    assertEquals(0, chain.bulge(0));
  }

  @Test
  void aConicThatIsAQuarterCircleIsOneArc() throws Exception {
    ArcChain chain =
        fit(SplineCurve.bezier(2, 5, 0, 5, 5, 0, 5).withWeights(1, Math.sqrt(0.5), 1), 0.001);
    assertEquals(1, chain.size());
    assertEquals(Math.tan(Math.PI / 8), chain.bulge(0), 1e-9);
  }

  @Test
  void aCornerStaysInPlaceAndSharp() throws Exception {
    ArcChain chain =
        fit(
            SplineCurve.of(KnotVector.bezier(2, 0, 1, 2), 2, 0, 0, 10, 10, 20, 0, 30, 10, 40, 0),
            0.01);
    double[] kinks = kinksInDegrees(chain);
    int[] corners = IntStream.range(0, kinks.length).filter(i -> kinks[i] > 0.25).toArray();
    assertEquals(1, corners.length);
    assertEquals(90, kinks[corners[0]], 0.25);
    assertArrayEquals(new double[] {20, 0}, chain.point(corners[0] + 1), 1e-12);
  }

  @Test
  void theCountGrowsWithTheCubeRootOfThePrecision() throws Exception {
    SplineCurve wave = SplineCurve.bezier(2, 0, 0, 30, 90, 70, -60, 100, 20);
    assertEquals(10, (double) fit(wave, 1e-5).size() / fit(wave, 1e-2).size(), 2.5);
  }

  @Test
  void aTwistedCurveHasNoPlane() {
    assertTrue(
        ArcFit.planeOf(SplineCurve.bezier(3, 0, 0, 0, 9, 0, 0, 9, 9, 0, 9, 9, 7), 0.01).isEmpty());
  }

  @Test
  void aCurlThatIsSmallerThanTheToleranceLeavesNoTinySegment() throws Exception {
    // It doubles back over a few micrometres in its middle.
    SplineCurve curl =
        SplineCurve.bezier(
            2, -37.4, 0.1125, 18.78, -0.1875, 0, 0.2125, -18.78, -0.1875, 37.4, 0.1125);
    ArcChain chain = fit(curl, 0.01);
    for (int i = 0; i < chain.size(); i++) {
      assertTrue(
          Math.hypot(
                  chain.point(i + 1)[0] - chain.point(i)[0],
                  chain.point(i + 1)[1] - chain.point(i)[1])
              > 0.004);
    }
  }
}
