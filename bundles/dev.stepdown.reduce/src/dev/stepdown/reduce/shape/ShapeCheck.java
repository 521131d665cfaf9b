package dev.stepdown.reduce.shape;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.PointGrid;
import dev.stepdown.geometry.proof.Rounding;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds what is wrong with the shape of an approximation although its distance is within bounds. It
 * knows nothing of how the approximation was made. It looks at samples, so finding nothing is no
 * proof.
 *
 * @param turn the largest turn of the tangent or normal, if the original has any
 */
public record ShapeCheck(Optional<Turns.Turn> turn, Optional<Fault> fault) {
  /** A crease may move by this share of the range, as it does past a sliver. */
  private static final double SAME_CREASE = 1e-4;

  /**
   * A triangle in a circle keeps three quarters of its width, and a loop that has collapsed none.
   */
  private static final double LEAST_WIDTH = 0.4;

  /** A loop that is narrower than this share of its size had collapsed already. */
  private static final double NO_WIDTH = 1e-6;

  /** Something that the result has and the original has not. */
  public enum Fault {
    CREASE,
    FOLD,
    CROSSING,
    COLLAPSE
  }

  /** The tolerance is in the spline's own units. */
  public static ShapeCheck of(Spline original, Spline result, double tolerance) {
    Optional<Turns.Turn> turn = Turns.largest(original, result, tolerance);
    Fault fault = null;
    if (hasCollapsed(original, result)) {
      fault = Fault.COLLAPSE;
    } else if (turn.filter(found -> found.radians() > Math.PI / 2).isPresent()) {
      fault = Fault.FOLD;
    } else if (hasNewCrease(original, result)) {
      fault = Fault.CREASE;
    } else if (result instanceof SplineCurve curve
        && Crossings.areMoreIn(curve, (SplineCurve) original)) {
      fault = Fault.CROSSING;
    }
    return new ShapeCheck(turn, Optional.ofNullable(fault));
  }

  private static boolean hasNewCrease(Spline original, Spline result) {
    for (int axis = 0; axis < result.knotVectors().size(); axis++) {
      KnotVector knots = result.knotVectors().get(axis);
      double[] now =
          knots.degree() > 1 && new KnotLimit(1, Integer.MAX_VALUE).offenders(knots).length > 0
              ? Creases.across(result, axis)
              : new double[0];
      // A joint that was almost a crease may have become one by a hair.
      double[] before =
          now.length > 0 ? Creases.across(original, axis, Rounding.SMOOTH_RADIANS / 2) : now;
      double near = SAME_CREASE * (knots.end() - knots.start());
      if (Arrays.stream(now)
          .anyMatch(
              t ->
                  Arrays.stream(before)
                      .noneMatch(
                          old -> Math.abs(old - t) <= near || standsStill(original, old, t)))) {
        return true;
      }
    }
    return false;
  }

  /** A curve that rests at a corner has that corner at all of those parameters. */
  private static boolean standsStill(Spline original, double one, double other) {
    return original instanceof SplineCurve curve
        && curve.segment(Math.min(one, other), Math.max(one, other)).box().diagonal()
            <= NO_WIDTH * curve.box().diagonal();
  }

  /** Looks at a closed curve, or at the middle one of a surface's closed isocurves. */
  private static boolean hasCollapsed(Spline original, Spline result) {
    for (int axis = 0; axis < result.knotVectors().size(); axis++) {
      if (isClosed(original, line(result, axis, 1))) {
        double[][] places = line(result, axis, 64);
        double width = width(PointGrid.of(original, places[0], places[1]));
        if (width > NO_WIDTH * original.box().diagonal()
            && width(PointGrid.of(result, places[0], places[1])) < LEAST_WIDTH * width) {
          return true;
        }
      }
    }
    return false;
  }

  private static double[][] line(Spline spline, int axis, int steps) {
    List<KnotVector> knots = spline.knotVectors();
    double[][] places = new double[2][];
    places[axis] = PointGrid.bySpan(knots.get(axis), steps, steps);
    places[1 - axis] =
        new double[] {
          knots.size() == 1 ? 0 : (knots.get(1 - axis).start() + knots.get(1 - axis).end()) / 2
        };
    return places;
  }

  private static boolean isClosed(Spline spline, double[][] ends) {
    PointGrid grid = PointGrid.of(spline, ends[0], ends[1]);
    return Vectors.distance(grid.point(0), grid.point(1)) <= NO_WIDTH * spline.box().diagonal();
  }

  /** Returns how far a loop strays from the line between its start and its farthest point. */
  private static double width(PointGrid loop) {
    List<double[]> arms =
        IntStream.range(0, loop.size())
            .mapToObj(k -> Vectors.plus(loop.point(k), -1, loop.point(0)))
            .toList();
    double[] longest = Collections.max(arms, Comparator.comparingDouble(Vectors::norm));
    double length = Vectors.norm(longest);
    return length == 0
        ? 0
        : arms.stream()
                .mapToDouble(arm -> Vectors.norm(Vectors.cross(arm, longest)))
                .max()
                .orElseThrow()
            / length;
  }
}
