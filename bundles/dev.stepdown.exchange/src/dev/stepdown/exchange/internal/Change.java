package dev.stepdown.exchange.internal;

import dev.stepdown.exchange.EntityResult;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.reduce.Method;

/**
 * One spline and what replaces it.
 *
 * @param proven false if the bound rests partly on samples
 */
public record Change(
    SplineEntity entity,
    EntityResult.Kind kind,
    Replacement replacement,
    boolean proven,
    Method method) {
  public EntityResult result() {
    return new EntityResult(
        entity.id(),
        entity.name(),
        entity.line(),
        kind,
        EntityResult.Size.of(entity.spline()),
        EntityResult.Size.of(replacement.spline()),
        new Length(replacement.boundMm()),
        proven,
        replacement.exact(),
        method);
  }
}
