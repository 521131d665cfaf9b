package dev.stepdown.conform.reduction;

import dev.stepdown.conform.budget.Change;
import dev.stepdown.conform.budget.Refusal;
import dev.stepdown.conform.budget.SplineUsage;
import dev.stepdown.conform.budget.ToleranceBudget;
import dev.stepdown.conform.rules.Rules;
import dev.stepdown.exchange.format.Anchor;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Remedy;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.model.units.Words;
import dev.stepdown.reduce.Ends;
import dev.stepdown.reduce.Method;
import dev.stepdown.reduce.ReductionException;
import dev.stepdown.reduce.ReductionGoal;
import dev.stepdown.reduce.task.ReductionTask;
import dev.stepdown.reduce.task.Track;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes one spline at a time obey its rules, within its budget and with what its document asks of
 * it.
 */
final class SplineReduction {
  /** A spline that could stay changes only if it loses this share of its poles. */
  private static final double WORTHWHILE = 0.05;

  /** A cubic that is this much closer has about a third more poles. */
  private static final double TIGHTENING = 0.35;

  private final Plan plan;
  private final SplineUsage usage;
  private final Set<String> carriers;
  private final Cusps cusps;
  private final Map<String, Double> shares = new HashMap<>();
  private final Map<String, List<Anchor>> anchors;

  SplineReduction(
      Document document,
      Plan plan,
      SplineUsage usage,
      List<SplineEntity> offenders,
      List<Anchor> pinned)
      throws FormatException {
    this.plan = plan;
    this.usage = usage;
    carriers =
        offenders.stream()
            .map(SplineEntity::id)
            .flatMap(usage::carriers)
            .collect(Collectors.toSet());
    cusps =
        new Cusps(
            document.splines().stream()
                .filter(
                    entity ->
                        entity.shape() instanceof SplineCurve
                            && !plan.rulesFor(entity).bans(Rules.Ban.ALL_BUT_ARCS))
                .collect(Collectors.groupingBy(entity -> usage.space(entity.id())))
                .values());
    Set<String> curves =
        offenders.stream()
            .filter(entity -> entity.shape() instanceof SplineCurve)
            .map(SplineEntity::id)
            .collect(Collectors.toSet());
    anchors =
        curves.isEmpty()
            ? Map.of()
            : Stream.concat(pinned.stream(), document.anchors(curves).stream())
                .collect(Collectors.groupingBy(Anchor::id));
  }

  /**
   * The earlier changes are those of all stages before its own. It may be called on several
   * threads. It returns nothing for a spline that is best left as it is.
   */
  Optional<Change> reduce(
      SplineEntity entity,
      Map<String, Change> earlier,
      List<Track> tracks,
      BooleanSupplier cancelled)
      throws ReductionException {

    if (plan.obeys(entity)) {
      return simplified(entity, List.of(entity.spline()), earlier, tracks, cancelled);
    }
    try {
      ToleranceBudget budget = budgetOf(entity, earlier);
      if (plan.rulesFor(entity).bans(Rules.Ban.ALL_BUT_ARCS)
          || entity.traits().contains(SplineEntity.Trait.POLYLINE)) {
        return arcs(entity, budget).fit(plan, cancelled);
      }
      Optional<Change> circle =
          entity.traits().contains(SplineEntity.Trait.MAY_BE_CIRCLE)
                  && plan.maxTurn().isEmpty()
                  && !anchors.containsKey(entity.id())
              ? arcs(entity, budget).ifCircle()
              : Optional.empty();
      if (circle.isPresent()) {
        return circle;
      }
      Change change =
          changeOf(entity, budget, conformer(entity, budget, tracks, cancelled).conform());
      return plan.simplifies(entity) && mayBeLighter(change)
          ? simplified(entity, change.followers(), earlier, tracks, cancelled)
              .or(() -> Optional.of(change))
          : Optional.of(change);
    } catch (ReductionException e) {
      throw new Refusal(
          plan.past().placeOf(entity),
          String.join(" and ", plan.rulesFor(entity).violations(entity))
              + ", and it cannot be rewritten within "
              + Words.exact(plan.toleranceMm()),
          e);
    }
  }

  /** Lets some splines use less of the tolerance from now on. No reduction may be running. */
  void tighten(Set<String> ids) {
    ids.forEach(id -> shares.merge(id, TIGHTENING, (old, factor) -> old * factor));
  }

  private ToleranceBudget budgetOf(SplineEntity entity, Map<String, Change> earlier)
      throws ReductionException {
    checkEndsMayMove(entity);
    return ToleranceBudget.of(entity, usage, earlier, plan.toleranceMm())
        .forWriting(entity, plan.past().movedMm(entity.id()));
  }

  /** A fit has few poles already, but only along a direction that it has had to change. */
  private boolean mayBeLighter(Change change) {
    List<KnotVector> before = change.entity().shape().knotVectors();
    List<KnotVector> after = change.followers().get(0).knotVectors();
    return change.replacement().exact()
        || IntStream.range(0, before.size())
            .anyMatch(
                axis ->
                    before.get(axis).degree() <= after.get(axis).degree()
                        && after.get(axis).poleCount() > after.get(axis).degree() + 1);
  }

