package dev.stepdown.exchange.route;

import dev.stepdown.analytic.Recognition;
import dev.stepdown.conform.reduction.Plan;
import dev.stepdown.conform.rules.Rules;
import dev.stepdown.drawing.DrawingDocument;
import dev.stepdown.drawing.Extents;
import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.Option;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.reduce.ReductionException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Splines are replaced in their own file, and all other bytes stay.
 *
 * @param maySplit false where places on the splines are pinned, which their pieces would not know
 * @param only one spline, if the others are to be left out
 */
public record InPlace(boolean maySplit, Optional<SplineEntity> only) implements Route {
  @Override
  public Draft prepare(Document input, Job job) throws FormatException, ReductionException {
    ConversionOptions options = job.options();
    job.stayInPlace();
    Document whole = maySplit ? job.split(job.recognise(input)) : input;
    Optional<Expectation> expected =
        Optional.of(Expectation.ofAssembly(input, Optional.empty(), true))
            .filter(any -> whole != input);
    if (input instanceof DrawingDocument
        && (Drawings.setsScale(options)
            || options.target().curveRules().bans(Rules.Ban.ALL_BUT_ARCS))) {
      job.notes().add(Extents.noteOn(input.scene().figures()));
    }
    Plan plan =
        job.plan()
            .withArcsFor(
                input instanceof DrawingDocument && options.target().curveRules().maxDegree() > 1
                    ? job.recognition(input).stream()
                        .flatMap(recognition -> conicsIn(input, recognition))
                        .toList()
                    : List.of());
    if (only.isPresent() || !options.has(Option.LAYERS)) {
      return new Draft(whole, only.map(List::of).map(plan::onlyFor).orElse(plan), expected);
    }
    Set<String> ids =
        Drawings.onLayers(whole.scene().figures(), options).stream()
            .map(Figure::id)
            .collect(Collectors.toSet());
    return new Draft(
        whole,
        plan.onlyFor(whole.splines().stream().filter(entity -> ids.contains(entity.id())).toList()),
        expected);
  }

  /** Returns the splines of a drawing that are one line or one arc, and can be written as that. */
  private static Stream<SplineEntity> conicsIn(Document drawing, Recognition recognition) {
    Affine toMillimetres = Affine.scaling(drawing.units().isEmpty() ? 1 : drawing.units().get(0));
    return drawing.splines().stream()
        .filter(
            entity ->
                entity.traits().contains(SplineEntity.Trait.HAS_ARC_FORM)
                    && recognition
                        .of((SplineCurve) toMillimetres.apply(entity.shape()), false)
                        .isPresent());
  }
}
