package dev.stepdown.format.step.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Scene;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.parametric.Polyline;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A scene has what a viewer shows, and a new file keeps the rules of AP214. */
class StepSceneTest {
  private static final String PART =
      """
      #21=GEOMETRIC_REPRESENTATION_CONTEXT('','',3);
      #22=AXIS2_PLACEMENT_3D('',#1,$,$);
      #23=POLYLINE('guide',(#1,#2,#3));
      #24=GEOMETRIC_CURVE_SET('',(#9,#23));
      #100=SHAPE_REPRESENTATION('',(#24),#21);
      """;

  private static Scene scene(String records) throws FormatException {
    return StepSamples.read(StepSamples.file(StepSamples.QUARTIC + PART + records)).scene();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "#30=STYLED_ITEM('',(),#23);",
        "#30=PRESENTATION_LAYER_ASSIGNMENT('off','',(#23));"
      })
  void invisibleItemsAreLeftOutAndCounted(String holder) throws FormatException {
    Scene scene = scene(holder + "#31=INVISIBILITY((#30));");

    assertEquals(List.of("#9"), scene.figures().stream().map(Figure::id).toList());
    assertEquals(Map.of("invisible items", 1), scene.hidden());
    assertEquals(2, scene(holder).figures().size());
  }

  @Test
  void nestedInstancesAreCountedBeforeTheyArePlaced() {
    String levels =
        IntStream.rangeClosed(1, 40)
            .mapToObj(
                i ->
                    "#%d01=REPRESENTATION_MAP(#22,#%d00);#%1$d02=MAPPED_ITEM('',#%1$d01,#22);#%1$d03=MAPPED_ITEM('',#%1$d01,#22);#%1$d00=SHAPE_REPRESENTATION('',(#%1$d02,#%1$d03),#21);\n"
                        .formatted(i + 1, i))
            .collect(Collectors.joining());

    // Two curves, doubled twenty times, are the first to pass two million.
    assertTrue(
        assertThrows(FormatException.class, () -> scene(levels))
            .getMessage()
            .contains("#2100: the model places more"));
  }

  @Test
  void aLineIsWrittenAsATrimmedLineOfACategorisedProduct() throws Exception {
    double[] ends = {1, 2, 3, 4, 6, 3};
    String file =
        StepSamples.text(
            new StepExporter().write(List.of(new Figure("", "", "", new Polyline(ends)))));

    assertFalse(file.contains("POLYLINE"));
    assertTrue(
        file.contains("PARAMETER_VALUE(5.0)")
            && file.contains("PRODUCT_RELATED_PRODUCT_CATEGORY('part'")
            && file.contains("'id owner'"),
        file);
    assertArrayEquals(
        ends, ((Polyline) StepSamples.read(file).scene().figures().get(0).placed()).points());
  }
}
