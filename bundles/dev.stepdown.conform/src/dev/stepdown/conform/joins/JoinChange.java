package dev.stepdown.conform.joins;

import dev.stepdown.brep.Substitution;
import dev.stepdown.conform.stations.Join;
import dev.stepdown.geometry.GeometryException;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A join before and after its splines have changed, in the millimetres of the model. */
record JoinChange(Join join, double scale, Join.Comparison found) {

  private static final double NEAR_MISS = 10;

  /** One gap before and after. */
  record Growth(double beforeMm, double afterMm) {
    double mm() {
      return afterMm - beforeMm;
    }

    private double excessMm(JoinLimits limits) {
      return afterMm - limits.widestMm(beforeMm);
    }
  }

  /**
   * It knows nothing of how the splines were fitted. Returns nothing if the join cannot be
   * evaluated.
   */
  static Optional<JoinChange> measure(Join join, double scale, Substitution changed) {
    try {
      return Optional.of(new JoinChange(join, scale, join.compare(changed)))
          .filter(found -> Double.isFinite(found.gapAfterMm()));
    } catch (GeometryException cannotBeEvaluated) {
      return Optional.empty();
    }
  }

  Join.Fit before() {
    return found.before();
  }

  Join.Fit after() {
    return found.after();
  }

  /** Tells whether a sharp edge has turned from convex to concave, or back. */
  boolean isInverted(JoinLimits limits) {
    return found.inverted() > limits.kinkRadians();
  }

  double gapBeforeMm() {
    return scale * before().gap();
  }

  double gapAfterMm() {
    return scale * after().gap();
  }

  /**
   * Gives the widest gap, and that between the parameter curves at each step. Those often meet far
   * better than the edges lie on their faces, so the widest gap would hide their parting.
   */
  Stream<Growth> growths() {
    return Stream.concat(
        Stream.of(new Growth(gapBeforeMm(), gapAfterMm())),
        IntStream.range(0, after().trimGaps().length)
            .mapToObj(
                i -> new Growth(scale * before().trimGaps()[i], scale * after().trimGaps()[i]))
            .filter(growth -> !Double.isNaN(growth.mm())));
  }

  /** Returns the gap that misses its limit by most. */
  Optional<Growth> opening(JoinLimits limits) {
    return growths()
        .filter(growth -> growth.excessMm(limits) > 0)
        .max(Comparator.comparingDouble(growth -> growth.excessMm(limits)));
  }

  boolean hasOpened(JoinLimits limits) {
    return opening(limits).isPresent();
  }

  boolean wasTangent(JoinLimits limits) {
    return before().kink().isPresent()
        && after().kink().isPresent()
        && limits.isTangent(before().kink().getAsDouble());
  }

  boolean hasKinked(JoinLimits limits) {
    return wasTangent(limits) && after().kink().getAsDouble() > limits.kinkRadians()
        || isInverted(limits);
  }

  /** A closer fit mends a near miss at a tight bend, and none mends a wild one at a fold. */
  boolean isBroken(JoinLimits limits) {
    return hasOpened(limits)
        || hasKinked(limits)
        || missesAtTightBend(limits) && found.tightKink() < NEAR_MISS * limits.kinkRadians();
  }

  boolean missesAtTightBend(JoinLimits limits) {
    return wasTangent(limits) && found.tightKink() > limits.kinkRadians();
  }
}
