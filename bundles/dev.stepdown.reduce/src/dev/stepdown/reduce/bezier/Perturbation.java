package dev.stepdown.reduce.bezier;

import dev.stepdown.geometry.Deviation;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.algebra.Binomials;
import dev.stepdown.geometry.algebra.HomogeneousSpline;
import dev.stepdown.reduce.Ends;
import dev.stepdown.reduce.Method;
import dev.stepdown.reduce.Reduced;
import dev.stepdown.reduce.ReductionException;
import dev.stepdown.reduce.ReductionGoal;
import dev.stepdown.reduce.pieces.Beziers;
import dev.stepdown.reduce.pieces.PieceChain;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/** The a-priori bound of the perturbation method with ends kept, and the algorithm built on it. */
public final class Perturbation {
  /** More halvings than this would give over a million pieces in one step. */
  private static final int MAX_HALVINGS = 20;

  private static final Map<Integer, Double> PEAKS = new ConcurrentHashMap<>();

  private Perturbation() {}

  /**
   * Bounds the distance at equal parameters of lowering a polynomial Bézier curve by one degree.
   *
   * <p>The error is |F| / (C(2n, n) - 2) times the sum of (-1)^i C(n, i) B_i(t) over the inner
   * poles, where F is the highest difference. The published bound takes that sum to be below 1,
   * which holds only for the sum over all poles; from degree 6 on it is larger. This uses its
   * proven peak.
   */
  public static double errorBound(SplineCurve curve) {
    int n = curve.degree();
    if (n < 2 || curve.isRational()) {
      throw new IllegalArgumentException("the bound is for polynomial curves of degree 2 or more");
    }
    return PEAKS.computeIfAbsent(n, Perturbation::peak)
        * Degeneracy.invariant(curve)
        / (Binomials.row(2 * n)[n] - 2);
  }

  /** The sum is a Legendre polynomial less its two end terms, so it is never above 2. */
  private static double peak(int n) {
    double[] inner =
        IntStream.rangeClosed(0, n)
            .mapToDouble(i -> i % n == 0 ? 0 : Binomials.alternating(n, i))
            .toArray();
    return Math.min(
        2, Deviation.between(SplineCurve.bezier(1, inner), SplineCurve.bezier(1, 0, 0)).bound());
  }

  /**
   * Returns how often a curve must be halved for one step to stay within a tolerance on every
   * piece.
   */
  public static int halvings(SplineCurve curve, double tolerance) {
    // Each halving divides the highest difference by 2^n.
    double bits = StrictMath.log(errorBound(curve) / tolerance) / StrictMath.log(2);
    return (int) Math.max(0, Math.ceil(bits / curve.degree()));
  }

  /**
   * Lowers a polynomial Bézier curve one degree at a time. Each step gets an equal share of the
   * tolerance, and first halves each piece as often as {@link #halvings} says. The pieces are
   * joined with no more than common end points, and the whole is proven.
   *
   * @throws ReductionException if the tolerance is too fine to reach
   */
  public static Reduced<SplineCurve> stepwise(SplineCurve curve, int degree, double tolerance)
      throws ReductionException {
    int maxPieces = ReductionGoal.of(degree, tolerance).maxPoles() / degree;
    List<SplineCurve> pieces = List.of(curve);
    for (int n = curve.degree(); n > degree; n--) {
      List<SplineCurve> lower = new ArrayList<>();
      for (SplineCurve piece : pieces) {
        int parts =
            1 << Math.min(MAX_HALVINGS, halvings(piece, tolerance / (curve.degree() - degree)));
        if (lower.size() + parts > maxPieces) {
          throw new ReductionException("it would need more than " + maxPieces + " pieces");
        }
        double[] breaks = Beziers.evenBreaks(piece.knots().start(), piece.knots().end(), parts);
        for (int k = 0; k < parts; k++) {
          lower.add(
              new BezierReduction(Method.PERTURBATION, n - 1, Ends.POINTS)
                  .reduce(piece.segment(breaks[k], breaks[k + 1])));
        }
      }
      pieces = lower;
    }
    PieceChain chain = PieceChain.of(pieces.stream().map(HomogeneousSpline::from).toList());
    SplineCurve joined = (SplineCurve) chain.join(new int[chain.breaks().length]).toSpline();
    Deviation deviation = Deviation.between(curve, joined);
    if (deviation.bound() > tolerance) {
      throw new ReductionException("the tolerance is finer than the rounding of its coordinates");
    }
    return new Reduced<>(
        joined, deviation, Optional.empty(), curve.degree() <= degree, Method.PERTURBATION);
  }
}
