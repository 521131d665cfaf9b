package dev.stepdown.fit.internal;

import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.PointGrid;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A bicubic surface with few poles that is within a distance of each point of a grid, and near a
 * smooth surface between them.
 */
public final class SparseGrid {
  /**
   * The errors of the two directions add up only in places, so each starts with all of the
   * distance.
   */
  private static final double STEP = 0.85;

  private static final int TRIES = 12;

  private SparseGrid() {}

  /**
   * Returns the smooth surface, which must be within the distance itself, if no lighter one is
   * found.
   */
  public static SplineSurface within(
      double[] us, double[] vs, double[] points, SplineSurface smooth, double distance) {
    double[] rows = Measurements.refined(us);
    double[] columns = Measurements.refined(vs);
    double[] rowSlack = Measurements.slackOf(rows, us);
    double[] columnSlack = Measurements.slackOf(columns, vs);
    double[] all = PointGrid.of(smooth, rows, columns).points();
    for (int k = 0; k < us.length * vs.length; k++) {
      System.arraycopy(
          points,
          3 * k,
          all,
          3
              * (Arrays.binarySearch(rows, us[k / vs.length]) * columns.length
                  + Arrays.binarySearch(columns, vs[k % vs.length])),
          3);
    }
    Measurements alongU = new Measurements(rows, all, 3 * columns.length, rowSlack, false);
    Measurements alongV =
        new Measurements(
            columns,
            Vectors.transposed(all, rows.length, columns.length, 3),
            3 * rows.length,
            columnSlack,
            false);
    double aim = distance;
    for (int tries = 0; tries < TRIES; tries++, aim *= STEP) {
      Optional<SparseFit> u = SparseFit.search(alongU, aim, rows.length + 3);
      Optional<SparseFit> v = SparseFit.search(alongV, aim, columns.length + 3);
      if (u.isEmpty()
          || v.isEmpty()
          || (long) u.get().knots().poleCount() * v.get().knots().poleCount()
              >= smooth.poleCount()) {
        break;
      }
      SplineSurface surface = product(u.get(), v.get(), all, columns.length);
      double[] reached = PointGrid.of(surface, rows, columns).points();
      if (IntStream.range(0, all.length / 3)
          .allMatch(
              k ->
                  Vectors.distance(
                          Arrays.copyOfRange(all, 3 * k, 3 * k + 3),
                          Arrays.copyOfRange(reached, 3 * k, 3 * k + 3))
                      <= (1 - 1e-6)
                          * distance
                          * Math.max(
                              rowSlack[k / columns.length], columnSlack[k % columns.length]))) {
        return surface;
      }
    }
    return smooth;
  }

  private static SplineSurface product(SparseFit u, SparseFit v, double[] points, int columns) {
    int count = u.knots().poleCount();
    double[] half = Vectors.transposed(u.poles(points, 3 * columns), count, columns, 3);
    return SplineSurface.of(
        u.knots(),
        v.knots(),
        3,
        Vectors.transposed(v.poles(half, 3 * count), v.knots().poleCount(), count, 3));
  }
}
