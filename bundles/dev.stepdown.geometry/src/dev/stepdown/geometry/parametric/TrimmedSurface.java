package dev.stepdown.geometry.parametric;

import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import java.util.List;

/**
 * The part of a spline surface that is inside an odd number of loops.
 *
 * @param loops the curves of each in the parameters of the surface, in order
 * @param edges the same curves in space; none if they are not known
 */
public record TrimmedSurface(
    SplineSurface toSpline, List<List<SplineCurve>> loops, List<List<SplineCurve>> edges)
    implements Primitive {
  @Override
  public TrimmedSurface under(Affine map) {
    return new TrimmedSurface(
        (SplineSurface) map.apply(toSpline),
        loops,
        edges.stream()
            .map(loop -> loop.stream().map(edge -> (SplineCurve) map.apply(edge)).toList())
            .toList());
  }
}
