package dev.stepdown.repair;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Criterion;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.analysis.BodySurvey;
import dev.stepdown.brep.explicit.ExplicitBodies;
import dev.stepdown.brep.explicit.ExplicitPart;
import dev.stepdown.brep.explicit.Fidelity;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.Plane;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RepairTest {
  private static final Repair RULES = new Repair(0.05, true, false, 0.01, 0.01, 0.01);

  private final Fidelity fidelity = new Fidelity(1e-4);

  private List<Body> explicit(Affine place, Stream<Body> bodies) {
    return bodies.map(body -> new ExplicitBodies(place, fidelity).of(body)).toList();
  }

  private Workpiece solid(List<Face> faces) {
    return RULES.mended(
        explicit(Affine.IDENTITY, Stream.of(Polyhedra.body(Body.Kind.SOLID, faces))), fidelity);
  }

  private static Stream<Body> loose(List<Face> faces) {
    return faces.stream().map(face -> Polyhedra.body(Body.Kind.SHEET, List.of(face)));
  }

  private void assertSolid(double volume, double within, int faces, List<Body> bodies) {
    assertEquals(1, bodies.size());
    assertTrue(Workpiece.isSolid(bodies.get(0)) && bodies.get(0).shells().get(0).isClosed());
    assertEquals(faces, bodies.get(0).faces().count());
    assertEquals(volume, BodySurvey.of(bodies.get(0)).measure().volume(), within);
    assertEquals(List.of(), RULES.mended(bodies, fidelity).mends(), "a second repair");
  }

  @Test
  void aSoundSolidStaysTheSameObject() {
    List<Body> bodies =
        explicit(
            Affine.IDENTITY,
            Stream.of(
                Polyhedra.body(
                    Body.Kind.SOLID,
                    Polyhedra.faces(Polyhedra.corners(30, 20, 10), true, Polyhedra.BOX))));
    assertTrue(RULES.mended(bodies, fidelity).bodies().get(0) == bodies.get(0));
  }

  /**
   * The sides of the thin box are narrower than the distance, and must not be sewn to themselves.
   */
  @Property(tries = 20, seed = "1")
  void scrambledFacesInPartsOfTheirOwnGiveTheSolidBack(@ForAll long seed, @ForAll boolean thin) {
    Random random = new Random(seed);
    double height = thin ? 0.04 : 10;
    List<Face> faces =
        Polyhedra.faces(
            Polyhedra.corners(30, 20, height),
            false,
            Stream.concat(Stream.of(Polyhedra.BOX), Stream.of(Polyhedra.BOX[random.nextInt(2)]))
                .toArray(int[][]::new));
    faces.replaceAll(face -> random.nextInt(3) == 0 ? face.reversed() : face);
    Collections.shuffle(faces, random);
    PartSewing work = new PartSewing(RULES, fidelity);
    List<ExplicitPart> roots =
        work.sew(
            explicit(Polyhedra.anywhere(random), loose(faces)).stream()
                .map(body -> new ExplicitPart("", List.of(body), List.of()))
                .toList());
    assertSolid(
        600 * height, 1e-6, 6, roots.stream().flatMap(root -> root.bodies().stream()).toList());
    assertEquals(
        1,
        work.mends().stream().filter(mend -> mend.criterion() == Criterion.DOUBLED_FACE).count());
  }

  @Test
  void theWallsOfTwoSolidsThatTouchAreNoDoubles() {
    List<Vector3> corners = Polyhedra.corners(30, 20, 10);
    Polyhedra.corners(30, 20, 10).forEach(corner -> corners.add(corner.plus(10, Vector3.Z)));
    int[][] loops =
        IntStream.range(0, 12)
            .mapToObj(
                k ->
                    Arrays.stream(Polyhedra.BOX[k % 6]).map(corner -> corner + k / 6 * 8).toArray())
            .toArray(int[][]::new);
    Workpiece work =
        RULES.mended(
            explicit(Affine.IDENTITY, loose(Polyhedra.faces(corners, false, loops))), fidelity);
    assertEquals(
        List.of(6L, 6L),
        work.bodies().stream()
            .filter(Workpiece::isSolid)
            .map(body -> body.faces().count())
            .toList());
  }

  @Test
  void aTinyChamferGoesWithItsEdges() {
    List<Vector3> corners = Polyhedra.corners(30, 20, 10);
    corners.set(1, new Vector3(29.997, 0, 0));
    corners.set(5, new Vector3(29.997, 0, 10));
    corners.add(new Vector3(30, 0.003, 0));
    corners.add(new Vector3(30, 0.003, 10));
    Workpiece work =
        solid(
            Polyhedra.faces(
                corners,
                true,
                new int[][] {
                  {0, 2, 3, 8, 1},
                  {4, 5, 9, 7, 6},
                  {0, 1, 5, 4},
                  {2, 6, 7, 3},
                  {0, 4, 6, 2},
                  {8, 3, 7, 9},
                  {1, 8, 9, 5}
                }));
    assertSolid(6000, 1, 6, work.bodies());
    assertEquals(0.003 * Math.sqrt(2), work.moved(), 1e-9);
  }

  @Test
  void aTinyEdgeIsMerged() {
    List<Vector3> corners = Polyhedra.corners(30, 20, 10);
    corners.add(new Vector3(29.996, 0, 0));
    int[][] loops = Polyhedra.BOX.clone();
    loops[0] = new int[] {0, 2, 3, 1, 8};
    loops[2] = new int[] {1, 5, 4, 0, 8};
    Workpiece work = solid(Polyhedra.faces(corners, true, loops));
    assertSolid(6000, 0.5, 6, work.bodies());
    assertEquals(12, work.bodies().get(0).edges().distinct().count());
  }

  @Property(tries = 10, seed = "1")
  void edgesArePulledToWhereTheirFacesMeetIfThatIsNearEnough(@ForAll long seed) {
    double gap = new Random(seed).nextDouble(0.011, 0.09);
    List<Face> faces = Polyhedra.faces(Polyhedra.corners(30, 20, 10), true, Polyhedra.BOX);
    faces.set(
        1,
        faces
            .get(1)
            .on(
                new Plane(Axes.of(new Vector3(0, 0, 10 + gap), Vector3.Z, Vector3.X)),
                UnaryOperator.identity()));
    Workpiece work = solid(faces);
    assertEquals(gap <= 0.05 ? gap : 0, work.moved(), 1e-4);
    assertEquals(gap <= 0.05 ? 0 : gap, BodySurvey.of(work.bodies().get(0)).gap(), 1e-4);
  }

  @Test
  void holesAreCappedOnlyIfAskedAndAFlatSheetIsNoHole() {
    List<Face> faces = Polyhedra.faces(Polyhedra.corners(30, 20, 10), false, Polyhedra.BOX);
    Repair capping = new Repair(0.05, true, true, 0.01, 0.01, 0.01);
    Workpiece tube = RULES.mended(explicit(Affine.IDENTITY, loose(faces.subList(2, 6))), fidelity);
    assertEquals(8, RULES.capped(tube).freeEdgeCount());
    assertSolid(6000, 1e-6, 6, capping.capped(tube).bodies());
    assertFalse(
        capping
            .capped(RULES.mended(explicit(Affine.IDENTITY, loose(faces.subList(0, 1))), fidelity))
            .faces()
            .anyMatch(Caps::isCap));
  }

  @Test
  void aRingBetweenTwoTubesIsOneCap() {
    List<Vector3> corners = Polyhedra.corners(30, 20, 10);
    Polyhedra.corners(10, 10, 10).forEach(corner -> corners.add(corner.plus(new Vector3(5, 5, 0))));
    List<Face> faces =
        Polyhedra.faces(
            corners,
            true,
            IntStream.range(0, 8)
                .mapToObj(
                    k ->
                        Arrays.stream(Polyhedra.BOX[2 + k % 4])
                            .map(corner -> corner + k / 4 * 8)
                            .toArray())
                .toArray(int[][]::new));
    IntStream.range(4, 8).forEach(k -> faces.set(k, faces.get(k).reversed()));
    assertSolid(
        5000,
        1e-6,
        10,
        Caps.added(
                new Workpiece(
                    explicit(Affine.IDENTITY, Stream.of(Polyhedra.body(Body.Kind.SHEET, faces))),
                    0.05,
                    fidelity))
            .bodies());
  }

  @Test
  void theDistanceThatWouldCloseTheEdgesIsNamed() {
    List<Vector3> corners = Polyhedra.corners(30, 20, 10);
    Polyhedra.corners(30, 20, 10.15).forEach(corners::add);
    int[][] loops = Polyhedra.BOX.clone();
    loops[1] = new int[] {12, 13, 15, 14};
    List<Body> bodies =
        RULES
            .mended(
                explicit(Affine.IDENTITY, loose(Polyhedra.faces(corners, false, loops))), fidelity)
            .bodies();
    assertEquals(OptionalDouble.of(0.2), ClosingDistance.of(bodies, 0.05, 1e-4));
    assertEquals(OptionalDouble.empty(), ClosingDistance.of(bodies.subList(0, 1), 0.05, 1e-4));
  }
}
