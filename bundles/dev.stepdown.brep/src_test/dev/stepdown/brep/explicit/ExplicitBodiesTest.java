package dev.stepdown.brep.explicit;

import static dev.stepdown.brep.analysis.Solids.drum;
import static dev.stepdown.brep.analysis.Solids.face;
import static dev.stepdown.brep.analysis.Solids.lid;
import static dev.stepdown.brep.analysis.Solids.loop;
import static dev.stepdown.brep.analysis.Solids.rim;
import static dev.stepdown.brep.analysis.Solids.solid;
import static java.lang.Math.PI;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.Parametrisation;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.Trim;
import dev.stepdown.brep.analysis.BodySurvey;
import dev.stepdown.brep.analysis.Solids;
import dev.stepdown.brep.analysis.TopologyChecker;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.Cone;
import dev.stepdown.geometry.parametric.Cylinder;
import dev.stepdown.geometry.parametric.FreeFormCurve;
import dev.stepdown.geometry.parametric.FreeFormSurface;
import dev.stepdown.geometry.parametric.OffsetSurface;
import dev.stepdown.geometry.parametric.Plane;
import dev.stepdown.geometry.parametric.Sphere;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.Torus;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.TrimmedSurface;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Solids in random places keep their closed formulas through each change of their topology. */
class ExplicitBodiesTest {
  private static final double ACCURACY = 1e-5;

  private record Specimen(Body body, double area, double volume) {}

  private static List<Specimen> specimens(long seed) {
    Axes axes = Solids.axes(seed);
    Edge bottom = rim(axes, 0, 3);
    Edge top = rim(axes, 5, 3);
    return List.of(
        new Specimen(solid(drum(axes, new Cylinder(axes, 3), bottom, top, 5)), 48 * PI, 45 * PI),
        new Specimen(
            solid(drum(axes, new OffsetSurface(new Cylinder(axes, 2), 1), bottom, top, 5)),
            48 * PI,
            45 * PI),
        new Specimen(
            solid(drum(axes, new Cone(axes, 5, -0.75), rim(axes, 0, 5), rim(axes, 4, 2), 4)),
            64 * PI,
            52 * PI),
        new Specimen(
            solid(face(new Sphere(axes, 3), loop(bottom)), lid(axes, 0, bottom).reversed()),
            27 * PI,
            18 * PI),
        new Specimen(solid(face(new Torus(axes, 5, 2))), 40 * PI * PI, 40 * PI * PI));
  }

  private static Body explicit(Body body, Affine map) {
    return new ExplicitBodies(map, new Fidelity(ACCURACY)).of(body);
  }

  private static Body withSeams(Body body) {
    return new FaceSplits(new Fidelity(ACCURACY)).withSeams(explicit(body, Affine.IDENTITY));
  }

  private static void assertSolid(double area, double volume, Body body) {
    BodySurvey survey = BodySurvey.of(body);
    assertEquals(
        List.of(),
        TopologyChecker.check(body, 1e-3),
        body.faces().findFirst().orElseThrow().surface().kind());
    assertEquals(area, survey.measure().area(), 1e-4 * area);
    assertEquals(volume, survey.measure().volume(), 1e-4 * volume);
    assertEquals(List.of(), survey.contradictions());
  }

  /** Returns a sheet for each face, with edges of its own. */
  private static List<Body> loose(Stream<Face> faces) {
    return faces
        .map(face -> explicit(Body.ofTrimmed(face, Affine.IDENTITY), Affine.IDENTITY))
        .toList();
  }

  @Property(tries = 6, seed = "1")
  void aMirroredAndScaledCopyStillLooksOutwards(@ForAll long seed) {
    for (Specimen each : specimens(seed)) {
      assertSolid(4 * each.area, 8 * each.volume, explicit(each.body, Affine.scaling(2, -2, 2)));
    }
  }

  @Property(tries = 6, seed = "2")
  void seamsCloseEveryLoopInTheParameters(@ForAll long seed) {
    for (Specimen each : specimens(seed)) {
      Body cut = withSeams(each.body);
      assertTrue(cut.faces().allMatch(FaceSplits::isFlat));
      assertSolid(each.area, each.volume, cut);
    }
  }

