package dev.stepdown.geometry.arcs;

import dev.stepdown.geometry.Deviation;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.Binomials;
import dev.stepdown.geometry.algebra.PlaneBeziers;
import dev.stepdown.geometry.algebra.Ray;
import dev.stepdown.geometry.proof.Rounding;
import java.util.Arrays;

/**
 * Bounds the distance between a curve and a chain of arcs as point sets, both ways. The bound is
 * rigorous, whatever parameters of the curve are said to belong to the joints.
 *
 * <p>In the frame of an arc's start, the offset of a point from the circle of curvature k grows
 * with 2y - k(x² + y²). Along a Bézier piece that is a rational function, which its Bernstein
 * coefficients bound. A point that lies by e before the start or past the end lies within its
 * offset plus e to the side of that end. The other way round, a continuous curve that stays near an
 * arc of at most half a turn, keeps clear of its centre, and runs from near one end to near the
 * other, crosses every normal between.
 */
public final class ArcProver {
  /**
   * An arc with a larger bulge must be halved first. The margin takes in half circles as written.
   */
  public static final double MAX_BULGE = 1 + 1e-12;

  private static final int MAX_DEPTH = 24;

  /**
   * Cutting, shifting, turning and squaring a piece round about as much as this much more degree.
   */
  private static final int MORE_DEGREE = 8;

  private final PlaneBeziers curve;
  private final double height;
  private final double rounding;
  private final double slack;
  private final double[] binomials;
  private double witness;
  private double witnessAt;

  /** An arc with the rays at its ends. That of the end looks back. */
  private record Arc(Ray start, Ray end, double curvature, double bulge) {}

  /**
   * Prepares a curve in the coordinates of the chain's plane.
   *
   * @param slack the share of a distance that was found, within which a bound is good enough
   */
  public ArcProver(SplineCurve inPlane, PlaneBeziers pieces, double reach, double slack) {
    curve = pieces;
    this.slack = slack;
    height = inPlane.dimension() > 2 ? inPlane.box().reach(2) : 0;
    rounding =
        Rounding.relative(2 * inPlane.degree() + MORE_DEGREE) * (reach + inPlane.box().diagonal());
    binomials = Binomials.row(inPlane.degree());
    witnessAt = inPlane.knots().start();
  }

  /** Returns the allowance for rounding that is part of each bound. */
  public double rounding() {
    return rounding;
  }

  /**
   * Proves a chain that has no arc of more than half a turn, given a parameter for each of its
   * points.
   */
  public Deviation measure(ArcChain chain, double[] parameters) {
    return deviation(bounds(chain, parameters));
  }

  /** Returns the whole of some bounds, with the largest distance that was found so far. */
  public Deviation deviation(double[] bounds) {
    double bound = Arrays.stream(bounds).max().orElseThrow();
    return new Deviation(bound, Math.min(bound, witness), witnessAt, 0, true);
  }

  /** Returns a bound for each segment. The parameters rise from the curve's start to its end. */
  public double[] bounds(ArcChain chain, double[] parameters) {
    witness = 0;
    double[] bounds = new double[chain.size()];
    Arrays.setAll(
        bounds,
        i ->
            StrictMath.hypot(height, bound(chain, i, parameters[i], parameters[i + 1])) + rounding);
    return bounds;
  }

  private double bound(ArcChain chain, int index, double from, double to) {
    double[] first = chain.point(index);
    double[] last = chain.point(index + 1);
    double bulge = chain.bulge(index);
    double chord = Vectors.distance(first, last);
    if (Math.abs(bulge) > MAX_BULGE) {
      throw new IllegalArgumentException("an arc has more than half a turn");
    }
    Ray start = Ray.leaving(first, last, bulge);
    Ray end = chord > 0 ? Ray.leaving(last, first, -bulge) : start.reversed();
    Arc arc = new Arc(start, end, chord > 0 ? 4 * bulge / (1 + bulge * bulge) / chord : 0, bulge);
    double bound = 0;
    double jumps = 0;
    double[] before = first;
    double atStart = -1;
    int piece = curve.pieceAt(from);
    do {
      double[] net = curve.net(piece, from, to);
      double step = Vectors.distance(before, pole(net, 0));
      jumps = atStart < 0 ? 0 : Math.max(jumps, step);
      atStart = atStart < 0 ? step : atStart;
      before = pole(net, net.length - 3);
      bound =
          Math.max(
              bound,
              refine(
                  arc,
                  net,
                  Math.max(from, curve.parameter(piece, 0)),
                  Math.min(to, curve.parameter(piece, 1)),
                  0));
    } while (++piece < curve.size() && curve.parameter(piece, 0) < to);
    double atEnds = Math.max(atStart, Vectors.distance(before, last));
    // Where the curve may pass the centre, all that is known is that the arc is near its own ends.
    return Math.abs(arc.curvature) * (bound + jumps) < 1
        ? Math.max(atEnds, bound + jumps)
        : Math.max(bound, atEnds + chord / 2 * Math.sqrt(1 + bulge * bulge));
  }

