package dev.stepdown.reduce.internal.classical;

import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.HomogeneousSpline;
import dev.stepdown.reduce.Ends;
import dev.stepdown.reduce.Method;
import dev.stepdown.reduce.bezier.BezierReduction;
import dev.stepdown.reduce.exact.KnotRemoval;
import dev.stepdown.reduce.pieces.Beziers;
import dev.stepdown.reduce.pieces.PieceChain;
import dev.stepdown.reduce.shape.FitTarget;
import dev.stepdown.reduce.shape.SamplePlaces;
import dev.stepdown.reduce.shape.SmoothStretch;
import dev.stepdown.reduce.task.Fitted;
import dev.stepdown.reduce.task.ReductionTask;
import dev.stepdown.reduce.task.ShapeFeatures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Reduces a spline along u piece by piece, cutting each piece as often as its error asks, and joins
 * the results. Inside the spline the pieces keep at least their first derivatives, so that what was
 * smooth stays smooth whatever is kept at its two ends.
 */
final class Subdivision {
  /** A piece that uses this share of the tolerance is not worth lengthening. */
  private static final double CLOSE_ENOUGH = 0.75;

  private static final int SEARCH_TRIES = 6;

  /** After this many pieces their length tells, within a factor, how many more there will be. */
  private static final int FORECAST_PIECES = 256;

  private static final double FORECAST_DOUBT = 4;

  /** Samples for each unit of the original's degree, which bounds how often the error swings. */
  private static final int SAMPLES_PER_DEGREE = 4;

  private final ReductionTask task;
  private final HomogeneousSpline net;
  private final FitTarget target;
  private final double tolerance;
  private final int degree;
  private final int innerOrder;
  private final List<SmoothStretch> stretches;
  private final List<HomogeneousSpline> reduced = new ArrayList<>();
  private double error;

  /** One reduced piece and its sampled error. */
  private record Attempt(HomogeneousSpline piece, double error) {
    boolean passes(double tolerance) {
      return error <= tolerance && piece.isValid();
    }
  }

  /** A sampled {@code tolerance} of infinity cuts only where a weight would not be above zero. */
  Subdivision(ReductionTask task, HomogeneousSpline net, FitTarget target, double tolerance) {
    this.task = task;
    this.net = net;
    this.target = target;
    this.tolerance = tolerance;
    degree = task.goal().maxDegree();
    Ends ends = task.goal().ends();
    int asked = Math.max(ends.startOrder(), ends.endOrder());
    // It must fit an inner piece, and with a middle knot also a piece at an end.
    int room = Math.min((degree - 1) / 2, degree - asked);
    innerOrder = degree == 1 ? 0 : Math.max(1, Math.min(asked, room));
    stretches = new ShapeFeatures(target, task, degree).stretches();
  }

  /** Returns nothing if it would take more than {@code maxPoles} along u. */
  Optional<Fitted> run(int maxPoles) {
    if (!(task.goal().method() == Method.STEPWISE
        ? cutStepwise(maxPoles)
        : cutGreedily(maxPoles))) {
      return Optional.empty();
    }
    HomogeneousSpline joined = join();
    return joined.u().poleCount() <= maxPoles
        ? Optional.of(new Fitted(joined, error))
        : Optional.empty();
  }

  /**
   * Algorithm 14.2.1 of the chapter. One step's error is the highest difference times a fixed
   * polynomial, and each halving divides that difference by 2^n. Each step gets an equal share of
   * the tolerance.
   */
  private boolean cutStepwise(int maxPieces) {
    double[] breaks = net.u().breakpoints();
    List<HomogeneousSpline> pieces =
        IntStream.range(1, breaks.length)
            .mapToObj(i -> net.strip(breaks[i - 1], breaks[i]))
            .toList();
    for (int n = net.u().degree(); n > degree; n--) {
      List<HomogeneousSpline> lower = new ArrayList<>();
      double worst = 0;
      for (HomogeneousSpline piece : pieces) {
        task.checkCancelled();
        double excess =
            sampledError(piece, oneStep(piece)) * (net.u().degree() - degree) / tolerance;
        double parts =
            StrictMath.pow(
                2, Math.max(0, Math.ceil(StrictMath.log(excess) / StrictMath.log(2) / n)));
        if (!(lower.size() + parts <= maxPieces)) {
          return false;
        }
        double[] cuts = Beziers.evenBreaks(piece.u().start(), piece.u().end(), (int) parts);
        for (int k = 0; k < parts; k++) {
          HomogeneousSpline part = piece.strip(cuts[k], cuts[k + 1]);
          lower.add(oneStep(part));
          worst = Math.max(worst, sampledError(part, lower.get(lower.size() - 1)));
        }
      }
      pieces = lower;
      error += worst;
    }
    reduced.addAll(pieces);
    return true;
  }

  private HomogeneousSpline oneStep(HomogeneousSpline piece) {
    return reduce(piece, endsOf(piece.u().start(), piece.u().end()), piece.u().degree() - 1);
  }

