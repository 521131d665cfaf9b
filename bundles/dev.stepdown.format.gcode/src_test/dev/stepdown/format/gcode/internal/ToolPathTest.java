package dev.stepdown.format.gcode.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.parametric.EllipticArc;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ToolPathTest {
  @Test
  void arcsRunTheirOwnWayInTheUnitOfTheProgram() {
    List<Figure> cuts =
        ToolPath.of(
            "G20 G90|G0 X1 Y0|M3|G3 X0 Y1 I-1 J0|M5|G0 X1 Y0|M3|G2 X0 Y1 I-1 J0|G5.1 X2 Y1 I1 J2"
                .replace('|', '\n'));
    assertEquals(3, cuts.size());
    assertEquals(Math.PI / 2, ((EllipticArc) cuts.get(0).curve()).sweep(), 1e-12);
    assertEquals(3 * Math.PI / 2, ((EllipticArc) cuts.get(1).curve()).sweep(), 1e-12);
    assertArrayEquals(
        new double[] {25.4, 50.8, 0}, cuts.get(2).curve().toSpline().pointAt(0.5), 1e-12);
  }

  @Test
  void aRapidMoveCutsIfTheToolIsDownOrTheBeamOn() {
    assertEquals(
        List.of(1, 0, 1, 0),
        Stream.of("G1 Z-1", "G0 Z5\nM3", "M3 S9", "M3 S9\nM5")
            .map(state -> ToolPath.of(state + "\nG0 X9 Y0").size())
            .toList());
  }
}
