package dev.stepdown.fit;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.algebra.Basis;
import dev.stepdown.geometry.algebra.Cubics;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;

/**
 * Curves through points, after Nazarov's notes on interpolating splines (1990), for uneven
 * parameters too. The splines have a knot at each point and take linear time.
 */
public final class Interpolation {
  /** Beyond this, a polynomial's poles are too large for it to meet its points. */
  public static final int MAX_LAGRANGE_POINTS = 31;

  private Interpolation() {}

  /** Returns the polyline. */
  public static SplineCurve linear(Nodes nodes) {
    return SplineCurve.of(Cubics.knots(1, nodes.at), nodes.width, nodes.points);
  }

  /**
   * Returns the C1 quadratic spline. It has room for one of the two derivatives; with neither, it
   * is the one that bends least.
   */
  public static SplineCurve quadratic(
      Nodes nodes, Optional<double[]> start, Optional<double[]> end) {
    Nodes.require(
        start.isEmpty() || end.isEmpty(), "a quadratic spline takes a tangent at one end only");
    check(nodes, start, end);
    int last = nodes.count() - 1;
    int width = nodes.width;
    double[] poles = new double[nodes.points.length + width];
    for (int c = 0; c < width; c++) {
      // V(k) + V(k+1) is twice the chord's slope, so V(k) is this plus (-1)^k V(0).
      double[] slopes = new double[last + 1];
      double pull = 0;
      double stiffness = 0;
      for (int k = 0; k < last; k++) {
        double step = nodes.at[k + 1] - nodes.at[k];
        double chord = (nodes.points[(k + 1) * width + c] - nodes.points[k * width + c]) / step;
        slopes[k + 1] = 2 * chord - slopes[k];
        pull += sign(k) * (chord - slopes[k]) / step;
        stiffness += 1 / step;
      }
      double first =
          start.isPresent()
              ? start.get()[c]
              : end.isPresent() ? sign(last) * (end.get()[c] - slopes[last]) : pull / stiffness;
      poles[c] = nodes.points[c];
      for (int k = 0; k <= last; k++) {
        double step = k == last ? 0 : nodes.at[k + 1] - nodes.at[k];
        poles[(k + 1) * width + c] =
            nodes.points[k * width + c] + step / 2 * (slopes[k] + sign(k) * first);
      }
    }
    return SplineCurve.of(Cubics.knots(2, nodes.at), width, poles);
  }

  private static int sign(int k) {
    return 1 - 2 * (k % 2);
  }

  /** Returns the C2 cubic spline with natural ends. */
  public static SplineCurve cubic(Nodes nodes) {
    return cubic(nodes, Optional.empty(), Optional.empty());
  }

  /** Returns the C2 cubic spline with given first derivatives. An end without one is natural. */
  public static SplineCurve cubic(Nodes nodes, Optional<double[]> start, Optional<double[]> end) {
    check(nodes, start, end);
    Cubics cubics = new Cubics(nodes.at, nodes.points, nodes.width);
    return SplineCurve.of(
        Cubics.knots(3, nodes.at), nodes.width, cubics.poles(cubics.slopes(start, end)));
  }

  /** Returns the cubic spline that is C2 across its seam. The last point must repeat the first. */
  public static SplineCurve closedCubic(Nodes nodes) {
    Nodes.require(
        nodes.count() > 2 && Arrays.equals(nodes.point(0), nodes.point(nodes.count() - 1)),
        "the last point must repeat the first");
    Cubics cubics = new Cubics(nodes.at, nodes.points, nodes.width);
    return SplineCurve.of(
        Cubics.knots(3, nodes.at), nodes.width, cubics.poles(cubics.closedSlopes()));
  }

  /**
   * Returns the one polynomial through all points as a Bézier curve. Through many it swings widely.
   */
  public static SplineCurve lagrange(Nodes nodes) {
    int count = nodes.count();
    Nodes.require(
        count <= MAX_LAGRANGE_POINTS,
        "one polynomial takes at most "
            + MAX_LAGRANGE_POINTS
            + " points, not "
            + count
            + "; use a spline");
    KnotVector knots = KnotVector.bezier(count - 1, nodes.at[0], nodes.at[count - 1]);
    double[][] basis = new double[count][count];
    double[][] points = new double[count][];
    for (int i = 0; i < count; i++) {
      Basis.values(knots, count - 1, nodes.at[i], basis[i], 0);
      points[i] = nodes.point(i);
    }
    double[][] poles =
        new LUDecomposition(MatrixUtils.createRealMatrix(basis), 0)
            .getSolver()
            .solve(MatrixUtils.createRealMatrix(points))
            .getData();
    poles[0] = points[0];
    poles[count - 1] = points[count - 1];
    SplineCurve curve =
        SplineCurve.of(
            knots, nodes.width, Arrays.stream(poles).flatMapToDouble(Arrays::stream).toArray());
    Nodes.require(
        curve.box().diagonal() <= 1e7 * linear(nodes).box().diagonal(),
        "one polynomial through these points swings too widely to be computed; use a spline");
    return curve;
  }

  private static void check(Nodes nodes, Optional<double[]> start, Optional<double[]> end) {
    Nodes.require(
        Stream.concat(start.stream(), end.stream()).allMatch(each -> each.length == nodes.width),
        "a tangent needs " + nodes.width + " coordinates, like the points");
  }
}
