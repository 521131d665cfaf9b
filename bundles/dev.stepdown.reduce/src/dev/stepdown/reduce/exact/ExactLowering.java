package dev.stepdown.reduce.exact;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.algebra.Binomials;
import dev.stepdown.geometry.algebra.Homogeneous;
import dev.stepdown.geometry.algebra.HomogeneousSpline;
import dev.stepdown.geometry.algebra.Refinement;
import dev.stepdown.reduce.pieces.Beziers;
import dev.stepdown.reduce.pieces.PieceChain;
import dev.stepdown.reduce.task.ReductionTask;
import java.util.Arrays;
import java.util.Optional;

/**
 * Recognises a spline whose degree along u was only elevated, and undoes the elevation.
 *
 * <p>A pole may move by the rounding of a file's digits and by no more. The parameters stay as they
 * are, and the caller proves the result.
 */
public final class ExactLowering {
  private ExactLowering() {}

  /**
   * Returns the spline in its true degree and without needless knots, if the task refuses it as it
   * is.
   */
  public static Optional<HomogeneousSpline> simplify(HomogeneousSpline net, ReductionTask task) {
    int limit = task.goal().maxDegree();
    if (task.allows(net.u())) {
      return Optional.empty();
    }
    KnotRemoval removal = new KnotRemoval(task);
    PieceChain chain = net.u().degree() > limit ? lowest(net, removal) : PieceChain.from(net);

    return chain.degree() <= limit
        ? removal.join(chain, KnotRemoval.knownSmoothness(net, chain))
        : Optional.empty();
  }

  /** Returns the lowest degree along u in which the spline can be written. */
  public static int trueDegree(HomogeneousSpline net, ReductionTask task) {
    return lowest(Refinement.clamp(net), new KnotRemoval(task)).degree();
  }

  private static PieceChain lowest(HomogeneousSpline net, KnotRemoval removal) {
    PieceChain chain = PieceChain.from(net);
    while (chain.degree() > 1 && isDegenerate(chain, removal)) {
      int n = chain.degree();
      chain =
          new PieceChain(
              net,
              n - 1,
              chain.breaks(),
              chain.pieces().stream().map(piece -> Refinement.undoElevation(piece, n)).toList());
    }
    return chain;
  }

  /**
   * Undoing the elevation is off by the highest difference over the middle binomial, in one pole.
   */
  private static boolean isDegenerate(PieceChain chain, KnotRemoval removal) {
    int n = chain.degree();
    KnotVector unit = KnotVector.bezier(n, 0, 1);
    return chain.pieces().stream()
        .allMatch(
            piece ->
                removal.isNoise(
                    chain.shape(),
                    Beziers.highestDifference(chain.shape().withRows(unit, piece)),
                    Binomials.row(n)[n / 2]));
  }

  /** Drops weights that differ only by rounding. */
  public static HomogeneousSpline withoutEqualWeights(HomogeneousSpline net, ReductionTask task) {
    double[] weights = Homogeneous.weights(net.data(), net.width());
    double[] spread = new double[net.width()];
    spread[net.dimension()] =
        Arrays.stream(weights).map(weight -> Math.abs(weight / weights[0] - 1)).max().orElseThrow();
    return new KnotRemoval(task).isNoise(net, spread, 1)
        ? new HomogeneousSpline(
            net.u(),
            net.v(),
            net.dimension(),
            false,
            Homogeneous.coordinates(net.data(), net.width()))
        : net;
  }
}
