package dev.stepdown.reduce.internal;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.internal.algebra.Binomials;
import dev.stepdown.geometry.internal.algebra.Refinement;
import dev.stepdown.geometry.internal.algebra.Tensor;
import dev.stepdown.reduce.internal.classical.Beziers;
import java.util.Arrays;
import java.util.Optional;

/** Recognises a spline whose degree along u was only elevated, and undoes the elevation. */
final class ExactLowering {
  private ExactLowering() {}

  /** Returns the spline in its true degree, if it is above the job's limit and that is not. */
  static Optional<Tensor> lower(Tensor net, Job job) {
    int limit = job.goal().maxDegree();
    if (net.u().degree() <= limit) {
      return Optional.empty();
    }
    KnotRemoval removal = new KnotRemoval(job);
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
    int[] known =
        Arrays.stream(chain.breaks())
            .mapToInt(t -> net.u().degree() - net.u().multiplicity(t))
            .toArray();
    return chain.degree() <= limit ? removal.join(chain, known) : Optional.empty();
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
}
