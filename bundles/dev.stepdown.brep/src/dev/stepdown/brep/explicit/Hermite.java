package dev.stepdown.brep.explicit;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;

/**
 * Follows a curve by cubic Hermite pieces, at its own parameter. A piece is halved until it fits at
 * samples, which is no proof.
 */
final class Hermite {
  private static final int TESTS = 6;
  private static final int MOST_TESTS = 24;

  /** A piece across a corner or a jump never fits, and is this many halvings short in the end. */
  private static final int MAX_DEPTH = 16;

  private static final int MAX_PIECES = 4000;

  /** Slopes on two sides of a place that agree to this share are one. */
  private static final double SAME_SLOPE = 1e-3;

  private final Curve curve;
  private final Misfit misfit;
  private final List<Double> knots = new ArrayList<>();
  private final List<Vector3> poles = new ArrayList<>();
  private double worst;

  /** Tells how many times the allowed distance a point is from the curve's own. */
  interface Misfit {
    double of(Vector3 exact, Vector3 fitted);
  }

  /** A spline in space, and its largest misfit. */
  record Fit(SplineCurve spline, double misfit) {}

  private Hermite(Curve curve, Misfit misfit) {
    this.curve = curve;
    this.misfit = misfit;
  }

  /** The curve must have ends. One that is straight and even comes back with degree 1. */
  static Fit of(Curve curve, Misfit misfit) {
    Hermite fit = new Hermite(curve, misfit);
    double from = curve.domain().start();
    double to = curve.domain().end();
    Vector3 start = curve.pointAt(from);
    Vector3 end = curve.pointAt(to);
    double straight = fit.misfitOf(from, to, share -> start.plus(share, end.minus(start)));
    if (straight <= 1) {
      return new Fit(
          SplineCurve.of(
              KnotVector.bezier(1, from, to),
              3,
              start.x(),
              start.y(),
              start.z(),
              end.x(),
              end.y(),
              end.z()),
          straight);
    }
    fit.knots.addAll(Collections.nCopies(4, from));
    fit.poles.add(start);
    fit.follow(from, to, curve.derivativeAt(from, 1), fit.arriving(from, to), 0);
    fit.knots.add(to);
    return new Fit(
        SplineCurve.of(
            KnotVector.of(3, fit.knots.stream().mapToDouble(t -> t).toArray()),
            3,
            fit.poles.stream().flatMapToDouble(pole -> Arrays.stream(pole.toArray())).toArray()),
        fit.worst);
  }

  private Vector3 arriving(double from, double to) {
    return curve.derivativeAt(Math.min(Math.nextDown(to), to - 1e-9 * (to - from)), 1);
  }

  private void follow(double from, double to, Vector3 leaving, Vector3 arriving, int depth) {
    Vector3 start = curve.pointAt(from);
    Vector3 end = curve.pointAt(to);
    Vector3 second = start.plus((to - from) / 3, leaving);
    Vector3 third = end.plus((from - to) / 3, arriving);
    double off =
        misfitOf(
            from,
            to,
            s ->
                start
                    .times((1 - s) * (1 - s) * (1 - s))
                    .plus(3 * s * (1 - s) * (1 - s), second)
                    .plus(3 * s * s * (1 - s), third)
                    .plus(s * s * s, end));
    double middle = middleOf(from, to);
    if (off <= 1
        || depth == MAX_DEPTH
        || poles.size() > 2 * MAX_PIECES
        || !(from < middle && middle < to)) {
      worst = Math.max(worst, off);
      poles.addAll(List.of(second, third, end));
      knots.addAll(Collections.nCopies(3, to));
      return;
    }
    Vector3 after = curve.derivativeAt(middle, 1);
    Vector3 before = arriving(from, middle);
    boolean smooth = before.distanceTo(after) <= SAME_SLOPE * after.length();
    follow(from, middle, leaving, smooth ? after : before, depth + 1);
    if (smooth) {
      poles.remove(poles.size() - 1);
      knots.remove(knots.size() - 1);
    }
    follow(middle, to, after, arriving, depth + 1);
  }

  /**
   * Corners lie at the cuts of a domain, so a piece is divided at one if it has any near its
   * middle.
   */
  private double middleOf(double from, double to) {
    double middle = (from + to) / 2;
    return Arrays.stream(curve.domain().cuts(from, to))
        .filter(t -> Math.abs(t - middle) < 0.4 * (to - from))
        .boxed()
        .min(Comparator.comparingDouble(t -> Math.abs(t - middle)))
        .orElse(middle);
  }

  private double misfitOf(double from, double to, DoubleFunction<Vector3> fitted) {
    int tests = Math.min(MOST_TESTS, TESTS + curve.domain().cuts(from, to).length / 2);
    double largest = 0;
    for (int i = 1; i < tests && largest <= 1; i++) {
      largest =
          Math.max(
              largest,
              misfit.of(
                  curve.pointAt(from + (to - from) * i / tests), fitted.apply((double) i / tests)));
    }
    return largest;
  }
}
