package dev.stepdown.reduce.task;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.reduce.Ends;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The directions in which each pole of an approximation may be moved without undoing what the fit
 * has kept: ends and corners, a seam, a collapsed side, a joint that only its poles make smooth,
 * and a plane.
 */
final class PoleFreedom {
  /** Poles within this share of a spline's size lie on one point, line or plane. */
  private static final double FLAT = 1e-9;

  private final int columns;
  private final int dimension;

  /** For each pole, unit vectors at right angles; none if it must stay. */
  private final double[][][] directions;

  PoleFreedom(ReductionTask task, Spline fitted) {
    int rows = fitted.knotVectors().get(0).poleCount();
    columns = fitted.poleCount() / rows;
    dimension = fitted.dimension();
    double noise = FLAT * fitted.box().diagonal();
    directions = new double[fitted.poleCount()][][];
    Arrays.fill(directions, span(fitted, IntStream.range(0, fitted.poleCount()).toArray(), noise));
    for (int axis = 0; axis < fitted.knotVectors().size(); axis++) {
      flatten(fitted, axis, noise);
    }
    for (int axis = 0; axis < fitted.knotVectors().size(); axis++) {
      fix(task, fitted, axis, noise);
    }
    IntStream.of(0, columns - 1, directions.length - columns, directions.length - 1)
        .forEach(corner -> directions[corner] = new double[0][]);
  }

  /** A side that lies in a plane stays in it, as a mirrored half needs. */
  private void flatten(Spline fitted, int axis, double noise) {
    for (int index : columns == 1 ? new int[0] : new int[] {0, count(axis) - 1}) {
      int[] side = line(axis, index);
      double[][] own = span(fitted, side, noise);
      Arrays.stream(side)
          .filter(pole -> own.length < directions[pole].length)
          .forEach(pole -> directions[pole] = own);
    }
  }

  private void fix(ReductionTask task, Spline fitted, int axis, double noise) {
    KnotVector knots = fitted.knotVectors().get(axis);
    int last = count(axis) - 1;
    int[] first = line(axis, 0);
    int[] end = line(axis, last);
    boolean closed =
        IntStream.range(0, first.length)
            .allMatch(
                k ->
                    Vectors.distance(fitted.pole(first[k]), fitted.pole(end[k]))
                        <= task.closureGap());
    int seam = closed ? Math.min(knots.degree(), 3) : 0;
    Ends ends = task.goal().ends();
    fix(axis, 0, Math.max(seam, held(fitted, first, ends.startOrder(), noise)) - 1);
    fix(axis, last + 1 - Math.max(seam, held(fitted, end, ends.endOrder(), noise)), last);
    for (int pole = 1; knots.degree() > 1 && pole < last; pole++) {
      if (knots.knot(pole + 1) == knots.knot(pole + knots.degree())) {
        fix(axis, pole - 1, pole + 1);
      }
    }
  }

  /**
   * Returns how many lines of poles must stay at a side. The one beside a collapsed side gives the
   * normal there.
   */
  private int held(Spline fitted, int[] side, int order, double noise) {
    return Math.max(
        order > 0 ? order + 1 : 0,
        side.length > 1 && span(fitted, side, noise).length == 0 ? 2 : 0);
  }

  private void fix(int axis, int from, int to) {
    IntStream.rangeClosed(Math.max(0, from), Math.min(count(axis) - 1, to))
        .flatMap(index -> Arrays.stream(line(axis, index)))
        .forEach(pole -> directions[pole] = new double[0][]);
  }

  private int count(int axis) {
    return axis == 0 ? directions.length / columns : columns;
  }

  private int[] line(int axis, int index) {
    return IntStream.range(0, count(1 - axis))
        .map(k -> axis == 0 ? index * columns + k : k * columns + index)
        .toArray();
  }

  /** Returns directions that span some poles, by Gram and Schmidt. */
  private double[][] span(Spline fitted, int[] poles, double noise) {
    List<double[]> arms =
        Arrays.stream(poles)
            .mapToObj(pole -> Vectors.plus(fitted.pole(pole), -1, fitted.pole(poles[0])))
            .toList();
    List<double[]> found = new ArrayList<>();
    while (found.size() < dimension) {
      double[] longest = Collections.max(arms, Comparator.comparingDouble(Vectors::norm));
      if (!(Vectors.norm(longest) > noise)) {
        break;
      }
      double[] unit = Vectors.scaled(1 / Vectors.norm(longest), longest);
      found.add(unit);
      arms = arms.stream().map(arm -> Vectors.plus(arm, -Vectors.dot(arm, unit), unit)).toList();
    }
    return found.toArray(double[][]::new);
  }

  /** Takes from a move of a pole, in place, what the pole may not do. */
  void restrict(int pole, double[] moves, int at) {
    if (directions[pole].length < dimension) {
      double[] wanted = Arrays.copyOfRange(moves, at, at + dimension);
      Arrays.fill(moves, at, at + dimension, 0);
      for (double[] direction : directions[pole]) {
        Vectors.addScaled(moves, at, Vectors.dot(wanted, direction), direction, 0, dimension);
      }
    }
  }
}
