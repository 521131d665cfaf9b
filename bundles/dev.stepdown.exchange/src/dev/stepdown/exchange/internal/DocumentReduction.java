package dev.stepdown.exchange.internal;

import dev.stepdown.exchange.EntityResult;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.Progress;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.reduce.Ends;
import dev.stepdown.reduce.Reduced;
import dev.stepdown.reduce.ReductionException;
import dev.stepdown.reduce.ReductionGoal;
import dev.stepdown.reduce.internal.Job;
import dev.stepdown.reduce.internal.Reducer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;

/**
 * Reduces all splines of a document that are above the limit, and shares out the tolerance.
 *
 * <p>|S'(c') - S(c)| is at most |S'(c') - S(c')| + |S(c') - S(c)|. So surfaces go first, and each
 * parameter curve gets what the proof of its surface has left over.
 */
public final class DocumentReduction {
  /** A surface's poles cost far more than a curve's, so it gets most of a shared tolerance. */
  private static final double SURFACE_SHARE = 0.85;

  private final ReductionGoal goal;
  private final int jobs;
  private final Progress progress;
  private final Demands demands;
  private final List<SplineEntity> above;
  private final Set<String> carriers;
  private final Map<String, Change> changes = new HashMap<>();
  private int done;

  /** The goal's tolerance is in millimetres. */
  public DocumentReduction(Document document, ReductionGoal goal, int jobs, Progress progress) {

    this.goal = goal;
    this.jobs = jobs;
    this.progress = progress;
    demands = new Demands(document);
    above =
        document.splines().stream()
            .filter(entity -> entity.spline().maxDegree() > goal.maxDegree())
            .toList();
    carriers =
        above.stream().map(SplineEntity::id).flatMap(demands::carriers).collect(Collectors.toSet());
  }

  /**
   * Returns the changes in the order of the file, or fails on the first spline that cannot be done.
   */
  public List<Change> run() throws ReductionException {
    for (boolean parameterCurves : List.of(false, true)) {
      List<SplineEntity> batch =
          above.stream()
              .filter(entity -> demands.isParameterCurve(entity.id()) == parameterCurves)
              .toList();
      ParallelWork.map(batch, jobs, this::reduce)
          .forEach(change -> changes.put(change.entity().id(), change));
    }
    return above.stream().map(entity -> changes.get(entity.id())).toList();
  }

  private Change reduce(SplineEntity entity, BooleanSupplier needless) throws ReductionException {
    try {
      checkEndsMayMove(entity);
      List<Change> under =
          demands.carriers(entity.id()).map(changes::get).filter(Objects::nonNull).toList();
      double spent =
          under.stream().mapToDouble(change -> change.replacement().boundMm()).max().orElse(0);
      double share = carriers.contains(entity.id()) ? SURFACE_SHARE : 1;
      double budget = Math.nextDown(share * goal.tolerance() - spent);
      Demands.Demand demand = demands.on(entity, goal.tolerance());
      Reduced<Spline> reduced =
          Reducer.reduce(
              new Job(
                  entity.spline(),
                  goal.withTolerance(budget),
                  demand.gauge(),
                  () -> needless.getAsBoolean() || progress.isCancelled()));
      advance();
      return new Change(
          entity,
          kind(entity),
          new Replacement(reduced.spline(), spent + reduced.deviation().bound(), reduced.exact()),
          reduced.deviation().proven()
              && demand.proven()
              && under.stream().allMatch(Change::proven),
          reduced.method());
    } catch (ReductionException e) {
      String name = entity.name().isBlank() ? "" : " '" + entity.name() + "'";
      throw new ReductionException(
          "line "
              + entity.line()
              + ", "
              + entity.id()
              + name
              + ": cannot be brought to degree "
              + goal.maxDegree()
              + " within "
              + new Length(goal.tolerance())
              + ": "
              + e.getMessage());
    }
  }

  private void checkEndsMayMove(SplineEntity entity) throws ReductionException {
    double loose = demands.looseMm(entity.id());
    if (goal.ends().equals(Ends.FREE) && goal.tolerance() > loose) {
      throw new ReductionException(
          "free ends would tear it from its vertices; use --keep-ends 0"
              + (loose > 0
                  ? ", or a tolerance within the file's own accuracy of " + new Length(loose)
                  : ""));
    }
  }

  private EntityResult.Kind kind(SplineEntity entity) {
    if (entity.spline() instanceof SplineSurface) {
      return EntityResult.Kind.SURFACE;
    }
    return demands.isParameterCurve(entity.id())
        ? EntityResult.Kind.PARAMETER_CURVE
        : EntityResult.Kind.CURVE;
  }

  private synchronized void advance() {
    progress.advanced(++done, above.size());
  }
}
