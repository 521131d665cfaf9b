package dev.stepdown.geometry.parametric;

import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.BezierTriangle;
import dev.stepdown.geometry.Patch;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;

/** A curve or surface in one of the few forms that drawings and plain files hold. */
public interface Primitive extends Shape {
  /** Returns a whole spline curve or surface. */
  static Primitive of(Spline spline) {
    return spline instanceof SplineCurve curve
        ? FreeFormCurve.of(curve)
        : FreeFormSurface.of((SplineSurface) spline);
  }

  /** Returns a whole rectangle or triangle. */
  static Primitive ofPatch(Patch patch) {
    return patch instanceof BezierTriangle triangle
        ? new TriangularPatch(triangle)
        : of((SplineSurface) patch);
  }

  /** Returns its image under a map, in space. */
  Primitive under(Affine map);

  /** Returns the same shape as a spline, with no regard for trimming. */
  Spline toSpline();
}
