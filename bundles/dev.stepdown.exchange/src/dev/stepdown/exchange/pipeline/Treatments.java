package dev.stepdown.exchange.pipeline;

import dev.stepdown.brep.explicit.CutRule;
import dev.stepdown.conform.rules.Rules;
import dev.stepdown.conform.split.Cuts;
import dev.stepdown.conform.split.Splitting;
import dev.stepdown.exchange.Treatment;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.geometry.Spline;
import dev.stepdown.reduce.ReductionException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Foretells what a conversion does with each spline, by doing its splitting. */
public final class Treatments {
  private Treatments() {}

  public static Map<String, Treatment> of(Document document, Function<Spline, Rules> rules)
      throws FormatException {
    CutRule rule = Cuts.of(rules);
    Set<String> split = new HashSet<>();
    try {
      Splitting.of(document, rule)
          .ifPresent(
              done -> {
                done.replaced().forEach(entity -> split.add(entity.id()));
                split.removeAll(done.unmended(rule));
              });
    } catch (ReductionException faceCannotBeCut) {
      split.clear();
    }
    Map<String, Treatment> treatments = new LinkedHashMap<>();
    for (SplineEntity entity : document.splines()) {
      Rules own = rules.apply(entity.spline()).appliedTo(entity);
      boolean splittable = entity.traits().contains(SplineEntity.Trait.SPLITTABLE);
      boolean manySpans =
          own.bans(Rules.Ban.SPANS)
              && entity.shape().knotVectors().stream()
                  .anyMatch(knots -> knots.breakpoints().length > 2);
      if (!own.violations(entity).isEmpty()) {
        treatments.put(
            entity.id(),
            own.bans(Rules.Ban.ALL_BUT_ARCS)
                ? entity.traits().contains(SplineEntity.Trait.HAS_ARC_FORM)
                    ? Treatment.REWRITE
                    : Treatment.REFUSE
                : !rule.offends(entity.shape()) && !manySpans
                    ? Treatment.REWRITE
                    : splittable || split.contains(entity.id()) && !manySpans
                        ? Treatment.SPLIT
                        : Treatment.REFUSE);
      }
    }
    return treatments;
  }
}
