package dev.stepdown.exchange.pipeline;

import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.exchange.format.Rewrite;
import dev.stepdown.exchange.format.Scene;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.exchange.scene.Figure;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** One figure that no file holds yet, as the source of an export. */
public record FittedDocument(Figure figure) implements Document {
  @Override
  public List<SplineEntity> splines() {
    return List.of(new SplineEntity(figure.id(), figure.name(), 0, figure.spline()));
  }

  /** The table's reader has settled the unit. */
  @Override
  public List<Double> units() {
    return List.of(1.0);
  }

  @Override
  public Scene scene() {
    return new Scene(List.of(figure), Collections.emptySortedMap(), Collections.emptySortedSet());
  }

  @Override
  public Rewrite rewrite(Map<String, Replacement> replacements, boolean keepUncertainty) {
    throw new UnsupportedOperationException("it has no file to rewrite");
  }
}