  private boolean cutGreedily(int maxPoles) {
    double[] breaks = net.u().breakpoints();
    for (int span = 1; span < breaks.length; span++) {
      double end = breaks[span];
      double length = end - breaks[span - 1];
      for (double from = breaks[span - 1]; from < end; from = reachedEnd()) {
        Optional<Attempt> piece = longestPiece(from, end, length);
        double forecast =
            reduced.size() < FORECAST_PIECES ? 0 : (end - from) / length / FORECAST_DOUBT;
        if (piece.isEmpty() || reduced.size() + forecast > maxPoles) {
          return false;
        }
        reduced.add(piece.get().piece);
        error = Math.max(error, piece.get().error);
        length = reachedEnd() - from;
      }
    }
    return true;
  }

  private double reachedEnd() {
    return reduced.get(reduced.size() - 1).u().end();
  }

  /** Finds about the longest piece that starts at {@code from} and meets the tolerance. */
  private Optional<Attempt> longestPiece(double from, double end, double guess) {
    Optional<Attempt> best = Optional.empty();
    double passing = from;
    double failing = Double.POSITIVE_INFINITY;
    double length = guess;
    for (int tries = 0; best.isEmpty() || tries < SEARCH_TRIES; tries++) {
      task.checkCancelled();
      // Leaving less than a quarter of a piece over would end the span in a sliver.
      double to =
          from + 1.25 * length < end
              ? from + length
              : end < failing ? end : from + Math.min(length, (end - from) / 2);
      if (to <= passing || to >= failing || to < end && to - from < 4 * Math.ulp(to)) {
        break;
      }
      Attempt attempt = attempt(from, to);
      if (attempt.passes(tolerance)) {
        best = Optional.of(attempt);
        passing = to;
      } else {
        failing = to;
      }
      if (passing == end || passing == to && attempt.error > CLOSE_ENOUGH * tolerance) {
        break;
      }
      double factor =
          StrictMath.pow((1 + CLOSE_ENOUGH) / 2 * tolerance / attempt.error, 1.0 / (degree + 1));
      length = (to - from) * Math.max(0.1, Math.min(2, factor));
      if (!(from + length < failing && from + length > passing)) {
        length = (passing + failing) / 2 - from;
      }
    }
    return best;
  }

  private Attempt attempt(double from, double to) {
    Ends ends = endsOf(from, to);
    HomogeneousSpline curves = target.isocurves().curves().strip(from, to);
    return new Attempt(
        reduce(net.strip(from, to), ends, degree),
        sampledError(curves, reduce(curves, ends, degree)));
  }

  private Ends endsOf(double from, double to) {
    Ends asked = task.goal().ends();
    if (asked.equals(Ends.G1)) {
      return asked;
    }
    // Features raises the orders that were asked for at a smooth seam and a collapsed edge.
    int start =
        from == net.u().start()
            ? Math.min(stretches.get(0).start().order(), Math.max(asked.startOrder(), innerOrder))
            : innerOrder;
    int end =
        to == net.u().end()
            ? Math.min(
                stretches.get(stretches.size() - 1).end().order(),
                Math.max(asked.endOrder(), innerOrder))
            : innerOrder;
    return start < 0 && end < 0 ? Ends.FREE : Ends.of(Math.max(0, start), Math.max(0, end));
  }

  private HomogeneousSpline reduce(HomogeneousSpline strip, Ends ends, int lower) {
    return ends.startOrder() + ends.endOrder() < lower
        ? StripReduction.apply(new BezierReduction(task.goal().method(), lower, ends), strip)
        : StripReduction.withMiddleKnot(lower, ends, strip);
  }

  private double sampledError(HomogeneousSpline before, HomogeneousSpline after) {
    SamplePlaces probes =
        SamplePlaces.values(
            Beziers.evenBreaks(
                before.u().start(),
                before.u().end(),
                SAMPLES_PER_DEGREE * (before.u().degree() + 2)));
    double[] original = probes.read(before);
    double[] misfits = Vectors.plus(probes.read(after), -1, original);
    int row = before.rowLength();
    return IntStream.range(0, probes.count())
        .mapToDouble(
            i ->
                target.distance(
                    original, i * row, Arrays.copyOfRange(misfits, i * row, (i + 1) * row)))
        .max()
        .orElseThrow();
  }

  private HomogeneousSpline join() {
    PieceChain chain = PieceChain.of(reduced);
    int contact =
        StripReduction.slidesTangents(task.goal().method(), task.goal().ends(), net)
            ? 0
            : innerOrder;
    int[] known =
        Arrays.stream(chain.breaks())
            .mapToInt(t -> Math.min(contact, net.u().degree() - net.u().multiplicity(t)))
            .toArray();
    return new KnotRemoval(task)
        .join(chain, known)
        .orElseGet(() -> chain.join(new int[known.length]));
  }
}
