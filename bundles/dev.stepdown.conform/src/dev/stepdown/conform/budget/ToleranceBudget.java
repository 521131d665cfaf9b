package dev.stepdown.conform.budget;

import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.geometry.proof.ErrorMetric;
import dev.stepdown.geometry.proof.Rounding;
import dev.stepdown.reduce.ReductionException;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * What a spline starts with before its own change counts.
 *
 * @param metric reads in millimetres how far its change moves the model
 * @param spentMm the movement of the surfaces under it, and the reader's rounding
 * @param proven false if either rests partly on samples
 */
public record ToleranceBudget(ErrorMetric metric, double spentMm, boolean proven) {
  /** A surface's poles cost far more than a curve's, so it gets most of a shared tolerance. */
  private static final double SURFACE_SHARE = 0.85;

  /** The changes hold those of all splines that are no parameter curves. */
  public static ToleranceBudget of(
      SplineEntity entity, SplineUsage usage, Map<String, Change> changes, double toleranceMm)
      throws ReductionException {
    SplineUsage.Demand demand = usage.on(entity, toleranceMm);
    List<Change> under =
        usage.carriers(entity.id()).map(changes::get).filter(Objects::nonNull).toList();
    double spent =
        under.stream().mapToDouble(change -> change.replacement().boundMm()).max().orElse(0);
    if (entity.shape() != entity.spline()) {
      // The reader has rounded in working the shape out.
      spent +=
          Rounding.relative(Rounding.degreeSum(entity.shape()))
              * Rounding.reach(entity.spline(), demand.metric().axisScales());
    }
    return new ToleranceBudget(
        demand.metric(), spent, demand.proven() && under.stream().allMatch(Change::proven));
  }

  /**
   * Adds a movement that all splines have made, and what a format may round away when it writes
   * this one.
   */
  public ToleranceBudget forWriting(SplineEntity entity, double movedMm) {
    return new ToleranceBudget(metric, spentMm + movedMm + roundingOf(entity), proven);
  }

  private double roundingOf(SplineEntity entity) {

    return entity.traits().contains(SplineEntity.Trait.ROUNDED)
        ? Rounding.ofWriting(entity.spline(), metric.axisScales())
        : 0;
  }

  /**
   * Returns how far the spline's own change may move the model.
   *
   * @param shared true if parameter curves on it are still to be changed
   */
  public double leftMm(double toleranceMm, boolean shared) throws ReductionException {
    double left = Math.nextDown((shared ? SURFACE_SHARE : 1) * toleranceMm - spentMm);
    if (left <= 0) {
      throw new ReductionException("the tolerance is finer than the rounding of its coordinates");
    }
    return left;
  }
}
