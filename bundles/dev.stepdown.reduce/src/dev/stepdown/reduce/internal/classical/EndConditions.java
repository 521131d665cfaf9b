package dev.stepdown.reduce.internal.classical;

import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * All that a reduction matrix depends on.
 *
 * @param first the number of poles that the contact at the start decides: its order plus one
 * @param last the same at the end
 */
public record EndConditions(int from, int to, int first, int last) {
  /** Returns the reduction with the decided poles filled in, and zero for the free ones. */
  RealMatrix held() {
    RealMatrix elevation = Matrices.elevation(to, from);
    RealMatrix held = MatrixUtils.createRealMatrix(to + 1, from + 1);
    for (int step = 0; step < Math.max(first, last); step++) {
      // Elevation is triangular near each end, and the same seen from either.
      double[] row = new double[from + 1];
      row[step] = 1;
      for (int before = 0; before < step; before++) {
        for (int k = 0; k <= before; k++) {
          row[k] -=
              elevation.getEntry(step, before)
                  * (first >= last
                      ? held.getEntry(before, k)
                      : held.getEntry(to - before, from - k));
        }
      }
      for (int k = 0; k <= step; k++) {
        double factor = row[k] / elevation.getEntry(step, step);
        if (step < first) {
          held.setEntry(step, k, factor);
        }
        if (step < last) {
          held.setEntry(to - step, from - k, factor);
        }
      }
    }
    return held;
  }

  int[] free() {
    return IntStream.rangeClosed(first, to - last).toArray();
  }
}
