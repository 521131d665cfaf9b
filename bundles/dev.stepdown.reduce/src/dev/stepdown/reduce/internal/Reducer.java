package dev.stepdown.reduce.internal;

import dev.stepdown.geometry.Deviation;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.internal.algebra.Refinement;
import dev.stepdown.geometry.internal.algebra.Tensor;
import dev.stepdown.geometry.internal.proof.Rounding;
import dev.stepdown.reduce.Method;
import dev.stepdown.reduce.Reduced;
import dev.stepdown.reduce.ReductionException;
import dev.stepdown.reduce.internal.classical.PiecewiseReducer;
import dev.stepdown.reduce.internal.fit.SplineFitter;
import java.util.List;

/** Takes a spline through the steps of a reduction: check, lower exactly, else approximate. */
public final class Reducer {
  /** A fit cannot be told from rounding noise below this many allowances of the prover. */
  private static final double LEAST_TOLERANCE_IN_ALLOWANCES = 8;

  private Reducer() {}

  public static Reduced<Spline> reduce(Job job) throws ReductionException {
    Spline original = job.original();
    int limit = job.goal().maxDegree();
    if (original.maxDegree() <= limit) {
      List<KnotVector> knots = original.knotVectors();
      double v = knots.size() == 2 ? knots.get(1).start() : 0;
      return new Reduced<>(
          original, new Deviation(0, 0, knots.get(0).start(), v, true), true, job.goal().method());
    }
    checkAboveRounding(job);
    Tensor net = Directional.both(Tensor.from(original), Refinement::clamp);
    net = Gaps.close(net, job.ownTolerance());
    Tensor lowered = Directional.both(net, each -> ExactLowering.lower(each, job).orElse(each));
    if (Math.max(lowered.u().degree(), lowered.v().degree()) <= limit) {
      Reduced<Spline> exact = job.prove(lowered, true);
      if (job.accepts(exact)) {
        return exact;
      }
      lowered = net;
    }
    return job.goal().method() == Method.AUTO
        ? SplineFitter.fit(job, lowered)
        : PiecewiseReducer.reduce(job, lowered);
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
