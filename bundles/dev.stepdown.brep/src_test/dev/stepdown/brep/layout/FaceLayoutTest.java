package dev.stepdown.brep.layout;

import static dev.stepdown.brep.analysis.Solids.HERE;
import static dev.stepdown.brep.analysis.Solids.axes;
import static dev.stepdown.brep.analysis.Solids.edge;
import static dev.stepdown.brep.analysis.Solids.face;
import static dev.stepdown.brep.analysis.Solids.lid;
import static dev.stepdown.brep.analysis.Solids.loop;
import static dev.stepdown.brep.analysis.Solids.meridian;
import static dev.stepdown.brep.analysis.Solids.rim;
import static dev.stepdown.brep.analysis.Solids.solid;
import static dev.stepdown.brep.analysis.Solids.splineBall;
import static java.lang.Math.PI;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.brep.Appearance;
import dev.stepdown.brep.Body;
import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.Shell;
import dev.stepdown.brep.Vertex;
import dev.stepdown.brep.Window;
import dev.stepdown.brep.analysis.BodySurvey;
import dev.stepdown.brep.analysis.Solids;
import dev.stepdown.brep.explicit.ExactCurves;
import dev.stepdown.brep.explicit.ExplicitBodies;
import dev.stepdown.brep.explicit.FaceSplits;
import dev.stepdown.brep.explicit.Fidelity;
import dev.stepdown.brep.mesh.BodyMesh;
import dev.stepdown.brep.mesh.FaceMesh;
import dev.stepdown.brep.mesh.Fineness;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.Cone;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.Cylinder;
import dev.stepdown.geometry.parametric.Ellipse;
import dev.stepdown.geometry.parametric.EllipticArc;
import dev.stepdown.geometry.parametric.Extrusion;
import dev.stepdown.geometry.parametric.Parabola;
import dev.stepdown.geometry.parametric.Revolution;
import dev.stepdown.geometry.parametric.Sphere;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.Torus;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

/**
 * Pieces of closed surfaces against their formulas: as read, with seams for a writer, and as
 * triangles.
 */
class FaceLayoutTest {
  private static Body sheet(Face face, Shell.Orientation known) {
    return new Body(
        HERE,
        Body.Kind.SHEET,
        List.of(new Shell(HERE, List.of(face), known)),
        List.of(),
        Affine.IDENTITY,
        Appearance.PLAIN);
  }

  private static void assertArea(double area, Face face) {
    assertArea(area, sheet(face, Shell.Orientation.STATED));
  }

  private static void assertArea(double area, Body body) {
    Fidelity fidelity = new Fidelity(1e-5);
    Body explicit = new ExplicitBodies(Affine.IDENTITY, fidelity).of(body);
    Body seamed = new FaceSplits(fidelity).withSeams(explicit);
    assertEquals(area, BodySurvey.of(body).measure().area(), 1e-5 * area, "as read");
    assertEquals(area, BodySurvey.of(seamed).measure().area(), 1e-4 * area, "with seams");
    assertTrue(seamed.faces().allMatch(FaceSplits::isFlat));
    assertEquals(
        area,
        BodyMesh.of(explicit, new Fineness(0.01, 0.3)).faces().stream()
            .mapToDouble(FaceLayoutTest::areaOf)
            .sum(),
        0.02 * area,
        "as triangles");
  }

  private static double areaOf(FaceMesh mesh) {
    int[] at = mesh.triangles();
    return IntStream.range(0, at.length / 3)
        .mapToDouble(
            t ->
                mesh.point(at[3 * t + 1])
                        .minus(mesh.point(at[3 * t]))
                        .cross(mesh.point(at[3 * t + 2]).minus(mesh.point(at[3 * t])))
                        .length()
                    / 2)
        .sum();
  }

  private static Axes turned(Axes axes, double angle) {
    return Axes.of(
        axes.origin(), axes.z(), axes.x().times(Math.cos(angle)).plus(Math.sin(angle), axes.y()));
  }

  private static List<Surface> balls(Axes axes) {
    return List.of(
        new Sphere(axes, 5),
        splineBall(axes, 5),
        new Revolution(new TrimmedCurve(meridian(axes, 5), -PI / 2, PI / 2), axes));
  }

  private static List<Surface> rings(Axes axes) {
    Curve circle =
        Ellipse.circle(Axes.of(axes.origin().plus(5, axes.x()), axes.y().times(-1), axes.x()), 2);
    return List.of(
        new Torus(axes, 5, 2),
        Solids.revolved(axes, 5, EllipticArc.of(2, 2, 0, 2 * PI)),
        new Revolution(TrimmedCurve.whole(circle), axes));
  }

  /** Down the meridian at one longitude, and up that at a greater one. */
  private static List<TrimmedCurve> lune(Axes axes, double from, double to) {
    return List.of(
        new TrimmedCurve(meridian(turned(axes, from), 5), PI / 2, -PI / 2),
        new TrimmedCurve(meridian(turned(axes, to), 5), -PI / 2, PI / 2));
  }

