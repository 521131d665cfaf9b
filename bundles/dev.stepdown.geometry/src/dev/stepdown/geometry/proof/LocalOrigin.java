package dev.stepdown.geometry.proof;

import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.Vectors;
import java.util.Arrays;

/**
 * A shift that takes two splines from far away, as on a map, to near the origin without any
 * rounding. Their distance is the same there, and its proof rounds far less.
 */
public final class LocalOrigin {
  /** Nearer than this many of their own sizes, splines gain too little. */
  private static final double FAR = 1e4;

  private final double[] origin;

  private LocalOrigin(double[] origin) {
    this.origin = origin;
  }

  /** By Sterbenz's lemma, the difference of two doubles within a factor of two is exact. */
  public static LocalOrigin of(Spline a, Spline b) {
    Box first = a.box();
    Box second = b.box();
    double[] origin = new double[a.dimension()];
    Arrays.setAll(
        origin,
        axis -> {
          double min = Math.min(first.min(axis), second.min(axis));
          double max = Math.max(first.max(axis), second.max(axis));
          return Math.abs(min) > FAR * Math.max(max - min, first.diagonal()) ? min : 0;
        });
    return new LocalOrigin(origin);
  }

  /** Takes either of the two splines. */
  public Spline apply(Spline spline) {
    if (Vectors.norm(origin) == 0) {
      return spline;
    }
    double[] poles = spline.coordinates();
    Arrays.setAll(poles, i -> poles[i] - origin[i % origin.length]);
    return spline.withCoordinates(poles);
  }
}
