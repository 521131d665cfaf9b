package dev.stepdown.quality.check;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.brep.Appearance;
import dev.stepdown.brep.Body;
import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Criterion;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Finding;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.PlacedBody;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.StoredSurface;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.Ellipse;
import dev.stepdown.geometry.parametric.FreeFormSurface;
import dev.stepdown.geometry.parametric.Plane;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.Torus;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.quality.Limits;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Each flaw is built in, so its place and its size are known. */
class CheckTest {
  private static final Source HERE = new Source("#9", 0);

  private static List<Finding> check(Affine place, Limits limits, Body... bodies) {
    return Check.of(
        Stream.of(bodies).map(body -> PlacedBody.of(body, place)).toList(), false, 100, limits);
  }

  private static List<Finding> check(Body... bodies) {
    return check(Affine.IDENTITY, Limits.USUAL, bodies);
  }

  private static List<Finding> of(Criterion criterion, List<Finding> all) {
    return all.stream().filter(each -> each.criterion() == criterion).toList();
  }

  private static Set<Criterion> kinds(List<Finding> all) {
    return all.stream().map(Finding::criterion).collect(Collectors.toSet());
  }

  private static List<Face> box(double height) {
    return Polyhedra.faces(Polyhedra.corners(30, 20, height), true, Polyhedra.BOX);
  }

  private static Body whole(Surface surface) {
    return Body.ofTrimmed(
        new Face(HERE, surface, Optional.empty(), true, List.of(), Appearance.PLAIN),
        Affine.IDENTITY);
  }

  private static Body swept(SplineCurve profile) {
    double[] poles =
        IntStream.range(0, 2 * profile.poleCount())
            .boxed()
            .flatMapToDouble(
                k -> DoubleStream.of(profile.pole(k / 2)[0], profile.pole(k / 2)[1], 10 * (k % 2)))
            .toArray();
    return whole(
        StoredSurface.of(
            HERE, SplineSurface.of(profile.knots(), KnotVector.bezier(1, 0, 1), 3, poles)));
  }

  @Property(tries = 20, seed = "1")
  void aSoundSolidHasNoFindingAnywhere(@ForAll long seed) {
    assertEquals(
        List.of(),
        check(
            Polyhedra.anywhere(new Random(seed)),
            Limits.USUAL,
            Polyhedra.body(Body.Kind.SOLID, box(10)),
            whole(new Torus(Axes.WORLD, 80, 5))));
  }

  @Property(tries = 12, seed = "1")
  void aMissingFaceIsAnErrorOfASolidAndTheRimOfASheet(@ForAll long seed) {
    Random random = new Random(seed);
    Affine place = Polyhedra.anywhere(random);
    List<Face> faces = box(10);
    Face gone = faces.remove(random.nextInt(6));
    List<Finding> found = check(place, Limits.USUAL, Polyhedra.body(Body.Kind.SOLID, faces));
    assertEquals(1, of(Criterion.OPEN_SHELL, found).size());
    assertEquals(4, of(Criterion.FREE_EDGE, found).size());
    for (Finding free : of(Criterion.FREE_EDGE, found)) {
      assertTrue(
          free.fails()
              && gone.border()
                  .anyMatch(
                      edge ->
                          edge.middle().under(place).distanceTo(free.point().orElseThrow()) < 1e-9
                              && Math.abs(edge.length() - free.value()) < 1e-9));
    }
    assertEquals(
        List.of(false, false, false, false),
        check(place, Limits.USUAL, Polyhedra.body(Body.Kind.SHEET, faces)).stream()
            .map(Finding::fails)
            .toList());
  }

  @Test
  void aTurnedFaceAndATurnedSolidAreNamed() {
    List<Face> faces = box(10);
    faces.set(3, faces.get(3).reversed());
    assertEquals(
        List.of("TURNED_FACE face #3"),
        check(Polyhedra.body(Body.Kind.SOLID, faces)).stream()
            .map(each -> each.criterion() + " " + each.element())
            .toList());
    assertEquals(
        Set.of(Criterion.TURNED_SHELL),
        kinds(
            check(Polyhedra.body(Body.Kind.SOLID, box(10).stream().map(Face::reversed).toList()))));
  }

