package dev.stepdown.geometry.parametric;

import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.BezierTriangle;
import dev.stepdown.geometry.SplineSurface;

/** A triangular Bézier patch. Its spline has one edge collapsed. */
public record TriangularPatch(BezierTriangle triangle) implements Primitive {
  @Override
  public TriangularPatch under(Affine map) {
    return new TriangularPatch(
        BezierTriangle.of(triangle.degree(), map.applyToAll(3, triangle.coordinates()))
            .withWeights(triangle.weights()));
  }

  @Override
  public SplineSurface toSpline() {
    return triangle.toRectangle();
  }
}
