package dev.stepdown.reduce.shape;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.PointGrid;
import dev.stepdown.geometry.proof.Rounding;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Counts the inflections that an approximation has beyond those of its original, along a curve or
 * along some isocurves of a surface. It looks at samples.
 */
public final class Waves {
  private static final int ISOCURVES = 7;
  private static final int PER_SPAN = 24;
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
    int added = 0;
    List<KnotVector> knots = result.knotVectors();
    for (int axis = 0; axis < knots.size(); axis++) {
      if (knots.get(axis).degree() < 2) {
        continue;
      }
      double[][] places = new double[2][];
      places[axis] =
          DoubleStream.concat(
                  Arrays.stream(PointGrid.bySpan(knots.get(axis), PER_SPAN, MOST_SAMPLES)),
                  Arrays.stream(PointGrid.even(knots.get(axis), 2 * PER_SPAN + 1)))
              .sorted()
              .distinct()
              .toArray();
      places[1 - axis] = knots.size() == 1 ? new double[1] : across(knots.get(1 - axis));
      PointGrid after = PointGrid.of(result, places[0], places[1]);
      PointGrid before = null;
      for (int line = 0; line < places[1 - axis].length; line++) {
        int now = inflections(after, axis, line, STRAIGHT * tolerance);
        if (now > 0) {
          before = before == null ? PointGrid.of(original, places[0], places[1]) : before;
          added += Math.max(0, now - inflections(before, axis, line, FAINT * STRAIGHT * tolerance));
        }
      }
    }
    return added;
  }

  private static double[] across(KnotVector knots) {
    return IntStream.range(0, ISOCURVES)
        .mapToDouble(i -> knots.start() + (knots.end() - knots.start()) * (i + 0.5) / ISOCURVES)
        .toArray();
  }

  /** A curve bends about its binormal, and an isocurve towards the normal of its surface. */
  private static int inflections(PointGrid grid, int axis, int line, double sag) {
    int columns = grid.vs().length;
    int count = axis == 0 ? grid.us().length : columns;
    int step = axis == 0 ? columns : 1;
    int first = axis == 0 ? line : line * columns;
    double[] ways = new double[count - 1];
    Arrays.setAll(
        ways,
        i -> Vectors.distance(grid.point(first + i * step), grid.point(first + (i + 1) * step)));
    double length = Arrays.stream(ways).sum();
    double[] last = new double[0];
    int inflections = 0;
    double[] tangent = tangent(grid, axis, first);
    for (int i = 0; i < ways.length; i++) {
      int k = first + (i + 1) * step;
      double[] next = tangent(grid, axis, k);
      double[] bend =
          columns == 1
              ? Vectors.cross(tangent, next)
              : new double[] {
                Vectors.dot(
                        Vectors.plus(next, -1, tangent),
                        Vectors.plus(unit(grid.direction(k)), 1, unit(grid.direction(k - step))))
                    / 2
              };
      tangent = next;
      if (Vectors.norm(bend) > Math.max(Rounding.OF_FILES, sag * ways[i] / (length * length))) {
        inflections += last.length > 0 && Vectors.dot(last, bend) < 0 ? 1 : 0;
        last = bend;
      }
    }
    return inflections;
  }

  private static double[] tangent(PointGrid grid, int axis, int k) {
    return unit(Arrays.copyOfRange(axis == 0 ? grid.alongU() : grid.alongV(), 3 * k, 3 * k + 3));
  }

  private static double[] unit(double[] vector) {
    return Vectors.scaled(1 / Vectors.norm(vector), vector);
  }
}
