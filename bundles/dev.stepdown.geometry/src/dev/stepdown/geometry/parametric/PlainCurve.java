package dev.stepdown.geometry.parametric;

import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.SplineCurve;
import java.util.List;

/** A polyline, an elliptic arc or a spline, in space or in the parameters of a surface. */
public interface PlainCurve extends Primitive, Curve {
  @Override
  PlainCurve under(Affine map);

  @Override
  SplineCurve toSpline();

  PlainCurve reversed();

  /** Returns three coordinates of its first point for 0, and of its last for 1. */
  double[] tip(int which);

  /** Returns its part between two rising parameters of its spline. */
  PlainCurve within(double from, double to);

  /** Returns the single lines of a polyline, and any other curve as it is. */
  default List<PlainCurve> segments() {
    return List.of(this);
  }
}