  @Test
  void aThirdFaceAtAnEdgeOverusesIt() {
    List<Vector3> corners = Polyhedra.corners(30, 20, 10);
    corners.add(new Vector3(15, -9, -9));
    List<Finding> found =
        check(
            Polyhedra.body(
                Body.Kind.SOLID,
                Polyhedra.faces(
                    corners,
                    true,
                    Stream.concat(Stream.of(Polyhedra.BOX), Stream.of(new int[] {0, 1, 8}))
                        .toArray(int[][]::new))));
    assertEquals(3, of(Criterion.NON_MANIFOLD_EDGE, found).get(0).value());
  }

  @Test
  void aDoubleIsFoundWhateverItsSurfaceAndHalvesOfAFoilAreNone() {
    Body plane = Polyhedra.body(Body.Kind.SHEET, box(10).subList(0, 1));
    Body spline =
        whole(
            FreeFormSurface.of(
                SplineSurface.of(
                    KnotVector.bezier(1, 0, 1),
                    KnotVector.bezier(1, 0, 1),
                    3,
                    new double[] {0, 0, 0.004, 0, 20, 0.004, 30, 0, 0.004, 30, 20, 0.004})));
    assertEquals(0.004, of(Criterion.DOUBLED_FACE, check(plane, spline)).get(0).value(), 1e-9);
    assertEquals(
        Set.of(Criterion.TINY_EDGE, Criterion.NARROW_FACE, Criterion.TINY_SOLID),
        kinds(check(Polyhedra.body(Body.Kind.SOLID, box(0.004)))));
  }

  @Property(tries = 12, seed = "1")
  void aGapHasItsWidthAndIsAnErrorOnlyByALimitThatIsSet(@ForAll long seed) {
    Random random = new Random(seed);
    double gap = random.nextDouble(0.011, 0.1);
    List<Face> faces = box(10);
    faces.set(
        1,
        faces
            .get(1)
            .on(
                new Plane(Axes.of(new Vector3(0, 0, 10 + gap), Vector3.Z, Vector3.X)),
                UnaryOperator.identity()));
    Body body = Polyhedra.body(Body.Kind.SOLID, faces);
    Affine place = Polyhedra.anywhere(random);
    List<Finding> found = of(Criterion.EDGE_GAP, check(place, Limits.USUAL, body));
    assertEquals(4, found.size());
    assertEquals(gap, found.get(0).value(), 1e-9);
    assertFalse(found.get(0).fails());
    assertTrue(check(place, Limits.USUAL.with(Limits.Key.GAP, 0.01), body).get(0).fails());
    assertEquals(List.of(), check(place, Limits.USUAL.with(Limits.Key.GAP, 0.1), body));
  }

  @Test
  void aLoopThatCrossesItselfOrIsOpenIsAnError() {
    List<Vector3> corners =
        List.of(
            Vector3.ZERO, new Vector3(30, 0, 0), new Vector3(10, 20, 0), new Vector3(20, 20, 0));
    Finding crossing =
        of(
                Criterion.CROSSING_LOOP,
                check(
                    Polyhedra.body(
                        Body.Kind.SHEET, Polyhedra.faces(corners, true, new int[] {0, 1, 2, 3}))))
            .get(0);
    assertEquals(0, crossing.point().orElseThrow().distanceTo(new Vector3(15, 15, 0)), 1e-6);
    Face face = box(10).get(0);
    assertEquals(
        30,
        of(
                Criterion.OPEN_LOOP,
                check(
                    Polyhedra.body(
                        Body.Kind.SHEET,
                        List.of(
                            face.with(
                                true,
                                List.of(
                                    face.loops().get(0).with(face.coedges().limit(3).toList())))))))
            .get(0)
            .value(),
        1e-9);
  }

