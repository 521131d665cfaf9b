package dev.stepdown.exchange.pipeline;

import dev.stepdown.brep.Finding;
import dev.stepdown.brep.analysis.Measure;
import dev.stepdown.conform.budget.Change;
import dev.stepdown.conform.reduction.ShapeSurvey;
import dev.stepdown.conform.rules.Rules;
import dev.stepdown.exchange.Detail;
import dev.stepdown.exchange.Dossier;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.Option;
import dev.stepdown.exchange.Settings;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.route.Job;
import dev.stepdown.exchange.survey.Criteria;
import dev.stepdown.exchange.survey.Health;
import dev.stepdown.exchange.survey.Masses;
import dev.stepdown.geometry.Spline;
import dev.stepdown.model.reading.Dated;
import dev.stepdown.model.reading.Findings;
import dev.stepdown.repair.PartSewing;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Gathers the dossier of one file. */
final class DossierBuilder {
  private final Job job;
  private final Criteria criteria = new Criteria();
  private Optional<Dated> origin = Optional.empty();
  private Optional<Masses> masses = Optional.empty();
  private Document input;

  DossierBuilder(Job job) {
    this.job = job;
  }

  private double sewingMm() {
    return job.sewing().map(PartSewing::distanceMm).orElse(0.0);
  }

  void begin(Document document) {
    input = document;
    origin = input instanceof Dated dated ? Optional.of(dated) : Optional.empty();
  }

  /** There are no rules in a verification that was given none. */
  void judge(
      Document document,
      Optional<Document> readBack,
      List<Change> changes,
      ShapeSurvey shapes,
      Optional<Function<Spline, Rules>> rules)
      throws FormatException {
    criteria.addDegrees(input, document, changes, rules);
    criteria.addShapes(changes, shapes);
    // Loose faces have no volume to compare with that of their solids.
    masses =
        Masses.of(input, readBack.orElse(document), readBack.isPresent() ? List.of() : changes)
            .map(found -> sewingMm() > 0 ? found.ofAreas() : found);
    if (masses.isPresent()) {
      criteria.addMasses(masses.get(), document.sizeMm());
    }
  }

  void countAnnotations(Document output) {
    criteria.addAnnotations(input.annotations(), output.annotations());
  }

  /** A failed conversion has no result to judge. */
  Dossier build(FileResult result) {
    boolean judged =
        job.options().detail().includes(Detail.SURVEY)
            && (result.isOk() || !result.entities().isEmpty() || !result.offenders().isEmpty());
    if (judged && result.settings().action() != Settings.Action.INSPECT) {
      Length tolerance = result.tolerance().orElseThrow();
      criteria.addDeviation(tolerance.millimetres() + sewingMm(), result.bound().millimetres());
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
                      job.options().joinLimits(tolerance).forDegree(degree),
                      job.options().joinLimits(tolerance).gapIsSet() ? 0 : sewingMm()));
    }
    Optional<List<Finding>> after = Optional.ofNullable(job.health()).flatMap(Health::after);
    if (judged && after.isPresent() && job.health().before().isPresent()) {
      criteria.addErrors(
          Findings.errorsIn(job.health().before().get()),
          Findings.errorsIn(after.get()),
          result.settings().action() == Settings.Action.INSPECT);
    }
    Dossier given = job.options().find(Option.DOSSIER).orElse(Dossier.EMPTY);
    return new Dossier(
        origin.map(Dated::system).orElse(""),
        origin.map(Dated::date).orElse(""),
        given.labels(),
        given.unit(),
        judged ? criteria.list() : List.of(),
        after.orElse(List.of()),
        result.isOk() || result.isPartial() ? job.mends() : List.of(),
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
