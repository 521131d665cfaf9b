package dev.stepdown.geometry.algebra;

import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;

/**
 * The least change of poles that takes a curve through points at given parameters: Z = A'(AA')^-1
 * R, after Malozemov, "Variation of a Bézier curve" (2006). Weights stay as they are.
 */
public final class LeastChange {
  /** Keeps AA' definite where a point depends on no free pole. Refinement undoes its effect. */
  private static final double DAMPING = 4e-15;

  private static final int REFINEMENTS = 12;

  /** A point counts as met within this share of the largest coordinate. */
  private static final double MET = 1e-12;

  private final SplineCurve curve;
  private final double[] parameters;
  private final int order;
  private final int[] firstPoles;

  /** The rows of A, each from its first pole on. */
  private final double[] basis;

  /** The parameters must rise. */
  private LeastChange(SplineCurve curve, double[] parameters, IntPredicate held) {
    this.curve = curve;
    this.parameters = parameters;
    order = curve.degree() + 1;
    firstPoles = new int[parameters.length];
    basis = new double[parameters.length * order];
    for (int i = 0; i < parameters.length; i++) {
      int span = curve.knots().span(parameters[i]);
      firstPoles[i] = span - curve.degree();
      Basis.values(curve.knots(), span, parameters[i], basis, i * order);
      double sum = 0;
      for (int k = 0; k < order; k++) {
        basis[i * order + k] *= curve.weight(firstPoles[i] + k);
        sum += basis[i * order + k];
      }
      for (int k = 0; k < order; k++) {
        basis[i * order + k] = held.test(firstPoles[i] + k) ? 0 : basis[i * order + k] / sum;
      }
    }
  }

  /**
   * Returns the changed curve, or nothing if the free poles cannot meet all points.
   *
   * @param parameters in rising order
   * @param points one for each parameter, end to end
   * @param held tells the poles that may not move
   */
  public static Optional<SplineCurve> of(
      SplineCurve curve, double[] parameters, double[] points, IntPredicate held) {
    return new LeastChange(curve, parameters, held).through(points);
  }

  private Optional<SplineCurve> through(double[] points) {
    int size = curve.dimension();
    double met = MET * Math.max(curve.box().reach(), largest(points));
    BandedCholesky gram = gram();
    SplineCurve changed = curve;
    double[] misses = misses(changed, points);
    for (int round = 0; round < REFINEMENTS && largest(misses) > met / 1000; round++) {
      gram.solve(misses, size);
      double[] poles = changed.coordinates();
      for (int i = 0; i < parameters.length; i++) {
        for (int k = 0; k < order; k++) {
          Vectors.addScaled(
              poles, (firstPoles[i] + k) * size, basis[i * order + k], misses, i * size, size);
        }
      }
      if (!Double.isFinite(largest(poles))) {
        return Optional.empty();
      }
      changed = changed.withCoordinates(poles);
      misses = misses(changed, points);
    }
    return largest(misses) <= met ? Optional.of(changed) : Optional.empty();
  }

  private BandedCholesky gram() {
    int band = 1;
    for (int i = 0, j = 0; i < parameters.length; i++) {
      while (firstPoles[j] + order <= firstPoles[i]) {
        j++;
      }
      band = Math.max(band, i - j + 1);
    }
    double[] lower = new double[parameters.length * band];
    for (int i = 0; i < parameters.length; i++) {
      for (int j = Math.max(0, i - band + 1); j <= i; j++) {
        int shift = firstPoles[i] - firstPoles[j];
        for (int k = 0; k + shift < order; k++) {
          lower[i * band + i - j] += basis[i * order + k] * basis[j * order + k + shift];
        }
      }
      lower[i * band] = lower[i * band] == 0 ? 1 : lower[i * band] * (1 + DAMPING);
    }
    return new BandedCholesky(parameters.length, band, lower);
  }

  private double[] misses(SplineCurve changed, double[] points) {
    double[] misses = points.clone();
    int size = curve.dimension();
    for (int i = 0; i < parameters.length; i++) {
      Vectors.addScaled(misses, i * size, -1, changed.pointAt(parameters[i]), 0, size);
    }
    return misses;
  }

  private static double largest(double[] numbers) {
    return Arrays.stream(numbers).map(Math::abs).max().orElse(0);
  }
}