  @Property(tries = 6, seed = "3")
  void looseFacesThatLookEitherWayAreSewnIntoASolid(@ForAll long seed) {
    Random random = new Random(seed);
    for (Specimen each : specimens(seed)) {
      Sewing.Result sewn =
          Sewing.of(
              loose(
                  withSeams(each.body)
                      .faces()
                      .map(face -> random.nextBoolean() ? face : face.reversed())),
              1e-3,
              new Fidelity(ACCURACY));
      assertEquals(
          List.of(), Sewing.freeEdgesOf(sewn.bodies().stream().flatMap(Body::faces).toList()));
      assertEquals(List.of(Body.Kind.SOLID), sewn.bodies().stream().map(Body::kind).toList());
      assertSolid(each.area, each.volume, sewn.bodies().get(0));
    }
  }

  @ParameterizedTest
  @CsvSource({"0.2, 0", "0, 0.2", "0.2, 0.3"})
  void aCurveThatRunsPastItsCornerIsCutBack(double late, double early) {
    List<TrimmedCurve> sides =
        List.of(
            TrimmedCurve.segment(Vector3.of(0, 0, 0), Vector3.of(4 + late, 0, 0)),
            TrimmedCurve.segment(Vector3.of(4, 0, 0), Vector3.of(4, 3, 0)),
            TrimmedCurve.segment(
                Vector3.of(4 + 0.8 * early, 3 + 0.6 * early, 0), Vector3.of(0, 0, 0)));
    Face triangle = face(new Plane(Axes.WORLD), Loop.through(Source.WHOLE_FILE, sides, List.of()));
    assertArrayEquals(
        new double[] {3, 4, 5},
        loose(Stream.of(triangle))
            .get(0)
            .edges()
            .mapToDouble(edge -> edge.curve().start().distanceTo(edge.curve().end()))
            .sorted()
            .toArray(),
        1e-8);
  }

  @ParameterizedTest
  @CsvSource({"0.02, 0", "0.005, 2"})
  void aLidIsSewnOnOnlyWithinTheDistance(double reach, int free) {
    Face[] open =
        drum(
            Axes.WORLD,
            new Cylinder(Axes.WORLD, 3),
            rim(Axes.WORLD, 0, 3),
            rim(Axes.WORLD, 5, 3),
            5);
    open[1] = lid(Axes.WORLD, 5.01, rim(Axes.WORLD, 5.01, 3));

    Sewing.Result sewn = Sewing.of(loose(Stream.of(open)), reach, new Fidelity(ACCURACY));

    assertEquals(
        free, Sewing.freeEdgesOf(sewn.bodies().stream().flatMap(Body::faces).toList()).size());
    assertEquals(free == 0, sewn.bodies().get(0).kind() == Body.Kind.SOLID);
  }

  @Test
  void aClosedShellThatLooksInwardsInsideAnotherIsItsVoid() {
    Axes aside = Solids.raised(Axes.WORLD, 20);
    List<Body> bodies =
        Sewing.of(
                loose(
                    Stream.of(
                            new Sphere(Axes.WORLD, 1),
                            new Sphere(Axes.WORLD, 3),
                            new Torus(aside, 5, 2),
                            new Sphere(aside, 1))
                        .map(Solids::face)
                        .map(
                            face ->
                                face.surface().equals(new Sphere(Axes.WORLD, 1))
                                    ? face.reversed()
                                    : face)),
                1e-3,
                new Fidelity(ACCURACY))
            .bodies();

    // The ball in the hole of the ring lies in its box, and is no void.
    assertEquals(List.of(2, 1, 1), bodies.stream().map(body -> body.shells().size()).toList());
    assertSolid(40 * PI, 104 * PI / 3, bodies.get(0));
  }

  @Property(tries = 4, seed = "4")
  void trimmedSplinesEncloseTheSameVolume(@ForAll long seed) {
    for (Specimen each : specimens(seed)) {
      Face[] faces =
          withSeams(each.body)
              .faces()
              .map(face -> SplineFace.of(face, new Fidelity(ACCURACY)))
              .map(ExplicitBodiesTest::trimmed)
              .toArray(Face[]::new);
      BodySurvey survey = BodySurvey.of(solid(faces));
      assertEquals(each.area, survey.measure().area(), 1e-4 * each.area);
      assertEquals(each.volume, survey.measure().volume(), 1e-4 * each.volume);
      assertEquals(List.of(), survey.contradictions());
    }
  }

  private static Face trimmed(TrimmedSurface face) {
    Surface surface = FreeFormSurface.of(face.toSpline());
    return face(
        surface,
        face.loops().stream()
            .map(
                sides ->
                    Loop.over(
                        Solids.HERE,
                        sides.stream()
                            .map(
                                side ->
                                    new Trim(FreeFormCurve.of(side), surface, Parametrisation.SAME))
                            .toList()))
            .toArray(Loop[]::new));
  }
}
