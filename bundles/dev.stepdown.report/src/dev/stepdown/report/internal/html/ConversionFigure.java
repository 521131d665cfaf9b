package dev.stepdown.report.internal.html;

import dev.stepdown.brep.Criterion;
import dev.stepdown.brep.Finding;
import dev.stepdown.exchange.Drawing;
import dev.stepdown.exchange.EntityResult;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.Survey;
import dev.stepdown.render.Showing;
import dev.stepdown.report.internal.Terms;
import dev.stepdown.report.internal.Wording;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The model on the page of a conversion, with its worst places marked. */
final class ConversionFigure {
  private static final int MOST_SPLINE_MARKS = 5;

  private final FileResult result;
  private final ModelFigure figure;
  private final Map<String, Integer> numbers = new HashMap<>();

  private ConversionFigure(FileResult result, ModelFigure figure, List<EntityResult> entities) {
    this.result = result;
    this.figure = figure;
    mark(entities);
  }

  /** Takes the entities with the worst first. Returns nothing if there is nothing to draw. */
  static Optional<ConversionFigure> of(FileResult result, List<EntityResult> entities) {
    return result
        .drawing()
        .flatMap(
            drawing ->
                ModelFigure.of(
                    drawing.document(),
                    model ->
                        Wording.isInspection(result)
                            ? Showing.of(
                                model, Set.copyOf(result.offenders()), Optional.empty(), Set.of())
                            : Showing.of(
                                model,
                                Set.of(),
                                Optional.of(
                                    Showing.Result.ofConversion(
                                        model, drawing, toleranceOf(result), false)),
                                Set.of())))
        .map(figure -> new ConversionFigure(result, figure, entities));
  }

  private static double toleranceOf(FileResult result) {
    return result.tolerance().map(Length::millimetres).orElse(1.0);
  }

  private List<ModelFigure.Mark> marks() {
    return figure.marks();
  }

  private void mark(List<EntityResult> entities) {
    for (EntityResult entity :
        entities.stream().filter(each -> !each.exact()).limit(Table.PRINTED_ROWS).toList()) {
      entity
          .survey()
          .map(Survey::point)
          .filter(point -> !point.isEmpty() && marks().size() < MOST_SPLINE_MARKS)
          .flatMap(
              point ->
                  figure.model().locate(entity.id(), point.stream().mapToDouble(x -> x).toArray()))
          .ifPresent(
              point -> {
                numbers.put(entity.id(), marks().size() + 1);
                marks()
                    .add(
                        new ModelFigure.Mark(
                            Integer.toString(marks().size() + 1),
                            "worst-" + (marks().size() + 1),
                            (entity.id() + " " + entity.name()).strip(),
                            point));
              });
    }
    List<Finding> joins = result.drawing().map(Drawing::joins).orElse(List.of());
    for (Criterion kind : List.of(Criterion.GAP, Criterion.KINK)) {
      joins.stream()
          .filter(each -> each.criterion() == kind)
          .findFirst()
          .ifPresent(
              worst ->
                  figure
                      .model()
                      .locate(worst)
                      .ifPresent(
                          point ->
                              marks()
                                  .add(
                                      new ModelFigure.Mark(
                                          kind.name().substring(0, 1),
                                          kind.name().toLowerCase(Locale.ROOT),
                                          worst.place(),
                                          point))));
    }
  }

  /** Returns the number with which an entity is marked, if it is. */
  Optional<Integer> numberOf(EntityResult entity) {
    return Optional.ofNullable(numbers.get(entity.id()));
  }

  List<String> warnings() {
    return figure.model().warnings();
  }

  String html(Terms terms) {
    return Wording.isInspection(result)
        ? figure.html("", "What breaks a rule is orange.")
        : figure.html(
            Charts.legend(
                terms.exact(toleranceOf(result)),
                result.entities().stream().anyMatch(result::exceeds)),
            marks().isEmpty()
                ? ""
                : "Numbers mark the worst places and lead to their rows; G marks the worst gap and"
                    + " K the worst kink.");
  }
}
