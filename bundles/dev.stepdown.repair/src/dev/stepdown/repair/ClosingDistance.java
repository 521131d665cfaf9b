package dev.stepdown.repair;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.analysis.FreeEdges;
import dev.stepdown.brep.explicit.Fidelity;
import dev.stepdown.geometry.GeometryException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Finds a sewing distance that would leave no edge free. */
final class ClosingDistance {
  /** Sewing further than this share of a model would spoil it. */
  private static final double MOST_OF_SIZE = 0.02;

  private static final int[] STEPS = {1, 2, 5};

  private ClosingDistance() {}

  /** Tries round distances above one that has failed, and returns the least that works. */
  static OptionalDouble of(List<Body> bodies, double failed, double accuracy) {
    double most = MOST_OF_SIZE * Body.sizeOf(bodies);
    if (!(most > failed) || !FreeEdges.of(bodies, most).edges().isEmpty()) {
      return OptionalDouble.empty();
    }
    return IntStream.rangeClosed(
            (int) Math.floor(StrictMath.log10(Math.max(failed, accuracy))),
            (int) Math.floor(StrictMath.log10(most)))
        .boxed()
        .flatMapToDouble(
            power ->
                Arrays.stream(STEPS)
                    .mapToDouble(
                        step -> BigDecimal.valueOf(step).scaleByPowerOfTen(power).doubleValue()))
        .boxed()
        .toList()
        .stream()
        .filter(
            distance -> distance > failed && distance <= most && closes(bodies, distance, accuracy))
        .mapToDouble(x -> x)
        .findFirst();
  }

  private static boolean closes(List<Body> bodies, double distance, double accuracy) {
    try {
      return FreeEdges.of(bodies, 2 * distance).edges().isEmpty()
          && new Workpiece(bodies, distance, new Fidelity(accuracy)).sewn().freeEdgeCount() == 0;
    } catch (GeometryException cannotBeSewn) {
      return false;
    }
  }
}
