package dev.stepdown.geometry.algebra;

import dev.stepdown.geometry.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Converts poles and weights to coefficients (w x, w y, w z, w) and back. */
public final class Homogeneous {
  private Homogeneous() {}

  /** The weights are scaled by a power of two, which is exact, so that the largest is about 1. */
  public static double[] of(double[] coordinates, double[] weights) {
    int dimension = coordinates.length / weights.length;
    double unit = Math.scalb(1.0, -Math.getExponent(Arrays.stream(weights).max().orElseThrow()));
    double[] data = new double[weights.length * (dimension + 1)];
    for (int i = 0; i < weights.length; i++) {
      Vectors.addScaled(
          data, i * (dimension + 1), weights[i] * unit, coordinates, i * dimension, dimension);
      data[i * (dimension + 1) + dimension] = weights[i] * unit;
    }
    return data;
  }

  public static double[] weights(double[] data, int width) {
    return IntStream.rangeClosed(1, data.length / width)
        .mapToDouble(i -> data[i * width - 1])
        .toArray();
  }

  public static double[] coordinates(double[] data, int width) {
    double[] coordinates = new double[data.length / width * (width - 1)];
    for (int k = 0; k < coordinates.length; k++) {
      int pole = k / (width - 1);
      coordinates[k] = data[k + pole] / data[(pole + 1) * width - 1];
    }
    return coordinates;
  }

  /** Tells whether all weights are above zero. */
  public static boolean hasPositiveWeights(double[] data, int width) {
    return Arrays.stream(weights(data, width)).allMatch(weight -> weight > 0);
  }
}
