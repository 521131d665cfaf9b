package dev.stepdown.conform.reduction;

import dev.stepdown.conform.joins.JoinLimits;
import dev.stepdown.conform.rules.Rules;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.geometry.Spline;
import dev.stepdown.reduce.ReductionGoal;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * What to do with a document.
 *
 * @param goal gives the tolerance in millimetres, the method, the ends and the pole limit
 * @param maxTurn in radians
 * @param joins how far joins may open and kink
 * @param simplify whether splines that obey the rules are made lighter too
 * @param keepGoing whether a spline that cannot be done stays as it is, and the others are still
 *     done
 */
public record Plan(
    Function<Spline, Rules> rules,
    ReductionGoal goal,
    Optional<Double> maxTurn,
    JoinLimits joins,
    boolean simplify,
    boolean keepGoing,
    Past past) {
  /** What the steps before the reduction mean for it. */
  public interface Past {
    /** Returns how far a spline has moved already. */
    double movedMm(String id);

    /** Returns the part of the tolerance that is kept for what comes after the conversion. */
    default double reservedMm() {
      return 0;
    }

    /**
     * Names a spline in the terms of the input, which is all that a user has if the conversion
     * fails.
     */
    default String placeOf(SplineEntity entity) {
      return entity.place();
    }
  }

  /** Returns the plan that leaves all other splines alone. */
  public Plan onlyFor(Collection<SplineEntity> entities) {
    Set<Spline> chosen = Collections.newSetFromMap(new IdentityHashMap<>());
    entities.forEach(entity -> chosen.add(entity.spline()));
    return new Plan(
        spline -> chosen.contains(spline) ? rules.apply(spline) : Rules.UNTOUCHED,
        goal,
        maxTurn,
        joins,
        simplify,
        keepGoing,
        past);
  }

  /** Returns the plan that also turns some curves into lines and arcs. */
  public Plan withArcsFor(Collection<SplineEntity> entities) {
    Set<Spline> chosen = Collections.newSetFromMap(new IdentityHashMap<>());
    entities.forEach(entity -> chosen.add(entity.spline()));
    return new Plan(
        spline -> chosen.contains(spline) ? rules.apply(spline).onlyArcs() : rules.apply(spline),
        goal,
        maxTurn,
        joins,
        simplify,
        keepGoing,
        past);
  }

  /** Returns the plan for a new file, which may have no way to hold a spline as it is. */
  public Plan anew(Past export) {
    return new Plan(rules, goal, maxTurn, joins, simplify, false, export);
  }

  Rules rulesFor(SplineEntity entity) {
    Rules own = rules.apply(entity.spline()).appliedTo(entity);
    // A path holds nothing but cubics in the place of an elliptical arc.
    return entity
            .traits()
            .containsAll(Set.of(SplineEntity.Trait.ELLIPSE, SplineEntity.Trait.PATH_SEGMENT))
        ? (own.maxDegree() > 3 ? own.withMaxDegree(3) : own).nonRational()
        : own;
  }

  boolean obeys(SplineEntity entity) {
    return rulesFor(entity).violations(entity).isEmpty();
  }

  /** Tells whether a spline that obeys its rules is to be tried for a lighter form. */
  boolean simplifies(SplineEntity entity) {
    boolean loneSegment = entity.traits().contains(SplineEntity.Trait.PATH_SEGMENT);
    return simplify
        && rules.apply(entity.spline()) != Rules.UNTOUCHED
        && !loneSegment
        && !entity.traits().contains(SplineEntity.Trait.ELLIPSE)
        && !entity.traits().contains(SplineEntity.Trait.POLYLINE)
        && entity.spline().knotVectors().stream().anyMatch(knots -> knots.poleCount() > 2);
  }

  double toleranceMm() {
    return goal.tolerance();
  }
}
