package dev.stepdown.brep;

import dev.stepdown.geometry.parametric.CurveOnSurface;
import dev.stepdown.geometry.parametric.Shape;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import java.util.Optional;

/**
 * A shape that is a spline or is built on one, where it stands. It must stay within the tolerance.
 *
 * @param millimetres the most that one of its units is in the part, or in the model with the scale
 *     of any instance
 * @param looseMm how far its ends may move before it comes apart from what it is joined to;
 *     infinite if it is joined to nothing
 */
public record Placement(Shape shape, double millimetres, double looseMm) {
  /** Places a shape that is joined to nothing. */
  public static Placement loose(Shape shape, double millimetres) {
    return new Placement(shape, millimetres, Double.POSITIVE_INFINITY);
  }

  public Placement times(double scale) {
    return scale == 1 ? this : new Placement(shape, scale * millimetres, looseMm);
  }

  /** Returns the shape as a curve in the parameters of a surface, if it is one. */
  public Optional<Trim> trim() {
    Shape bare = shape instanceof TrimmedCurve part && part.from() == 0 ? part.basis() : shape;
    return bare instanceof CurveOnSurface on
        ? Optional.of(new Trim(on.parameterCurve(), on.surface(), Parametrisation.SAME))
        : bare instanceof Trim trim ? Optional.of(trim) : Optional.empty();
  }
}
