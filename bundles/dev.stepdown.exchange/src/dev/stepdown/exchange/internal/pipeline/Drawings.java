package dev.stepdown.exchange.internal.pipeline;

import dev.stepdown.brep.Finding;
import dev.stepdown.exchange.DeviationMap;
import dev.stepdown.exchange.Drawing;
import dev.stepdown.exchange.display.Subject;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.internal.budget.Change;
import dev.stepdown.exchange.scene.Scene;
import dev.stepdown.geometry.Spline;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Makes the drawing of a result. */
final class Drawings {
  private Drawings() {}

  /**
   * A fault in what the conversion does not touch costs the picture and no more, and adds a
   * warning.
   */
  static Drawing of(
      Document document,
      List<Change> changes,
      Map<String, DeviationMap> maps,
      List<Finding> joins,
      List<String> warnings) {
    Map<String, List<Spline>> results =
        changes.stream()
            .collect(
                Collectors.toUnmodifiableMap(change -> change.entity().id(), Change::followers));
    try {
      return new Drawing(
          document.scene(), Map.copyOf(maps), results, Optional.of(new Subject(document, joins)));
    } catch (FormatException e) {
      warnings.add("The model cannot be drawn: " + e.getMessage() + ".");
      return new Drawing(new Scene.Builder().build(), Map.copyOf(maps), results);
    }
  }
}
