package dev.stepdown.format.step.internal;

import dev.stepdown.brep.Appearance;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.format.step.internal.part21.Part21File;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;

/** The colour, the layer and the visibility that a file gives to each item. */
final class Appearances {
  private static final String LAYER = "PRESENTATION_LAYER_ASSIGNMENT";

  private final Part21File file;
  private final Visibility visibility;
  private final Map<Integer, String> layers = new HashMap<>();
  private final Map<Integer, List<Integer>> styles = new HashMap<>();
  private final StyleReader reader;
  private final InstanceStyles ofInstances;

  /** The styles are looked for on first use. */
  private boolean stylesFound;

  Appearances(Part21File file, InstanceStyles ofInstances) {
    this.file = file;
    this.ofInstances = ofInstances;
    reader = new StyleReader(file);
    visibility = new Visibility(file, ofInstances);
    for (int layer : file.recordsWhere(types -> types.contains(LAYER))) {
      String name = nameOf(layer);
      for (int item : file.references(layer)) {
        int[] styled = file.references(item);
        layers.put(
            file.is(item, "STYLED_ITEM") && styled.length > 0 ? styled[styled.length - 1] : item,
            name);
      }
    }
  }

  private String nameOf(int layer) {
    try {
      return file.instance(layer).part(LAYER).get(0).text();
    } catch (FormatException noName) {
      return "";
    }
  }

  boolean isHidden(int item) {
    return visibility.isHidden(item);
  }

  synchronized Appearance of(int item) {
    if (!stylesFound) {
      findStyles();
    }
    Appearance look =
        new Appearance(
            OptionalInt.empty(), layers.getOrDefault(item, ""), !visibility.isHidden(item));
    for (int styled : styles.getOrDefault(item, List.of())) {
      look = look.under(reader.of(styled));
    }
    return look;
  }

  /** Returns what one styled item says. */
  synchronized Appearance ofStyled(int styled) {
    return reader.of(styled).shown(!visibility.isHidden(styled));
  }

  /** An overriding style is taken last, so that it wins. */
  private void findStyles() {
    stylesFound = true;
    for (String type : List.of("STYLED_ITEM", "OVER_RIDING_STYLED_ITEM")) {
      for (int styled : file.recordsWhere(types -> types.contains(type))) {
        if (!ofInstances.holds(styled)) {
          reader
              .itemOf(styled)
              .ifPresent(
                  item -> styles.computeIfAbsent(item, none -> new ArrayList<>()).add(styled));
        }
      }
    }
  }
}
