package dev.stepdown.exchange.pipeline;

import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.points.FitOptions;
import dev.stepdown.exchange.points.OptionException;
import dev.stepdown.exchange.points.PointFit;
import dev.stepdown.exchange.points.PointTable;
import dev.stepdown.exchange.route.Job;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.GeometryException;
import java.util.Optional;

/** Fits a table of points, as a document that is then converted like any other. */
final class PointFitting {
  private PointFitting() {}

  /** Settles what is left of the tolerance for meeting the target. */
  static Document of(PointTable table, FitOptions fit, String name, Job job, ResultBuilder result)
      throws FormatException {
    PointFit fitted = fitted(table, fit, job.options().tolerance());
    Document document = new FittedDocument(new Figure(name, name, "", fitted.geometry()));
    result.begin(document, Optional.empty());
    if (fitted.usesTolerance()
        && !job.options().target().violations(document.splines().get(0)).isEmpty()) {
      // Smoothing and meeting the target share the distance from the points.
      job.halveTolerance();
      fitted = fitted(table, fit, Optional.of(job.tolerance()));
      document = new FittedDocument(new Figure(name, name, "", fitted.geometry()));
    }
    job.notes().addAll(fitted.notes());
    job.warnings().addAll(table.warnings());
    return document;
  }

  private static PointFit fitted(PointTable table, FitOptions fit, Optional<Length> tolerance)
      throws FormatException {
    try {
      return PointFit.of(table, fit, tolerance);
    } catch (OptionException e) {
      throw new FormatException(
          e.problem().place().isEmpty() ? e.problem().at("the table") : e.problem());
    } catch (GeometryException e) {
      throw new FormatException("the table", e.getMessage());
    }
  }
}
