package dev.stepdown.brep.analysis;

import static dev.stepdown.brep.analysis.Solids.axes;
import static dev.stepdown.brep.analysis.Solids.drum;
import static dev.stepdown.brep.analysis.Solids.edge;
import static dev.stepdown.brep.analysis.Solids.face;
import static dev.stepdown.brep.analysis.Solids.lid;
import static dev.stepdown.brep.analysis.Solids.loop;
import static dev.stepdown.brep.analysis.Solids.meridian;
import static dev.stepdown.brep.analysis.Solids.rim;
import static dev.stepdown.brep.analysis.Solids.solid;
import static dev.stepdown.brep.analysis.Solids.splineBall;
import static java.lang.Math.PI;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.stepdown.brep.Appearance;
import dev.stepdown.brep.Body;
import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Criterion;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.Shell;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.Cone;
import dev.stepdown.geometry.parametric.Cylinder;
import dev.stepdown.geometry.parametric.Ellipse;
import dev.stepdown.geometry.parametric.Extrusion;
import dev.stepdown.geometry.parametric.Line;
import dev.stepdown.geometry.parametric.OffsetSurface;
import dev.stepdown.geometry.parametric.Plane;
import dev.stepdown.geometry.parametric.Revolution;
import dev.stepdown.geometry.parametric.RuledSurface;
import dev.stepdown.geometry.parametric.Sphere;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.SurfaceReplica;
import dev.stepdown.geometry.parametric.Torus;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Solids of every kind of surface, in random places, against their closed formulas. */
class BodySurveyTest {

  private static void assertMeasures(double area, double volume, Body body) {
    BodySurvey survey = BodySurvey.of(body);
    assertEquals(area, survey.measure().area(), 1e-6 * area);
    assertEquals(volume, survey.measure().volume(), 1e-6 * volume);
    assertEquals(0, survey.gap(), 1e-9);
    assertEquals(List.of(), survey.contradictions());
  }

  @Property(tries = 10, seed = "1")
  void aCylinderIsTheSameOnEveryKindOfSurface(@ForAll long seed) {
    Axes axes = axes(seed);
    Edge bottom = rim(axes, 0, 3);
    Edge top = rim(axes, 5, 3);
    Affine place = Affine.frame(axes.origin().toArray(), axes.z().toArray(), axes.x().toArray());
    for (Surface side :
        List.of(
            new Cylinder(axes, 3),
            new Extrusion(bottom.curve().basis(), axes.z().times(2)),
            new Revolution(new Line(bottom.curve().start(), axes.z()), axes),
            new OffsetSurface(new Cylinder(axes, 2), 1),
            new SurfaceReplica(new Cylinder(Axes.WORLD, 1), place.after(Affine.scaling(3))))) {
      assertMeasures(48 * PI, 45 * PI, solid(drum(axes, side, bottom, top, 5)));
    }
  }

  @Property(tries = 10, seed = "2")
  void aRuledFrustumIsItsWholeSurface(@ForAll long seed) {
    Axes axes = axes(seed);
    Edge bottom = rim(axes, 0, 5);
    Edge top = rim(axes, 4, 2);

    assertMeasures(
        64 * PI,
        52 * PI,
        solid(
            face(RuledSurface.between(bottom.curve(), top.curve())),
            lid(axes, 4, top),
            lid(axes, 0, bottom).reversed()));
  }

  @Property(tries = 10, seed = "3")
  void aConeEndsAtItsApexWithOrWithoutASeam(@ForAll long seed) {
    Axes axes = axes(seed);
    Edge base = rim(axes, 0, 3);
    Edge seam =
        Edge.along(
            Solids.HERE, TrimmedCurve.segment(base.curve().end(), axes.origin().plus(4, axes.z())));
    Loop withSeam =
        Loop.of(
            Solids.HERE,
            List.of(new Coedge(base, true), new Coedge(seam, true), new Coedge(seam, false)));
    for (Loop bound : List.of(loop(base), withSeam)) {
      assertMeasures(
          24 * PI,
          12 * PI,
          solid(face(new Cone(axes, 3, -0.75), bound), lid(axes, 0, base).reversed()));
    }
  }

