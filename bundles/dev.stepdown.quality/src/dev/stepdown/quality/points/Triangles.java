package dev.stepdown.quality.points;

import dev.stepdown.brep.analysis.Measure;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.Arrays;
import java.util.SplittableRandom;

/** What loose triangles, of nine numbers each, say of the solids within them. */
public final class Triangles {
  private Triangles() {}

  /** Leaves out those that have their second corner twice. */
  public static double[] withoutLines(double[] corners) {
    double[] kept = new double[corners.length];
    int length = 0;
    for (int at = 0; at < corners.length; at += 9) {
      if (!Arrays.equals(corners, at + 3, at + 6, corners, at + 6, at + 9)) {
        System.arraycopy(corners, at, kept, length, 9);
        length += 9;
      }
    }
    return Arrays.copyOf(kept, length);
  }

  /**
   * Tells whether they run along each side as often one way as the other. The hashes of all sides
   * then cancel.
   */
  public static boolean areBalanced(double[] corners) {
    long sum = 0;
    for (int at = 0; at < corners.length; at += 3) {
      long from = hashOf(corners, at);
      long to = hashOf(corners, at % 9 == 6 ? at - 6 : at + 3);
      sum += mixed(31 * from + to) - mixed(31 * to + from);
    }
    return sum == 0;
  }

  private static long hashOf(double[] corners, int at) {
    long hash = 0;
    for (int axis = 0; axis < 3; axis++) {
      hash = mixed(hash + Double.doubleToLongBits(corners[at + axis] + 0.0));
    }
    return hash;
  }

  private static long mixed(long bits) {
    return new SplittableRandom(bits).nextLong();
  }

  /** Returns their area, and the volume within them, which is below zero if they look inwards. */
  public static Measure measureOf(double[] corners) {
    Measure sum = Measure.ZERO;
    for (int at = 0; at < corners.length; at += 9) {
      Vector3 apex = Vector3.at(corners, 0);
      Vector3 a = Vector3.at(corners, at);
      Vector3 b = Vector3.at(corners, at + 3);
      Vector3 c = Vector3.at(corners, at + 6);
      Vector3 normal = b.minus(a).cross(c.minus(a));
      double volume = a.minus(apex).dot(normal) / 6;
      Vector3 all = a.plus(b).plus(c);
      sum =
          sum.plus(
              1,
              new Measure(
                  normal.length() / 2,
                  volume,
                  all.times(normal.length() / 6),
                  all.plus(apex).times(volume / 4)));
    }
    return sum;
  }
}
