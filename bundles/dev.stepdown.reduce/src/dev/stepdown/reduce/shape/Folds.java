package dev.stepdown.reduce.shape;

import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.Vectors;

/**
 * Finds where a fit has folded a surface over. That can happen within the tolerance wherever the
 * surface is only a few tolerances wide, as at the tip of a fillet that runs out.
 */
public final class Folds {
  /** An error swings within half a span, so it can only fold a net whose meshes are this narrow. */
  private static final double NARROW_IN_ERRORS = 12;

  private static final double FOLD_RADIANS = Math.toRadians(30);

  private Folds() {}

  /**
   * Tells whether a normal has turned so far that a fold is near, given the distance in the
   * spline's units.
   */
  public static boolean areNear(Spline result, Turns.Turn largest, double error) {
    return largest.radians() > FOLD_RADIANS
        && result instanceof SplineSurface surface
        && isNarrow(surface, NARROW_IN_ERRORS * error);
  }

  /** Looks for a mesh of the net that is narrower than a width. */
  private static boolean isNarrow(SplineSurface surface, double width) {
    int columns = surface.knotsV().poleCount();
    for (int k = 0;
        k + columns + 1 < surface.poleCount();
        k += k % columns == columns - 2 ? 2 : 1) {
      for (int corner : new int[] {k, k + columns + 1}) {
        double[] a = Vectors.plus(surface.pole(k + 1), -1, surface.pole(corner));
        double[] b = Vectors.plus(surface.pole(k + columns), -1, surface.pole(corner));
        if (Vectors.norm(Vectors.cross(a, b))
            < width * Math.max(Vectors.norm(a), Vectors.norm(b))) {
          return true;
        }
      }
    }
    return false;
  }
}
