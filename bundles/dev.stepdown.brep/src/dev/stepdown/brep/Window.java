package dev.stepdown.brep;

import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.parametric.Parameters;

/** A rectangle of a surface's parameters. */
public record Window(Parameters low, Parameters high) {
  /** Returns the window from one value of u to another, and from one of v to another. */
  public static Window between(double u, double otherU, double v, double otherV) {
    return new Window(
        new Parameters(Math.min(u, otherU), Math.min(v, otherV)),
        new Parameters(Math.max(u, otherU), Math.max(v, otherV)));
  }

  /**
   * Returns what of it lies on a spline. A window that leaves nothing stands for all of the spline.
   */
  public Window on(SplineSurface spline) {
    Window all = of(spline);
    Parameters from =
        new Parameters(Math.max(all.low.u(), low.u()), Math.max(all.low.v(), low.v()));
    Parameters to =
        new Parameters(Math.min(all.high.u(), high.u()), Math.min(all.high.v(), high.v()));
    return from.u() < to.u() && from.v() < to.v() ? new Window(from, to) : all;
  }

  public static Window of(SplineSurface spline) {
    return between(
        spline.knotsU().start(),
        spline.knotsU().end(),
        spline.knotsV().start(),
        spline.knotsV().end());
  }

  /** Returns the window round this one and another. */
  public Window and(Window other) {
    return between(
        Math.min(low.u(), other.low.u()),
        Math.max(high.u(), other.high.u()),
        Math.min(low.v(), other.low.v()),
        Math.max(high.v(), other.high.v()));
  }

  public Parameters middle() {
    return new Parameters((low.u() + high.u()) / 2, (low.v() + high.v()) / 2);
  }

  /** Returns its corners anticlockwise and back to the first, three numbers each. */
  public double[] outline() {
    return new double[] {
      low.u(), low.v(), 0, high.u(), low.v(), 0, high.u(), high.v(), 0, low.u(), high.v(), 0,
      low.u(), low.v(), 0
    };
  }

  /**
   * Returns the part of a spline within it. Files round a range more coarsely than their knots, so
   * nearly all is all.
   */
  public SplineSurface cut(SplineSurface spline) {
    Window used = on(spline);
    return used.area() < (1 - 1e-6) * of(spline).area()
        ? spline.segment(used.low.u(), used.high.u(), used.low.v(), used.high.v())
        : spline;
  }

  private double area() {
    return (high.u() - low.u()) * (high.v() - low.v());
  }
}
