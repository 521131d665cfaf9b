package dev.stepdown.brep.explicit;

import dev.stepdown.brep.layout.Pcurves;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.algebra.PointGrid;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * The strips into which some lines of constant u, or of constant v, divide a surface. They are
 * counted on past any seam.
 *
 * @param values rising; on a closed surface all within one period
 * @param repeats whether they come again in each period. A face that closes in (u, v) can do
 *     without
 */
public record Strips(Surface surface, int axis, List<Double> values, boolean repeats) {
  /** Makes strips that repeat if the surface is closed. */
  public Strips(Surface surface, int axis, List<Double> values) {
    this(surface, axis, values, Pcurves.domainOf(surface, axis).isPeriodic());
  }

  private double period() {
    return repeats ? Pcurves.domainOf(surface, axis).length() : 0;
  }

  /** Returns the lower border of a strip. */
  double border(int strip) {
    if (period() == 0) {
      return strip < 1
          ? Double.NEGATIVE_INFINITY
          : strip > values.size() ? Double.POSITIVE_INFINITY : values.get(strip - 1);
    }
    return values.get(Math.floorMod(strip - 1, values.size()))
        + period() * Math.floorDiv(strip - 1, values.size());
  }

  int at(double value) {
    int turns = period() == 0 ? 0 : (int) Math.floor((value - values.get(0)) / period());
    int found = Collections.binarySearch(values, value - turns * period());
    return turns * values.size() + (found >= 0 ? found + 1 : -found - 1);
  }

  /** Returns the one number of all strips that are the same part of a closed surface. */
  int kind(int strip) {
    return period() == 0 ? strip : 1 + Math.floorMod(strip - 1, values.size());
  }

  /** Returns the number of the border that is nearest to a place. */
  int nearest(double[] place) {
    int strip = at(place[axis]);
    return place[axis] - border(strip) <= border(strip + 1) - place[axis] ? strip : strip + 1;
  }

  /** Returns how far a place is from the nearest border, on the surface. */
  double clearance(double[] place) {
    double step = border(nearest(place)) - place[axis];
    Vector3 point = surface.pointAt(place[0], place[1]);
    return DoubleStream.of(step / 2, step)
        .map(
            way ->
                point.distanceTo(
                    surface.pointAt(place[0] + (1 - axis) * way, place[1] + axis * way)))
        .max()
        .orElseThrow();
  }

  /**
   * Returns the position of a place along the borders, in the direction that has the lower strips
   * on its left.
   */
  double along(double[] place) {
    return axis == 0 ? place[1] : -place[0];
  }

  double[] place(double value, double along) {
    return axis == 0 ? new double[] {value, along} : new double[] {-along, value};
  }

  /**
   * Returns the parameters at which a curve in (u, v) passes from one strip clearly into another.
   */
  DoubleStream crossings(SplineCurve pcurve, double least) {
    DoubleStream.Builder found = DoubleStream.builder();
    double last = Double.NaN;
    for (double t : samplesOf(pcurve)) {
      if (clearance(pcurve.pointAt(t)) > least) {
        int now = at(pcurve.pointAt(t)[axis]);
        int before = Double.isNaN(last) ? now : at(pcurve.pointAt(last)[axis]);
        for (int strip = Math.min(now, before) + 1; strip <= Math.max(now, before); strip++) {
          found.add(root(pcurve, border(strip), last, t));
        }
        last = t;
      }
    }
    return found.build();
  }

  /**
   * A curve may start on one border and cross the next before its first sample, so the strips get
   * samples too.
   */
  double[] samplesOf(SplineCurve pcurve) {
    Box box = pcurve.box();
    int strips = at(box.max(axis)) - at(box.min(axis)) + 1;
    double[] even = PointGrid.bySpan(pcurve.knots(), 8 * strips, 400 * strips);
    int last = even.length - 1;
    return DoubleStream.concat(
            Arrays.stream(even),
            DoubleStream.of(0.1, 0.01)
                .flatMap(
                    share ->
                        DoubleStream.of(
                            even[0] + share * (even[1] - even[0]),
                            even[last] + share * (even[last - 1] - even[last]))))
        .sorted()
        .toArray();
  }

  private double root(SplineCurve pcurve, double value, double from, double to) {
    boolean rises = pcurve.pointAt(from)[axis] < value;
    double low = from;
    double high = to;
    for (double middle = (low + high) / 2;
        low < middle && middle < high && high - low > Math.ulp(to - from);
        middle = (low + high) / 2) {
      boolean before = pcurve.pointAt(middle)[axis] < value == rises;
      low = before ? middle : low;
      high = before ? high : middle;
    }
    return high;
  }
}
