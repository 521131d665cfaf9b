package dev.stepdown.format.step.internal;

import dev.stepdown.format.step.internal.part21.Part21File;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;

/**
 * What a file marks as invisible: items, through their styles or layers, and whole representations.
 */
final class Visibility {
  private final BitSet hidden = new BitSet();

  /** What is invisible only in some view is a subtype, and still shows in the model. */
  Visibility(Part21File file, InstanceStyles ofInstances) {
    StyleReader styles = new StyleReader(file);
    Deque<Integer> open = new ArrayDeque<>();
    for (int mark :
        file.recordsWhere(
            types ->
                types.contains("INVISIBILITY")
                    && !types.contains("CONTEXT_DEPENDENT_INVISIBILITY"))) {
      Arrays.stream(file.references(mark)).forEach(open::push);
    }
    while (!open.isEmpty()) {
      int record = open.pop();
      int[] parts = file.references(record);
      if (!hidden.get(record) && file.is(record, "PRESENTATION_LAYER_ASSIGNMENT")) {
        Arrays.stream(parts).forEach(open::push);
      } else if (!hidden.get(record)
          && !ofInstances.holds(record)
          && (file.is(record, "STYLED_ITEM") || file.is(record, "OVER_RIDING_STYLED_ITEM"))) {
        styles.itemOf(record).ifPresent(open::push);
      }
      hidden.set(record);
    }
  }

  boolean isHidden(int record) {
    return hidden.get(record);
  }
}
