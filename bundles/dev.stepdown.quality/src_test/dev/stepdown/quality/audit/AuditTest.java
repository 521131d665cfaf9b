package dev.stepdown.quality.audit;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.stepdown.brep.Appearance;
import dev.stepdown.brep.Body;
import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.PlacedBody;
import dev.stepdown.brep.Shell;
import dev.stepdown.brep.Source;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.Ellipse;
import dev.stepdown.geometry.parametric.Sphere;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class AuditTest {
  private static final Source HERE = new Source("#1", 1);

  /** Returns the cap of a ball above its equator, or else the rest. */
  private static List<PlacedBody> half(boolean upper, Affine... places) {
    Loop rim =
        Loop.of(
            HERE,
            List.of(
                new Coedge(
                    Edge.along(HERE, TrimmedCurve.whole(Ellipse.circle(Axes.WORLD, 5))), upper)));
    Face face =
        new Face(
            HERE,
            new Sphere(Axes.WORLD, 5),
            Optional.empty(),
            true,
            List.of(rim),
            Appearance.PLAIN);
    Body body =
        new Body(
            HERE,
            Body.Kind.SHEET,
            List.of(new Shell(HERE, List.of(face))),
            List.of(),
            Affine.IDENTITY,
            Appearance.PLAIN);
    return Arrays.stream(places).map(place -> PlacedBody.of(body, place)).toList();
  }

  @Test
  void aComplementedFaceIsAsFarAsItsPoleFromTheRim() {
    Audit audit =
        Audit.of(half(true, Affine.IDENTITY), half(false, Affine.IDENTITY), 0.01, 1e-4, true);
    assertEquals(5 * Math.sqrt(2), audit.distanceMm(), 0.05);
    assertEquals(1, audit.faults().size());
  }

  @Property(tries = 10, seed = "1")
  void oneMisplacedCopyAmongManyIsFound(@ForAll long seed) {
    Random random = new Random(seed);
    Affine[] places =
        IntStream.range(0, 30)
            .mapToObj(i -> Affine.shift(20 * i, 0, 0).after(Affine.turn(random.nextDouble(6))))
            .toArray(Affine[]::new);
    assertEquals(
        List.of(), Audit.of(half(true, places), half(true, places), 0.01, 1e-4, true).faults());
    Affine[] others = places.clone();
    int wrong = random.nextInt(30);
    others[wrong] = Affine.shift(0, 0, 0.02).after(places[wrong]);
    Audit audit = Audit.of(half(true, places), half(true, others), 0.01, 1e-4, true);
    assertEquals(0.02, audit.distanceMm(), 0.001);
    assertEquals(1, audit.faults().size());
  }
}
