package dev.stepdown.format.dxf.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Scene;
import dev.stepdown.geometry.parametric.EllipticArc;
import dev.stepdown.geometry.parametric.Polyline;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A scene has what a viewer shows, and every assumption is stated. */
class DxfSceneTest {
  private static final String LAYERS =
      "0 LAYER 2 Off 70 0 62 -7 0 LAYER 2 Ice 70 1 62 7 0 LAYER 2 Cut 70 0 62 1";
  private static final String UNIT =
      "40 1 40 0 40 0 40 %s 40 0 40 1 40 0 40 0 40 0 40 0 40 1 40 0 ";

  private static Scene scene(String entities, String objects) throws FormatException {
    return DxfText.read(
            "",
            LAYERS,
            DxfText.block("B", "0 LINE 8 0 11 100 21 0 0 LINE 8 Cut 11 0 21 50"),
            entities,
            objects)
        .scene();
  }

  @ParameterizedTest
  @CsvSource({
    "0 LINE 8 OFF 11 1, 0, entities on layers that are off",
    "0 LINE 8 ice 11 1, 0, entities on frozen layers",
    "0 LINE 8 Cut 60 1 11 1, 0, invisible entities",
    "0 INSERT 8 Off 2 B, 1, entities on layers that are off",
    "0 INSERT 8 Ice 2 B, 0, entities on frozen layers",
    "0 ARC 40 5 50 30 51 30, 0, arcs of no length",
    "0 CIRCLE 40 0, 0, arcs of no length"
  })
  void whatAViewerHidesIsCounted(String entity, int shown, String kind) throws FormatException {
    Scene scene = scene(entity, "");

    assertEquals(shown, scene.figures().size());
    assertEquals(Map.of(kind, 1), scene.hidden());
    assertEquals(kind.startsWith("arcs"), !scene.warnings().isEmpty());
  }

  @Test
  void anArcOfAWholeTurnIsACircle() throws FormatException {
    assertTrue(
        ((EllipticArc) scene("0 ARC 40 5 50 30 51 390", "").figures().get(0).geometry())
            .isClosed());
  }

  @Test
  void aClippedInsertShowsWhatIsInsideItsBoundary() throws FormatException {
    // It stood at x = 20 when it was clipped from 30 to 45, and has since been moved to 500.
    Scene scene =
        scene(
            "0 INSERT 102 {ACAD_XDICTIONARY 360 E1 102 } 2 B 10 500",
            "0 DICTIONARY 5 E1 3 ACAD_FILTER 360 E2 0 DICTIONARY 5 E2 3 SPATIAL 360 E3 0"
                + " SPATIAL_FILTER 5 E3 70 2 10 30 20 -1 10 45 20 1 71 1 72 0 73 0 "
                + UNIT.formatted(-20)
                + UNIT.formatted(0));

    assertEquals(1, scene.figures().size());
    assertArrayEquals(
        new double[] {510, 0, 0, 525, 0, 0},
        ((Polyline) scene.figures().get(0).placed()).points(),
        1e-10);
    assertEquals(Map.of("clipped curves or parts of them", 2), scene.hidden());
  }

  @Test
  void anArrayIsCountedBeforeItIsPlaced() {
    String message =
        assertThrows(FormatException.class, () -> scene("0 INSERT 5 F1 2 B 70 30000 71 30000", ""))
            .getMessage();

    assertTrue(message.contains("INSERT F1: the model places more"), message);
  }

  @Test
  void assumptionsAreStatedWhetherOrNotAnythingIsRewritten() throws FormatException {
    Document document =
        DxfText.read("9 $MEASUREMENT 70 0", "", "", "0 SPLINE 11 0 21 0 11 1 21 1 11 2 21 0", "");

    assertTrue(
        document.assumptions().toString().matches(".*millimetres are assumed.*only fit points.*"));
    assertTrue(document.warnings().get(0).contains("inches"));
  }
}
