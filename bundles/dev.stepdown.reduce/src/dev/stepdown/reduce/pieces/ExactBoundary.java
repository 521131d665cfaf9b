package dev.stepdown.reduce.pieces;

import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.HomogeneousSpline;
import dev.stepdown.geometry.algebra.Refinement;
import dev.stepdown.geometry.proof.Rounding;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Restores what an approximation keeps only to rounding: ends and corners, collapsed edges,
 * closure, and coordinates that are constant.
 */
public final class ExactBoundary {
  private final Spline original;
  private final Spline result;
  private final double[] coordinates;
  private final int dimension;

  private ExactBoundary(Spline original, Spline result) {
    this.original = original;
    this.result = result;
    this.coordinates = result.coordinates();
    this.dimension = result.dimension();
  }

  public static Spline restore(Spline original, Spline result, boolean keepCorners) {
    boolean clamped = original.knotVectors().stream().allMatch(KnotVector::isClamped);
    Spline reference =
        clamped
            ? original
            : Directional.both(HomogeneousSpline.from(original), Refinement::clamp).toSpline();
    // Clamping rounds, so there the poles that were equal are only close.
    double noise =
        clamped ? 0 : Rounding.relative(Rounding.degreeSum(original)) * original.box().reach();
    ExactBoundary boundary = new ExactBoundary(reference, result);
    for (int axis = 0; axis < original.knotVectors().size(); axis++) {
      boundary.restoreSide(axis, false, noise, keepCorners);
      boundary.restoreSide(axis, true, noise, keepCorners);
    }
    for (int axis = 0; axis < original.knotVectors().size(); axis++) {
      boundary.restoreClosure(axis, noise);
    }
    return withConstantsOf(original, result.withCoordinates(boundary.coordinates));
  }

  private void restoreSide(int axis, boolean last, double noise, boolean keepCorners) {
    int[] before = side(original, axis, last);
    int[] after = side(result, axis, last);
    double[] corner = original.pole(before[0]);
    if (keepCorners) {
      set(after[0], corner);
      set(after[after.length - 1], original.pole(before[before.length - 1]));
    }
    if (before.length > 1
        && Arrays.stream(before)
            .allMatch(i -> Vectors.distance(original.pole(i), corner) <= noise)) {
      Arrays.stream(after).forEach(i -> set(i, corner));
    }
  }

  private void restoreClosure(int axis, double noise) {
    int[] first = side(original, axis, false);
    int[] last = side(original, axis, true);
    double ratio = original.weight(last[0]) / original.weight(first[0]);
    for (int k = 0; k < first.length; k++) {
      double mismatch = original.weight(last[k]) / original.weight(first[k]) / ratio - 1;
      if (Vectors.distance(original.pole(first[k]), original.pole(last[k])) > noise
          || Math.abs(mismatch) > 1e-12) {
        return;
      }
    }
    int[] from = side(result, axis, false);
    int[] to = side(result, axis, true);
    for (int k = 0; k < from.length; k++) {
      System.arraycopy(coordinates, from[k] * dimension, coordinates, to[k] * dimension, dimension);
    }
  }

  /** Returns the result with each coordinate that is constant on the original set to that value. */
  public static Spline withConstantsOf(Spline original, Spline result) {
    Box box = original.box();
    double[] poles = result.coordinates();
    for (int i = 0; i < poles.length; i++) {
      int axis = i % result.dimension();
      poles[i] = box.min(axis) == box.max(axis) ? box.min(axis) : poles[i];
    }
    return result.withCoordinates(poles);
  }

  private void set(int pole, double[] point) {
    System.arraycopy(point, 0, coordinates, pole * dimension, dimension);
  }

  /** Returns the indices of the poles at the first or last parameter of an axis. */
  private static int[] side(Spline spline, int axis, boolean last) {
    int rows = spline.knotVectors().get(0).poleCount();
    int columns = spline.poleCount() / rows;
    return axis == 0
        ? IntStream.range(0, columns).map(j -> (last ? rows - 1 : 0) * columns + j).toArray()
        : IntStream.range(0, rows).map(i -> i * columns + (last ? columns - 1 : 0)).toArray();
  }
}
