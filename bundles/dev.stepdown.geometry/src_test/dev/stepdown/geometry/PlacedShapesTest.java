package dev.stepdown.geometry;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.geometry.parametric.EllipticArc;
import dev.stepdown.geometry.parametric.FreeFormCurve;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;

class PlacedShapesTest {
  private static Affine anyMap(Random random) {
    return Affine.of(random.doubles(12, -2, 2).toArray());
  }

  @Property(seed = "1", tries = 100)
  void mapsComposeInvertAndBoundTheirStretch(@ForAll long seed) {
    Random random = new Random(seed);
    Affine a = anyMap(random);
    Affine b = anyMap(random);
    double[] p = random.doubles(3, -1, 1).toArray();
    assertArrayEquals(a.apply(b.apply(p)), a.after(b).apply(p), 1e-12);
    assertArrayEquals(p, a.inverse().apply(a.apply(p)), 1e-8);
    assertTrue(Vectors.norm(a.applyToVector(p)) <= a.stretch() * Vectors.norm(p));
  }

  @Property(seed = "2", tries = 100)
  void anArcFollowsAnyMapAndItsSplineLiesOnIt(@ForAll long seed) {
    Random random = new Random(seed);
    Affine map = anyMap(random);
    double from = random.nextDouble(-7, 7);
    double sweep = random.nextDouble(-6, 6);
    SplineCurve spline = EllipticArc.of(1, 1, from, sweep).under(map).toSpline();
    KnotVector knots = spline.knots();
    assertArrayEquals(
        map.apply(Math.cos(from), Math.sin(from)), spline.pointAt(knots.start()), 1e-9);
    assertArrayEquals(
        map.apply(Math.cos(from + sweep), Math.sin(from + sweep)),
        spline.pointAt(knots.end()),
        1e-9);
    double t = random.nextDouble(knots.start(), knots.end());
    assertEquals(1, Vectors.norm(map.inverse().apply(spline.pointAt(t))), 1e-8);
  }

  @Property(seed = "3", tries = 50)
  void theNearestPointOfAParabolaIsTheFootOfItsNormal(
      @ForAll @DoubleRange(min = 0, max = 1) double t) {
    SplineCurve parabola = SplineCurve.bezier(2, 0, 0, 0.5, 0, 1, 1);
    assertEquals(
        t, FreeFormCurve.of(parabola).parameterOf(Vector3.of(t + 0.2 * t, t * t - 0.1)), 1e-7);
  }
}
