package dev.stepdown.geometry.parametric;

import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.algebra.PointGrid;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * The range of one parameter, which may be unbounded or periodic. Its cuts divide it into pieces on
 * which the geometry is smooth and turns little, which is what searching and integrating need.
 */
public final class Domain {
  /** All numbers, for a parameter in which the geometry is straight. */
  public static final Domain LINE = unbounded(0);

  /** A whole turn in radians. */
  public static final Domain TURN = even(0, 2 * Math.PI, 8).periodic();

  private final double start;
  private final double end;
  private final boolean periodic;
  private final double[] cuts;

  private Domain(double start, double end, boolean periodic, double[] cuts) {
    this.start = start;
    this.end = end;
    this.periodic = periodic;
    this.cuts = cuts;
  }

  /** Makes the domain from the least to the greatest of some finite cuts. */
  public static Domain through(DoubleStream cuts) {
    return through(cuts.toArray());
  }

  private static Domain through(double[] cuts) {
    double[] sorted = PointGrid.merged(cuts);
    if (sorted.length == 0 || !Double.isFinite(sorted[sorted.length - 1] - sorted[0])) {
      throw new GeometryException("a range of parameters needs finite ends");
    }
    return new Domain(sorted[0], sorted[sorted.length - 1], false, sorted);
  }

  public static Domain even(double start, double end, int pieces) {
    return through(divide(new double[] {start, end}, pieces));
  }

  /** Cuts each span as often as its degree, since that is how often it can turn. */
  static Domain of(KnotVector knots) {
    return through(divide(knots.breakpoints(), knots.degree()));
  }

  static Domain unbounded(double... risingCuts) {
    return new Domain(
        Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, false, risingCuts.clone());
  }

  /** Returns the domain with each piece cut into several. */
  Domain divided(int times) {
    return cuts.length < 2
        ? this
        : new Domain(start, end, periodic, PointGrid.merged(divide(cuts, times)));
  }

  private static double[] divide(double[] breaks, int times) {
    double[] all = new double[(breaks.length - 1) * times + 1];
    for (int i = 0; i < all.length; i++) {
      double from = breaks[i / times];
      all[i] = i % times == 0 ? from : from + (breaks[i / times + 1] - from) * (i % times) / times;
    }
    return all;
  }

  Domain periodic() {
    return new Domain(start, end, true, cuts);
  }

  public double start() {
    return start;
  }

  public double end() {
    return end;
  }

  public double length() {
    return end - start;
  }

  public boolean isPeriodic() {
    return periodic;
  }

  public boolean isBounded() {
    return Double.isFinite(length());
  }

  /** Returns the least parameter at which there is geometry; a seam is no limit. */
  double floor() {
    return periodic ? Double.NEGATIVE_INFINITY : start;
  }

  double ceiling() {
    return periodic ? Double.POSITIVE_INFINITY : end;
  }

  /** Returns a step that counts as large. */
  double scale() {
    return isBounded() ? length() : 1;
  }

  /** Returns the middle, or zero if there is none. */
  double middle() {
    return isBounded() ? (start + end) / 2 : 0;
  }

  /** Brings a parameter inside: by whole periods, or else to the nearer end. */
  public double inside(double t) {
    double wrapped =
        periodic && (t < start || t > end) ? t - length() * Math.floor((t - start) / length()) : t;
    return wrapped < start ? start : wrapped > end ? end : wrapped;
  }

  double wrapped(double t) {
    return periodic ? inside(t) : t;
  }

  /**
   * Returns the parameter of the same place that is nearest to another, across a seam if need be.
   */
  public double nearestTo(double t, double other) {
    return periodic ? t + length() * Math.rint((other - t) / length()) : t;
  }

  /** Returns two rising parameters with all cuts between them, over any number of periods. */
  public double[] cuts(double from, double to) {
    int first = (int) Math.floor(positionOf(from));
    double[] found = new double[Math.max(0, (int) positionOf(to) - first) + 4];
    found[0] = from;
    int count = 1;
    int pieces = cuts.length - 1;
    for (int k = first; count < found.length - 1; k++) {
      double cut =
          periodic
              ? cuts[Math.floorMod(k, pieces)] + Math.floorDiv(k, pieces) * length()
              : k <= pieces ? cuts[k] : to;
      if (!(cut < to)) {
        break;
      }
      if (cut > found[count - 1]) {
        found[count++] = cut;
      }
    }
    found[count] = to;
    return Arrays.copyOf(found, count + 1);
  }

  /**
   * Returns a parameter as a count of pieces from the start, which goes on across a seam and stops
   * at an end.
   */
  public double positionOf(double t) {
    double turns = periodic && (t < start || t > end) ? Math.floor((t - start) / length()) : 0;
    return PointGrid.positionOf(turns == 0 ? t : t - turns * length(), cuts)
        + turns * (cuts.length - 1);
  }

  /** Returns the cuts of the whole domain, with one more step at each end that is unbounded. */
  double[] cuts() {
    return isBounded() ? cuts(start, end) : cuts(cuts[0] - 1, cuts[cuts.length - 1] + 1);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Domain that
        && start == that.start
        && periodic == that.periodic
        && Arrays.equals(cuts, that.cuts);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(cuts);
  }

  @Override
  public String toString() {
    return "[" + start + ", " + end + "]" + (periodic ? ", periodic" : "");
  }
}
