package dev.stepdown.render;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.parametric.Primitive;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.render.model.Branch;
import dev.stepdown.render.model.DisplayModel;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Pictures of a cube and of a trough, in which each pixel follows from the geometry. */
class PainterTest {
  private static final KnotVector LINEAR = KnotVector.bezier(1, 0, 1);
  private static final Camera ABOVE = new Camera(Affine.IDENTITY, Vector3.of(5, 5, 0), 10);

  private static Figure plate(String id, double z, double size) {
    return new Figure(
            id,
            "",
            id,
            Primitive.of(
                SplineSurface.of(
                    LINEAR, LINEAR, 3, 0, 0, z, 0, size, z, size, 0, z, size, size, z)))
        .coloured(OptionalInt.of(0xff0000));
  }

  private static DisplayModel modelOf(Figure... figures) {
    return DisplayModel.of(List.of(figures), List.of(), () -> false);
  }

  private static Frame frame(
      DisplayModel model, Showing.Shading shading, Optional<Section> section, Set<Branch> hidden) {
    Showing showing =
        new Showing(
            model,
            Set.of(),
            Optional.empty(),
            Showing.Selection.NONE,
            new Showing.Style(Showing.Mode.ORIGINAL, shading, Set.of(), section, hidden),
            List.of());
    return Painter.paint(
            new Painter.Request(showing, ABOVE, Theme.LIGHT, 200, 200, 1, false), () -> false)
        .orElseThrow();
  }

  private static Optional<String> at(Frame frame, int x, int y) {
    return frame.pick(x, y).flatMap(Frame.Hit::splineId);
  }

  @Test
  void aStillPictureShowsNoTraceOfItsStrips() {
    Showing showing =
        Showing.of(
            modelOf(plate("high", 3, 4), plate("low", 0, 10)),
            Set.of(),
            Optional.empty(),
            Set.of());
    Camera askew =
        new Camera(Affine.IDENTITY, Vector3.of(5, 5, 0), 31).orbited(37, 41, Vector3.of(5, 5, 0));
    Raster atOnce =
        Painter.paint(
                new Painter.Request(showing, askew, Theme.PAPER, 1120, 421, 3, false), () -> false)
            .orElseThrow()
            .raster()
            .halved();
    int[] inStrips = Still.of(showing, askew, Theme.PAPER, 1120, 421).pixels();
    assertEquals(atOnce.pixels().length, inStrips.length);
    // A line is stepped from where it enters the picture, so a few of its pixels differ.
    for (int row = 0; row < inStrips.length; row += atOnce.width()) {
      assertTrue(
          IntStream.range(row, row + atOnce.width())
                  .filter(i -> inStrips[i] != atOnce.pixels()[i])
                  .count()
              < 20,
          "row " + row / atOnce.width());
    }
  }

  @Test
  void theNearerFaceIsSeenUnlessItIsHiddenOrCutAway() {
    DisplayModel model = modelOf(plate("high", 3, 4), plate("low", 0, 10));
    Frame whole = frame(model, Showing.Shading.COLOURS, Optional.empty(), Set.of());
    assertEquals(Optional.of("high"), at(whole, 70, 130));
    assertEquals(Optional.of("low"), at(whole, 130, 70));
    assertEquals(Optional.empty(), whole.pick(10, 10));
    assertEquals(
        Optional.of("low"),
        at(
            frame(model, Showing.Shading.COLOURS, Optional.of(new Section(Vector3.Z, 2)), Set.of()),
            70,
            130));
    assertEquals(
        Optional.of("low"),
        at(
            frame(
                model,
                Showing.Shading.COLOURS,
                Optional.empty(),
                Set.of(model.branchOf("high").orElseThrow())),
            70,
            130));
  }

  @Test
  void aFaceHasTheColourOfItsFileAndNoCracks() {
    int[] pixels =
        frame(modelOf(plate("low", 0, 10)), Showing.Shading.COLOURS, Optional.empty(), Set.of())
            .raster()
            .pixels();
    assertEquals(
        99 * 99,
        Arrays.stream(pixels).filter(rgb -> rgb > 0x800000 && (rgb & 0xffff) == 0).count(),
        2 * 99);
  }

  @Test
  void aPickedPointLiesOnTheFaceOrSnapsToItsCorner() {
    Frame frame =
        frame(
            modelOf(plate("high", 3, 4), plate("low", 0, 10)),
            Showing.Shading.COLOURS,
            Optional.empty(),
            Set.of());
    assertArrayEquals(new double[] {2, 2, 3}, frame.pointAt(70, 130).orElseThrow().toArray(), 1e-5);
    assertArrayEquals(
        new double[] {10, 10, 0}, frame.pointAt(147, 53).orElseThrow().toArray(), 1e-9);
  }

  @Test
  void aCylinderHasHalfTheCurvatureOfItsCircleAndShowsStripes() {
    double w = Math.sqrt(0.5);
    DisplayModel model =
        modelOf(
            new Figure(
                "trough",
                "",
                "",
                Primitive.of(
                    SplineSurface.of(
                            KnotVector.bezier(2, 0, 1),
                            LINEAR,
                            3,
                            0,
                            0,
                            8,
                            10,
                            0,
                            8,
                            0,
                            8,
                            8,
                            10,
                            8,
                            8,
                            0,
                            8,
                            0,
                            10,
                            8,
                            0)
                        .withWeights(1, 1, w, w, 1, 1))));
    double[] shape = new double[4];
    model
        .shapesOf(model.branchOf("trough").orElseThrow())
        .sheets()
        .get(0)
        .shape()
        .at(0.4, 0.5, shape);
    assertEquals(1 / 16.0, Math.abs(shape[3]), 1e-3);
    int[] pixels =
        frame(model, Showing.Shading.ZEBRA, Optional.empty(), Set.of()).raster().pixels();
    IntPredicate dark = y -> (pixels[200 * y + 100] & 0xff) < 110;
    assertTrue(IntStream.range(80, 145).filter(y -> dark.test(y) != dark.test(y + 1)).count() > 10);
  }

  @Property(tries = 30, seed = "184")
  void anOrbitKeepsItsPivotInPlace(@ForAll long seed) {
    Random random = new Random(seed);
    Vector3 pivot = Vector3.of(random.doubles(3, -50, 50).toArray());
    Camera turned = ABOVE.orbited(random.nextDouble(300), random.nextDouble(300), pivot);
    assertArrayEquals(
        ABOVE.toPixels(200, 200, 1).apply(pivot.toArray()),
        turned.toPixels(200, 200, 1).apply(pivot.toArray()),
        1e-9);
  }

  @Test
  void aClickOnASectionSnapsToWhereThePlaneCutsAnEdge() {
    Figure ramp =
        new Figure(
            "ramp",
            "",
            "",
            Primitive.of(
                SplineSurface.of(LINEAR, LINEAR, 3, 0, 0, 0, 0, 10, 0, 10, 0, 10, 10, 10, 10)));
    Frame frame =
        frame(
            modelOf(ramp),
            Showing.Shading.COLOURS,
            Optional.of(new Section(Vector3.Z, 4)),
            Set.of());
    assertArrayEquals(new double[] {4, 10, 4}, frame.pointAt(87, 52).orElseThrow().toArray(), 1e-6);
  }
}
