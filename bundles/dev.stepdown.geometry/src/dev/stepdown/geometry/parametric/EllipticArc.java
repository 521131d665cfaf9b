package dev.stepdown.geometry.parametric;

import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The curve centre + a cos t + b sin t in space, for t in a range of up to a full turn. */
public final class EllipticArc implements PlainCurve {
  private static final double FULL_TURN = 2 * Math.PI;

  /** Radii and angles that differ by less than this share are the same to rounding. */
  private static final double ROUNDING = 1e-12;

  private final double[] centre;
  private final double[] axisA;
  private final double[] axisB;
  private final double from;
  private final double sweep;

  private EllipticArc(double[] centre, double[] axisA, double[] axisB, double from, double sweep) {
    this.centre = centre;
    this.axisA = axisA;
    this.axisB = axisB;
    this.from = from;
    this.sweep = sweep;
  }

  /**
   * Makes an arc from any two conjugate half-diameters. It is stored on its principal axes, the
   * longer first, and always runs from the first towards the second.
   *
   * @param sweep in radians, below zero for an arc that runs the other way round
   * @throws GeometryException if a number is not finite
   */
  public static EllipticArc of(double[] centre, double[] a, double[] b, double from, double sweep) {
    double[] first = Arrays.copyOf(a, 3);
    double[] second = Vectors.scaled(sweep < 0 ? -1 : 1, Arrays.copyOf(b, 3));
    double squares = Vectors.dot(first, first) + Vectors.dot(second, second);
    if (!Double.isFinite(squares + Vectors.dot(centre, centre) + from + sweep)) {
      throw new GeometryException("a number of the arc is not finite");
    }
    double mixed = 2 * Vectors.dot(first, second);
    double uneven = Vectors.dot(first, first) - Vectors.dot(second, second);
    double phase =
        StrictMath.hypot(mixed, uneven) <= ROUNDING * squares
            ? 0
            : StrictMath.atan2(mixed, uneven) / 2;
    double cos = StrictMath.cos(phase);
    double sin = StrictMath.sin(phase);
    return new EllipticArc(
        Arrays.copyOf(centre, 3),
        Vectors.plus(Vectors.scaled(cos, first), sin, second),
        Vectors.plus(Vectors.scaled(cos, second), -sin, first),
        (sweep < 0 ? -from : from) - phase,
        Math.min(FULL_TURN, Math.abs(sweep)));
  }

  /** Makes an arc round the origin of the xy plane. */
  public static EllipticArc of(double radiusX, double radiusY, double from, double sweep) {
    return of(new double[3], new double[] {radiusX}, new double[] {0, radiusY}, from, sweep);
  }

  /** Returns the anticlockwise angle from one direction to another; equal ones give a full turn. */
  public static double sweepBetween(double from, double to) {
    double rest = to - from - FULL_TURN * Math.floor((to - from) / FULL_TURN);
    return rest < 1e3 * ROUNDING ? FULL_TURN : rest;
  }

  public double[] centre() {
    return centre.clone();
  }

  /** Returns the longer half-axis, at which t is zero. */
  public double[] major() {
    return axisA.clone();
  }

  /** Returns the shorter half-axis, at which t is a quarter turn. */
  public double[] minor() {
    return axisB.clone();
  }

  public double majorRadius() {
    return Vectors.norm(axisA);
  }

  public double minorRadius() {
    return Vectors.norm(axisB);
  }

  /** Returns the unit vector round which the arc runs anticlockwise; zero if the arc is flat. */
  public double[] normal() {
    return Vectors.unit(Vectors.cross(axisA, axisB));
  }

  public double from() {
    return from;
  }

  /** Returns the length of the range of t, from zero to a full turn. */
  public double sweep() {
    return sweep;
  }

  public boolean isCircular() {
    return majorRadius() - minorRadius() <= 1e3 * ROUNDING * majorRadius();
  }

  public boolean isClosed() {
    return sweep >= FULL_TURN * (1 - ROUNDING);
  }

  public double[] coordinatesAt(double t) {
    return Vectors.plus(Vectors.plus(centre, StrictMath.cos(t), axisA), StrictMath.sin(t), axisB);
  }

  /** Returns the part from one share of the way to another, which may be the earlier one. */
  public EllipticArc part(double fromShare, double toShare) {
    return of(centre, axisA, axisB, from + fromShare * sweep, (toShare - fromShare) * sweep);
  }

  @Override
  public EllipticArc under(Affine map) {
    return of(map.apply(centre), map.applyToVector(axisA), map.applyToVector(axisB), from, sweep);
  }

  /** Returns the same shape as a rational quadratic with one span for each quarter turn or less. */
  @Override
  public SplineCurve toSpline() {
    int spans = (int) Math.max(1, Math.ceil(sweep / (Math.PI / 2) - 1e-9));
    double half = sweep / spans / 2;
    double[] weights =
        IntStream.rangeClosed(0, 2 * spans)
            .mapToDouble(i -> i % 2 == 0 ? 1 : StrictMath.cos(half))
            .toArray();
    double[] poles = new double[3 * weights.length];
    for (int i = 0; i < weights.length; i++) {
      double t = from + (isClosed() && i == 2 * spans ? 0 : i * half);
      System.arraycopy(
          Vectors.plus(
              Vectors.plus(centre, StrictMath.cos(t) / weights[i], axisA),
              StrictMath.sin(t) / weights[i],
              axisB),
          0,
          poles,
          3 * i,
          3);
    }
    return SplineCurve.of(
            KnotVector.bezier(2, IntStream.rangeClosed(0, spans).asDoubleStream().toArray()),
            3,
            poles)
        .withWeights(weights);
  }

  @Override
  public Domain domain() {
    return Domain.even(from, from + sweep, 8);
  }

  @Override
  public Vector3 derivativeAt(double t, int order) {
    Vector3 unit = Series.circle(t, order);
    return Vector3.of(centre)
        .times(order == 0 ? 1 : 0)
        .plus(unit.x(), Vector3.of(axisA))
        .plus(unit.y(), Vector3.of(axisB));
  }

  @Override
  public EllipticArc reversed() {
    return part(1, 0);
  }

  @Override
  public double[] tip(int which) {
    return coordinatesAt(from + which * sweep);
  }

  @Override
  public EllipticArc within(double start, double end) {
    return part(shareAt(start), shareAt(end));
  }

  /** On each span of its spline, the tangent of half the angle from the span's middle is linear. */
  private double shareAt(double t) {
    double spans = toSpline().knots().end();
    double span = Math.min(spans - 1, Math.floor(t));
    double angle = sweep / spans;
    return (span
            + 0.5
            + 2 * StrictMath.atan((2 * (t - span) - 1) * StrictMath.tan(angle / 4)) / angle)
        / spans;
  }
}
