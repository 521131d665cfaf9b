package dev.stepdown.quality.distance;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.brep.Appearance;
import dev.stepdown.brep.Body;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.Window;
import dev.stepdown.brep.explicit.ExactCurves;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.FreeFormSurface;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.Sweeps;
import dev.stepdown.geometry.parametric.Torus;
import dev.stepdown.quality.Difference;
import dev.stepdown.quality.Distance;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Each distance is known by formula. */
class HausdorffTest {
  private static final double TOLERANCE = 0.01;

  private static Distance between(Affine place, Body first, Body... second) {
    return Hausdorff.between(Plates.at(place, first), Plates.at(place, second), TOLERANCE).proven();
  }

  @Property(tries = 25, seed = "1")
  void aHoleOfAnySizeIsFoundWithItsRadius(@ForAll long seed) {
    Random random = new Random(seed);
    Affine place = Plates.anywhere(random);
    double[] hole = {
      random.nextDouble(20, 980),
      random.nextDouble(20, 580),
      0.011 * Math.pow(1000, random.nextDouble())
    };
    Distance found = between(place, Plates.plate(0, 1000, 600), Plates.plate(0, 1000, 600, hole));
    assertEquals(hole[2], found.fromFirstMm(), 0.01 * hole[2]);
    assertEquals(0, found.fromSecondMm(), TOLERANCE / 100);
    assertEquals(
        List.of(Difference.Kind.REMOVED), found.changes().stream().map(Difference::kind).toList());
    assertArrayEquals(
        place.apply(hole[0], hole[1]),
        found.changes().get(0).at().stream().mapToDouble(x -> x).toArray(),
        0.02 * hole[2]);
  }

  @Property(tries = 15, seed = "1")
  void aMovedHoleIsAsFarAsItHasMoved(@ForAll long seed) {
    Random random = new Random(seed);
    double shift = random.nextDouble(0.002, 2);
    double angle = random.nextDouble(7);
    Distance found =
        between(
            Plates.anywhere(random),
            Plates.plate(0, 100, 60, new double[] {30, 30, 5}),
            Plates.plate(
                0,
                100,
                60,
                new double[] {30 + shift * Math.cos(angle), 30 + shift * Math.sin(angle), 5}));
    assertEquals(shift, found.millimetres(), 0.01 * shift);
    assertEquals(shift <= TOLERANCE, found.changes().isEmpty());
    assertProven(shift, found);
  }

  @Property(tries = 15, seed = "1")
  void aMissingSliverCountsByHalfItsWidthAndASplitNotAtAll(@ForAll long seed) {
    Random random = new Random(seed);
    Affine place = Plates.anywhere(random);
    double cut = random.nextDouble(5, 95);
    double width = random.nextDouble(0.025, 0.5);
    assertEquals(
        width / 2,
        between(
                place,
                Plates.plate(0, 100, 60),
                Plates.plate(0, cut, 60),
                Plates.plate(cut + width, 100, 60))
            .millimetres(),
        0.01 * width);
    assertEquals(
        0,
        between(
                place,
                Plates.plate(0, 100, 60),
                Plates.plate(0, cut, 60),
                Plates.plate(cut, 100, 60))
            .millimetres(),
        TOLERANCE / 100);
  }

  @Property(tries = 10, seed = "1")
  void aChangedRadiusAddsOrRemovesMaterial(@ForAll long seed) {
    Random random = new Random(seed);
    double change = random.nextDouble(0.02, 1) * (random.nextBoolean() ? 1 : -1);
    Distance found =
        between(
            Plates.anywhere(random),
            Plates.solid(new Torus(Axes.WORLD, 20, 5)),
            Plates.solid(new Torus(Axes.WORLD, 20, 5 + change)));
    assertEquals(Math.abs(change), found.millimetres(), 1e-4);
    assertProven(Math.abs(change), found);
    assertEquals(
        List.of(change > 0 ? Difference.Kind.ADDED : Difference.Kind.REMOVED),
        found.changes().stream().map(Difference::kind).toList());
  }

  @Test
  void twoHolesAreTwoChangesWithTheLargerFirst() {
    Distance found =
        between(
            Affine.IDENTITY,
            Plates.plate(0, 100, 60, new double[] {20, 20, 1}, new double[] {70, 40, 2}),
            Plates.plate(0, 100, 60));
    assertArrayEquals(
        new double[] {2, 1},
        found.changes().stream().mapToDouble(Difference::distanceMm).toArray(),
        0.02);
    assertEquals(Difference.Kind.ADDED, found.changes().get(0).kind());
  }