  private static double[] pole(double[] net, int at) {
    return new double[] {net[at] / net[at + 2], net[at + 1] / net[at + 2]};
  }

  private double refine(Arc arc, double[] net, double from, double to, int depth) {
    double bound = hull(arc, net);
    if (bound <= witness * (1 + slack) + rounding || depth == MAX_DEPTH) {
      return bound;
    }
    double middle = (from + to) / 2;
    double[] before = PlaneBeziers.cut(net, 0.5);
    note(arc, pole(before, 0), from);
    note(arc, pole(net, 0), middle);
    note(arc, pole(net, net.length - 3), to);
    return Math.min(
        bound,
        Math.max(
            refine(arc, before, from, middle, depth + 1), refine(arc, net, middle, to, depth + 1)));
  }

  private void note(Arc arc, double[] point, double t) {
    double distance = distance(arc.start, arc.end, arc.curvature, point[0], point[1]);
    if (distance > witness) {
      witness = distance;
      witnessAt = t;
    }
  }

  private static double distance(Ray start, Ray end, double curvature, double x, double y) {
    return start.ahead(x, y) >= 0 && end.ahead(x, y) >= 0
        ? Math.abs(start.offset(curvature, x, y))
        : Math.min(start.distanceTo(x, y), end.distanceTo(x, y));
  }

  /** Returns how far a point of the plane is from a segment of at most half a turn. */
  public static double distance(ArcChain chain, int segment, double[] point) {
    double[] first = chain.point(segment);
    double[] last = chain.point(segment + 1);
    Ray start = Ray.leaving(first, last, chain.bulge(segment));
    return Arrays.equals(first, last)
        ? start.distanceTo(point[0], point[1])
        : distance(
            start,
            Ray.leaving(last, first, -chain.bulge(segment)),
            start.curvatureThrough(last[0], last[1]),
            point[0],
            point[1]);
  }

  /** Bounds the distance of a piece from an arc by its poles alone. */
  private double hull(Arc arc, double[] net) {
    double fromStart = 0;
    double fromEnd = 0;
    double before = 0;
    double past = 0;
    boolean nearStart = true;
    boolean nearEnd = true;
    for (int i = 0; i < net.length; i += 3) {
      double x = net[i] / net[i + 2];
      double y = net[i + 1] / net[i + 2];
      fromStart = Math.max(fromStart, arc.start.distanceTo(x, y));
      fromEnd = Math.max(fromEnd, arc.end.distanceTo(x, y));
      before = Math.max(before, -arc.start.ahead(x, y));
      past = Math.max(past, -arc.end.ahead(x, y));
      nearStart &= arc.curvature * arc.start.aside(x, y) <= 1;
      nearEnd &= -arc.curvature * arc.end.aside(x, y) <= 1;
    }
    // A piece within a quarter turn of one end cannot pass the other end of a wider arc.
    boolean wide = Math.abs(arc.bulge) > Math.sqrt(2) - 1 + 1e-9;
    double beyond =
        Math.min(
            nearStart && nearEnd || before + past == 0
                ? Math.max(before, past)
                : Double.POSITIVE_INFINITY,
            wide && (nearStart || nearEnd) ? nearStart ? before : past : Double.POSITIVE_INFINITY);
    double aside = offset(arc, net) + beyond;
    return Math.min(Math.min(fromStart, fromEnd), Math.sqrt(aside * aside + beyond * beyond));
  }

  private double offset(Arc arc, double[] net) {
    int count = binomials.length;
    double[] local = new double[3 * count];
    for (int i = 0; i < 3 * count; i += 3) {
      double weight = binomials[i / 3] * net[i + 2];
      local[i] = weight * arc.start.ahead(net[i] / net[i + 2], net[i + 1] / net[i + 2]);
      local[i + 1] = weight * arc.start.aside(net[i] / net[i + 2], net[i + 1] / net[i + 2]);
      local[i + 2] = weight;
    }
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < 2 * count - 1; k++) {
      double numerator = 0;
      double denominator = 0;
      for (int i = 3 * Math.max(0, k - count + 1); i <= 3 * Math.min(k, count - 1); i += 3) {
        int j = 3 * k - i;
        numerator +=
            2 * local[i + 1] * local[j + 2]
                - arc.curvature * (local[i] * local[j] + local[i + 1] * local[j + 1]);
        denominator += local[i + 2] * local[j + 2];
      }
      least = Math.min(least, numerator / denominator);
      most = Math.max(most, numerator / denominator);
    }
    return Math.max(-Ray.offset(arc.curvature, least), Ray.offset(arc.curvature, most));
  }
}
