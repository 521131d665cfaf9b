package dev.stepdown.conform.reduction;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.reduce.task.ReductionTask;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Gives the pieces of a split curve that are too short to be of use to their neighbours. */
final class Slivers {
  /**
   * A piece that is smaller than this share of the tolerance is one that importers drop or refuse.
   */
  private static final double SHARE = 0.25;

  private Slivers() {}

  /**
   * Returns pieces over the same range. A sliver stays if its neighbour would move too far at equal
   * parameters.
   *
   * @param room how far a piece may move, by the task's metric
   */
  static List<SplineCurve> absorb(
      SplineCurve whole, List<SplineCurve> pieces, ReductionTask task, double room) {
    List<SplineCurve> kept = new ArrayList<>(pieces);
    for (int i = 0; i < kept.size() && kept.size() > 1; i++) {
      if (kept.get(i).box().diagonal() < SHARE * task.ownTolerance()) {
        int other = i + 1 < kept.size() ? i + 1 : i - 1;
        SplineCurve wider = stretched(kept.get(other), kept.get(i), other < i);
        if (task.metric()
                .measure(whole.segment(wider.knots().start(), wider.knots().end()), wider)
                .bound()
            <= room) {
          kept.set(other, wider);
          kept.remove(i--);
        }
      }
    }
    return kept;
  }

  /** Takes one end of a piece, with its knots, to the far end of a sliver. */
  private static SplineCurve stretched(SplineCurve piece, SplineCurve sliver, boolean atEnd) {
    double joint = atEnd ? piece.knots().end() : piece.knots().start();
    double far = atEnd ? sliver.knots().end() : sliver.knots().start();
    double[] poles = piece.coordinates();
    int size = piece.dimension();
    System.arraycopy(
        sliver.pole(atEnd ? sliver.poleCount() - 1 : 0),
        0,
        poles,
        atEnd ? poles.length - size : 0,
        size);
    SplineCurve wider =
        SplineCurve.of(
            KnotVector.of(
                piece.degree(),
                Arrays.stream(piece.knots().toArray()).map(t -> t == joint ? far : t).toArray()),
            size,
            poles);
    return piece.isRational() ? wider.withWeights(piece.weights()) : wider;
  }
}
