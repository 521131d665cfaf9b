package dev.stepdown.exchange.survey;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Model;
import dev.stepdown.brep.Part;
import dev.stepdown.brep.Substitution;
import dev.stepdown.brep.analysis.BodySurvey;
import dev.stepdown.brep.analysis.Measure;
import dev.stepdown.brep.analysis.ModelSurvey;
import dev.stepdown.conform.budget.Change;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.work.Workers;
import dev.stepdown.model.ModelDocument;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * The area, volume and centroid of a whole model before and after its splines change. All are
 * measured.
 */
public record Masses(Measure before, Measure after) {
  /** Measuring takes some milliseconds for each face. */
  private static final int MOST_FACES = 10_000;

  /**
   * Following edges within this share of the model's size errs far less than any limit on areas.
   */
  private static final double ENOUGH_SHARE = 1e-6;

  /**
   * Returns nothing for a model with no faces or too many, or if a face cannot be measured. The
   * document is the input, or a file that was made from it on the way.
   */
  public static Optional<Masses> of(Document input, Document document, List<Change> changes)
      throws FormatException {
    if (!(input instanceof ModelDocument original)
        || !(document instanceof ModelDocument modelled)
        || changes.stream().anyMatch(change -> change.subdivision().isPresent())) {
      return Optional.empty();
    }
    Optional<Map<Part, List<Body>>> before = bodiesOf(original);
    Optional<Map<Part, List<Body>>> after =
        input == document ? before : before.flatMap(any -> bodiesOf(modelled));
    if (after.isEmpty()) {
      return Optional.empty();
    }
    Map<String, Spline> results = new HashMap<>();
    changes.stream()
        .filter(change -> change.followers().size() == 1)
        .forEach(change -> results.put(change.entity().id(), change.followers().get(0)));
    Substitution changed = new Substitution(id -> Optional.ofNullable(results.get(id)));
    BodySurvey.Quick quick = new BodySurvey.Quick(ENOUGH_SHARE * document.sizeMm());
    try {
      Masses both =
          new Masses(
              total(original.views().model(), before.get(), quick::of),
              total(modelled.views().model(), after.get(), body -> quick.of(changed.in(body))));
      // Some formats hold only the faces of a solid.
      return Optional.of(both.after.volume() > 0 ? both : both.ofAreas())
          .filter(found -> found.before.area() > 0);
    } catch (GeometryException cannotBeMeasured) {
      return Optional.empty();
    }
  }

  private static Optional<Map<Part, List<Body>>> bodiesOf(ModelDocument document) {
    Map<Part, List<Body>> bodies = new HashMap<>();
    long faces = 0;
    for (Part part : document.views().model().parts()) {
      bodies.put(part, part.readBodies());
      faces += bodies.get(part).stream().flatMap(Body::faces).count();
      if (faces > MOST_FACES) {
        return Optional.empty();
      }
    }
    return Optional.of(bodies);
  }

  /** Returns them as those of the faces alone. */
  public Masses ofAreas() {
    return new Masses(before.withVolumeTimes(0), after.withVolumeTimes(0));
  }

  private static Measure total(
      Model model, Map<Part, List<Body>> bodies, Function<Body, BodySurvey> survey) {
    return ModelSurvey.total(
            model,
            part -> {
              List<BodySurvey> all =
                  Workers.map(bodies.getOrDefault(part, List.of()), body -> survey.apply(body));
              if (all.stream().anyMatch(each -> !each.flaws().isEmpty())) {
                throw new GeometryException("a face cannot be measured");
              }
              return ModelSurvey.of(
                  all.stream()
                      .map(BodySurvey::measure)
                      .reduce(Measure.ZERO, (sum, each) -> sum.plus(1, each)));
            })
        .measure();
  }
}
