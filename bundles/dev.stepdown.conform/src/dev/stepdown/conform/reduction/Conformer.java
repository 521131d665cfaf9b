package dev.stepdown.conform.reduction;

import dev.stepdown.conform.rules.Rules;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.algebra.HomogeneousSpline;
import dev.stepdown.geometry.algebra.Refinement;
import dev.stepdown.geometry.proof.Rounding;
import dev.stepdown.reduce.Ends;
import dev.stepdown.reduce.Method;
import dev.stepdown.reduce.Reduced;
import dev.stepdown.reduce.ReductionException;
import dev.stepdown.reduce.ReductionGoal;
import dev.stepdown.reduce.engine.Reducer;
import dev.stepdown.reduce.pieces.Directional;
import dev.stepdown.reduce.pieces.ExactBoundary;
import dev.stepdown.reduce.shape.Creases;
import dev.stepdown.reduce.shape.KnotLimit;
import dev.stepdown.reduce.task.ReductionTask;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes one spline obey a target's rules: by exact operations where they serve, else by reduction.
 *
 * <p>Every piece of the result obeys every rule, and the pieces together cover the original's
 * parameter range within the task's tolerance. A spline that cannot be made to obey fails with the
 * rule that it breaks.
 */
public final class Conformer {
  /** The share of the tolerance that is set aside for the rounding of exact operations. */
  private static final double ROUNDING_SHARE = 1e-4;

  /** A spline that is refitted only for its weights or knots gets at least this degree. */
  private static final int USUAL_DEGREE = 3;

  private final Rules rules;
  private final boolean splittable;
  private final ReductionTask task;

  /**
   * A spline that obeys the rules.
   *
   * @param whole the result before it was elevated and split
   */
  public record Conformed(List<Spline> pieces, double bound, Reduced<Spline> whole) {}

  /** The task's goal gives the tolerance, the method and the ends; the rules give the rest. */
  public Conformer(Rules rules, boolean splittable, ReductionTask task) {
    this.rules = rules;
    this.splittable = splittable;
    this.task = task;
  }

  public Conformed conform() throws ReductionException {
    ReductionGoal goal = goal();
    if (!rules.isOnlyLimit()) {
      Optional<Reduced<Spline>> exact = Reducer.reduceExactly(task.with(goal));
      Optional<List<Spline>> pieces =
          exact.map(found -> finish(found)).filter(all -> breach(all).isEmpty());
      if (pieces.isPresent()) {
        return prove(exact.get(), pieces.get());
      }
    }
    int degree = degreeOfFit();
    Reduced<Spline> reduced =
        Reducer.reduce(task.with(withKnotsFor(goal, degree).withMaxDegree(degree)));
    List<Spline> pieces = finish(reduced);
    Optional<String> breach = breach(pieces);
    if (breach.isPresent()) {
      throw new ReductionException(
          (rules.violations(task.original()).contains(breach.get())
                  ? ""
                  : "as a new spline " + breach.get() + ", and ")
              + "only cutting it into pieces would help, but this file has no way to hold them");
    }
    return prove(reduced, pieces);
  }

  /**
   * Looks for a lighter spline than one that obeys the rules: the original, or the pieces that have
   * been found for it. It has no higher degree, and at most {@code mostPoles} in all its pieces.
   */
  Optional<Conformed> simplify(List<Spline> obeying, int mostPoles) throws ReductionException {
    int[] degrees = obeying.get(0).knotVectors().stream().mapToInt(KnotVector::degree).toArray();
    ReductionGoal goal = goal().withMethod(Method.AUTO).withMaxPoles(mostPoles);
    Reduced<Spline> reduced =
        Reducer.simplify(
            task.with(withKnotsFor(goal, Arrays.stream(degrees).max().orElseThrow())), degrees);
    List<Spline> pieces = finish(reduced);
    return breach(pieces).isEmpty()
            && pieces.stream().mapToInt(Spline::poleCount).sum() <= mostPoles
        ? Optional.of(prove(reduced, pieces))
        : Optional.empty();
  }

  private ReductionGoal goal() {
    return task.goal()
        .withMaxDegree(rules.maxDegree())
        .withPolynomial(rules.bans(Rules.Ban.WEIGHTS))
        .withKnotLimit(rules.knots())
        .withTolerance(task.tolerance() * (rules.isOnlyLimit() ? 1 : 1 - roundingShare()));
  }

  /** Where a degree may have no knots at all, the fit is split afterwards. */
  private ReductionGoal withKnotsFor(ReductionGoal goal, int degree) {
    return splittable && rules.knots().inDegree(degree) < 1
        ? goal.withKnotLimit(KnotLimit.NONE)
        : goal;
  }

