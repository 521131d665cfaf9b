package dev.stepdown.reduce.task;

import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.LeastChange;
import dev.stepdown.reduce.pieces.ExactBoundary;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Takes an approximation back through the original at the goal's pins. */
final class Pinning {
  private static final int MAX_REFINEMENTS = 6;

  /** Poles that move by more than this many times the miss lack a knot nearby. */
  private static final double MAX_LEVERAGE = 6;

  private Pinning() {}

  /**
   * Adds knots where the poles that may move are too few. Returns nothing if that does not help.
   */
  static Optional<SplineCurve> apply(ReductionTask task, SplineCurve fitted) {
    SplineCurve original = (SplineCurve) task.original();
    double[] pins = task.goal().pins();
    double[] points =
        Arrays.stream(pins).mapToObj(original::pointAt).flatMapToDouble(Arrays::stream).toArray();
    double miss =
        Arrays.stream(pins)
            .map(t -> Vectors.distance(original.pointAt(t), fitted.pointAt(t)))
            .max()
            .orElseThrow();
    SplineCurve curve = fitted;
    Optional<SplineCurve> pinned = Optional.empty();
    for (int round = 0; round <= MAX_REFINEMENTS; round++) {
      pinned = LeastChange.of(curve, pins, points, held(task, curve)::get);
      if (pinned.isPresent()
          && largestMove(curve, pinned.get()) <= MAX_LEVERAGE * miss + 1e-6 * task.ownTolerance()) {
        break;
      }
      curve = refined(curve, pins);
    }
    return pinned.map(each -> (SplineCurve) ExactBoundary.withConstantsOf(original, each));
  }

  /** Returns the poles that make the ends, a smooth seam, and the tangents at joints. */
  private static BitSet held(ReductionTask task, SplineCurve curve) {
    int degree = curve.degree();
    int count = curve.poleCount();
    boolean closed = Vectors.distance(curve.pole(0), curve.pole(count - 1)) <= task.closureGap();
    int least = closed ? Math.min(degree, 3) : 1;
    BitSet held = new BitSet();
    held.set(0, Math.max(least, task.goal().ends().startOrder() + 1));
    held.set(Math.max(0, count - Math.max(least, task.goal().ends().endOrder() + 1)), count);
    for (int pole = 1; degree > 1 && pole < count - 1; pole++) {
      if (curve.knots().knot(pole + 1) == curve.knots().knot(pole + degree)) {
        held.set(pole - 1, pole + 2);
      }
    }
    return held;
  }

  private static double largestMove(SplineCurve before, SplineCurve after) {
    return IntStream.range(0, before.poleCount())
        .mapToDouble(i -> Vectors.distance(before.pole(i), after.pole(i)))
        .max()
        .orElseThrow();
  }

  /** Puts a knot at each pin, or where one is, into the middles of the spans beside it. */
  private static SplineCurve refined(SplineCurve curve, double[] pins) {
    double[] breaks = curve.knots().breakpoints();
    SortedSet<Double> knots = new TreeSet<>();
    for (double pin : pins) {
      int found = Arrays.binarySearch(breaks, pin);
      if (found < 0) {
        knots.add(pin);
      } else {
        knots.add((breaks[found - 1] + pin) / 2);
        knots.add((breaks[found + 1] + pin) / 2);
      }
    }
    SplineCurve finer = curve;
    for (double knot : knots) {
      finer = finer.knots().multiplicity(knot) == 0 ? finer.withKnot(knot, 1) : finer;
    }
    return finer;
  }
}
