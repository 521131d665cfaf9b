package dev.stepdown.brep.mesh;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.Parametrisation;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.Trim;
import dev.stepdown.brep.Vertex;
import dev.stepdown.brep.analysis.Solids;
import dev.stepdown.brep.explicit.ExplicitBodies;
import dev.stepdown.brep.explicit.Fidelity;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.Cone;
import dev.stepdown.geometry.parametric.Cylinder;
import dev.stepdown.geometry.parametric.FreeFormCurve;
import dev.stepdown.geometry.parametric.FreeFormSurface;
import dev.stepdown.geometry.parametric.OffsetSurface;
import dev.stepdown.geometry.parametric.Plane;
import dev.stepdown.geometry.parametric.Sphere;
import dev.stepdown.geometry.parametric.Torus;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Meshes are compared with closed formulas, and their sides are counted. */
class BodyMeshTest {
  private static final double PI = Math.PI;

  private static BodyMesh mesh(Body body, double chord) {
    Fineness fineness = new Fineness(chord, Fineness.USUAL_RADIANS);
    return BodyMesh.of(
        new ExplicitBodies(Affine.IDENTITY, new Fidelity(fineness.accuracy())).of(body), fineness);
  }

  private static List<Vector3[]> triangles(BodyMesh mesh) {
    return mesh.faces().stream()
        .flatMap(
            face ->
                IntStream.range(0, face.triangles().length / 3)
                    .mapToObj(
                        t ->
                            IntStream.range(0, 3)
                                .mapToObj(k -> face.point(face.triangles()[3 * t + k]))
                                .toArray(Vector3[]::new)))
        .toList();
  }

  private static double areaOf(BodyMesh mesh) {
    return triangles(mesh).stream()
        .mapToDouble(t -> t[1].minus(t[0]).cross(t[2].minus(t[0])).length() / 2)
        .sum();
  }

  private static void assertSolid(Body body, double chord, double area, double volume) {
    BodyMesh mesh = mesh(body, chord);
    Map<List<Vector3>, Integer> sides = new HashMap<>();
    for (Vector3[] t : triangles(mesh)) {
      for (int k = 0; k < 3; k++) {
        sides.merge(List.of(t[k], t[(k + 1) % 3]), 1, Integer::sum);
        sides.merge(List.of(t[(k + 1) % 3], t[k]), -1, Integer::sum);
      }
    }
    assertEquals(List.of(), mesh.flaws());
    assertEquals(Set.of(0), Set.copyOf(sides.values()));
    assertEquals(area, areaOf(mesh), chord * area);
    assertEquals(
        volume,
        triangles(mesh).stream().mapToDouble(t -> t[0].dot(t[1].cross(t[2])) / 6).sum(),
        chord * area);
  }

  @Property(tries = 8, seed = "181")
  void solidsAreClosedAtSeamsAndPoles(@ForAll long seed) {
    Axes axes = Solids.axes(seed);
    double chord = Math.pow(10, new Random(seed).nextDouble(-2.3, -1));
    Edge bottom = Solids.rim(axes, 0, 3);
    Edge top = Solids.rim(axes, 5, 3);
    Face floor = Solids.lid(axes, 0, bottom).reversed();
    Loop tip = Loop.at(Solids.HERE, new Vertex(Solids.HERE, Solids.raised(axes, 4).origin()));
    assertSolid(
        Solids.solid(Solids.drum(axes, new Cylinder(axes, 3), bottom, top, 5)),
        chord,
        48 * PI,
        45 * PI);
    assertSolid(
        Solids.solid(
            Solids.drum(axes, new OffsetSurface(new Cylinder(axes, 2), 1), bottom, top, 5)),
        chord,
        48 * PI,
        45 * PI);
    assertSolid(
        Solids.solid(Solids.face(new Cone(axes, 3, -0.75), Solids.loop(bottom), tip), floor),
        chord,
        24 * PI,
        12 * PI);
    assertSolid(
        Solids.solid(Solids.face(new Sphere(axes, 3), Solids.loop(bottom)), floor),
        chord,
        27 * PI,
        18 * PI);
    assertSolid(Solids.solid(Solids.face(new Sphere(axes, 4), tip)), chord, 64 * PI, 256 * PI / 3);
    assertSolid(
        Solids.solid(Solids.face(new Torus(axes, 5, 2))), chord, 40 * PI * PI, 40 * PI * PI);
  }

  @Property(tries = 6, seed = "182")
  void noPointOfATriangleIsFurtherFromARingThanTheChord(@ForAll long seed) {
    Axes axes = Solids.axes(seed);
    Random random = new Random(seed);
    double chord = Math.pow(10, random.nextDouble(-2.3, -1));
    for (Vector3[] t : triangles(mesh(Solids.solid(Solids.face(new Torus(axes, 5, 2))), chord))) {
      double s = random.nextDouble();
      Vector3 at =
          axes.toLocal(
              t[0].plus(s, t[1].minus(t[0])).plus((1 - s) * random.nextDouble(), t[2].minus(t[0])));
      assertEquals(2, Math.hypot(Math.hypot(at.x(), at.y()) - 5, at.z()), chord);
    }
  }

  private static Loop polygon(double... xy) {
    int count = xy.length / 2;
    IntFunction<Vector3> corner = i -> Vector3.of(xy[2 * (i % count)], xy[2 * (i % count) + 1]);
    return Loop.through(
        Solids.HERE,
        IntStream.range(0, count)
            .mapToObj(i -> TrimmedCurve.segment(corner.apply(i), corner.apply(i + 1)))
            .toList(),
        List.of());
  }

