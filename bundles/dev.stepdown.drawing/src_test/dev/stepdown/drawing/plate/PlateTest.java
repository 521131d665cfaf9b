package dev.stepdown.drawing.plate;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.brep.Appearance;
import dev.stepdown.brep.Body;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.PlacedBody;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.Window;
import dev.stepdown.brep.explicit.ExactCurves;
import dev.stepdown.drawing.Outline;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.Cone;
import dev.stepdown.geometry.parametric.EllipticArc;
import dev.stepdown.geometry.parametric.Extrusion;
import dev.stepdown.geometry.parametric.PlainCurve;
import dev.stepdown.geometry.parametric.Plane;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.Torus;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Each plate is made of loose faces, and its area and length follow from its numbers. */
class PlateTest {
  private final List<Face> faces = new ArrayList<>();

  private Source next() {
    return new Source("#" + faces.size(), 1);
  }

  private static List<TrimmedCurve> rectangle(double x, double y, double wide, double high) {
    List<Vector3> corners =
        List.of(
            new Vector3(x, y, 0),
            new Vector3(x + wide, y, 0),
            new Vector3(x + wide, y + high, 0),
            new Vector3(x, y + high, 0));
    return IntStream.range(0, 4)
        .mapToObj(k -> TrimmedCurve.segment(corners.get(k), corners.get((k + 1) % 4)))
        .toList();
  }

  private static TrimmedCurve arc(double x, double y, double radius, double from, double sweep) {
    return ExactCurves.of(EllipticArc.of(radius, radius, from, sweep).under(Affine.shift(x, y, 0)));
  }

  private static List<TrimmedCurve> slot(double x, double y, double radius, double length) {
    return List.of(
        arc(x + length, y, radius, -Math.PI / 2, Math.PI),
        TrimmedCurve.segment(new Vector3(x + length, y + radius, 0), new Vector3(x, y + radius, 0)),
        arc(x, y, radius, Math.PI / 2, Math.PI),
        TrimmedCurve.segment(
            new Vector3(x, y - radius, 0), new Vector3(x + length, y - radius, 0)));
  }

  private void level(double z, List<List<TrimmedCurve>> loops) {
    faces.add(
        new Face(
            next(),
            new Plane(Axes.of(new Vector3(0, 0, z), Vector3.Z, Vector3.X)),
            Optional.empty(),
            true,
            loops.stream()
                .map(
                    loop ->
                        Loop.through(
                            next(),
                            loop.stream().map(curve -> curve.under(Affine.shift(0, 0, z))).toList(),
                            List.of()))
                .toList(),
            Appearance.PLAIN));
  }

  private void side(Surface surface, Window window) {
    faces.add(
        new Face(
            next(),
            surface,
            Optional.of(window),
            true,
            List.of(Loop.around(next(), surface, window)),
            Appearance.PLAIN));
  }

  private void walls(List<TrimmedCurve> loop, double from, double to) {
    loop.forEach(
        curve -> side(new Extrusion(curve, Vector3.Z), Window.between(0, curve.span(), from, to)));
  }

  private Plate placed(Affine map) throws NotFlatException {
    return new Plate(
        faces.stream()
            .map(face -> PlacedBody.of(Body.ofTrimmed(face, Affine.IDENTITY), map))
            .toList(),
        0.01);
  }

  /** Returns the area within the first outline and outside the others, and the length of all. */
  private static double[] measured(Plate plate, String layer) {
    double[] areas = {0, 0};
    double length = 0;
    for (Outline outline :
        Outline.join(
            plate.figures().stream().filter(each -> each.layer().startsWith(layer)).toList())) {
      assertTrue(outline.isClosed());
      double area = 0;
      for (PlainCurve segment : outline.segments()) {
        area += Vectors.cross(segment.tip(0), segment.tip(1))[2] / 2;
        if (segment instanceof EllipticArc arc) {
          area +=
              arc.normal()[2]
                  * Math.pow(arc.majorRadius(), 2)
                  * (arc.sweep() - Math.sin(arc.sweep()))
                  / 2;
          length += arc.majorRadius() * arc.sweep();
        } else {
          length += Vectors.distance(segment.tip(0), segment.tip(1));
        }
      }
      areas[0] = Math.max(areas[0], Math.abs(area));
      areas[1] += Math.abs(area);
    }
    return new double[] {2 * areas[0] - areas[1], length};
  }

  @Property(tries = 12, seed = "1")
  void onlyWhatGoesThroughIsCutAndAtTrueSize(@ForAll long seed) throws NotFlatException {
    Random random = new Random(seed);
    double wide = random.nextDouble(90, 140);
    double thick = random.nextDouble(2, 9);
    double radius = random.nextDouble(2, 5);
    faces.clear();
    List<TrimmedCurve> outer = rectangle(0, 0, wide, 60);
    List<TrimmedCurve> slot = slot(15, 45, radius, 20);
    List<TrimmedCurve> pocket = rectangle(50, 10, 30, 20);
    List<TrimmedCurve> hole = List.of(arc(20, 15, radius, 0, 2 * Math.PI));
    level(0, List.of(outer, slot, hole));
    level(thick, List.of(outer, slot, pocket, List.of(arc(20, 15, radius + 1, 1, 2 * Math.PI))));
    level(thick / 2, List.of(pocket));
    walls(outer, 0, thick);
    walls(slot, 0, thick);
    walls(pocket, thick / 2, thick);
    walls(hole, 0, thick - 1);
    side(
        new Cone(Axes.of(new Vector3(20, 15, thick - 1), Vector3.Z, Vector3.Y), radius, 1),
        Window.between(0, 2 * Math.PI, 0, 1));
    Supplier<Vector3> any = () -> Vector3.of(random.doubles(3, -300, 300).toArray());

    Plate plate = placed(Axes.of(any.get(), any.get(), any.get()).toAffine());

    assertEquals(thick, plate.thicknessMm(), 1e-9);
    assertArrayEquals(
        new double[] {
          60 * wide - 2 * Math.PI * radius * radius - 40 * radius,
          2 * wide + 160 + 4 * Math.PI * radius
        },
        measured(plate, Plate.CUT),
        1e-6);
    assertArrayEquals(new double[] {600, 100}, measured(plate, "POCKET_TOP"), 1e-6);
    assertEquals(2 * Math.PI * (radius + 1), measured(plate, "RIM_TOP")[1], 1e-6);
    assertEquals(
        wide,
        plate.figures().stream().mapToDouble(each -> each.curve().tip(0)[0]).max().orElseThrow(),
        1e-6);
  }

  @Test
  void aPlateWithAFlangeIsNotFlat() {
    List<TrimmedCurve> outer = rectangle(0, 0, 100, 60);
    level(0, List.of(outer));
    level(2, List.of(rectangle(0, 2, 100, 58)));
    level(40, List.of(rectangle(0, 0, 100, 2)));
    walls(outer, 0, 2);
    walls(rectangle(0, 0, 100, 2), 2, 40);
    assertTrue(
        assertThrows(NotFlatException.class, () -> placed(Affine.IDENTITY))
            .getMessage()
            .contains("bent"));
  }

  @Test
  void aRoundedRimThatBulgesPastItsEdgesIsRefused() {
    level(-2, List.of(List.of(arc(0, 0, 30, 0, 2 * Math.PI))));
    level(2, List.of(List.of(arc(0, 0, 30, 0, 2 * Math.PI))));
    side(new Torus(Axes.WORLD, 30, 2), Window.between(0, 2 * Math.PI, -Math.PI / 2, Math.PI / 2));
    assertThrows(NotFlatException.class, () -> placed(Affine.IDENTITY));
  }
}
