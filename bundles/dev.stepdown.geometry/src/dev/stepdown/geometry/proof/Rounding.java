package dev.stepdown.geometry.proof;

import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import java.util.Arrays;

/** Allowances for the rounding errors that the provers make themselves. */
public final class Rounding {
  /** Files carry ten digits or more, so this share of the largest coordinate is their rounding. */
  public static final double OF_FILES = 1e-9;

  /**
   * Far from the origin, 15 digits lose 5e-15 of each of three coordinates. Placing a pole and
   * cutting a cubic into pieces take fewer than 300 roundings more.
   */
  public static final double OF_PLACE = 5e-14;

  /** The relative error of one operation on doubles. */
  private static final double UNIT = 0x1p-53;

  /**
   * Roundings for each unit of degree. Cutting a piece takes two blends a degree, of 5 roundings
   * each (3 in a factor, the product, the sum). Elevations and a product add at most 3 more,
   * binomials included. Numerator and denominator both carry these 13.
   */
  private static final int PER_DEGREE = 26;

  /** Roundings that do not grow with the degree: weighting, scaling, subtracting, the norm. */
  private static final int FIXED = 64;

  /** Half a degree, the angle up to which CAD kernels commonly treat a joint as smooth. */
  public static final double SMOOTH_RADIANS = Math.toRadians(0.5);

  private Rounding() {}

  /**
   * Returns the error of a computed coefficient relative to the largest coordinate. All steps are
   * convex combinations of terms no larger than weight times coordinate, so the spread of the
   * weights does not enter.
   */
  public static double relative(int degreeSum) {
    return UNIT * (PER_DEGREE * degreeSum + FIXED);
  }

  /** Returns the error of halving to the greatest depth, relative to the coefficients halved. */
  static double ofHalving(int degreeSum) {
    return UNIT * 2 * RatioMaximum.MAX_DEPTH * degreeSum;
  }

  /**
   * Returns what a file loses of a spline if it keeps ten digits of its size, or else fifteen of
   * its place.
   */
  public static double ofWriting(Spline spline, double[] axisScales) {
    double scale = Arrays.stream(axisScales, 0, spline.dimension()).max().orElseThrow();
    return OF_FILES * (1 + scale * spline.box().diagonal()) + OF_PLACE * reach(spline, axisScales);
  }

  public static int degreeSum(Spline spline) {
    return spline.knotVectors().stream().mapToInt(KnotVector::degree).sum();
  }

  /** Returns the distance from the origin that no pole exceeds once each axis is scaled. */
  public static double reach(Spline spline, double[] axisScales) {
    Box box = spline.box();
    double length = 0;
    for (int axis = 0; axis < spline.dimension(); axis++) {
      length = StrictMath.hypot(length, box.reach(axis) * axisScales[axis]);
    }
    return length;
  }
}
