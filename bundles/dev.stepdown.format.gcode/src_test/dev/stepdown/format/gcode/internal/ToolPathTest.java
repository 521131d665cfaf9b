package dev.stepdown.format.gcode.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.parametric.EllipticArc;
import java.util.List;
import org.junit.jupiter.api.Test;

class ToolPathTest {
  @Test
  void arcsRunTheirOwnWayInTheUnitOfTheProgram() {
    List<Figure> cuts =
        ToolPath.of(
            "G20 G90\nG0 X1 Y0\nG3 X0 Y1 I-1 J0\nG0 X1 Y0\nG2 X0 Y1 I-1 J0\nG5.1 X2 Y1 I1 J2\nM2");
    assertEquals(3, cuts.size());
    assertEquals(Math.PI / 2, ((EllipticArc) cuts.get(0).curve()).sweep(), 1e-12);
    assertEquals(3 * Math.PI / 2, ((EllipticArc) cuts.get(1).curve()).sweep(), 1e-12);
    assertArrayEquals(
        new double[] {25.4, 50.8, 0}, cuts.get(2).curve().toSpline().pointAt(0.5), 1e-12);
  }
}
