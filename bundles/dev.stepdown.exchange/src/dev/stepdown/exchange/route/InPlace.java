package dev.stepdown.exchange.route;

import dev.stepdown.conform.rules.Rules;
import dev.stepdown.drawing.DrawingDocument;
import dev.stepdown.drawing.Extents;
import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.Option;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.reduce.ReductionException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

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
    Document whole = maySplit ? job.split(input) : input;
    Optional<Expectation> expected =
        Optional.of(Expectation.ofAssembly(input, Optional.empty(), true))
            .filter(any -> whole != input);
    if (input instanceof DrawingDocument
        && (Drawings.setsScale(options)
            || options.target().curveRules().bans(Rules.Ban.ALL_BUT_ARCS))) {
      job.notes().add(Extents.noteOn(input.scene().figures()));
    }
    if (only.isPresent() || !options.has(Option.LAYERS)) {
      return new Draft(
          whole, only.map(List::of).map(job.plan()::onlyFor).orElseGet(job::plan), expected);
    }
    Set<String> ids =
        Drawings.onLayers(whole.scene().figures(), options).stream()
            .map(Figure::id)
            .collect(Collectors.toSet());
    return new Draft(
        whole,
        job.plan()
            .onlyFor(whole.splines().stream().filter(entity -> ids.contains(entity.id())).toList()),
        expected);
  }
}
