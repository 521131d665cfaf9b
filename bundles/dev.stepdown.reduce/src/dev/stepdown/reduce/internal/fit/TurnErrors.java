package dev.stepdown.reduce.internal.fit;

import dev.stepdown.geometry.Vectors;
import dev.stepdown.reduce.shape.FitTarget;
import dev.stepdown.reduce.shape.Turns;
import dev.stepdown.reduce.task.ReductionTask;
import java.util.Arrays;

/**
 * Lets a search for knots see how far a fit turns the tangent or normal, so that it adds knots only
 * where the angle asks for them. Directions are those of the chords between samples. The isocurves
 * of a surface come as twins.
 */
final class TurnErrors {
  /** A chord averages the turn over its length, and so shows only this share of its peak. */
  private static final double SEEN = 0.6;

  /** Smoothing a slight kink turns a tangent by a quarter of the limit, however close the fit. */
  private static final double LEAST_AIM = 0.3;

  /** A chord that is shorter than this share of the tolerance is not worth another knot. */
  private static final double NO_WAY = 1e-3;

  private final FitTarget target;
  private final int curves;
  private final int lines;
  private final int chords;

  private TurnErrors(FitTarget target, int samples) {
    this.target = target;
    curves = target.isocurves().count();
    lines = (curves + 1) / 2;
    chords = samples - 1;
  }

  /** Raises the error of each sample to the distance that the turn beside it counts as. */
  static void raise(
      double[] errors, LeastSquares fit, FitTarget target, double[] readings, KnotSearch.Aim aim) {
    ReductionTask task = aim.task();
    double weight =
        aim.tolerance()
            / (SEEN
                * task.goal().maxTurn().orElseThrow()
                * Math.max(LEAST_AIM, aim.tolerance() / task.tolerance()));
    TurnErrors turns = new TurnErrors(target, errors.length);
    double[] t = fit.samples().parameters();
    double[] points = target.points(readings, fit.rowOfSample(0), t.length);
    double[] before = turns.directions(points);
    double[] after =
        turns.directions(target.points(fit.values(readings, target.rowLength()), 0, t.length));
    double whole = 0;
    for (int k = 0; k < before.length / 3; k++) {
      whole += length(before, k);
    }
    double least = Turns.LEAST_SHARE / 2 * whole / turns.lines / (t[t.length - 1] - t[0]);
    double tolerance = task.ownTolerance();
    for (int k = 0; k < before.length / 3; k++) {
      int i = k / turns.lines;
      double error = weight * angle(before, k, after, k);
      if (error > errors[i]
          && length(before, k) > least * (t[i + 1] - t[i])
          && !turns.bendsWithin(tolerance, points, before, k)) {
        errors[i] = error;
      }
    }
  }

  /** Returns three numbers for each chord and line, with the line varying fastest. */
  private double[] directions(double[] points) {
    double[] directions = new double[3 * chords * lines];
    double[] along = new double[3];
    double[] across = new double[3];
    for (int k = 0; k < chords * lines; k++) {
      int curve = 2 * (k % lines);
      int at = 3 * (k / lines * curves + curve);
      int next = at + 3 * curves;
      for (int c = 0; c < 3; c++) {
        along[c] = points[next + c] - points[at + c];
        across[c] =
            curves == 1
                ? 0
                : points[at + 3 + c] - points[at + c] + points[next + 3 + c] - points[next + c];
      }
      double scale =
          curves == 1
              ? 0
              : 1 / (target.isocurves().place(curve + 1) - target.isocurves().place(curve));
      directions[3 * k] =
          curves == 1 ? along[0] : scale * (along[1] * across[2] - along[2] * across[1]);
      directions[3 * k + 1] =
          curves == 1 ? along[1] : scale * (along[2] * across[0] - along[0] * across[2]);
      directions[3 * k + 2] =
          curves == 1 ? along[2] : scale * (along[0] * across[1] - along[1] * across[0]);
    }
    return directions;
  }

  private boolean bendsWithin(double tolerance, double[] points, double[] directions, int k) {
    int at = 3 * (k / lines * curves + 2 * (k % lines));
    int next = at + 3 * curves;
    double way =
        Vectors.distance(
            Arrays.copyOfRange(points, at, at + 3), Arrays.copyOfRange(points, next, next + 3));
    double bend =
        Math.max(
            angle(directions, k, directions, k < lines ? k : k - lines),
            angle(directions, k, directions, k / lines == chords - 1 ? k : k + lines));
    return way < NO_WAY * tolerance || !(bend * tolerance <= 2 * Turns.TIGHTEST * way);
  }

  private static double length(double[] table, int k) {
    return Math.sqrt(
        table[3 * k] * table[3 * k]
            + table[3 * k + 1] * table[3 * k + 1]
            + table[3 * k + 2] * table[3 * k + 2]);
  }

  /** Returns the tangent of the angle, but no more than 1. */
  private static double angle(double[] a, int i, double[] b, int j) {
    double x = a[3 * i + 1] * b[3 * j + 2] - a[3 * i + 2] * b[3 * j + 1];
    double y = a[3 * i + 2] * b[3 * j] - a[3 * i] * b[3 * j + 2];
    double z = a[3 * i] * b[3 * j + 1] - a[3 * i + 1] * b[3 * j];
    double dot = a[3 * i] * b[3 * j] + a[3 * i + 1] * b[3 * j + 1] + a[3 * i + 2] * b[3 * j + 2];
    double across = Math.sqrt(x * x + y * y + z * z);
    return across < dot ? across / dot : across > 0 ? 1 : across;
  }
}
