package dev.stepdown.exchange.internal.pipeline;

import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Problem;
import dev.stepdown.exchange.internal.points.FittedDocument;
import dev.stepdown.exchange.points.FitOptions;
import dev.stepdown.exchange.points.OptionException;
import dev.stepdown.exchange.points.PointFit;
import dev.stepdown.exchange.points.PointTable;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.GeometryException;
import java.util.Optional;

/** Fits a table of points, as a document that is then converted like any other. */
final class PointFitting {
  private PointFitting() {}

  /** The document, and what is left of the tolerance for meeting the target. */
  record Fitted(Document document, Length tolerance) {}

  static Fitted of(
      PointTable table, FitOptions fit, String name, Request request, ResultBuilder result)
      throws FormatException {
    PointFit fitted = fitted(table, fit, request.options().tolerance());
    Document document = new FittedDocument(new Figure(name, name, "", fitted.geometry()));
    Length tolerance = result.begin(document);
    if (fitted.usesTolerance()
        && !request.options().target().violations(document.splines().get(0)).isEmpty()) {
      // Smoothing and meeting the target share the distance from the points.
      tolerance = new Length(tolerance.millimetres() / 2);
      fitted = fitted(table, fit, Optional.of(tolerance));
      document = new FittedDocument(new Figure(name, name, "", fitted.geometry()));
    }
    result.add(fitted.notes(), table.warnings());
    return new Fitted(document, tolerance);
  }

  private static PointFit fitted(PointTable table, FitOptions fit, Optional<Length> tolerance)
      throws FormatException {
    try {
      return PointFit.of(table, fit, tolerance);
    } catch (OptionException e) {
      Problem problem = e.problem();
      String place = problem.place().isEmpty() ? "the table" : problem.place();
      throw problem
          .remedy()
          .map(remedy -> new FormatException(place, problem.cause(), remedy))
          .orElseGet(() -> new FormatException(place, problem.cause()));
    } catch (GeometryException e) {
      throw new FormatException("the table", e.getMessage());
    }
  }
}
