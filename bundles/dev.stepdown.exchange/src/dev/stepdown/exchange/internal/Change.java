package dev.stepdown.exchange.internal;

import dev.stepdown.exchange.EntityResult;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.geometry.Deviation;
import dev.stepdown.geometry.Spline;
import dev.stepdown.reduce.Reduced;
import java.util.List;

/**
 * One spline and what replaces it.
 *
 * @param proven false if the bound rests partly on samples
 * @param whole the reduction, before it was split
 */
public record Change(
    SplineEntity entity,
    EntityResult.Kind kind,
    Replacement replacement,
    boolean proven,
    Reduced<Spline> whole) {
  public EntityResult result() {
    return new EntityResult(
        entity.id(),
        entity.name(),
        entity.line(),
        kind,
        EntityResult.Size.of(List.of(entity.spline())),
        EntityResult.Size.of(replacement.pieces()),
        new Length(replacement.boundMm()),
        whole.turn().map(turn -> Math.toDegrees(turn.bound())),
        proven && whole.turn().map(Deviation::proven).orElse(true),
        replacement.exact(),
        whole.method());
  }
}