  private static BodyMesh plate(List<Loop> loops) {
    return mesh(
        Body.ofTrimmed(
            Solids.face(
                new Plane(Axes.of(Vector3.ZERO, Vector3.Z, Vector3.X)), loops.toArray(Loop[]::new)),
            Affine.IDENTITY),
        0.01);
  }

  @Property(tries = 100, seed = "183")
  void holesInRowsStayEmpty(@ForAll long seed) {
    Random random = new Random(seed);
    List<Loop> loops = new ArrayList<>(List.of(polygon(0, 0, 13, 0, 13, 13, 0, 13)));
    for (int k = 0; k < 36; k++) {
      double x = 1 + k % 6 * 2;
      double y = 1 + k / 6 * 2;
      if (random.nextBoolean()) {
        loops.add(polygon(x, y, x + 1, y, x + 1, y + 1, x, y + 1));
      }
    }
    assertEquals(169 - (loops.size() - 1), areaOf(plate(loops)), 1e-9);
  }

  @Test
  void aBumpInsideAFlatBorderIsFound() {
    KnotVector knots = KnotVector.of(2, 0, 0, 0, 1, 2, 3, 4, 5, 6, 7, 8, 8, 8);
    SplineSurface sheet =
        SplineSurface.of(
            knots,
            knots,
            3,
            IntStream.range(0, 300)
                .mapToDouble(
                    k -> k % 3 == 0 ? k / 30 : k % 3 == 1 ? k / 3 % 10 : k / 3 == 36 ? 4 : 0)
                .toArray());
    BodyMesh mesh =
        mesh(Body.ofTrimmed(Solids.face(FreeFormSurface.of(sheet)), Affine.IDENTITY), 0.01);
    // The peak of a uniform quadratic B-spline is 3/4 in each direction.
    assertEquals(
        4 * 0.75 * 0.75,
        triangles(mesh).stream()
            .flatMap(Arrays::stream)
            .mapToDouble(Vector3::z)
            .max()
            .orElseThrow(),
        0.02);
  }

  @Test
  void aLoopFarOutsideItsSurfaceIsAFlaw() {
    KnotVector knots = KnotVector.bezier(1, 0, 1);
    FreeFormSurface saddle =
        FreeFormSurface.of(SplineSurface.of(knots, knots, 3, 0, 0, 0, 0, 9, 2, 9, 0, 2, 9, 9, 0));
    SplineCurve triangle =
        SplineCurve.of(
            KnotVector.of(1, 0, 0, 1, 2, 3, 3), 2, 0.1, 0.1, 900, 0.5, 0.1, 0.9, 0.1, 0.1);
    Loop loop =
        Loop.over(
            Source.WHOLE_FILE,
            List.of(new Trim(FreeFormCurve.of(triangle), saddle, Parametrisation.SAME)));

    assertEquals(
        "its boundary runs far outside its surface",
        mesh(Body.ofTrimmed(Solids.face(saddle, loop), Affine.IDENTITY), 0.1)
            .flaws()
            .get(0)
            .cause());
  }

  @Test
  void aLoopThatCrossesItselfIsAFlaw() {
    assertEquals(
        "its loops cross themselves or each other",
        plate(List.of(polygon(0, 0, 10, 9, 10, 0, 0, 6))).flaws().get(0).cause());
  }

  @Test
  void aSpikeOfNoWidthWhoseSidesCrossIsZippedUp() {
    double[] wiggles =
        IntStream.range(0, 40)
            .boxed()
            .flatMapToDouble(i -> DoubleStream.of(50 - i, i % 2 == 0 ? 1e-4 : -1e-4))
            .toArray();
    BodyMesh mesh =
        plate(
            List.of(
                polygon(
                    Stream.of(
                            new double[] {0, 0, 51, 0},
                            wiggles,
                            new double[] {10, 1e-4, 10, 10, 0, 10})
                        .flatMapToDouble(Arrays::stream)
                        .toArray())));
    assertEquals(100, areaOf(mesh), 0.05);
  }

  @Test
  void aBoxThatIsOneCreasedSkinTakesFewTriangles() {
    double[] corners = {10, -5, 10, 5, -10, 5, -10, -5, 10, -5};
    double[] poles =
        IntStream.range(0, 20)
            .boxed()
            .flatMapToDouble(
                k ->
                    DoubleStream.of(
                        k % 4 % 3 == 0 ? 0 : corners[k / 4 * 2],
                        k % 4 % 3 == 0 ? 0 : corners[k / 4 * 2 + 1],
                        k % 4 < 2 ? 0 : 30))
            .toArray();
    BodyMesh box =
        mesh(
            Body.ofTrimmed(
                Solids.face(
                    FreeFormSurface.of(
                        SplineSurface.of(
                            KnotVector.bezier(1, 0, 1, 2, 3, 4),
                            KnotVector.bezier(1, 0, 1, 2, 3),
                            3,
                            poles))),
                Affine.IDENTITY),
            0.01);
    assertEquals(2 * (200 + 600 + 300), areaOf(box), 1e-6);
    assertTrue(box.triangleCount() < 100, () -> box.triangleCount() + " triangles");
  }

  @Test
  void aStripWithNoWidthHasNoTrianglesAndNoFlaw() {
    KnotVector linear = KnotVector.bezier(1, 0, 1);
    BodyMesh edge =
        mesh(
            Body.ofTrimmed(
                Solids.face(
                    FreeFormSurface.of(
                        SplineSurface.of(linear, linear, 3, 0, 0, 0, 0, 0, 0, 9, 1, 0, 9, 1, 0))),
                Affine.IDENTITY),
            0.01);
    assertEquals(List.of(), edge.flaws());
    assertEquals(0, areaOf(edge), 1e-9);
  }
}
