package dev.stepdown.brep.explicit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.Window;
import dev.stepdown.brep.analysis.BodySurvey;
import dev.stepdown.brep.analysis.Solids;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.Cylinder;
import dev.stepdown.geometry.parametric.EllipticArc;
import dev.stepdown.geometry.parametric.FreeFormCurve;
import dev.stepdown.geometry.parametric.FreeFormSurface;
import dev.stepdown.geometry.parametric.OffsetSurface;
import dev.stepdown.geometry.parametric.Revolution;
import dev.stepdown.geometry.parametric.Surface;
import org.junit.jupiter.api.Test;

/**
 * Parts of a ball of radius 2 that is given as a revolved arc. A lune has the area 2 r² times its
 * angle.
 */
class FaceSplitsTest {
  private static final Fidelity FIDELITY = new Fidelity(1e-6);

  private static Body lune(double angle) {
    SplineCurve meridian =
        (SplineCurve)
            Affine.of(0, 1, 0, 0, 0, 0, 1, 0, 1, 0, 0, 0)
                .apply(EllipticArc.of(2, 2, 0, Math.PI).toSpline());
    Surface ball = new Revolution(FreeFormCurve.of(meridian), Axes.WORLD);
    Face face =
        Solids.face(
            ball,
            Loop.around(
                new Source("#1", 1),
                ball,
                Window.between(0, angle, meridian.knots().start(), meridian.knots().end())));
    return new ExplicitBodies(Affine.IDENTITY, FIDELITY).of(Body.ofTrimmed(face, Affine.IDENTITY));
  }

  @Test
  void onlyALuneOfMoreThanHalfATurnIsHalved() {
    for (double angle : new double[] {2, 5}) {
      Body prepared = new FaceSplits(FIDELITY).withoutWideLunes(lune(angle));
      assertEquals(angle > Math.PI ? 2 : 1, prepared.faces().count());
      assertEquals(8 * angle, BodySurvey.of(prepared).measure().area(), 1e-4);
    }
  }

  @Test
  void anOffsetBecomesASplineOfTheSameArea() {
    Surface shell = new OffsetSurface(new Cylinder(Axes.WORLD, 2), 1);
    Body band =
        new ExplicitBodies(Affine.IDENTITY, FIDELITY)
            .of(
                Body.ofTrimmed(
                    Solids.face(
                        shell, Loop.around(new Source("#1", 1), shell, Window.between(0, 2, 0, 5))),
                    Affine.IDENTITY));
    Body spline = new FaceSplits(FIDELITY).withoutOffsets(band);
    assertTrue(spline.faces().allMatch(face -> face.surface() instanceof FreeFormSurface));
    assertEquals(3 * 2 * 5, BodySurvey.of(spline).measure().area(), 1e-4);
  }

  @Test
  void aWideLuneOfASplineIsHalvedToo() {
    Surface ball = Solids.splineBall(Axes.WORLD, 2);
    Face face =
        Solids.face(
            ball,
            Loop.around(
                Solids.HERE,
                ball,
                Window.between(0, 3, ball.domainV().start(), ball.domainV().end())));
    Body prepared =
        new FaceSplits(FIDELITY)
            .withoutWideLunes(
                new ExplicitBodies(Affine.IDENTITY, FIDELITY)
                    .of(Body.ofTrimmed(face, Affine.IDENTITY)));
    assertEquals(2, prepared.faces().count());
    assertEquals(8 * 1.5 * Math.PI, BodySurvey.of(prepared).measure().area(), 1e-4);
  }
}
