package dev.stepdown.brep.explicit;

import static dev.stepdown.brep.analysis.Solids.HERE;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.analysis.BodySurvey;
import dev.stepdown.brep.analysis.Solids;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.Plane;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Boxes of loose faces, whose volumes are products of their sides. */
class SewingTest {
  private static final Fidelity FIDELITY = new Fidelity(1e-5);

  private static Body sheet(Axes axes, List<Vector3> corners) {
    List<TrimmedCurve> sides =
        IntStream.range(0, 4)
            .mapToObj(i -> TrimmedCurve.segment(corners.get(i), corners.get((i + 1) % 4)))
            .toList();
    return new ExplicitBodies(Affine.IDENTITY, FIDELITY)
        .of(
            Body.ofTrimmed(
                Solids.face(new Plane(axes), Loop.through(HERE, sides, List.of())),
                Affine.IDENTITY));
  }

  /**
   * Returns the six faces of a cube, which look outwards and are each shifted by up to some
   * distance.
   */
  private static List<Body> cube(Vector3 centre, double side, Random random, double shift) {
    List<Body> faces = new ArrayList<>();
    for (Vector3 normal :
        List.of(
            Vector3.X,
            Vector3.Y,
            Vector3.Z,
            Vector3.X.times(-1),
            Vector3.Y.times(-1),
            Vector3.Z.times(-1))) {
      Vector3 middle =
          centre
              .plus(side / 2, normal)
              .plus(shift, Vector3.of(random.doubles(3, -1, 1).toArray()).unit());
      Axes axes = Axes.of(middle, normal, new Vector3(normal.y(), normal.z(), normal.x()));
      faces.add(
          sheet(
              axes,
              Stream.of(Vector3.of(-1, -1), Vector3.of(1, -1), Vector3.of(1, 1), Vector3.of(-1, 1))
                  .map(
                      at ->
                          middle
                              .plus(at.x() * side / 2, axes.x())
                              .plus(at.y() * side / 2, axes.y()))
                  .toList()));
    }
    return faces;
  }

  private static Body turned(Body sheet) {
    return sheet.with(List.of(sheet.shells().get(0).reversed()));
  }

  private static double[] volumes(Sewing.Result sewn) {
    return sewn.bodies().stream()
        .mapToDouble(body -> BodySurvey.of(body).measure().volume())
        .sorted()
        .toArray();
  }

  @Property(tries = 30, seed = "1")
  void touchingCubesStayTwoInAnyOrderAndWithAnySenses(
      @ForAll long seed, @ForAll boolean mixed, @ForAll boolean atAnEdge) {
    Random random = new Random(seed);
    List<Body> faces = new ArrayList<>(cube(Vector3.ZERO, 10, random, 0));
    faces.addAll(cube(Vector3.of(10, atAnEdge ? 10 : 0), 10, random, 0));
    faces.replaceAll(face -> mixed && random.nextBoolean() ? turned(face) : face);
    Collections.shuffle(faces, random);
    assertArrayEquals(new double[] {1000, 1000}, volumes(Sewing.of(faces, 0.01, FIDELITY)), 1e-6);
  }

  @Property(tries = 30, seed = "2")
  void noVertexMovesFurtherThanTheDistanceOrThanIsSaid(
      @ForAll long seed, @ForAll @DoubleRange(min = 0.01, max = 0.2) double shift) {
    List<Body> faces = cube(Vector3.ZERO, 10, new Random(seed), shift);
    Sewing.Result sewn = Sewing.of(faces, 0.1, FIDELITY);
    List<Vector3> after =
        sewn.bodies().stream()
            .flatMap(Body::edges)
            .flatMap(edge -> Stream.of(edge.start().point(), edge.end().point()))
            .toList();
    assertTrue(sewn.moved() <= 0.1);
    faces.stream()
        .flatMap(Body::edges)
        .map(edge -> edge.start().point())
        .forEach(
            before ->
                assertTrue(
                    after.stream()
                        .anyMatch(point -> point.distanceTo(before) <= sewn.moved() + 1e-12)));
    assertTrue(shift > 0.045 || sewn.bodies().get(0).kind() == Body.Kind.SOLID);
  }

  @ParameterizedTest
  @CsvSource({"0, 2, 0", "6, 1, 0", "1, 1, 1"})
  void theSensesTellABodyFromAVoidOrElseTheAssumptionIsNamed(int turned, int solids, int assumed) {
    List<Body> faces = cube(Vector3.ZERO, 10, new Random(0), 0);
    IntStream.range(0, turned).forEach(i -> faces.set(i, turned(faces.get(i))));
    faces.addAll(cube(Vector3.ZERO, 30, new Random(0), 0));
    Sewing.Result sewn = Sewing.of(faces, 0.01, FIDELITY);
    assertArrayEquals(
        solids == 2 ? new double[] {1000, 27000} : new double[] {26000}, volumes(sewn), 1e-6);
    assertEquals(assumed, sewn.assumedVoids().size());
  }

  @Test
  void aSolidWhoseFacesShareNoEdgesIsSewnToo() {
    Body solid =
        Solids.solid(
            cube(Vector3.ZERO, 10, new Random(0), 0).stream()
                .flatMap(Body::faces)
                .toArray(Face[]::new));
    Sewing.Result sewn = Sewing.of(List.of(solid), 0.01, FIDELITY);
    assertEquals(12, sewn.bodies().get(0).edges().distinct().count());
    assertArrayEquals(new double[] {1000}, volumes(sewn), 1e-6);
  }

  @Test
  void aFaceAndItsDoubleAreNoSolid() {
    List<Body> twice =
        Stream.generate(() -> cube(Vector3.ZERO, 10, new Random(0), 0).get(0)).limit(2).toList();
    assertEquals(
        List.of(Body.Kind.SHEET),
        Sewing.of(twice, 0.01, FIDELITY).bodies().stream().map(Body::kind).toList());
  }
}
