package dev.stepdown.exchange.internal.pipeline;

import dev.stepdown.brep.analysis.Measure;
import dev.stepdown.exchange.Detail;
import dev.stepdown.exchange.Dossier;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.Settings;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.internal.budget.Change;
import dev.stepdown.exchange.internal.profile.Rules;
import dev.stepdown.exchange.internal.survey.Criteria;
import dev.stepdown.exchange.internal.survey.Masses;
import dev.stepdown.exchange.internal.survey.ShapeSurvey;
import dev.stepdown.exchange.reading.Dated;
import dev.stepdown.geometry.Spline;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Gathers the dossier of one file. */
final class DossierBuilder {
  private final Request request;
  private final Criteria criteria = new Criteria();
  private Optional<Dated> origin = Optional.empty();
  private Optional<Masses> masses = Optional.empty();
  private Document input;
  private double sewingMm;

  DossierBuilder(Request request) {
    this.request = request;
  }

  void noteSewing(double distanceMm) {
    sewingMm = distanceMm;
  }

  void begin(Document document) {
    input = document;
    origin = input instanceof Dated dated ? Optional.of(dated) : Optional.empty();
  }

  /** There are no rules in a verification that was given none. */
  void judge(
      Document document,
      List<Change> changes,
      ShapeSurvey shapes,
      Optional<Function<Spline, Rules>> rules)
      throws FormatException {
    criteria.addDegrees(input, document, changes, rules);
    criteria.addShapes(changes, shapes);
    // Loose faces have no volume to compare with that of their solids.
    masses =
        Masses.of(input, document, changes).map(found -> sewingMm > 0 ? found.ofAreas() : found);
    if (masses.isPresent()) {
      criteria.addMasses(masses.get(), document.sizeMm());
    }
  }

  /** A failed conversion has no result to judge. */
  Dossier build(FileResult result) {
    boolean judged =
        request.options().detail().includes(Detail.SURVEY)
            && (result.isOk() || !result.entities().isEmpty() || !result.offenders().isEmpty());
    if (judged && result.settings().action() != Settings.Action.INSPECT) {
      Length tolerance = result.tolerance().orElseThrow();
      criteria.addDeviation(tolerance.millimetres() + sewingMm, result.bound().millimetres());
      int degree =
          result.entities().stream()
              .mapToInt(
                  each -> each.after().isChain() ? 2 : Collections.max(each.after().degrees()))
              .max()
              .orElse(2);
      result
          .joins()
          .ifPresent(
              joins ->
                  criteria.addJoins(
                      joins,
                      request.joinLimits(tolerance).forDegree(degree),
                      request.joinLimits(tolerance).gapIsSet() ? 0 : sewingMm));
    }
    return new Dossier(
        origin.map(Dated::system).orElse(""),
        origin.map(Dated::date).orElse(""),
        request.dossier().labels(),
        request.dossier().unit(),
        judged ? criteria.list() : List.of(),
        centroid(Masses::before, judged),
        centroid(Masses::after, judged));
  }

  private List<Double> centroid(Function<Masses, Measure> side, boolean judged) {
    return masses
        .filter(any -> judged)
        .map(side)
        .map(measure -> Arrays.stream(measure.centroid().toArray()).boxed().toList())
        .orElse(List.of());
  }
}
