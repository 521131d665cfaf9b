package dev.stepdown.geometry.algebra;

import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.KnotVector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/** A rectangle of parameters. */
public record Cell(double fromU, double toU, double fromV, double toV) {
  public static final Cell EVERYWHERE = around(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

  /** Returns the region of parameters up to the given distances from zero. */
  public static Cell around(double u, double v) {
    return new Cell(-u, u, -v, v);
  }

  /** Returns how far from zero a parameter gets. */
  public double reach(int axis) {
    return Math.max(-from(axis), to(axis));
  }

  public double from(int axis) {
    return axis == 0 ? fromU : fromV;
  }

  public double to(int axis) {
    return axis == 0 ? toU : toV;
  }

  public double length(int axis) {
    return to(axis) - from(axis);
  }

  public double middle(int axis) {
    return from(axis) + length(axis) / 2;
  }

  /** Returns the two halves along an axis. */
  public Cell[] halves(int axis) {
    double middle = middle(axis);
    return axis == 0
        ? new Cell[] {new Cell(fromU, middle, fromV, toV), new Cell(middle, toU, fromV, toV)}
        : new Cell[] {new Cell(fromU, toU, fromV, middle), new Cell(fromU, toU, middle, toV)};
  }

  /**
   * Returns, row by row, the cells on which each of the splines is one piece.
   *
   * @throws GeometryException if the splines differ in kind or domain
   */
  public static List<Cell> common(HomogeneousSpline a, HomogeneousSpline b) {
    if (a.isCurve() != b.isCurve()) {
      throw new GeometryException("a curve and a surface have no common parameters");
    }
    double[] alongU = commonBreakpoints(a.u(), b.u());
    double[] alongV = commonBreakpoints(a.v(), b.v());
    List<Cell> cells = new ArrayList<>();
    for (int i = 1; i < alongU.length; i++) {
      for (int j = 1; j < alongV.length; j++) {
        cells.add(new Cell(alongU[i - 1], alongU[i], alongV[j - 1], alongV[j]));
      }
    }
    return cells;
  }

  static double[] commonBreakpoints(KnotVector a, KnotVector b) {
    if (a.start() != b.start() || a.end() != b.end()) {
      throw new GeometryException(
          "the parameter ranges differ: ["
              + a.start()
              + ", "
              + a.end()
              + "] and ["
              + b.start()
              + ", "
              + b.end()
              + "]");
    }
    return DoubleStream.concat(Arrays.stream(a.breakpoints()), Arrays.stream(b.breakpoints()))
        .sorted()
        .distinct()
        .toArray();
  }
}
