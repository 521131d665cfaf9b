package dev.stepdown.reduce.internal;

import dev.stepdown.geometry.Deviation;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.internal.algebra.Refinement;
import dev.stepdown.geometry.internal.algebra.Tensor;
import dev.stepdown.geometry.internal.proof.Rounding;
import dev.stepdown.reduce.Method;
import dev.stepdown.reduce.Reduced;
import dev.stepdown.reduce.ReductionException;
import dev.stepdown.reduce.internal.classical.PiecewiseReducer;
import dev.stepdown.reduce.internal.fit.SplineFitter;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Takes a spline through the steps of a reduction: check, simplify exactly, else approximate. */
public final class Reducer {
  /** A fit cannot be told from rounding noise below this many allowances of the prover. */
  private static final double LEAST_TOLERANCE_IN_ALLOWANCES = 8;

  private Reducer() {}

  public static Reduced<Spline> reduce(Job job) throws ReductionException {
    Spline original = job.original();
    KnotVector range = original.knotVectors().get(0);
    if (Arrays.stream(job.goal().pins())
        .anyMatch(
            t -> !(original instanceof SplineCurve && t > range.start() && t < range.end()))) {
      throw new ReductionException("a pin must lie inside a curve's range");
    }
    if (original.knotVectors().stream().allMatch(job::allows)
        && job.allowsWeights(original.isRational())) {
      List<KnotVector> knots = original.knotVectors();
      double v = knots.size() == 2 ? knots.get(1).start() : 0;
      return new Reduced<>(
          original,
          new Deviation(0, 0, knots.get(0).start(), v, true),
          Optional.empty(),
          true,
          job.goal().method());
    }
    Tensor net = simplified(job);
    if (job.allows(net)) {
      Reduced<Spline> exact = job.prove(net, true);
      if (job.accepts(exact)) {
        return exact;
      }
      net = tidied(job);
    }
    return job.goal().method() == Method.AUTO
        ? SplineFitter.fit(job, net)
        : PiecewiseReducer.reduce(job, net);
  }

  /**
   * Goes as far towards the goal as exact operations do, or returns nothing if that moves too far.
   */
  public static Optional<Reduced<Spline>> simplify(Job job) throws ReductionException {
    return Optional.of(job.prove(simplified(job), true)).filter(job::accepts);
  }

  private static Tensor tidied(Job job) throws ReductionException {
    checkAboveRounding(job);
    return Gaps.close(
        Directional.both(Tensor.from(job.original()), Refinement::clamp), job.ownTolerance());
  }

  private static Tensor simplified(Job job) throws ReductionException {
    Tensor net =
        Directional.both(tidied(job), each -> ExactLowering.simplify(each, job).orElse(each));
    if (!net.isValid()) {
      throw new ReductionException("its knots lie too close together to compute with");
    }
    return job.allowsWeights(net.rational()) ? net : ExactLowering.withoutEqualWeights(net, job);
  }

  private static void checkAboveRounding(Job job) throws ReductionException {
    Spline original = job.original();
    double allowance =
        Rounding.relative(2 * Rounding.degreeSum(original))
            * Rounding.reach(original, job.gauge().axisScales());
    if (!(job.tolerance() > LEAST_TOLERANCE_IN_ALLOWANCES * allowance)) {
      throw new ReductionException("the tolerance is finer than the rounding of its coordinates");
    }
  }
}
