package dev.stepdown.exchange.internal;

import dev.stepdown.exchange.EntityResult;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.Survey;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.geometry.Deviation;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.internal.proof.Gauge;
import dev.stepdown.reduce.Method;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One spline and what replaces it.
 *
 * @param followers the replacement's pieces with the original's parameters, which a polyline lacks
 * @param gauge reads in millimetres how far a change of the spline moves the model
 * @param deviation of the spline alone, by that gauge
 * @param proven false if the replacement's bound rests partly on samples
 * @param turn in radians, if it was limited
 * @param method empty if it is not known
 */
public record Change(
    SplineEntity entity,
    EntityResult.Kind kind,
    Replacement replacement,
    List<Spline> followers,
    Gauge gauge,
    Deviation deviation,
    boolean proven,
    Optional<Deviation> turn,
    Optional<Method> method) {

  public static Map<String, Replacement> replacements(List<Change> changes) {
    Map<String, Replacement> replacements = new LinkedHashMap<>();
    changes.forEach(change -> replacements.put(change.entity.id(), change.replacement));
    return replacements;
  }

  public EntityResult result(Optional<Survey> survey) {
    return new EntityResult(
        entity.id(),
        entity.name(),
        entity.line(),
        kind,
        EntityResult.Size.of(List.of(entity.spline())),
        EntityResult.Size.of(replacement.pieces()),
        new Length(replacement.boundMm()),
        proven && turn.map(Deviation::proven).orElse(true),
        turn.map(each -> Math.toDegrees(each.bound())),
        replacement.exact(),
        method,
        survey);
  }
}