  @Property(tries = 10, seed = "4")
  void aSphereIsCutAtAnyAngleToItsPoles(@ForAll long seed) {
    Axes axes = axes(seed);
    Axes cut = Axes.of(axes.origin(), axes(seed + 1).z(), axes.x());
    Edge circle = rim(cut, 3, 4);
    for (Surface ball : List.of(new Sphere(axes, 5), splineBall(axes, 5))) {
      assertMeasures(
          36 * PI, 52 * PI / 3, solid(face(ball, loop(circle)), lid(cut, 3, circle).reversed()));
      assertMeasures(
          96 * PI, 448 * PI / 3, solid(face(ball, loop(circle).reversed()), lid(cut, 3, circle)));
    }
  }

  @Property(tries = 10, seed = "5")
  void aHemisphereMayHaveItsRimThroughThePoles(@ForAll long seed) {
    Axes axes = axes(seed);
    Ellipse circle = (Ellipse) meridian(axes, 5);
    Edge rim = edge(circle, 0.3, 0.3 + 2 * PI);

    assertMeasures(
        75 * PI,
        250 * PI / 3,
        solid(face(new Sphere(axes, 5), loop(rim)), lid(circle.axes(), 0, rim).reversed()));
  }

  @Property(tries = 10, seed = "6")
  void aHollowBallHasAVoid(@ForAll long seed) {
    Axes axes = axes(seed);
    Edge seam = edge(meridian(axes, 5), -PI / 2, PI / 2);
    Face outer =
        face(
            new Sphere(axes, 5),
            Loop.of(Solids.HERE, List.of(new Coedge(seam, true), new Coedge(seam, false))));

    assertMeasures(
        116 * PI,
        156 * PI,
        solid(
            List.of(
                new Shell(Solids.HERE, List.of(outer)),
                new Shell(Solids.HERE, List.of(face(splineBall(axes, 2)))).reversed())));
  }

  @Property(tries = 10, seed = "7")
  void aTorusIsCutRoundEitherOfItsCircles(@ForAll long seed) {
    Axes axes = axes(seed);
    Torus torus = new Torus(axes, 5, 2);
    Edge inner = rim(axes, 0, 3);
    Edge outer = rim(axes, 0, 7);
    Face annulus = face(new Plane(axes), loop(outer), loop(inner).reversed());
    Axes near = Axes.of(axes.origin().plus(5, axes.x()), axes.y().times(-1), axes.x());
    Axes far = Axes.of(axes.origin().plus(-5, axes.y()), axes.x(), axes.y());
    Edge first = rim(near, 0, 2);
    Edge last = rim(far, 0, 2);

    assertMeasures(40 * PI * PI, 40 * PI * PI, solid(face(torus)));
    assertMeasures(
        20 * PI * PI + 40 * PI,
        20 * PI * PI,
        solid(face(torus, loop(outer).reversed(), loop(inner)), annulus));
    assertMeasures(
        30 * PI * PI + 8 * PI,
        30 * PI * PI,
        solid(
            face(torus, loop(first).reversed(), loop(last).reversed()),
            lid(near, 0, first),
            lid(far, 0, last)));
  }

  @Test
  void theGapAndTheSizesAreInThePartsMillimetres() {
    Face lid = face(new Plane(Axes.WORLD), loop(rim(Axes.WORLD, 0.01, 1)));
    BodySurvey survey =
        BodySurvey.of(
            new Body(
                Solids.HERE,
                Body.Kind.SHEET,
                List.of(new Shell(Solids.HERE, List.of(lid))),
                List.of(),
                Affine.scaling(10),
                Appearance.PLAIN));

    assertEquals(0.1, survey.gap(), 1e-12);
    assertEquals(100 * PI, survey.measure().area(), 0.5);
    assertEquals(0, survey.measure().volume());
  }

  @Test
  void aSolidThatIsInsideOutStillHasItsVolume() {
    BodySurvey survey = BodySurvey.of(solid(face(new Sphere(Axes.WORLD, 3)).reversed()));

    assertEquals(Criterion.TURNED_SHELL, survey.contradictions().get(0).criterion());
    assertEquals(36 * PI, survey.measure().volume(), 1e-6);
  }

  @Property(tries = 6, seed = "185")
  void theCentroidOfAHalfBallLiesAtThreeEighthsOfItsRadius(@ForAll long seed) {
    Axes axes = Solids.axes(seed);
    Edge rim = Solids.rim(axes, 0, 4);
    Body dome =
        Solids.solid(
            Solids.face(new Sphere(axes, 4), Solids.loop(rim)),
            Solids.lid(axes, 0, rim).reversed());
    assertArrayEquals(
        new double[] {0, 0, 1.5},
        axes.toLocal(BodySurvey.of(dome).measure().centroid()).toArray(),
        1e-6);
  }
}
