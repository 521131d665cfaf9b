package dev.stepdown.reduce.arcs;

import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.algebra.PlaneBeziers;
import dev.stepdown.geometry.algebra.Ray;
import dev.stepdown.geometry.algebra.Splines;
import dev.stepdown.geometry.arcs.ArcChain;
import dev.stepdown.geometry.parametric.FreeFormCurve;
import dev.stepdown.geometry.parametric.Inversion;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.geometry.work.Lazy;
import java.util.function.Supplier;

/**
 * Finds the parameters at which a curve crosses the normals at the joints of a chain. Any rising
 * parameters give a valid bound, and these give a tight one.
 */
final class ArcFeet {
  private static final int STEPS = 8;

  /** A miss of this share of the tolerance adds nothing to a bound that would show. */
  private static final double NEAR_ENOUGH = 1e-5;

  private final SplineCurve curve;
  private final PlaneBeziers pieces;
  private final double tolerance;
  private final Supplier<Inversion> search;

  ArcFeet(SplineCurve curve, PlaneBeziers pieces, double tolerance) {
    this.curve = curve;
    this.pieces = pieces;
    this.tolerance = tolerance;
    search = new Lazy<>(() -> Inversion.of(FreeFormCurve.of(Splines.flat(curve, Affine.IDENTITY))));
  }

  /**
   * Takes a guess for each point of a chain, which is NaN where there is none, and exact at the
   * ends.
   */
  double[] of(ArcChain chain, double[] guesses) {
    double[] found = guesses.clone();
    double end = curve.knots().end();
    for (int i = 1; i < chain.size(); i++) {
      double[] joint = chain.point(i);
      Ray ahead = Ray.leaving(joint, chain.point(i - 1), -chain.bulge(i - 1)).reversed();
      double t =
          Double.isNaN(found[i])
              ? search.get().firstWithin(Vector3.of(joint), found[i - 1], 2 * tolerance)
              : found[i];
      found[i] = Math.max(found[i - 1], Math.min(end, sharpened(ahead, t, found[i - 1])));
    }
    return found;
  }

  private double[] pointAt(double t) {
    int piece = pieces.pieceAt(t);
    double from = pieces.parameter(piece, 0);
    return pieces.at(piece, (t - from) / (pieces.parameter(piece, 1) - from));
  }

  /** Secant steps onto the normal, as long as they come nearer to it and stay by the joint. */
  private double sharpened(Ray joint, double start, double least) {
    double best = start;
    double[] point = pointAt(best);
    double miss = joint.ahead(point[0], point[1]);
    double other = start - 1e-3 * (start - least);
    for (int i = 0; i < STEPS && Math.abs(miss) > NEAR_ENOUGH * tolerance; i++) {
      point = pointAt(other);
      double next = best - miss * (other - best) / (joint.ahead(point[0], point[1]) - miss);
      if (!(next >= least && next <= curve.knots().end())) {
        break;
      }
      point = pointAt(next);
      if (!(Math.abs(joint.ahead(point[0], point[1])) < Math.abs(miss))
          || joint.distanceTo(point[0], point[1]) > 2 * tolerance) {
        break;
      }
      other = best;
      best = next;
      miss = joint.ahead(point[0], point[1]);
    }
    return best;
  }
}
