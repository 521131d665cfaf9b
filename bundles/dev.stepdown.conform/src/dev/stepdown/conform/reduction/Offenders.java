package dev.stepdown.conform.reduction;

import dev.stepdown.conform.budget.Dependants;
import dev.stepdown.conform.budget.SplineUsage;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.reduce.shape.KnotLimit;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Picks the splines to rewrite: those that break a rule, and those that are to be made lighter. */
final class Offenders {
  private Offenders() {}

  static List<SplineEntity> of(Document document, Plan plan, SplineUsage usage)
      throws FormatException {
    Predicate<SplineEntity> mayStay = staying(document, plan, usage);
    return document.splines().stream()
        .filter(entity -> !plan.obeys(entity) || !mayStay.test(entity))
        .toList();
  }

  /**
   * Nothing is simplified at the price of the proof, or apart from the other patches of its mesh.
   */
  private static Predicate<SplineEntity> staying(Document document, Plan plan, SplineUsage usage)
      throws FormatException {
    if (!plan.simplify()) {
      return any -> true;
    }
    Dependants dependants = new Dependants(document);
    Set<String> patches = document.mesh().keySet();
    return entity ->
        !plan.simplifies(entity)
            || usage.isParameterCurve(entity.id()) && isChain(entity.spline().knotVectors().get(0))
            || patches.contains(entity.id())
            || dependants.hasUnknown(entity.id());
  }

  /**
   * Receivers make an edge of each link of such a parameter curve, and sew loose faces along those.
   */
  private static boolean isChain(KnotVector knots) {
    return new KnotLimit(1, KnotLimit.NONE.multiplicity()).offenders(knots).length > 0;
  }
}