  @Property(tries = 12, seed = "1")
  void aHoleMayTouchItsOutlineAndMustNotCrossIt(@ForAll long seed) {
    Random random = new Random(seed);
    double x = random.nextDouble(8, 22);
    DoubleFunction<Set<Criterion>> withHoleAt =
        y -> {
          Face face = box(10).get(0);
          Edge circle =
              Edge.along(
                  HERE,
                  new TrimmedCurve(
                      Ellipse.circle(Axes.of(new Vector3(x, y, 0), Vector3.Z, Vector3.X), 5),
                      0,
                      2 * Math.PI));
          return kinds(
              check(
                  Polyhedra.anywhere(random),
                  Limits.USUAL,
                  Polyhedra.body(
                      Body.Kind.SHEET,
                      List.of(
                          face.with(
                              true,
                              List.of(
                                  face.loops().get(0),
                                  Loop.of(HERE, List.of(new Coedge(circle, true)))))))));
        };
    assertEquals(Set.of(Criterion.FREE_EDGE), withHoleAt.apply(5));
    assertTrue(withHoleAt.apply(random.nextDouble(3, 4.9)).contains(Criterion.CROSSING_LOOPS));
  }

  @Test
  void aDentThroughTheFarSideCrossesTheShell() {
    DoubleFunction<Set<Criterion>> withTipAt =
        z -> {
          List<Vector3> corners = Polyhedra.corners(30, 20, 10);
          corners.add(new Vector3(15, 10, z));
          int[][] loops =
              Stream.concat(
                      Stream.of(Polyhedra.BOX).filter(loop -> loop != Polyhedra.BOX[1]),
                      Stream.of(
                          new int[] {4, 5, 8},
                          new int[] {5, 7, 8},
                          new int[] {7, 6, 8},
                          new int[] {6, 4, 8}))
                  .toArray(int[][]::new);
          return kinds(
              check(Polyhedra.body(Body.Kind.SOLID, Polyhedra.faces(corners, true, loops))));
        };
    assertEquals(Set.of(), withTipAt.apply(0));
    assertEquals(Set.of(Criterion.CROSSING_SHELL), withTipAt.apply(-2));
  }

  @Test
  void aSurfaceShowsItsCrossingItsFoldItsCreaseAndItsKnots() {
    assertTrue(
        kinds(check(swept(SplineCurve.bezier(2, 0, 0, 40, 30, -20, 30, 20, 0))))
            .contains(Criterion.CROSSING_SURFACE));
    assertTrue(
        kinds(check(swept(SplineCurve.bezier(2, 0, 0, 40, 0, 13, 0)))).contains(Criterion.FOLD));
    List<Finding> found =
        check(
            swept(
                SplineCurve.of(
                    KnotVector.of(1, 0, 0, 1, 1 + 1e-7, 2, 2),
                    2,
                    new double[] {0, 0, 10, 0, 20, 10, 30, 20})));
    assertEquals(45, of(Criterion.CREASE, found).get(0).value(), 1e-6);
    assertEquals(1e-7, of(Criterion.SURFACE_KNOTS, found).get(0).value(), 1e-12);
  }

  @Test
  void radiiAndDegreesAreHeldToTheirLimits() {
    assertEquals(
        0.3,
        of(
                Criterion.SURFACE_RADIUS,
                check(
                    Affine.IDENTITY,
                    Limits.USUAL.with(Limits.Key.RADIUS, 0.5),
                    whole(new Torus(Axes.WORLD, 20, 0.3))))
            .get(0)
            .value(),
        1e-9);
    assertEquals(
        12,
        of(
                Criterion.HIGH_SURFACE_DEGREE,
                check(swept(SplineCurve.bezier(2, 0, 0, 10, 10, 20, 0).elevatedTo(12))))
            .get(0)
            .value());
  }

  @Test
  void facesThatJustMissTangencyAreFound() {
    List<Vector3> corners = Polyhedra.corners(30, 20, 0);
    corners.set(4, new Vector3(60, 0, 30 * Math.tan(Math.toRadians(2))));
    corners.set(5, corners.get(4).plus(20, Vector3.Y));
    assertEquals(
        2,
        of(
                Criterion.NOT_TANGENT,
                check(
                    Polyhedra.body(
                        Body.Kind.SHEET,
                        Polyhedra.faces(
                            corners, true, new int[] {0, 1, 3, 2}, new int[] {1, 4, 5, 3}))))
            .get(0)
            .value(),
        1e-9);
  }
}
