package dev.stepdown.fit.internal;

import java.util.Arrays;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * Applies a symmetric circulant matrix of any size through the DFT. Commons Math transforms only
 * powers of two, so the DFT is Bluestein's convolution with a chirp.
 */
public final class Circulant {
  private final int size;
  private final int padded;
  private final double[][] chirp;
  private final double[][] kernel;

  public Circulant(int size) {
    this.size = size;
    padded = Integer.highestOneBit(2 * size - 1) << 1;
    chirp = new double[2][size];
    kernel = new double[2][padded];
    for (int k = 0; k < size; k++) {
      double angle = Math.PI * ((long) k * k % (2L * size)) / size;
      chirp[0][k] = StrictMath.cos(angle);
      chirp[1][k] = -StrictMath.sin(angle);
      for (int at : new int[] {k, (padded - k) % padded}) {
        kernel[0][at] = chirp[0][k];
        kernel[1][at] = -chirp[1][k];
      }
    }
    transform(kernel, TransformType.FORWARD);
  }

  /** Multiplies each coordinate of a cycle of points by the matrix with the given eigenvalues. */
  public double[] apply(double[] eigenvalues, double[] points) {
    int width = points.length / size;
    double[] result = new double[points.length];
    // The matrix is real, so two coordinates travel as one complex number.
    for (int first = 0; first < width; first += 2) {
      int parts = Math.min(2, width - first);
      double[][] signal = new double[2][padded];
      for (int i = 0; i < size * parts; i++) {
        signal[i % parts][i / parts] = points[i / parts * width + first + i % parts];
      }
      dft(signal);
      // The inverse is the conjugate of the DFT of the conjugate.
      for (int k = 0; k < size; k++) {
        signal[0][k] *= eigenvalues[k] / size;
        signal[1][k] *= -eigenvalues[k] / size;
      }
      dft(signal);
      for (int i = 0; i < size * parts; i++) {
        result[i / parts * width + first + i % parts] =
            (1 - 2 * (i % parts)) * signal[i % parts][i / parts];
      }
    }
    return result;
  }

  private void dft(double[][] signal) {
    Arrays.stream(signal).forEach(part -> Arrays.fill(part, size, padded, 0));
    multiply(signal, chirp);
    transform(signal, TransformType.FORWARD);
    multiply(signal, kernel);
    transform(signal, TransformType.INVERSE);
    multiply(signal, chirp);
  }

  private static void transform(double[][] signal, TransformType type) {
    FastFourierTransformer.transformInPlace(signal, DftNormalization.STANDARD, type);
  }

  private static void multiply(double[][] signal, double[][] factor) {
    for (int k = 0; k < factor[0].length; k++) {
      double real = signal[0][k] * factor[0][k] - signal[1][k] * factor[1][k];
      signal[1][k] = signal[0][k] * factor[1][k] + signal[1][k] * factor[0][k];
      signal[0][k] = real;
    }
  }
}
