package dev.stepdown.reduce.arcs;

import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.PlaneBeziers;
import dev.stepdown.geometry.algebra.Ray;
import dev.stepdown.geometry.arcs.ArcChain;
import java.util.function.DoubleUnaryOperator;

/**
 * Finds the parameters at which a curve crosses the normals at the joints of a chain. Any rising
 * parameters give a valid bound, and these give a tight one.
 */
final class ArcFeet {
  private static final int STEPS = 8;

  /** A miss of this share of the tolerance adds nothing to a bound that would show. */
  private static final double NEAR_ENOUGH = 1e-5;

  /** The curve is followed in steps of so many of an arc's chord. */
  private static final int STEPS_PER_ARC = 16;

  private final SplineCurve curve;
  private final PlaneBeziers pieces;
  private final double tolerance;

  ArcFeet(SplineCurve curve, PlaneBeziers pieces, double tolerance) {
    this.curve = curve;
    this.pieces = pieces;
    this.tolerance = tolerance;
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
      double t = Double.isNaN(found[i]) ? passing(chain, i, ahead, found[i - 1]) : found[i];
      found[i] = Math.max(found[i - 1], Math.min(end, sharpened(ahead, t, found[i - 1])));
    }
    return found;
  }

  private double[] pointAt(double t) {
    int piece = pieces.pieceAt(t);
    double from = pieces.parameter(piece, 0);
    return pieces.at(piece, (t - from) / (pieces.parameter(piece, 1) - from));
  }

  /** Walks along the curve until it has come nearest to a joint. */
  private double passing(ArcChain chain, int index, Ray joint, double from) {
    double stride =
        Math.max(
            tolerance / 8,
            Vectors.distance(chain.point(index - 1), chain.point(index)) / STEPS_PER_ARC);
    double end = curve.knots().end();
    double before = from;
    double at = from;
    double[] here = pointAt(at);
    double step = (end - from) / (chain.size() - index + 1) / STEPS_PER_ARC;
    while (at < end && step > 0) {
      double next = Math.min(pieces.parameter(pieces.pieceAt(at), 1), at + step);
      double[] there = pointAt(next);
      double moved = StrictMath.hypot(there[0] - here[0], there[1] - here[1]);
      double distance = joint.distanceTo(here[0], here[1]);
      if (moved > stride && next - at > 16 * Math.ulp(next)) {
        step = (next - at) / 2;
        continue;
      } else if (distance <= stride + 2 * tolerance
          && joint.distanceTo(there[0], there[1]) > distance) {
        return nearest(joint, before, next);
      }
      step *= moved < stride / 2 ? 2 : 1;
      before = at;
      at = Math.max(next, Math.nextUp(at));
      here = there;
    }
    return nearest(joint, before, end);
  }

  /** Searches by golden sections, since the nearest place may be a corner. */
  private double nearest(Ray joint, double from, double to) {
    if (!(from < to)) {
      return to;
    }
    DoubleUnaryOperator distance = t -> joint.distanceTo(pointAt(t)[0], pointAt(t)[1]);
    double low = from;
    double high = to;
    for (int i = 0; i < 60; i++) {
      double third = 0.382 * (high - low);
      if (distance.applyAsDouble(low + third) <= distance.applyAsDouble(high - third)) {
        high -= third;
      } else {
        low += third;
      }
    }
    return (low + high) / 2;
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
