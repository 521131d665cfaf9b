package dev.stepdown.drawing;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.parametric.EllipticArc;
import dev.stepdown.geometry.parametric.PlainCurve;
import dev.stepdown.geometry.parametric.Polyline;
import dev.stepdown.geometry.parametric.Primitive;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class ClipTest {
  private static final List<Clip> SQUARE =
      List.of(
          new Clip(Affine.IDENTITY, List.of(Clip.rectangle(Affine.IDENTITY, -1, -1, 1, 1)), false));

  private static List<Primitive> inSquare(Primitive curve) {
    return Clip.inside(SQUARE, new Figure("", "", "", curve)).stream()
        .map(Figure::geometry)
        .toList();
  }

  @Property(tries = 50, seed = "13")
  void aCircleKeepsTheFourArcsInTheCorners(
      @ForAll @DoubleRange(min = 1.01, max = 1.41) double radius) {
    List<Primitive> arcs = inSquare(EllipticArc.of(radius, radius, 0, 2 * Math.PI));

    assertEquals(4, arcs.size());
    arcs.forEach(
        arc ->
            assertEquals(
                Math.PI / 2 - 2 * Math.acos(1 / radius), ((EllipticArc) arc).sweep(), 1e-12));
  }

  @Test
  void aParabolaIsCutWhereItLeaves() {
    // y = 4 x^2 - 2 is between -1 and 1 for x^2 from 1/4 to 3/4.
    List<Primitive> parts = inSquare(Primitive.of(SplineCurve.bezier(2, -1, 2, 0, -6, 1, 2)));
    SplineCurve right = ((PlainCurve) parts.get(1)).toSpline();

    assertEquals(2, parts.size());
    assertArrayEquals(new double[] {0.5, -1}, right.pole(0), 1e-12);
    assertArrayEquals(new double[] {Math.sqrt(0.75), 1}, right.pole(2), 1e-12);
  }

  @Test
  void theBoundaryItselfIsInside() {
    Primitive frame = new Polyline(new double[] {-1, -1, 0, 1, -1, 0, 1, 1, 0});
    Primitive longer = Polyline.between(new double[] {-3, 1}, new double[] {3, 1});

    assertEquals(List.of(frame), inSquare(frame));
    assertArrayEquals(
        new double[] {-1, 1, 0, 1, 1, 0}, ((Polyline) inSquare(longer).get(0)).points(), 1e-12);
    assertEquals(List.of(), inSquare(Polyline.between(new double[] {2, 0}, new double[] {3, 0})));
  }
}
