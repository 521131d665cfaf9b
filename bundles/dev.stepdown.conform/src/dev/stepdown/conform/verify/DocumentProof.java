package dev.stepdown.conform.verify;

import dev.stepdown.conform.budget.Change;
import dev.stepdown.conform.budget.Schedule;
import dev.stepdown.conform.budget.SplineUsage;
import dev.stepdown.conform.budget.ToleranceBudget;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Deviation;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.arcs.ArcChain;
import dev.stepdown.geometry.parametric.Polyline;
import dev.stepdown.geometry.proof.DistanceProver;
import dev.stepdown.geometry.proof.ErrorMetric;
import dev.stepdown.geometry.proof.Rounding;
import dev.stepdown.geometry.work.Workers;
import dev.stepdown.reduce.ReductionException;
import dev.stepdown.reduce.arcs.ArcFit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Proves how far a model has moved, given its splines and what stands for them in another file. */
public final class DocumentProof {
  /** A bound just above the tolerance is worth narrowing to this share of its witness. */
  private static final double FINE_SLACK = 1e-6;

  private static final int FINE_REFINEMENT = 16;

  private final SplineUsage usage;
  private final double toleranceMm;
  private final Map<String, Change> changes = new ConcurrentHashMap<>();
  private final Map<String, String> failures = new ConcurrentHashMap<>();
  private final List<Counterpart> counterparts;

  public DocumentProof(Document original, List<Counterpart> counterparts, double toleranceMm)
      throws FormatException {
    usage = new SplineUsage(original);
    this.counterparts = counterparts;
    this.toleranceMm = toleranceMm;
    for (List<Counterpart> stage :
        Schedule.stages(counterparts, Counterpart::original, usage, id -> false)) {
      Workers.map(stage, each -> proveOrExplain(each));
    }
  }

  /** Returns the splines that have a bound, in the order of the file. */
  public List<Change> changes() {
    return inOrder(changes);
  }

  /** Says why the others have none. */
  public List<String> failures() {
    return inOrder(failures);
  }

  private <T> List<T> inOrder(Map<String, T> byId) {
    return counterparts.stream()
        .map(each -> byId.get(each.original().id()))
        .filter(Objects::nonNull)
        .toList();
  }

  private boolean proveOrExplain(Counterpart counterpart) {
    SplineEntity entity = counterpart.original();
    try {
      ToleranceBudget budget = ToleranceBudget.of(entity, usage, changes, toleranceMm);
      Change change = prove(counterpart, budget, DistanceProver.SLACK, 1);
      double bound = change.replacement().boundMm();
      if (!Double.isFinite(bound)) {
        throw new ReductionException("its numbers are too large for a bound");
      }
      changes.put(
          entity.id(),
          bound > toleranceMm && (bound < 2 * toleranceMm || counterpart.lines())
              ? prove(counterpart, budget, FINE_SLACK, FINE_REFINEMENT)
              : change);
      return true;
    } catch (ReductionException | GeometryException e) {
      failures.put(
          entity.id(), entity.place() + " of the original cannot be compared: " + e.getMessage());
      return false;
    }
  }

  private Change prove(
      Counterpart counterpart, ToleranceBudget budget, double slack, int refinement)
      throws ReductionException {
    SplineEntity entity = counterpart.original();
    if (counterpart.arcs().isPresent()) {
      return proveArcs(entity, counterpart.arcs().get(), budget, slack);
    }
    Change change = proveSplines(counterpart, budget, slack, refinement);
    if (!counterpart.lines()
        || change.replacement().boundMm() <= toleranceMm
        || !budget.metric().levers().isEmpty()) {
      return change;
    }
    // Lines that were fitted as a chain follow the shape of a curve and not its speed.
    Optional<ArcChain> chain =
        ArcChain.of(
            new Polyline(Affine.IDENTITY.apply(counterpart.pieces().get(0)).coordinates())
                .segments(),
            Rounding.ofWriting(entity.shape(), ErrorMetric.DISTANCE.axisScales()));
    Change asSets = chain.isPresent() ? proveArcs(entity, chain.get(), budget, slack) : change;
    return asSets.replacement().boundMm() < change.replacement().boundMm() ? asSets : change;
  }

  private Change proveSplines(
      Counterpart counterpart, ToleranceBudget budget, double slack, int refinement)
      throws ReductionException {
    SplineEntity entity = counterpart.original();
    Spline shape = entity.shape();
    List<Spline> pieces =
        counterpart.lines()
            ? List.of(
                PolylineParameters.recover(
                    (SplineCurve) shape,
                    (SplineCurve) counterpart.pieces().get(0),
                    toleranceMm / budget.metric().axisScales()[0],
                    refinement))
            : counterpart.pieces();
    KnotVector domain = shape.knotVectors().get(0);
    if (pieces.get(0).knotVectors().get(0).start() != domain.start()
        || pieces.get(pieces.size() - 1).knotVectors().get(0).end() != domain.end()) {
      throw new ReductionException("its parameter range has changed");
    }
    List<Deviation> deviations = new ArrayList<>();
    for (Spline piece : pieces) {
      KnotVector range = piece.knotVectors().get(0);
      deviations.add(
          budget
              .metric()
              .measure(
                  pieces.size() > 1
                      ? ((SplineCurve) shape).segment(range.start(), range.end())
                      : shape,
                  piece,
                  slack));
    }
    double rounding =
        Rounding.relative(Rounding.degreeSum(shape))
            * Rounding.reach(shape, budget.metric().axisScales());
    double own =
        deviations.stream().mapToDouble(Deviation::bound).max().orElseThrow()
            + (pieces.size() > 1 || counterpart.lines() ? rounding : 0);
    Deviation worst = Collections.max(deviations, Comparator.comparingDouble(Deviation::witness));
    boolean exact = worst.witness() <= Rounding.ofWriting(shape, budget.metric().axisScales());
    return new Change(
        entity,
        usage.isParameterCurve(entity.id()),
        counterpart.lines()
            ? new Replacement.Lines(counterpart.pieces(), budget.spentMm() + own, exact)
            : new Replacement.Splines(pieces, budget.spentMm() + own, exact),
        pieces,
        budget.metric(),
        worst,
        budget.proven() && deviations.stream().allMatch(Deviation::proven),
        Optional.empty(),
        Optional.empty(),
        Optional.empty());
  }

  private Change proveArcs(SplineEntity entity, ArcChain arcs, ToleranceBudget budget, double slack)
      throws ReductionException {
    if (!budget.metric().levers().isEmpty()) {
      throw new ReductionException("a marker turns with it, and arcs have no bound on that turn");
    }
    double[] scales = budget.metric().axisScales();
    double tolerance = toleranceMm / Arrays.stream(scales).max().orElseThrow();
    return Change.ofArcs(
        entity,
        ArcFit.measured((SplineCurve) entity.shape(), arcs, tolerance, slack),
        budget,
        budget.spentMm() + Rounding.ofWriting(entity.shape(), scales),
        Optional.empty());
  }
}
