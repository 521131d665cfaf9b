package dev.stepdown.geometry.arcs;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Textbook;
import dev.stepdown.geometry.algebra.PlaneBeziers;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The true distances come from the geometry of circles, or from dense samples of both shapes. */
class ArcProverTest {
  private static double bound(SplineCurve curve, ArcChain chain, double... parameters) {
    return new ArcProver(curve, new PlaneBeziers(curve), curve.box().reach(), 0.005)
        .measure(chain, parameters)
        .bound();
  }

  private static ArcChain arc(double[] from, double[] to, double bulge) {
    return ArcChain.of(
        Affine.IDENTITY, new double[] {from[0], from[1], to[0], to[1]}, new double[] {bulge});
  }

  @Test
  void aQuarterCircleIsItsOwnArc() {
    SplineCurve quarter = SplineCurve.bezier(2, 5, 0, 5, 5, 0, 5).withWeights(1, Math.sqrt(0.5), 1);
    assertEquals(
        0, bound(quarter, arc(quarter.pole(0), quarter.pole(2), Math.sqrt(2) - 1), 0, 1), 1e-11);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1e-3, 0.1, -0.2})
  void anArcOverAChordIsItsSagittaAway(double bulge) {
    SplineCurve chord = SplineCurve.bezier(2, 0, 0, 10, 0);
    double bound = bound(chord, arc(chord.pole(0), chord.pole(1), bulge), 0, 1);
    assertTrue(bound >= 5 * Math.abs(bulge) && bound <= 5.1 * Math.abs(bulge), "bound " + bound);
  }

  @Test
  void anArcThatGoesOnPastTheCurveCounts() {
    SplineCurve half = SplineCurve.bezier(2, 0, 0, 5, 0);
    assertTrue(bound(half, arc(new double[2], new double[] {10, 0}, 0), 0, 1) >= 5);
  }

  @Property(tries = 200, seed = "171")
  void noPointOfEitherShapeIsFurtherFromTheOther(@ForAll long seed) {
    Random random = new Random(seed);
    double bulge = random.nextDouble(-1, 1);
    double noise = Math.pow(10, random.nextDouble(-1.5, 1));
    int degree = 2 + random.nextInt(6);
    SplineCurve curve =
        SplineCurve.bezier(
                2,
                IntStream.range(0, 2 * degree + 2)
                    .mapToDouble(
                        k ->
                            onArc(bulge, (double) (k / 2) / degree)[k % 2]
                                + noise * random.nextGaussian())
                    .toArray())
            .withWeights(random.doubles(degree + 1, 0.5, 2).toArray());
    double[] shares = IntStream.rangeClosed(0, 400).mapToDouble(i -> i / 400.0).toArray();
    double[][] ofCurve = Textbook.grid(curve, shares, new double[1]);
    double[][] ofArc =
        Arrays.stream(shares).mapToObj(share -> onArc(bulge, share)).toArray(double[][]::new);
    double found = Math.max(reach(ofCurve, ofArc), reach(ofArc, ofCurve));
    double bound = bound(curve, arc(new double[2], new double[] {10, 0}, bulge), 0, 1);
    // The polygons are within this of their shapes.
    assertTrue(found <= bound + 2e-3, found + " > " + bound);
  }

  /** A point of the arc from the origin to (10, 0). */
  private static double[] onArc(double bulge, double share) {
    double half = 2 * Math.atan(bulge);
    double radius = 5 / Math.sin(half);
    double angle = (2 * share - 1) * half;
    return new double[] {5 + radius * Math.sin(angle), radius * (Math.cos(half) - Math.cos(angle))};
  }

  private static double reach(double[][] points, double[][] polygon) {
    return Arrays.stream(points)
        .mapToDouble(
            point ->
                IntStream.range(1, polygon.length)
                    .mapToDouble(i -> toSide(point, polygon[i - 1], polygon[i]))
                    .min()
                    .orElseThrow())
        .max()
        .orElseThrow();
  }

  private static double toSide(double[] point, double[] a, double[] b) {
    double dx = b[0] - a[0];
    double dy = b[1] - a[1];
    double x = point[0] - a[0];
    double y = point[1] - a[1];
    double t = Math.max(0, Math.min(1, (x * dx + y * dy) / (dx * dx + dy * dy)));
    return Math.sqrt((x - t * dx) * (x - t * dx) + (y - t * dy) * (y - t * dy));
  }
}
