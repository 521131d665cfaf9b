package dev.stepdown.reduce.engine;

import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.HomogeneousSpline;
import dev.stepdown.geometry.algebra.Refinement;
import dev.stepdown.reduce.Ends;
import dev.stepdown.reduce.Method;
import dev.stepdown.reduce.ReductionGoal;
import dev.stepdown.reduce.bezier.BezierReduction;
import dev.stepdown.reduce.bezier.Chebyshev;
import dev.stepdown.reduce.bezier.Perturbation;
import dev.stepdown.reduce.internal.classical.StripReduction;
import dev.stepdown.reduce.pieces.Beziers;
import dev.stepdown.reduce.pieces.Directional;
import dev.stepdown.reduce.pieces.PieceChain;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What the chapter on degree reduction says of a classical method before any work is done.
 *
 * @param bound on the distance at equal parameters, if each Bézier piece is reduced whole
 * @param halvings how often the worst piece must be halved for that bound to meet a tolerance
 */
public record APriori(double bound, int halvings) {
  /** Beyond this many halvings the tolerance is below the rounding of the poles. */
  private static final int MOST_HALVINGS = 16;

  /**
   * Returns nothing for auto, for weights, and for ends that one Bézier of the goal's degree cannot
   * keep.
   */
  public static Optional<APriori> of(Spline spline, ReductionGoal goal) {
    Ends ends = goal.ends();
    if (goal.method() == Method.AUTO
        || spline.isRational()
        || spline.maxDegree() <= goal.maxDegree()
        || ends.startOrder() + ends.endOrder() >= goal.maxDegree()) {
      return Optional.empty();
    }
    BezierReduction reduction = new BezierReduction(goal.method(), goal.maxDegree(), ends);
    int[] axes =
        IntStream.range(0, spline.knotVectors().size())
            .filter(axis -> spline.knotVectors().get(axis).degree() > goal.maxDegree())
            .toArray();
    HomogeneousSpline net = Directional.both(HomogeneousSpline.from(spline), Refinement::clamp);
    double bound = 0;
    int halvings = 0;
    for (int axis : axes) {
      HomogeneousSpline along = Directional.along(net, axis);
      double[] breaks = along.u().breakpoints();
      List<HomogeneousSpline> strips =
          IntStream.range(1, breaks.length)
              .mapToObj(i -> along.strip(breaks[i - 1], breaks[i]))
              .toList();
      bound += strips.stream().mapToDouble(strip -> boundOf(strip, reduction)).max().orElseThrow();
      for (HomogeneousSpline strip : strips) {
        halvings =
            Math.max(
                halvings,
                halvingsOf(strip, reduction, goal.tolerance() / axes.length, MOST_HALVINGS));
      }
      // The second direction starts from what the first has left.
      net =
          axis == axes[axes.length - 1]
              ? net
              : PieceChain.of(
                      strips.stream().map(strip -> StripReduction.apply(reduction, strip)).toList())
                  .sideBySide();
    }
    return Optional.of(new APriori(bound, halvings));
  }

  private static int halvingsOf(
      HomogeneousSpline strip, BezierReduction reduction, double tolerance, int left) {
    if (left == 0 || boundOf(strip, reduction) <= tolerance) {
      return 0;
    }
    double[] cuts = Beziers.evenBreaks(strip.u().start(), strip.u().end(), 2);
    int first = halvingsOf(strip.strip(cuts[0], cuts[1]), reduction, tolerance, left - 1);
    return 1
        + (first == left - 1
            ? first
            : Math.max(
                first, halvingsOf(strip.strip(cuts[1], cuts[2]), reduction, tolerance, left - 1)));
  }

  /** A surface is a convex combination of the curves that its rows of poles make. */
  private static double boundOf(HomogeneousSpline strip, BezierReduction reduction) {
    int n = strip.u().degree();
    int columns = strip.v().poleCount();
    return IntStream.range(0, columns)
        .mapToObj(
            j ->
                IntStream.rangeClosed(0, n)
                    .mapToObj(i -> Directional.point(strip, strip.data(), i * columns + j))
                    .flatMapToDouble(Arrays::stream)
                    .toArray())
        .mapToDouble(
            poles ->
                boundOf(SplineCurve.bezier(strip.dimension(), poles), reduction, strip.isCurve()))
        .max()
        .orElseThrow();
  }

  private static double boundOf(SplineCurve curve, BezierReduction reduction, boolean alone) {
    Ends ends = alone || !reduction.ends().equals(Ends.G1) ? reduction.ends() : Ends.of(1, 1);
    if (reduction.method() == Method.CHEBYSHEV) {
      return Chebyshev.errorBound(curve, reduction.degree(), ends);
    } else if (reduction.method() == Method.PERTURBATION && ends.equals(Ends.POINTS)) {
      return curve.degree() == reduction.degree()
          ? 0
          : Perturbation.errorBound(curve)
              + boundOf(
                  lowered(curve, new BezierReduction(reduction.method(), curve.degree() - 1, ends)),
                  reduction,
                  alone);
    }
    // No point moves further than a pole does.
    SplineCurve back =
        lowered(curve, new BezierReduction(reduction.method(), reduction.degree(), ends))
            .elevatedTo(curve.degree());
    return IntStream.range(0, curve.poleCount())
        .mapToDouble(i -> Vectors.distance(curve.pole(i), back.pole(i)))
        .max()
        .orElseThrow();
  }

  private static SplineCurve lowered(SplineCurve curve, BezierReduction reduction) {
    return (SplineCurve) StripReduction.apply(reduction, HomogeneousSpline.from(curve)).toSpline();
  }
}
