package dev.stepdown.conform.joins;

import dev.stepdown.brep.Placement;
import dev.stepdown.brep.Trim;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.Shape;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The curves of a document that bound no face, where they stand.
 *
 * @param changing those of them that are to be rewritten, by their identifiers
 * @param figures all curves, or none if none of them changes
 */
public record FreeCurves(Map<String, SplineEntity> changing, List<Figure> figures) {
  public static FreeCurves of(Document document, List<SplineEntity> entities) {
    Map<String, SplineEntity> changing = new HashMap<>();
    entities.stream()
        .filter(entity -> entity.shape() instanceof SplineCurve)
        .forEach(entity -> changing.put(entity.id(), entity));
    try {
      document.placements().stream()
          .flatMap(each -> each.trim().stream())
          .flatMap(Trim::splineIds)
          .forEach(changing::remove);
      changing
          .keySet()
          .retainAll(
              document.placements().stream()
                  .map(Placement::shape)
                  .filter(Curve.class::isInstance)
                  .flatMap(Shape::splineIds)
                  .collect(Collectors.toSet()));
      changing.keySet().removeAll(changing.isEmpty() ? Set.of() : document.edges());
      return new FreeCurves(
          changing,
          changing.isEmpty()
              ? List.of()
              : document.scene().figures().stream().filter(Figure::isCurve).toList());
    } catch (FormatException cannotBePlaced) {
      return new FreeCurves(Map.of(), List.of());
    }
  }
}