  private static Loop stated(List<TrimmedCurve> curves) {
    return loop(curves.stream().map(curve -> Edge.along(HERE, curve)).toArray(Edge[]::new));
  }

  @Property(tries = 8, seed = "1")
  void flagsPickEitherLuneOfABall(
      @ForAll long seed,
      @ForAll @DoubleRange(min = 0, max = 6) double from,
      @ForAll @DoubleRange(min = 0.05, max = 6.2) double angle) {
    Loop loop = stated(lune(axes(seed), from, from + angle));
    for (Surface ball : balls(axes(seed))) {
      assertArea(50 * angle, face(ball, loop));
      assertArea(50 * angle, face(ball, loop).reversed());
      assertArea(50 * (2 * PI - angle), face(ball, loop.reversed()));
    }
  }

  @Property(tries = 8, seed = "2")
  void withoutFlagsTheRangeOrTheParameterCurvesPickTheLune(
      @ForAll long seed,
      @ForAll boolean backwards,
      @ForAll @DoubleRange(min = 0.3, max = 6) double angle) {
    Surface ball = balls(axes(seed)).get(2);
    Window window = Window.between(1, 1 + angle, 0, PI);
    Loop bare = Loop.through(HERE, lune(axes(seed), 1, 1 + angle), List.of());
    Loop trimmed =
        Loop.through(
            HERE,
            lune(axes(seed), 1, 1 + angle),
            Loop.around(HERE, ball, window).allTrims().toList());
    assertArea(
        50 * angle,
        sheet(
            new Face(
                HERE,
                ball,
                Optional.of(window),
                true,
                List.of(backwards ? bare.reversed() : bare),
                Appearance.PLAIN),
            Shell.Orientation.LOOPS_UNKNOWN));
    assertArea(
        50 * angle,
        sheet(
            face(ball, backwards ? trimmed.reversed() : trimmed), Shell.Orientation.LOOPS_UNKNOWN));
  }

  @Property(tries = 8, seed = "3")
  void aCircleAnywhereOnABallBoundsACapOrTheRest(@ForAll long seed) {
    Edge circle = rim(Axes.of(axes(seed).origin(), axes(seed + 1).z(), Vector3.X), 3, 4);
    for (Surface ball : balls(axes(seed))) {
      assertArea(20 * PI, face(ball, loop(circle)));
      assertArea(80 * PI, face(ball, loop(circle).reversed()));
    }
  }

  @Property(tries = 6, seed = "4")
  void aRimMayPassThroughOnePoleOrBoth(
      @ForAll long seed, @ForAll @DoubleRange(min = 0, max = 6) double longitude) {
    Axes axes = axes(seed);
    Axes side = turned(axes, longitude);
    Edge great = edge(meridian(side, 5), 0.3, 0.3 + 2 * PI);
    Edge small = rim(Axes.of(axes.origin(), axes.z().times(3).plus(4, side.x()), side.y()), 3, 4);
    for (Surface ball : balls(axes)) {
      assertArea(50 * PI, face(ball, loop(great)));
      assertArea(20 * PI, face(ball, loop(small)));
      assertArea(80 * PI, face(ball, loop(small).reversed()));
    }
  }

  @Property(tries = 4, seed = "5")
  void aClosedSurfaceWithOnlyAVertexOrARingIsWhole(@ForAll long seed) {
    Axes axes = axes(seed);
    Edge great = edge(meridian(axes, 5), -PI / 2, 1.5 * PI);
    Vertex pole = great.start();
    Edge ring = Edge.of(HERE, pole, pole, great.curve());
    for (Surface ball : balls(axes)) {
      assertArea(100 * PI, face(ball, Loop.at(HERE, pole)));
      assertArea(
          100 * PI,
          face(ball, Loop.of(HERE, List.of(new Coedge(ring, true), new Coedge(ring, false)))));
    }
    rings(axes).forEach(torus -> assertArea(40 * PI * PI, face(torus)));
  }

  @Property(tries = 6, seed = "6")
  void twoCirclesRoundARingBoundEitherBand(
      @ForAll long seed,
      @ForAll @DoubleRange(min = 0, max = 6) double from,
      @ForAll @DoubleRange(min = 0.2, max = 6) double angle) {
    Axes axes = axes(seed);
    List<Loop> across =
        Stream.of(from, from + angle)
            .map(u -> turned(axes, u))
            .map(at -> loop(rim(Axes.of(at.origin().plus(5, at.x()), at.y(), at.z()), 0, 2)))
            .toList();
    List<Loop> along =
        Stream.of(from, from + angle)
            .map(v -> loop(rim(turned(axes, 1), 2 * Math.sin(v), 5 + 2 * Math.cos(v))))
            .toList();
    for (Surface ring : rings(axes)) {
      assertArea(20 * PI * angle, face(ring, across.get(0), across.get(1).reversed()));
      assertArea(20 * PI * (2 * PI - angle), face(ring, across.get(0).reversed(), across.get(1)));
      assertArea(
          4 * PI * (5 * angle + 2 * Math.sin(from + angle) - 2 * Math.sin(from)),
          face(ring, along.get(0), along.get(1).reversed()));
    }
  }

