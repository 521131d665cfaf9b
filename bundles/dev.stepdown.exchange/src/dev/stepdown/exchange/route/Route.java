package dev.stepdown.exchange.route;

import dev.stepdown.conform.reduction.Plan;
import dev.stepdown.conform.split.Cuts;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.Exporter;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.model.ModelDocument;
import dev.stepdown.model.ShownBodies;
import dev.stepdown.model.TrimExporter;
import dev.stepdown.reduce.ReductionException;
import java.util.Optional;

/**
 * A way from an input to the document whose splines are reduced, and which then writes the output.
 */
public sealed interface Route
    permits InPlace, FlatCutting, Translation, Meshing, Route.Figures, Route.TrimmedSplines {
  /**
   * A document that is ready to be reduced.
   *
   * @param shown what a picture of the result is made from
   * @param expected empty if splines are only replaced in their own file, which the proof covers
   */
  record Draft(Document document, Plan plan, Document shown, Optional<Expectation> expected) {
    Draft(Document document, Plan plan, Optional<Expectation> expected) {
      this(document, plan, document, expected);
    }

    /** Returns it for an input that is no model of the user's. */
    public Draft unaudited() {
      return new Draft(document, plan, shown, Optional.empty());
    }
  }

  /** Fails if content would be lost that the user has not given up. */
  Draft prepare(Document input, Job job) throws FormatException, ReductionException;

  /** The placed curves and whole surfaces of the input go into a new file. */
  record Figures(Exporter exporter) implements Route {
    @Override
    public Draft prepare(Document input, Job job) throws FormatException, ReductionException {
      Document whole = withSurfacesSplit(input, job);
      job.limitTo(exporter);
      Export export = new Export(whole, exporter, job);
      job.tidied(export.movedMm());
      return new Draft(
          export,
          job.plan().anew(export),
          Optional.of(
              new Expectation(
                  () -> ShownBodies.of(export.selectedOf(input)), Optional.of(exporter), false)));
    }
  }

  /** The faces of a model go into a format that has only trimmed splines. */
  record TrimmedSplines(TrimExporter exporter) implements Route {
    @Override
    public Draft prepare(Document input, Job job) throws FormatException, ReductionException {
      Document whole = withSurfacesSplit(input, job);
      job.limitTo(exporter);
      FaceExport export = new FaceExport((ModelDocument) whole, exporter, job);
      double movedMm = export.movedMm();
      return new Draft(
          export,
          job.plan().anew(id -> movedMm),
          Optional.of(Expectation.ofPlaced(input, Affine.IDENTITY, exporter)));
    }
  }

  /** An export splits curves itself, and leaves surfaces to the format that they come from. */
  private static Document withSurfacesSplit(Document input, Job job)
      throws FormatException, ReductionException {
    Cuts rule = Cuts.of(job.options().target()::rulesFor);
    return input.splines().stream()
            .map(SplineEntity::shape)
            .anyMatch(shape -> shape instanceof SplineSurface && rule.offends(shape))
        ? job.split(input)
        : input;
  }
}
