package dev.stepdown.conform.verify;

import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.arcs.ArcChain;
import java.util.List;
import java.util.Optional;

/**
 * What stands in a converted file for a spline of the original.
 *
 * @param pieces splines in order; or one of degree 1 if {@code lines}
 * @param lines true if the file has a polyline, whose parameters mean nothing
 * @param arcs present, and no pieces, if the file has lines and arcs
 */
public record Counterpart(
    SplineEntity original, List<Spline> pieces, boolean lines, Optional<ArcChain> arcs) {
  Counterpart(SplineEntity original, List<Spline> pieces, boolean lines) {
    this(original, pieces, lines, Optional.empty());
  }
}
