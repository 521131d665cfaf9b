package dev.stepdown.geometry.algebra;

import dev.stepdown.geometry.Vectors;

/** Solves a symmetric positive definite band system, which Commons Math has no solver for. */
public final class BandedCholesky {
  private final int size;
  private final int band;
  private final double[] factor;

  /** Factors the matrix whose entry (i, i - k) is {@code lower[i * band + k]}, in place. */
  public BandedCholesky(int size, int band, double[] lower) {
    this.size = size;
    this.band = band;
    this.factor = lower;
    for (int i = 0; i < size; i++) {
      int first = Math.max(0, i - band + 1);
      for (int j = first; j <= i; j++) {
        double sum = lower[i * band + i - j];
        for (int k = first; k < j; k++) {
          sum -= lower[i * band + i - k] * lower[j * band + j - k];
        }
        lower[i * band + i - j] = j < i ? sum / lower[j * band] : Math.sqrt(sum);
      }
    }
  }

  /** Replaces right-hand sides, given as rows of {@code row} numbers, by the solutions. */
  public void solve(double[] rows, int row) {
    for (int i = 0; i < size; i++) {
      for (int j = Math.max(0, i - band + 1); j < i; j++) {
        Vectors.addScaled(rows, i * row, -factor[i * band + i - j], rows, j * row, row);
      }
      divide(rows, i, row);
    }
    for (int i = size - 1; i >= 0; i--) {
      for (int j = i + 1; j < Math.min(size, i + band); j++) {
        Vectors.addScaled(rows, i * row, -factor[j * band + j - i], rows, j * row, row);
      }
      divide(rows, i, row);
    }
  }

  private void divide(double[] rows, int i, int row) {
    for (int c = i * row; c < (i + 1) * row; c++) {
      rows[c] /= factor[i * band];
    }
  }
}
