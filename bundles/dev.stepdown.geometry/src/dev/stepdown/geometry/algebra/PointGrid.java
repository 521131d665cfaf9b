package dev.stepdown.geometry.algebra;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.Vectors;
import java.util.Arrays;

/**
 * The points and first derivatives of a spline on a grid of parameters, three numbers each, with v
 * varying fastest. A curve has one parameter in v.
 */
public record PointGrid(
    double[] us, double[] vs, double[] points, double[] alongU, double[] alongV) {

  /** Evaluates row by row, which is far quicker than point by point. */
  public static PointGrid of(Spline spline, double[] us, double[] vs) {
    return of(HomogeneousSpline.from(spline), us, vs);
  }

  /** Does the same for a spline that is already in homogeneous form. */
  public static PointGrid of(HomogeneousSpline net, double[] us, double[] vs) {
    int size = 3 * us.length * vs.length;
    PointGrid grid = new PointGrid(us, vs, new double[size], new double[size], new double[size]);
    if (net.isCurve()) {
      for (int i = 0; i < us.length; i++) {
        double[] jet = Jets.first(net, us[i], 0);
        for (int c = 0; c < 3; c++) {
          grid.points[3 * i + c] = jet[c];
          grid.alongU[3 * i + c] = jet[3 + c];
        }
      }
      return grid;
    }
    Factors[] columns = new Factors[vs.length];
    Arrays.setAll(columns, j -> Factors.at(net.v(), vs[j]));
    int width = net.width();
    double[] values = new double[net.rowLength()];
    double[] slopes = new double[net.rowLength()];
    double[] jet = new double[3 * width];
    for (int i = 0; i < us.length; i++) {
      Factors row = Factors.at(net.u(), us[i]);
      Arrays.fill(values, 0);
      Arrays.fill(slopes, 0);
      net.combineRows(row.span, row.values, values, 0);
      net.combineRows(row.span, row.slopes, slopes, 0);
      for (int j = 0; j < vs.length; j++) {
        columns[j].apply(values, slopes, (columns[j].span - net.v().degree()) * width, jet);
        grid.set(i * vs.length + j, jet, net);
      }
    }
    return grid;
  }

  private record Factors(int span, double[] values, double[] slopes) {
    static Factors at(KnotVector knots, double t) {
      int span = knots.span(t);
      int size = knots.degree() + 1;
      double[] both = new double[2 * size];
      Basis.derivatives(knots, span, t, 1, both, 0);
      return new Factors(span, Arrays.copyOf(both, size), Arrays.copyOfRange(both, size, 2 * size));
    }

    /**
     * Combines a row of points and one of their derivatives into a point and its two derivatives.
     */
    void apply(double[] points, double[] across, int from, double[] jet) {
      int width = jet.length / 3;
      for (int c = 0; c < width; c++) {
        double point = 0;
        double byU = 0;
        double byV = 0;
        for (int k = 0, at = from + c; k < values.length; k++, at += width) {
          point += values[k] * points[at];
          byU += values[k] * across[at];
          byV += slopes[k] * points[at];
        }
        jet[c] = point;
        jet[width + c] = byU;
        jet[2 * width + c] = byV;
      }
    }
  }

  private void set(int index, double[] jet, HomogeneousSpline net) {
    int width = net.width();
    double weight = net.rational() ? jet[width - 1] : 1;
    double weightAlongU = net.rational() ? jet[2 * width - 1] : 0;
    double weightAlongV = net.rational() ? jet[3 * width - 1] : 0;
    for (int c = 0; c < net.dimension(); c++) {
      double x = jet[c] / weight;
      points[3 * index + c] = x;
      alongU[3 * index + c] = (jet[width + c] - weightAlongU * x) / weight;
      alongV[3 * index + c] = (jet[2 * width + c] - weightAlongV * x) / weight;
    }
  }

  /** Returns parameters in equal steps over a domain, both ends included. */
  public static double[] even(KnotVector knots, int steps) {
    double[] places = new double[steps + 1];
    for (int i = 0; i <= steps; i++) {
      places[i] =
          i == steps ? knots.end() : knots.start() + (knots.end() - knots.start()) * i / steps;
    }
    return places;
  }

  /** Returns parameters in equal steps over each span, and no more than about {@code most}. */
  public static double[] bySpan(KnotVector knots, int stepsPerSpan, int most) {
    return bySpan(knots.breakpoints(), stepsPerSpan, most);
  }

  /** Does the same for the spans between some rising parameters. */
  public static double[] bySpan(double[] breaks, int stepsPerSpan, int most) {
    int spans = breaks.length - 1;
    int steps = (int) Math.min(most, (long) spans * stepsPerSpan);
    double[] places = new double[steps + 1];
    for (int i = 0; i < steps; i++) {
      double position = (double) i * spans / steps;
      int span = (int) position;
      places[i] = breaks[span] + (position - span) * (breaks[span + 1] - breaks[span]);
    }
    places[steps] = breaks[spans];
    return places;
  }

  public int size() {
    return points.length / 3;
  }

  public double[] point(int index) {
    return entry(points, index);
  }

  /** Returns the tangent of a curve or the normal of a surface, not of unit length. */
  public double[] direction(int index) {
    return vs.length == 1
        ? entry(alongU, index)
        : Vectors.cross(entry(alongU, index), entry(alongV, index));
  }

  /** Returns all directions as one table. */
  public double[] directions() {
    if (vs.length == 1) {
      return alongU;
    }
    double[] normals = new double[points.length];
    for (int k = 0; k < normals.length; k += 3) {
      normals[k] = alongU[k + 1] * alongV[k + 2] - alongU[k + 2] * alongV[k + 1];
      normals[k + 1] = alongU[k + 2] * alongV[k] - alongU[k] * alongV[k + 2];
      normals[k + 2] = alongU[k] * alongV[k + 1] - alongU[k + 1] * alongV[k];
    }
    return normals;
  }

  private static double[] entry(double[] table, int index) {
    return Arrays.copyOfRange(table, 3 * index, 3 * index + 3);
  }

  /** Returns the numbers of some arrays in rising order, each once. */
  public static double[] merged(double[]... some) {
    int count = 0;
    for (double[] each : some) {
      count += each.length;
    }
    double[] all = new double[count];
    count = 0;
    for (double[] each : some) {
      for (double t : each) {
        all[count++] = t + 0.0;
      }
    }
    Arrays.sort(all);
    count = 0;
    for (double t : all) {
      if (count == 0 || t != all[count - 1]) {
        all[count++] = t;
      }
    }
    return Arrays.copyOf(all, count);
  }

  /**
   * Returns a parameter as a count of the spans between some rising breaks, which stops at their
   * ends.
   */
  public static double positionOf(double t, double[] breaks) {
    int low = 0;
    int high = breaks.length - 1;
    if (!(t > breaks[0] && t < breaks[high])) {
      return t > breaks[0] ? high : 0;
    }
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if (breaks[middle] <= t) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low + (t - breaks[low]) / (breaks[high] - breaks[low]);
  }
}