  @Property(tries = 6, seed = "7")
  void aRingMayHaveOnlyAHole(
      @ForAll long seed,
      @ForAll @DoubleRange(min = -2, max = 1) double u,
      @ForAll @DoubleRange(min = -2, max = 1) double v) {
    Torus torus = new Torus(axes(seed), 5, 2);
    Loop patch =
        stated(
            Loop.around(HERE, torus, Window.between(u, u + 1, v, v + 1)).coedges().stream()
                .map(
                    use ->
                        new ExactCurves(HERE, new Fidelity(1e-6)).of(use.curve(), Affine.IDENTITY))
                .toList());
    double area = 2 * (5 + 2 * Math.sin(v + 1) - 2 * Math.sin(v));
    for (Surface ring : rings(axes(seed))) {
      assertArea(area, face(ring, patch));
      assertArea(40 * PI * PI - area, face(ring, patch.reversed()));
    }
  }

  @Property(tries = 4, seed = "8")
  void aSpindleTorusIsOneOfItsSheets(@ForAll long seed) {
    Face apple = face(new Torus(axes(seed), 3, 5));
    double half = Math.acos(0.6);
    assertArea(20 * PI * (4 + 3 * (PI - half)), apple);
    assertArea(20 * PI * (4 - 3 * half), apple.onOtherSheet());
    assertArea(
        10 * PI * (4 - 3 * half),
        face(apple.surface(), loop(rim(axes(seed), 0, 2))).onSheetOfEdges());
  }

  @Property(tries = 4, seed = "9")
  void whereOnlyOnePieceIsPossibleWrongFlagsAreNamedAndNotFollowed(@ForAll long seed) {
    Axes axes = axes(seed);
    Edge base = rim(axes, 0, 3);
    Face cone = face(new Cone(axes, 3, -0.75), loop(base));
    Face floor = lid(axes, 0, base).reversed();
    for (Body body :
        List.of(
            solid(cone.with(false, cone.loops()), floor),
            solid(cone.with(true, List.of(loop(base).reversed())), floor),
            solid(cone, floor.reversed()),
            solid(cone.reversed(), floor.reversed()))) {
      BodySurvey survey = BodySurvey.of(body);
      assertEquals(12 * PI, survey.measure().volume(), 1e-5);
      assertFalse(survey.contradictions().isEmpty());
      BodySurvey mended =
          BodySurvey.of(new ExplicitBodies(Affine.IDENTITY, new Fidelity(1e-5)).of(body));
      assertEquals(12 * PI, mended.measure().volume(), 1e-5);
      assertEquals(List.of(), mended.contradictions());
    }
  }

  @Property(tries = 4, seed = "10")
  void edgesAreReadEndToEndWhateverTheirFlags(@ForAll long seed) {
    Axes axes = axes(seed);
    Edge bottom = rim(axes, 0, 3);
    Edge top = rim(axes, 5, 3);
    Edge seam =
        Edge.of(
            HERE,
            bottom.start(),
            top.start(),
            TrimmedCurve.segment(bottom.start().point(), top.start().point()));
    assertArea(
        30 * PI,
        face(
            new Cylinder(axes, 3),
            loop(
                Edge.of(HERE, bottom.start(), bottom.start(), bottom.curve()),
                seam,
                Edge.of(HERE, top.start(), top.start(), top.curve()),
                seam)));
  }

  @Test
  void aSeamWithAGapStillHasTwoSides() {
    TrimmedCurve open = new TrimmedCurve(rim(Axes.WORLD, 0, 3).curve().basis(), 0, 2 * PI - 1e-4);
    Edge seam =
        Edge.along(HERE, TrimmedCurve.segment(open.start(), open.start().plus(5, Vector3.Z)));
    Loop loop =
        Loop.of(
            HERE,
            List.of(
                new Coedge(rim(Axes.WORLD, 0, 3), true),
                new Coedge(seam, true),
                new Coedge(rim(Axes.WORLD, 5, 3), false),
                new Coedge(seam, false)));
    assertEquals(
        30 * PI,
        BodySurvey.of(sheet(face(new Extrusion(open, Vector3.Z), loop), Shell.Orientation.STATED))
            .measure()
            .area(),
        0.01);
  }

  @Test
  void curvesInSpaceThatMissTheSurfaceGiveWayToItsParameterCurves() {
    Surface wall = new Cylinder(Axes.WORLD, 3);
    Loop astray =
        Loop.through(
            HERE,
            List.of(rim(Axes.WORLD, 0, 0.5).curve()),
            Loop.around(HERE, wall, Window.between(0, 2, 0, 5)).allTrims().toList());
    assertArea(30, sheet(face(wall, astray), Shell.Orientation.LOOPS_UNKNOWN));
  }

  @Test
  void anEndlessProfileIsCutToItsFace() {
    Surface trough = new Extrusion(new Parabola(Axes.WORLD, 1), Vector3.Z);
    assertArea(
        3 * (Math.sqrt(2) + Math.log(1 + Math.sqrt(2))),
        face(trough, Loop.around(HERE, trough, Window.between(0, 1, 0, 3))));
  }
}
