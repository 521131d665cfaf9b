package dev.stepdown.quality.proof;

import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.algebra.Cell;
import dev.stepdown.geometry.parametric.Plane;
import dev.stepdown.geometry.parametric.Rotational;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.proof.Rates;

/**
 * Factors for u and v such that no step on a surface is longer than the step in its parameters,
 * once that is scaled by them.
 */
record Speeds(double alongU, double alongV) {
  /**
   * Holds within a window. Where the tangents are not at right angles, |a| + |b| is at most the
   * root of 2 (a a + b b).
   */
  static Speeds of(Surface surface, Box window) {
    Rates rates =
        surface
            .speeds(new Cell(window.min(0), window.max(0), window.min(1), window.max(1)), 1)
            .times(surface instanceof Plane || surface instanceof Rotational ? 1 : Math.sqrt(2));
    return new Speeds(rates.alongU(), rates.alongV());
  }

  /** Bounds the distance between any two places in a box of parameters. */
  double across(Box box) {
    return StrictMath.hypot(alongU * (box.max(0) - box.min(0)), alongV * (box.max(1) - box.min(1)));
  }
}
