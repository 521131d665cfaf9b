package dev.stepdown.geometry;

/** A piece of surface that can be part of a mesh: a rectangle or a triangle. */
public sealed interface Patch permits SplineSurface, BezierTriangle {
  /** Returns the point at (u, v). */
  double[] pointAt(double u, double v);

  /** Returns the highest degree of any direction. */
  int maxDegree();

  /** Returns the poles one after the other, not multiplied by their weights. */
  double[] coordinates();

  /** Returns the weights of all poles. */
  double[] weights();
}
