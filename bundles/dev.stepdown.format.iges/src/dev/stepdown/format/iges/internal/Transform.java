package dev.stepdown.format.iges.internal;

import dev.stepdown.exchange.format.FormatException;
import java.util.stream.IntStream;

/**
 * The map of a transformation entity (124), with those that it points to applied after it.
 *
 * @param rows three rows of a matrix, each followed by its shift
 */
record Transform(double[] rows) {
  static final Transform IDENTITY =
      new Transform(new double[] {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0});

  /** Matrices are chained a few deep; more means that they run in a circle. */
  private static final int MAX_CHAIN = 64;

  static Transform of(IgesFile file, Entity entity) throws FormatException {
    Transform whole = IDENTITY;
    Entity at = entity;
    for (int link = 0; at.matrix() != 0; link++) {
      at = file.follow(at, at.matrix());
      if (at.type() != Entity.MATRIX || link == MAX_CHAIN) {
        throw new FormatException(
            file.place(entity),
            "its transformation "
                + at.id()
                + (link == MAX_CHAIN ? " points back to itself" : " is not a matrix"));
      }
      Fields fields = file.fields(at);
      fields.require(13);
      whole = new Transform(fields.numbers(1, 12)).after(whole);
    }
    return whole;
  }

  private Transform after(Transform inner) {
    return new Transform(
        IntStream.range(0, 12)
            .mapToDouble(
                k ->
                    IntStream.range(0, 3)
                            .mapToDouble(m -> rows[k / 4 * 4 + m] * inner.rows[4 * m + k % 4])
                            .sum()
                        + (k % 4 == 3 ? rows[k] : 0))
            .toArray());
  }

  double[] apply(double... point) {
    return IntStream.range(0, 3)
        .mapToDouble(
            i ->
                rows[4 * i] * point[0]
                    + rows[4 * i + 1] * point[1]
                    + rows[4 * i + 2] * point[2]
                    + rows[4 * i + 3])
        .toArray();
  }

  /** Undoes the map, which the standard allows to be no more than a motion and a scale. */
  double[] undo(double[] point) {
    double square = scale() * scale();
    return IntStream.range(0, 3)
        .mapToDouble(
            j ->
                IntStream.range(0, 3)
                        .mapToDouble(i -> rows[4 * i + j] * (point[i] - rows[4 * i + 3]))
                        .sum()
                    / square)
        .toArray();
  }

  /** Bounds the stretch by Gershgorin's theorem, which is exact for a rotation times a scale. */
  double scale() {
    double largest = 0;
    for (int a = 0; a < 3; a++) {
      double sum = 0;
      for (int b = 0; b < 3; b++) {
        sum += Math.abs(rows[a] * rows[b] + rows[4 + a] * rows[4 + b] + rows[8 + a] * rows[8 + b]);
      }
      largest = Math.max(largest, sum);
    }
    return Math.sqrt(largest);
  }
}
