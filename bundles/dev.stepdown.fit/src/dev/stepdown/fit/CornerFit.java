package dev.stepdown.fit;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.Splines;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Finds the corners among the points of a curve, and fits from one to the next so that they stay
 * sharp.
 */
public final class CornerFit {
  /** By the usual rule a corner turns by more than this. */
  private static final double SHARP_RADIANS = Math.toRadians(40);

  /** On one side of it, the next two points each turn by less than this share of its turn. */
  private static final double STRAIGHT_SHARE = 0.1;

  /** Turns are measured over so many times the scatter of the points, which then hardly counts. */
  private static final double ARM_IN_SCATTERS = 10;

  private final Nodes nodes;
  private final boolean closed;
  private final double arm;

  /**
   * The last point of a closed curve repeats its first. The scatter is how far the points may be
   * off.
   */
  public CornerFit(Nodes nodes, boolean closed, double scatter) {
    this.nodes = nodes;
    this.closed = closed;
    arm = ARM_IN_SCATTERS * scatter;
  }

  /**
   * Returns the rising indices of the corners: by the usual rule, or of all points that turn by
   * more than an angle.
   */
  public int[] find(Optional<Double> radians) {
    int count = nodes.count() - 1;
    double[] turns = IntStream.rangeClosed(0, count).mapToDouble(this::turnAt).toArray();
    return IntStream.range(closed ? 0 : 1, count)
        .filter(
            i ->
                turns[i] > radians.orElse(SHARP_RADIANS)
                    && isSharpestNearby(i, turns)
                    && (radians.isPresent()
                        || runsStraight(i, 1, turns)
                        || runsStraight(i, -1, turns)))
        .toArray();
  }

  /** Returns -1 past the end of an open curve. */
  private int next(int index, int way) {
    return closed
        ? Math.floorMod(index + way, nodes.count() - 1)
        : index + way < nodes.count() ? index + way : -1;
  }

  /** Returns the first point that is an arm's length away, or the end. */
  private int armFrom(int index, int way) {
    int other = next(index, way);
    for (int steps = 0;
        other >= 0
            && next(other, way) >= 0
            && steps < nodes.count() / 4
            && Nodes.distance(nodes.points, index, nodes.points, other, nodes.width) < arm;
        steps++) {
      other = next(other, way);
    }
    return other;
  }

  /** An end has no turn. */
  private double turnAt(int index) {
    int before = armFrom(index, -1);
    int after = armFrom(index, 1);
    return before < 0 || after < 0
        ? Double.NaN
        : Vectors.angle(
            Vectors.plus(nodes.point(index), -1, nodes.point(before)),
            Vectors.plus(nodes.point(after), -1, nodes.point(index)));
  }

  private boolean isSharpestNearby(int index, double[] turns) {
    for (int way = -1; way < 2; way += 2) {
      for (int other = next(index, way), end = armFrom(index, way);
          other != end;
          other = next(other, way)) {
        if (turns[other] > turns[index] || turns[other] == turns[index] && way < 0) {
          return false;
        }
      }
      if (Nodes.distance(nodes.points, index, nodes.points, armFrom(index, way), nodes.width)
          < arm) {
        return false;
      }
    }
    return true;
  }

  private boolean runsStraight(int index, int way, double[] turns) {
    int first = armFrom(index, way);
    int second = armFrom(first, way);
    return second >= 0 && Math.max(turns[first], turns[second]) < STRAIGHT_SHARE * turns[index];
  }

  /**
   * Joins one fit from each corner to the next. A closed curve starts at its first corner, and has
   * its parameters shifted to suit.
   */
  public SplineCurve joined(int[] corners, Function<Nodes, SplineCurve> fit) {
    int count = nodes.count() - 1;
    int[] breaks =
        (closed
                ? IntStream.concat(Arrays.stream(corners), IntStream.of(corners[0] + count))
                : IntStream.concat(
                    IntStream.of(0), IntStream.concat(Arrays.stream(corners), IntStream.of(count))))
            .toArray();
    return Splines.joined(
        IntStream.range(1, breaks.length)
            .mapToObj(k -> between(breaks[k - 1], breaks[k], fit))
            .toList());
  }

  /**
   * Every fit holds ends that meet. So the chord is taken off the points, and added to the spline
   * again.
   */
  private SplineCurve between(int first, int last, Function<Nodes, SplineCurve> fit) {
    int count = nodes.count() - 1;
    double[] at =
        IntStream.rangeClosed(first, last)
            .mapToDouble(
                i -> i > count ? nodes.at[i - count] + nodes.at[count] - nodes.at[0] : nodes.at[i])
            .toArray();
    IntFunction<double[]> point =
        k -> nodes.point(first + k > count ? first + k - count : first + k);
    int end = at.length - 1;
    DoubleFunction<double[]> chord =
        t -> {
          double share = (t - at[0]) / (at[end] - at[0]);
          return Vectors.plus(Vectors.scaled(1 - share, point.apply(0)), share, point.apply(end));
        };
    Nodes rest =
        Nodes.of(
            at,
            nodes.width,
            IntStream.rangeClosed(0, end)
                .mapToObj(k -> Vectors.plus(point.apply(k), -1, chord.apply(at[k])))
                .flatMapToDouble(Arrays::stream)
                .map(x -> x + 0.0)
                .toArray());
    SplineCurve curve = end == 1 ? Interpolation.cubic(rest) : fit.apply(rest);
    return curve.withCoordinates(
        IntStream.range(0, curve.poleCount())
            .mapToObj(
                i -> Vectors.plus(curve.pole(i), 1, chord.apply(grevilleOf(curve.knots(), i))))
            .flatMapToDouble(Arrays::stream)
            .toArray());
  }

  private static double grevilleOf(KnotVector knots, int pole) {
    double first = knots.knot(pole + 1);
    return first
        + IntStream.rangeClosed(1, knots.degree())
                .mapToDouble(k -> knots.knot(pole + k) - first)
                .sum()
            / knots.degree();
  }
}
