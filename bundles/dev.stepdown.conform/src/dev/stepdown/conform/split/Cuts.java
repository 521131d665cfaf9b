package dev.stepdown.conform.split;

import dev.stepdown.brep.explicit.CutRule;
import dev.stepdown.conform.rules.Rules;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.reduce.shape.Creases;
import dev.stepdown.reduce.shape.KnotLimit;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The rule by which splines are split: what is refused of curves, and what of surfaces. It is
 * thread-safe.
 */
public final class Cuts implements CutRule {
  private final Function<Spline, Set<Refused>> refused;
  private final Map<Spline, double[][]> creases =
      Collections.synchronizedMap(new IdentityHashMap<>());

  /** What only splitting can mend. */
  private enum Refused {
    /**
     * The creases of a spline whose knots allow less than C1. Fitting it anew would keep them
     * sharp.
     */
    BELOW_C1,
    /** Those of a spline whose knots allow less than C2. */
    BELOW_C2,
    /** Any crease, also one that repeated poles make. */
    CREASES,
    CLOSED
  }

  private Cuts(Function<Spline, Set<Refused>> refused) {
    this.refused = refused;
  }

  public static Cuts of(Function<Spline, Rules> target) {
    return new Cuts(
        spline -> {
          Rules rules = target.apply(spline);
          Set<Refused> kinds = EnumSet.noneOf(Refused.class);
          int degree = Math.min(rules.maxDegree(), spline.maxDegree());
          int continuity =
              Math.max(rules.knots().continuity(), degree - rules.knots().multiplicity());
          kinds.addAll(
              continuity > 0
                  ? Set.of(continuity > 1 ? Refused.BELOW_C2 : Refused.BELOW_C1)
                  : Set.of());
          kinds.addAll(rules.bans(Rules.Ban.CREASES) ? Set.of(Refused.CREASES) : Set.of());
          kinds.addAll(rules.bans(Rules.Ban.CLOSED) ? Set.of(Refused.CLOSED) : Set.of());
          return kinds;
        });
  }

  /**
   * Returns the rules that a converted file may have been split by: the strictest that it obeys,
   * and that one for surfaces or for curves alone.
   */
  public static List<Cuts> obeyedBy(Document converted) {
    Map<Boolean, Set<Refused>> kinds = new HashMap<>();
    for (boolean curves : new boolean[] {false, true}) {
      kinds.put(
          curves,
          Arrays.stream(Refused.values())
              .filter(
                  kind -> {
                    Cuts one = new Cuts(any -> Set.of(kind));
                    return converted.splines().stream()
                        .map(SplineEntity::shape)
                        .filter(spline -> spline instanceof SplineCurve == curves)
                        .noneMatch(one::offends);
                  })
              .collect(Collectors.toSet()));
    }
    return Stream.of(Set.of(false, true), Set.of(false), Set.of(true))
        .map(
            applied ->
                new Cuts(
                    spline ->
                        applied.contains(spline instanceof SplineCurve)
                            ? kinds.get(spline instanceof SplineCurve)
                            : Set.of()))
        .toList();
  }

  @Override
  public double[] creases(Spline spline, int axis) {
    Set<Refused> kinds = refused.apply(spline);
    int continuity =
        kinds.contains(Refused.BELOW_C2) ? 2 : kinds.contains(Refused.BELOW_C1) ? 1 : 0;
    if (!kinds.contains(Refused.CREASES)
        && (continuity == 0
            || spline.knotVectors().stream()
                .allMatch(
                    knots ->
                        new KnotLimit(continuity, Integer.MAX_VALUE).offenders(knots).length
                            == 0))) {
      return new double[0];
    }
    double[][] known = creases.computeIfAbsent(spline, any -> new double[2][]);
    known[axis] = known[axis] == null ? Creases.across(spline, axis) : known[axis];
    return known[axis];
  }

  @Override
  public boolean mustOpen(Spline spline, int axis) {
    return refused.apply(spline).contains(Refused.CLOSED) && Rules.isClosed(spline, axis);
  }
}