  /** Far from the origin, exact operations round by more than the usual share. */
  private double roundingShare() {
    Spline original = task.original();
    double rounding =
        Rounding.relative(Rounding.degreeSum(original))
            * Rounding.reach(original, task.metric().axisScales());
    return Math.min(0.5, Math.max(ROUNDING_SHARE, 2 * rounding / task.tolerance()));
  }

  private int degreeOfFit() {
    Ends ends = task.goal().ends();
    int least =
        Math.max(
            USUAL_DEGREE,
            1 + Math.max(rules.knots().continuity(), ends.startOrder() + ends.endOrder()));
    return rules.degreeFrom(Math.max(least, task.original().maxDegree()));
  }

  private Optional<String> breach(List<Spline> pieces) {
    return pieces.stream().flatMap(piece -> rules.violations(piece).stream()).findFirst();
  }

  /** Elevates to allowed degrees and, where the format can, splits. */
  private List<Spline> finish(Reduced<Spline> reduced) {
    Spline spline = reduced.spline();
    Spline raised = spline;
    if (spline.knotVectors().stream()
        .anyMatch(knots -> rules.degreeFrom(knots.degree()) > knots.degree())) {
      HomogeneousSpline net =
          Directional.both(
              HomogeneousSpline.from(spline),
              each ->
                  Refinement.elevate(
                      each, Math.max(each.u().degree(), rules.degreeFrom(each.u().degree()))));
      raised = ExactBoundary.restore(spline, net.toSpline(), true);
    }
    return splittable && raised instanceof SplineCurve curve
        ? split(curve, (task.tolerance() - reduced.deviation().bound()) / 2)
        : List.of(raised);
  }

  private List<Spline> split(SplineCurve curve, double room) {
    KnotVector knots = curve.knots();
    double[] cuts =
        Stream.of(
                new double[] {knots.start(), knots.end()},
                rules.bans(Rules.Ban.SPANS) ? knots.breakpoints() : rules.knots().offenders(knots),
                rules.bans(Rules.Ban.CREASES) ? Creases.across(curve, 0) : new double[0])
            .flatMapToDouble(Arrays::stream)
            .sorted()
            .distinct()
            .toArray();
    List<SplineCurve> parts =
        IntStream.range(1, cuts.length)
            .mapToObj(i -> cuts.length == 2 ? curve : curve.segment(cuts[i - 1], cuts[i]))
            .toList();
    List<Spline> pieces = new ArrayList<>();
    for (SplineCurve piece : Slivers.absorb(curve, parts, task, room)) {
      double from = piece.knots().start();
      double to = piece.knots().end();
      pieces.addAll(
          rules.bans(Rules.Ban.CLOSED) && Rules.isClosed(piece, 0)
              ? List.of(piece.segment(from, (from + to) / 2), piece.segment((from + to) / 2, to))
              : List.of(piece));
    }
    // Each piece starts in the very number in which the one before it ends.
    for (int i = 0; i < pieces.size() && pieces.size() > 1; i++) {
      double[] poles = pieces.get(i).coordinates();
      Spline before = pieces.get(Math.max(0, i - 1));
      int size = curve.dimension();
      System.arraycopy(
          i == 0 ? curve.pole(0) : before.pole(before.poleCount() - 1), 0, poles, 0, size);
      if (i == pieces.size() - 1) {
        System.arraycopy(curve.pole(curve.poleCount() - 1), 0, poles, poles.length - size, size);
      }
      pieces.set(i, ExactBoundary.withConstantsOf(curve, pieces.get(i).withCoordinates(poles)));
    }
    return pieces;
  }

  /** Adds to the reduction's bound what the exact operations after it have rounded. */
  private Conformed prove(Reduced<Spline> whole, List<Spline> pieces) throws ReductionException {
    Spline before = whole.spline();
    double bound = whole.deviation().bound();
    double rounded = 0;
    if (!pieces.equals(List.of(before))) {
      for (Spline piece : pieces) {
        KnotVector range = piece.knotVectors().get(0);
        Spline part =
            before instanceof SplineCurve curve
                ? curve.segment(range.start(), range.end())
                : before;
        rounded = Math.max(rounded, task.metric().measure(part, piece).bound());
      }
      bound +=
          rounded
              + Rounding.relative(Rounding.degreeSum(before))
                  * Rounding.reach(before, task.metric().axisScales());
    }
    if (bound > task.tolerance()) {
      throw new ReductionException("the tolerance is finer than the rounding of its coordinates");
    }
    boolean exact =
        whole.exact() && rounded <= Rounding.ofWriting(before, task.metric().axisScales());
    return new Conformed(
        pieces,
        bound,
        new Reduced<>(before, whole.deviation(), whole.turn(), exact, whole.method()));
  }
}