  @Property(tries = 10, seed = "1")
  void oneRigidMoveIsFoundAgain(@ForAll long seed) {
    Affine move = Plates.anywhere(new Random(seed));
    Body plate = Plates.plate(0, 100, 60, new double[] {20, 15, 5}, new double[] {60, 40, 9});
    Affine back =
        Registration.of(
                Plates.at(Affine.IDENTITY, plate),
                Plates.at(move, plate),
                new double[] {1, 25.4},
                TOLERANCE,
                map ->
                    Hausdorff.between(
                            Plates.at(Affine.IDENTITY, plate),
                            Plates.at(map.after(move), plate),
                            TOLERANCE)
                        .changes()
                        .isEmpty())
            .orElseThrow();
    assertArrayEquals(new double[] {100, 0, 0}, back.apply(move.apply(100, 0)), TOLERANCE);
  }

  private static void assertProven(double exact, Distance found) {
    assertTrue(found.proven(), found::toString);
    assertTrue(
        found.boundMm() >= exact && found.boundMm() <= 1.05 * exact, found + " for " + exact);
  }

  @Property(tries = 15, seed = "1")
  void anOffsetIsProven(@ForAll long seed) {
    Random random = new Random(seed);
    Affine place = Plates.anywhere(random);
    double offset = Math.pow(10, random.nextDouble(-4, 0));
    Body plate = Plates.plate(0, 100, 60, new double[] {30, 30, 5});
    assertProven(
        offset,
        Hausdorff.between(
                Plates.at(place, plate),
                Plates.at(place.after(Affine.shift(0, 0, offset)), plate),
                TOLERANCE)
            .proven());
  }

  @Property(tries = 5, seed = "1")
  void whereFacesAreSplitOtherwiseAllButARimIsProven(@ForAll long seed) {
    Random random = new Random(seed);
    double cut = random.nextDouble(20, 80);
    double width = random.nextDouble(0.025, 0.5);
    Distance found =
        between(
            Plates.anywhere(random),
            Plates.plate(0, 100, 60),
            Plates.plate(0, cut, 60),
            Plates.plate(cut + width, 100, 60));
    assertTrue(found.provenShare() > 0.85, found::toString);
    assertTrue(
        found.boundMm() <= 1.05 * width / 2 && (!found.proven() || found.boundMm() >= width / 2),
        found::toString);
  }

  @Test
  void aWideHoleIsProvenBySubdivision() {
    assertProven(
        8,
        between(
            Affine.IDENTITY,
            Plates.plate(0, 100, 60),
            Plates.plate(0, 100, 60, new double[] {30, 30, 8})));
  }

  /** Only the tangents of this cubic show that it turns back between any three even samples. */
  @Test
  void aHairpinIsFoundFromItsTip() {
    SplineCurve hairpin =
        SplineCurve.bezier(3, 0, 0, 0, -0.044, -0.242, 0, 0.018, 0.079, 0, 0.168, 0.955, 0);
    Function<List<SplineCurve>, Body> wire =
        curves ->
            Body.ofCurves(
                Source.WHOLE_FILE,
                curves.stream().map(ExactCurves::whole).toList(),
                Affine.IDENTITY,
                Appearance.PLAIN);
    assertEquals(
        0,
        Hausdorff.between(
                Plates.at(Affine.IDENTITY, wire.apply(List.of(hairpin))),
                Plates.at(
                    Affine.IDENTITY,
                    wire.apply(List.of(hairpin.segment(0, 0.2), hairpin.segment(0.2, 1)))),
                1e-4)
            .millimetres(),
        1e-5);
  }

  /** One turn of this tube is 0.025 in v, beside 100 in u. */
  @Test
  void parametersOfVeryDifferentScalesHideNoFace() {
    SplineSurface tube =
        Sweeps.revolve(
            SplineCurve.bezier(3, 4, 0, 0, 4, 0, 100),
            new double[3],
            new double[] {0, 0, 1},
            0,
            2 * Math.PI);
    Function<double[], Body> part =
        scales -> {
          List<KnotVector> knots =
              tube.knotVectors().stream()
                  .map(
                      each ->
                          KnotVector.of(
                              each.degree(),
                              Arrays.stream(each.toArray())
                                  .map(t -> t / each.end() * scales[each.degree() - 1])
                                  .toArray()))
                  .toList();
          Surface surface =
              FreeFormSurface.of(
                  SplineSurface.of(knots.get(0), knots.get(1), 3, tube.coordinates())
                      .withWeights(tube.weights()));
          boolean roundFirst = knots.get(0).degree() == 2;
          Window window =
              roundFirst
                  ? Window.between(0.5 * scales[1], 0.63 * scales[1], 0, scales[0])
                  : Window.between(0, scales[0], 0.5 * scales[1], 0.63 * scales[1]);
          return Body.ofTrimmed(
              new Face(
                  Source.WHOLE_FILE,
                  surface,
                  Optional.empty(),
                  true,
                  List.of(Loop.around(Source.WHOLE_FILE, surface, window)),
                  Appearance.PLAIN),
              Affine.IDENTITY);
        };
    assertEquals(
        0,
        between(
                Affine.IDENTITY,
                part.apply(new double[] {100, 0.025}),
                part.apply(new double[] {1, 1}))
            .millimetres(),
        TOLERANCE / 10);
  }
}
