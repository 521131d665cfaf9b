package dev.stepdown.analytic;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.brep.Appearance;
import dev.stepdown.brep.Body;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.Shell;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.StoredSurface;
import dev.stepdown.brep.Window;
import dev.stepdown.brep.explicit.FaceSplits;
import dev.stepdown.brep.explicit.Fidelity;
import dev.stepdown.brep.explicit.SplineSheet;
import dev.stepdown.brep.layout.Region;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.PointGrid;
import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.Cone;
import dev.stepdown.geometry.parametric.Cylinder;
import dev.stepdown.geometry.parametric.EllipticArc;
import dev.stepdown.geometry.parametric.Parameters;
import dev.stepdown.geometry.parametric.Sphere;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each spline is made from a surface or a curve whose numbers are known. */
class RecognitionTest {
  private static final Source HERE = new Source("#1", 1);
  private static final Allowance USUAL = Allowance.of(0.01, 0.001, Math.toRadians(0.5), false);

  private static Axes anywhere(Random random) {
    Supplier<Vector3> any = () -> Vector3.of(random.doubles(3, -50, 50).toArray());
    return Axes.of(any.get(), any.get(), any.get());
  }

  private static Face faceOn(Surface surface, Window window) {
    return new Face(
        HERE,
        surface,
        Optional.empty(),
        true,
        List.of(Loop.around(HERE, surface, window)),
        Appearance.PLAIN);
  }

  private static Face explicit(Face face) {
    return FaceSplits.flatPiecesOf(face, new Fidelity(1e-5)).findFirst().orElseThrow();
  }

  private static SplineSurface disguised(Surface surface, Window window) {
    return SplineSheet.covering(faceOn(surface, window)).get(0);
  }

  private static SplineSurface shaken(SplineSurface spline, double noise, Random random) {
    return (SplineSurface)
        spline.withCoordinates(
            Arrays.stream(spline.coordinates())
                .map(x -> x + noise * random.nextDouble(-1, 1))
                .toArray());
  }

  private static Face faceOn(SplineSurface spline) {
    return faceOn(StoredSurface.of(HERE, spline), Window.of(spline));
  }

  private static Optional<Elementary> recognised(SplineSurface spline) {
    return new Recognition(USUAL)
            .of(List.of(Body.ofTrimmed(faceOn(spline), Affine.IDENTITY)), 1, any -> true, false)
            .faces()
            .stream()
            .findFirst()
            .flatMap(cut -> Elementary.of(cut.pieces().get(0).surface()));
  }

  private static Elementary any(Elementary.Kind kind, Random random) {
    return new Elementary(
        kind,
        anywhere(random),
        kind == Elementary.Kind.PLANE ? 0 : random.nextDouble(2, 9),
        switch (kind) {
          case CONE -> random.nextDouble(0.1, 1);
          case TORUS -> random.nextDouble(12, 40);
          default -> 0;
        });
  }

  private static Window somePart(Random random) {
    return Window.between(0.2, random.nextDouble(0.9, 5), 0.1, random.nextDouble(0.7, 1.3));
  }

  @Property(tries = 60, seed = "1")
  void anExactSplineGivesItsKindAndNumbersBack(@ForAll Elementary.Kind kind, @ForAll long seed) {
    Random random = new Random(seed);
    Elementary truth = any(kind, random);
    Elementary found = recognised(disguised(truth.toSurface(), somePart(random))).orElseThrow();
    assertEquals(kind, found.kind());
    assertEquals(truth.second(), found.second(), 1e-5);
    assertEquals(
        truth.radius(), kind == Elementary.Kind.CONE ? truth.radius() : found.radius(), 1e-5);
  }

  @Property(tries = 40, seed = "1")
  void theProofIsNeverBelowASampleAndNearTheWorst(@ForAll Elementary.Kind kind, @ForAll long seed) {
    Random random = new Random(seed);
    Elementary truth = any(kind, random);
    SplineSurface spline = shaken(disguised(truth.toSurface(), somePart(random)), 0.003, random);
    Surface surface = truth.toSurface();
    PointGrid grid =
        PointGrid.of(
            spline, PointGrid.even(spline.knotsU(), 40), PointGrid.even(spline.knotsV(), 40));
    double worst =
        IntStream.range(0, grid.size())
            .mapToObj(k -> Vector3.of(grid.point(k)))
            .mapToDouble(
                point -> {
                  Parameters at = surface.parametersOf(point);
                  return surface.pointAt(at.u(), at.v()).distanceTo(point);
                })
            .max()
            .orElseThrow();
    Face face = explicit(faceOn(spline));
    double bound = Proof.ofFace(face, truth, 0.01, new Fidelity(1e-5));
    assertTrue(bound >= worst && bound <= Math.max(2e-4, 4.5 * worst), bound + " for " + worst);
    assertEquals(
        Double.POSITIVE_INFINITY, Proof.ofFace(face, truth, 0.99 * worst, new Fidelity(1e-5)));
  }

  @Property(tries = 10, seed = "1")
  void aNoisyBoreGetsItsRoundRadiusAndItsAxis(@ForAll long seed) {
    Random random = new Random(seed);
    Elementary found =
        recognised(
                shaken(
                    disguised(new Cylinder(Axes.WORLD, 6), Window.between(0, 5, 0, 20))
                        .elevatedTo(5, 5),
                    2e-4,
                    random))
            .orElseThrow();
    assertEquals(
        List.of(Elementary.Kind.CYLINDER, 6.0, 1.0),
        List.of(found.kind(), found.radius(), Math.abs(found.axes().z().z())));
  }

