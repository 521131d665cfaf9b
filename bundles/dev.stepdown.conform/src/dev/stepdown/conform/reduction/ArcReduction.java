package dev.stepdown.conform.reduction;

import dev.stepdown.conform.budget.Change;
import dev.stepdown.conform.budget.Refusal;
import dev.stepdown.conform.budget.ToleranceBudget;
import dev.stepdown.exchange.format.Remedy;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.proof.Rounding;
import dev.stepdown.reduce.Method;
import dev.stepdown.reduce.ReductionException;
import dev.stepdown.reduce.arcs.ArcFit;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Turns one curve into lines and arcs within its budget. */
final class ArcReduction {
  /** A polyline is replaced only by at most this share of its segments. */
  private static final double LIGHTER = 0.8;

  private final SplineEntity entity;
  private final ToleranceBudget budget;
  private final double scale;
  private final double spentMm;
  private final double tolerance;

  /**
   * Takes what is left of the tolerance, of which a little goes to the centres and angles that
   * formats store.
   */
  ArcReduction(SplineEntity entity, ToleranceBudget budget, double leftMm) {
    this.entity = entity;
    this.budget = budget;
    double[] scales = budget.metric().axisScales();
    scale = Arrays.stream(scales).max().orElseThrow();
    double rounding = Rounding.ofWriting(entity.shape(), scales);
    spentMm = budget.spentMm() + rounding;
    tolerance = Math.nextDown((leftMm - 2 * rounding) / scale);
  }

  /** Returns nothing for a polyline that would get no lighter. */
  Optional<Change> fit(Plan plan, BooleanSupplier cancelled) throws ReductionException {
    boolean polyline = entity.traits().contains(SplineEntity.Trait.POLYLINE);
    if (!entity.traits().contains(SplineEntity.Trait.HAS_ARC_FORM)) {
      throw new ReductionException(
          "this file cannot hold arcs in its place; write its curves to DXF, SVG or G-code");
    } else if (!budget.metric().levers().isEmpty()) {
      throw new ReductionException("a marker turns with it, and arcs have no bound on that turn");
    } else if (plan.maxTurn().isPresent()) {
      throw new Refusal("arcs have no bound on the turn of their tangents", Remedy.KEEP_ONLY_ENDS);
    }
    SplineCurve curve = (SplineCurve) entity.shape();
    Optional<Affine> plane = ArcFit.planeOf(curve, tolerance);
    if (plane.isEmpty() && !polyline) {
      throw new Refusal(
          "arcs stand only for curves in a plane, and it lies in none", Remedy.CHOOSE_VIEW);
    } else if (plane.isEmpty()) {
      return Optional.empty();
    }
    ArcFit fit =
        polyline
            ? ArcFit.ofPolyline(curve, plane.get(), tolerance, cancelled)
            : ArcFit.of(curve, plane.get(), tolerance, cancelled);
    if (fit.chain().size() >= plan.goal().maxPoles()) {
      throw new ReductionException("it needs more than " + plan.goal().maxPoles() + " arcs");
    }
    return polyline && fit.chain().size() > LIGHTER * (curve.poleCount() - 1)
        ? Optional.empty()
        : Optional.of(changeOf(fit));
  }

  /** Returns nothing unless the curve is one arc or circle within the tolerance. */
  Optional<Change> ifCircle() {
    SplineCurve curve = (SplineCurve) entity.shape();
    return ArcFit.planeOf(curve, tolerance)
        .flatMap(plane -> ArcFit.ofCircle(curve, plane, tolerance))
        .map(this::changeOf);
  }

  private Change changeOf(ArcFit fit) {
    return Change.ofArcs(entity, fit, budget, spentMm, Optional.of(Method.AUTO));
  }
}
