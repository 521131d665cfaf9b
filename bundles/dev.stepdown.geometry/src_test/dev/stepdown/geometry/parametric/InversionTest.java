package dev.stepdown.geometry.parametric;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.geometry.SplineCurve;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class InversionTest {
  private static final double ACCURACY = 1e-9 * Specimens.SIZE;

  @Property(tries = 100, seed = "3")
  void aPointOfACurveIsFoundAgain(@ForAll long seed) {
    Random random = new Random(seed);
    for (Curve curve : Specimens.curves(random)) {
      Vector3 point = curve.pointAt(Specimens.place(curve.domain(), random));
      double t = curve.parameterOf(point);

      assertEquals(0, curve.pointAt(t).distanceTo(point), ACCURACY, curve::toString);
      assertTrue(t >= curve.domain().start() && t <= curve.domain().end());
    }
  }

  @Property(tries = 100, seed = "4")
  void aPointOfASurfaceIsFoundAgainAlsoAtSeamsAndPoles(@ForAll long seed) {
    Random random = new Random(seed);
    for (Surface surface : Specimens.surfaces(random)) {
      Parameters from =
          new Parameters(
              Specimens.place(surface.domainU(), random),
              Specimens.place(surface.domainV(), random));
      Vector3 point = surface.pointAt(from.u(), from.v());
      Parameters at = surface.parametersOf(point);

      assertEquals(
          0,
          surface.pointAt(at.u(), at.v()).distanceTo(point),
          ACCURACY,
          () -> from + " " + at + " " + surface);
      assertTrue(at.u() >= surface.domainU().start() && at.u() <= surface.domainU().end());
      assertTrue(at.v() >= surface.domainV().start() && at.v() <= surface.domainV().end());
    }
  }

  @Property(tries = 8, seed = "5")
  void noSampleIsNearerToAPointInSpaceThanThePlaceFound(@ForAll long seed) {
    Random random = new Random(seed);
    for (Curve curve : Specimens.curves(random)) {
      Vector3 point = curve.pointAt(0.5).plus(6, Specimens.vector(random));
      double found = curve.pointAt(curve.parameterOf(point)).distanceTo(point);
      for (int i = 0; i <= 500; i++) {
        assertTrue(
            found
                <= curve.pointAt(Specimens.at(curve.domain(), i / 500.0)).distanceTo(point)
                    + ACCURACY,
            curve::toString);
      }
    }
    for (Surface surface : Specimens.surfaces(random)) {
      Vector3 point = surface.pointAt(0.5, 0.5).plus(6, Specimens.vector(random));
      Parameters at = surface.parametersOf(point);
      double found = surface.pointAt(at.u(), at.v()).distanceTo(point);
      for (int k = 0; k < 41 * 41; k++) {
        Vector3 sample =
            surface.pointAt(
                Specimens.at(surface.domainU(), k / 41 / 40.0),
                Specimens.at(surface.domainV(), k % 41 / 40.0));
        assertTrue(found <= sample.distanceTo(point) + ACCURACY, surface::toString);
      }
    }
  }

  @Property(tries = 40, seed = "6")
  void aPointAboveASplineSphereFallsAlongItsRadius(@ForAll long seed) {
    Random random = new Random(seed);
    Vector3 direction = Specimens.vector(random).unit();
    Surface ball = Specimens.ball();
    Parameters at = ball.parametersOf(direction.times(random.nextDouble(2, 12)));

    assertEquals(0, ball.pointAt(at.u(), at.v()).distanceTo(direction.times(5)), ACCURACY);
  }

  @Test
  void followingACurveRunsOnPastTheSeam() {
    Surface cylinder = new Cylinder(Axes.WORLD, 2);
    Parameters at = new Parameters(0, 0);
    for (int step = 1; step <= 30; step++) {
      at =
          cylinder.parametersNear(
              new Vector3(2 * Math.cos(step / 2.0), 2 * Math.sin(step / 2.0), step), at);
    }

    assertEquals(15, at.u(), 1e-12);
    assertEquals(30, at.v(), 1e-12);
  }

  @Test
  void followingAMeridianKeepsItsLongitudeAtThePole() {
    Parameters at =
        new Sphere(Axes.WORLD, 5).parametersNear(new Vector3(0, 0, 5), new Parameters(2, 1.3));

    assertEquals(2, at.u(), 1e-6);
    assertEquals(Math.PI / 2, at.v(), 1e-12);
  }

  @Test
  void cutsRepeatWithThePeriod() {
    assertArrayEquals(
        new double[] {-1, -Math.PI / 4, 0, Math.PI / 4, 1}, Domain.TURN.cuts(-1, 1), 1e-15);
    assertArrayEquals(new double[] {0.2, 0.5, 1, 1.5}, Domain.even(0, 1, 2).cuts(0.2, 1.5));
    assertEquals(1 + 4 * Math.PI, Domain.TURN.nearestTo(1, 12), 1e-15);
  }

  @Test
  void aPartBetweenTwoPointsFollowsItsDirectionAcrossTheSeam() {
    Curve circle = Ellipse.circle(Axes.WORLD, 1);
    Vector3 below = Vector3.Y.times(-1);

    assertEquals(Math.PI / 2, TrimmedCurve.between(circle, below, Vector3.X, true).span(), 1e-12);
    assertEquals(
        3 * Math.PI / 2, TrimmedCurve.between(circle, below, Vector3.X, false).span(), 1e-12);
    assertEquals(2 * Math.PI, TrimmedCurve.between(circle, below, below, true).span(), 1e-12);
  }

  @Test
  void aCurveThatNearlyClosesIsTakenWhole() {
    Curve drop = FreeFormCurve.of(SplineCurve.bezier(2, 0, 0, 9, 3, 3, 9, 0, 1e-6));

    assertEquals(
        new TrimmedCurve(drop, 0, 1), TrimmedCurve.between(drop, Vector3.ZERO, Vector3.ZERO, true));
  }
}
