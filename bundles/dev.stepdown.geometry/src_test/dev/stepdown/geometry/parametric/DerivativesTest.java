package dev.stepdown.geometry.parametric;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class DerivativesTest {
  private static final double STEP = 1e-6;

  /** Checks a derivative against the central difference of the one below it. */
  private static void assertSlope(
      DoubleFunction<Vector3> below, double t, Vector3 actual, Object what) {
    Vector3 expected = below.apply(t + STEP).minus(below.apply(t - STEP)).times(0.5 / STEP);
    assertEquals(0, expected.distanceTo(actual), 1e-5 * (1 + expected.length()), what::toString);
  }

  @Property(tries = 40, seed = "1")
  void eachDerivativeOfACurveIsTheSlopeOfTheOneBelow(@ForAll long seed) {
    Random random = new Random(seed);
    for (Curve curve : Specimens.curves(random)) {
      double t = Specimens.at(curve.domain(), random.nextDouble(0.05, 0.95));
      for (int order : new int[] {0, 1, 2, 3}) {
        assertSlope(s -> curve.derivativeAt(s, order), t, curve.derivativeAt(t, order + 1), curve);
      }
    }
  }

  @Property(tries = 25, seed = "2")
  void eachDerivativeOfASurfaceIsTheSlopeOfThoseBelow(@ForAll long seed) {
    Random random = new Random(seed);
    for (Surface surface : Specimens.surfaces(random)) {
      double u = Specimens.at(surface.domainU(), random.nextDouble(0.05, 0.95));
      double v = Specimens.at(surface.domainV(), random.nextDouble(0.05, 0.95));
      for (int[] n : new int[][] {{0, 0}, {1, 0}, {0, 1}, {1, 1}, {2, 0}, {0, 2}}) {
        assertSlope(
            s -> surface.derivativeAt(s, v, n[0], n[1]),
            u,
            surface.derivativeAt(u, v, n[0] + 1, n[1]),
            surface);
        assertSlope(
            s -> surface.derivativeAt(u, s, n[0], n[1]),
            v,
            surface.derivativeAt(u, v, n[0], n[1] + 1),
            surface);
      }
    }
  }

  private static void assertAt(double x, double y, double z, Vector3 actual) {
    assertArrayEquals(new double[] {x, y, z}, actual.toArray(), 1e-12);
  }

  @Test
  void pointsAreWhereTheStandardPutsThem() {
    Axes axes = Axes.of(new Vector3(10, 0, 0), Vector3.Z, new Vector3(0, 2, 5));
    double quarter = Math.PI / 2;

    assertAt(8, 0, 0, new Ellipse(axes, 3, 2).pointAt(quarter));
    assertAt(4, 4.5, 0, new Parabola(axes, 2).pointAt(1.5));
    assertAt(10 - 3 * 0.75, 2 * 1.25, 0, new Hyperbola(axes, 2, 3).pointAt(Math.log(2)));
    assertAt(
        0, 3, 0, new OffsetCurve(Ellipse.circle(Axes.WORLD, 4), 1, Vector3.Z).pointAt(quarter));
    assertAt(0, -4, 0, new TrimmedCurve(Ellipse.circle(Axes.WORLD, 4), 0, -3).pointAt(quarter));
    assertAt(8, 1, 0, new Plane(axes).pointAt(1, 2));
    assertAt(7, 0, 2, new Cylinder(axes, 3).pointAt(quarter, 2));
    assertAt(10, 4, 2, new Cone(axes, 3, 0.5).pointAt(0, 2));
    assertAt(10, 0, 3, new Sphere(axes, 3).pointAt(1, quarter));
    assertAt(5, 0, 2, new Torus(axes, 5, 2).pointAt(quarter, quarter));
    assertAt(
        1,
        0,
        6,
        new Extrusion(new Line(Vector3.ZERO, Vector3.X), Vector3.Z.times(2)).pointAt(1, 3));
    assertAt(
        10, -10, 3, new Revolution(new Line(Vector3.ZERO, Vector3.Z), axes).pointAt(quarter, 3));
  }

  @Test
  void anOffsetSphereIsASphereUpToItsPoles() {
    Surface offset = new OffsetSurface(new Sphere(Axes.WORLD, 5), 2);
    for (double v : new double[] {-Math.PI / 2, 0.3, Math.PI / 2}) {
      for (int order = 0; order < 4; order++) {
        assertEquals(
            0,
            new Sphere(Axes.WORLD, 7)
                .derivativeAt(1, v, order / 2, order % 2)
                .distanceTo(offset.derivativeAt(1, v, order / 2, order % 2)),
            1e-12);
      }
    }
  }

  @Test
  void theNormalAtAPoleOrApexIsTheLimitFromInside() {
    Surface ball = Specimens.ball();
    for (Surface surface :
        List.of(ball, FreeFormSurface.of(Specimens.ball().toSpline().transposed()))) {
      double outwards = Math.signum(surface.normalAt(0.4, 0.4).dot(surface.pointAt(0.4, 0.4)));
      for (double u : new double[] {surface.domainU().start(), surface.domainU().end()}) {
        for (double v : new double[] {surface.domainV().start(), surface.domainV().end()}) {
          assertEquals(
              0,
              surface.normalAt(u, v).distanceTo(surface.pointAt(u, v).times(outwards / 5)),
              1e-12);
        }
      }
    }
    assertAt(0.8, 0, 0.6, new Cone(Axes.WORLD, 3, -0.75).normalAt(0, 4));
    assertAt(0.8, 0, -0.6, new Cone(Axes.WORLD, 3, 0.75).normalAt(0, -4));
  }

  /** The length of y = x^2 from 0 to 1 is sqrt(5) / 2 + asinh(2) / 4. */
  @Test
  void theLengthOfAParabolaIsItsClosedFormula() {
    Curve arc = new ArcLengthCurve(new TrimmedCurve(new Parabola(Axes.WORLD, 0.25), 0, 4));
    assertAt(1, 1, 0, arc.pointAt(Math.sqrt(5) / 2 + Math.log(2 + Math.sqrt(5)) / 4));
    assertEquals(1, arc.derivativeAt(0.7, 1).length(), 1e-12);
  }

  @Test
  void anOffsetThatGrowsRoundACircleIsASpiral() {
    Curve spiral =
        new VaryingOffset(
            Ellipse.circle(Axes.WORLD, 4),
            new Line(Vector3.of(1), Vector3.of(1 / Math.PI)),
            Vector3.Z);
    assertAt(-2, 0, 0, spiral.pointAt(Math.PI));
  }
}