  /** No spline has to get lighter, so whatever stands in the way leaves it as it is. */
  private Optional<Change> simplified(
      SplineEntity entity,
      List<Spline> obeying,
      Map<String, Change> earlier,
      List<Track> tracks,
      BooleanSupplier cancelled) {
    int mostPoles = (int) ((1 - WORTHWHILE) * obeying.stream().mapToInt(Spline::poleCount).sum());
    try {
      ToleranceBudget budget = budgetOf(entity, earlier);
      return mostPoles < 2 || !budget.proven()
          ? Optional.empty()
          : conformer(entity, budget, tracks, cancelled)
              .simplify(obeying, mostPoles)
              .map(lighter -> changeOf(entity, budget, lighter))
              .filter(Change::proven);
    } catch (ReductionException noLighter) {
      return Optional.empty();
    }
  }

  private ArcReduction arcs(SplineEntity entity, ToleranceBudget budget) throws ReductionException {
    return new ArcReduction(entity, budget, leftMm(entity, budget));
  }

  private double leftMm(SplineEntity entity, ToleranceBudget budget) throws ReductionException {
    return shares.getOrDefault(entity.id(), 1.0)
        * budget.leftMm(
            plan.toleranceMm() - plan.past().reservedMm(), carriers.contains(entity.id()));
  }

  private Conformer conformer(
      SplineEntity entity, ToleranceBudget budget, List<Track> tracks, BooleanSupplier cancelled)
      throws ReductionException {
    return new Conformer(
        plan.rulesFor(entity),
        entity.traits().contains(SplineEntity.Trait.SPLITTABLE),
        new ReductionTask(
            entity.shape(),
            goalFor(entity, budget),
            budget.metric(),
            cancelled,
            tracks,
            !plan.joins().isAny() && !usage.isParameterCurve(entity.id())));
  }

  private Change changeOf(SplineEntity entity, ToleranceBudget budget, Conformer.Conformed result) {
    boolean asPolyline =
        plan.rulesFor(entity).bans(Rules.Ban.SPLINES)
            && entity.traits().contains(SplineEntity.Trait.HAS_POLYLINE_FORM);
    double bound = budget.spentMm() + result.bound();
    boolean exact = result.whole().exact();
    return new Change(
        entity,
        usage.isParameterCurve(entity.id()),
        asPolyline
            ? new Replacement.Lines(result.pieces(), bound, exact)
            : new Replacement.Splines(result.pieces(), bound, exact),
        result.pieces(),
        budget.metric(),
        result.whole().deviation(),
        result.whole().deviation().proven() && budget.proven(),
        result.whole().turn(),
        Optional.of(result.whole().method()),
        Optional.empty());
  }

  private ReductionGoal goalFor(SplineEntity entity, ToleranceBudget budget)
      throws ReductionException {
    double left = leftMm(entity, budget);
    ReductionGoal goal =
        plan.goal().withMaxDegree(plan.rulesFor(entity).maxDegree()).withTolerance(left);
    goal = goal.maxDegree() > 1 ? withTangents(entity, goal) : goal;
    if (anchors.containsKey(entity.id()) && entity.shape() instanceof SplineCurve curve) {
      double scale =
          Arrays.stream(budget.metric().axisScales(), 0, curve.dimension()).max().orElseThrow();
      goal = goal.withPins(Pins.of(curve, anchors.get(entity.id()), left / scale));
    }
    return plan.maxTurn().isPresent() && !usage.isParameterCurve(entity.id())
        ? goal.withMaxTurn(plan.maxTurn().get())
        : goal;
  }

  /** A single quadratic cannot keep both tangents, so no classical method can. */
  private ReductionGoal withTangents(SplineEntity entity, ReductionGoal goal) {
    Set<SplineEntity.Trait> traits = entity.traits();
    if (traits.contains(SplineEntity.Trait.PATH_SEGMENT) && goal.ends().equals(Ends.POINTS)) {
      return goal.maxDegree() > 2
          ? goal.withEnds(Ends.G1)
          : goal.withMethod(Method.AUTO)
              .withEnds(
                  Ends.directions(
                      !traits.contains(SplineEntity.Trait.CORNER_AT_START),
                      !traits.contains(SplineEntity.Trait.CORNER_AT_END)));
    }
    return cusps.protect(entity.id(), goal);
  }

  private void checkEndsMayMove(SplineEntity entity) throws ReductionException {
    double loose = usage.looseMm(entity.id());
    if (plan.goal().ends().equals(Ends.FREE) && plan.toleranceMm() > loose) {
      throw new Refusal(
          "free ends would tear it from what it is joined to"
              + (loose > 0
                  ? ", unless the tolerance is within the file's own accuracy of "
                      + Words.exact(loose)
                  : ""),
          Remedy.KEEP_ENDS);
    }
  }
}
