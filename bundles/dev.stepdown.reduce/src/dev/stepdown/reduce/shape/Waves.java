package dev.stepdown.reduce.shape;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.algebra.PointGrid;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.geometry.proof.Rounding;
import java.util.Arrays;
import java.util.List;

/**
 * Counts the inflections that an approximation has beyond those of its original, along a curve or
 * along some isocurves of a surface. It looks at samples.
 */
public final class Waves {
  private static final int ISOCURVES = 7;
  private static final int PER_SPAN = 12;
  private static final int LEAST_SAMPLES = 49;
  private static final int MOST_SAMPLES = 600;

  /**
   * Bending that would move a line by less than half the tolerance over its whole length is
   * straight.
   */
  private static final double STRAIGHT = 4;

  /** The original's inflections count even if they are this much fainter. */
  private static final double FAINT = 0.02;

  private Waves() {}

  /** The tolerance is in the spline's own units. */
  public static int added(Spline original, Spline result, double tolerance) {
    return added(original, result, 0, tolerance) + added(original, result, 1, tolerance);
  }

  /** Counts those along one axis. */
  public static int added(Spline original, Spline result, int axis, double tolerance) {
    List<KnotVector> knots = result.knotVectors();
    if (axis >= knots.size() || knots.get(axis).degree() < 2) {
      return 0;
    }
    double[][] places = new double[2][];
    places[axis] =
        PointGrid.merged(
            PointGrid.bySpan(knots.get(axis), PER_SPAN, MOST_SAMPLES),
            PointGrid.even(knots.get(axis), LEAST_SAMPLES));
    places[1 - axis] = knots.size() == 1 ? new double[1] : across(knots.get(1 - axis));
    PointGrid after = PointGrid.of(result, places[0], places[1]);
    PointGrid before = null;
    int added = 0;
    for (int line = 0; line < places[1 - axis].length; line++) {
      int now = inflections(after, axis, line, STRAIGHT * tolerance);
      if (now > 0) {
        before = before == null ? PointGrid.of(original, places[0], places[1]) : before;
        added += Math.max(0, now - inflections(before, axis, line, FAINT * STRAIGHT * tolerance));
      }
    }
    return added;
  }

  private static double[] across(KnotVector knots) {
    double[] places = new double[ISOCURVES];
    Arrays.setAll(
        places, i -> knots.start() + (knots.end() - knots.start()) * (i + 0.5) / ISOCURVES);
    return places;
  }

  /** A curve bends about its binormal, and an isocurve towards the normal of its surface. */
  private static int inflections(PointGrid grid, int axis, int line, double sag) {
    int columns = grid.vs().length;
    int step = 3 * (axis == 0 ? columns : 1);
    int first = 3 * (axis == 0 ? line : line * columns);
    double[] ways = new double[(axis == 0 ? grid.us().length : columns) - 1];
    double length = 0;
    for (int i = 0; i < ways.length; i++) {
      ways[i] =
          Vector3.at(grid.points(), first + i * step)
              .distanceTo(Vector3.at(grid.points(), first + (i + 1) * step));
      length += ways[i];
    }
    Vector3 last = Vector3.ZERO;
    Vector3 tangent = last;
    Vector3 normal = last;
    int inflections = 0;
    for (int i = 0, k = first; i <= ways.length; i++, k += step) {
      Vector3 next = Vector3.at(axis == 0 ? grid.alongU() : grid.alongV(), k).unit();
      Vector3 nextNormal =
          columns == 1
              ? normal
              : Vector3.at(grid.alongU(), k).cross(Vector3.at(grid.alongV(), k)).unit();
      Vector3 bend =
          columns == 1
              ? tangent.cross(next)
              : new Vector3(
                  (tangent.wayTo(next, normal) + tangent.wayTo(next, nextNormal)) / 2, 0, 0);
      if (tangent.length() * next.length() > 0
          && bend.length() > Rounding.OF_FILES
          && bend.length() > sag * ways[i - 1] / (length * length)) {
        inflections += last.dot(bend) < 0 ? 1 : 0;
        last = bend;
      }
      tangent = next;
      normal = nextNormal;
    }
    return inflections;
  }
}