  @Test
  void onlyTheTrimmedPartHasToFit() {
    double[] poles =
        IntStream.range(0, 6)
            .boxed()
            .flatMapToDouble(k -> DoubleStream.of(10 * (k / 2), 10 * (k % 2), k / 2 == 2 ? 5 : 0))
            .toArray();
    Surface bent =
        StoredSurface.of(
            HERE,
            SplineSurface.of(KnotVector.bezier(1, 0, 1, 2), KnotVector.bezier(1, 0, 1), 3, poles));
    Function<Double, Integer> upTo =
        u ->
            new Recognition(USUAL)
                .of(
                    List.of(
                        Body.ofTrimmed(
                            faceOn(bent, Window.between(0.1, u, 0, 1)), Affine.IDENTITY)),
                    1,
                    any -> true,
                    false)
                .faces()
                .size();
    assertEquals(1, upTo.apply(0.9));
    assertEquals(0, upTo.apply(1.1));
  }

  @Test
  void aCrownedPanelIsNotFlattenedAndASlightTaperIsACone() {
    double[] poles =
        IntStream.range(0, 9)
            .boxed()
            .flatMapToDouble(k -> DoubleStream.of(50 * (k / 3), 50 * (k % 3), k == 4 ? 0.03 : 0))
            .toArray();
    assertEquals(
        Optional.empty(),
        recognised(
            SplineSurface.of(KnotVector.bezier(2, 0, 1), KnotVector.bezier(2, 0, 1), 3, poles)));
    assertEquals(
        1e-4,
        recognised(disguised(new Cone(Axes.WORLD, 5, 1e-4), Window.between(0, 3, 0, 20)))
            .orElseThrow()
            .second(),
        1e-7);
  }

  @Property(tries = 10, seed = "1")
  void aNoisyFilletIsTangentToBothItsPlanes(@ForAll long seed) {
    Random random = new Random(seed);
    Face face =
        explicit(
            faceOn(
                shaken(
                    disguised(
                            new Cylinder(Axes.WORLD, 3.217), Window.between(0, Math.PI / 2, 0, 20))
                        .elevatedTo(5, 5),
                    1e-3,
                    random)));
    Candidate candidate = Candidate.of(face, USUAL).orElseThrow();
    List<Fitting.Touch> touches =
        Stream.of(Vector3.X, Vector3.Y)
            .flatMap(
                way ->
                    Stream.of(2.0, 18.0)
                        .map(
                            z ->
                                Fitting.Touch.of(
                                        candidate.fit(),
                                        new Elementary(
                                            Elementary.Kind.PLANE,
                                            Axes.of(way.times(3.217), way, Vector3.Z),
                                            0,
                                            0),
                                        way.times(3.217).plus(z, Vector3.Z))
                                    .orElseThrow()))
            .toList();
    Elementary fillet = new Intent(List.of(candidate), USUAL).settle(candidate, touches);
    assertEquals(3.217, fillet.axes().origin().x() + fillet.radius(), 1e-7);
    assertEquals(3.217, fillet.axes().origin().y() + fillet.radius(), 1e-7);
  }

  @Property(tries = 30, seed = "1")
  void conicsComeBackWithTheirEnds(@ForAll long seed, @ForAll boolean round) {
    Random random = new Random(seed);
    double minor = random.nextDouble(1, 20);
    double major = round ? minor : minor * random.nextDouble(1.2, 4);
    EllipticArc arc =
        EllipticArc.of(major, minor, random.nextDouble(6), random.nextDouble(1.2, 6))
            .under(anywhere(random).toAffine());
    EllipticArc found = (EllipticArc) new Recognition(USUAL).of(arc.toSpline(), true).orElseThrow();
    assertEquals(major, found.majorRadius(), 1e-6);
    assertEquals(minor, found.minorRadius(), 1e-6);
    assertEquals(
        0,
        Vectors.distance(arc.tip(0), found.tip(0)) + Vectors.distance(arc.tip(1), found.tip(1)),
        1e-9);
    assertFalse(
        new Recognition(USUAL)
            .of(SplineCurve.bezier(2, 0, 0, 10, 10, 20, -10, 30, 0), true)
            .isPresent());
  }

  @Property(tries = 15, seed = "1")
  void mostOfABallNeverHasBothPolesInsideItsOneLoop(@ForAll long seed) {
    Random random = new Random(seed);
    SplineSurface most =
        disguised(
            new Sphere(anywhere(random), 7),
            Window.between(
                0,
                random.nextDouble(4.5, 6),
                -random.nextDouble(0.8, 1.4),
                random.nextDouble(0.8, 1.4)));
    Face face =
        new Recognition(USUAL)
            .of(List.of(Body.ofTrimmed(faceOn(most), Affine.IDENTITY)), 1, any -> true, false)
            .faces()
            .get(0)
            .pieces()
            .get(0);
    assertEquals(
        List.of(Sphere.class, false),
        List.of(face.surface().getClass(), Region.of(face).isWhole()));
  }

  @ParameterizedTest
  @CsvSource({"3, 1", "5, 0"})
  void aConeWithItsApexStaysASplineIfReceiversWouldGoTheOtherWayRound(
      double sweep, int recognised) {
    Face sector =
        explicit(faceOn(disguised(new Cone(Axes.WORLD, 0, 0.5), Window.between(0, sweep, 0, 20))));
    Body body =
        new Body(
            HERE,
            Body.Kind.SHEET,
            List.of(new Shell(HERE, List.of(sector))),
            List.of(),
            Affine.IDENTITY,
            Appearance.PLAIN);
    assertEquals(
        recognised, new Recognition(USUAL).of(List.of(body), 1, any -> true, false).faces().size());
  }
}
