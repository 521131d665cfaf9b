package dev.stepdown.geometry.parametric;

import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.algebra.Cell;
import dev.stepdown.geometry.algebra.Evaluation;
import dev.stepdown.geometry.algebra.HomogeneousSpline;
import dev.stepdown.geometry.algebra.Jets;
import dev.stepdown.geometry.proof.DirectionField;
import dev.stepdown.geometry.proof.RateMap;
import dev.stepdown.geometry.proof.Rates;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A spline as a curve. One whose ends meet is periodic, and any other is continued past its ends.
 */
public final class FreeFormCurve implements PlainCurve {
  private final SplineCurve spline;

  // A drawing has very many curves, so these are worked out on first use without an object to hold
  // each.
  private volatile Domain domain;
  private volatile Inversion inversion;
  private volatile HomogeneousSpline net;
  private volatile Rates speed;

  private FreeFormCurve(SplineCurve spline) {
    this.spline = spline;
  }

  private HomogeneousSpline net() {
    HomogeneousSpline known = net;
    if (known == null) {
      known = HomogeneousSpline.from(spline);
      net = known;
    }
    return known;
  }

  public static FreeFormCurve of(SplineCurve spline) {
    return new FreeFormCurve(spline);
  }

  private Domain findDomain() {
    Domain open = Domain.of(spline.knots());
    return Seams.closes(spline, Stream.of(0.0), (t, any) -> spline.pointAt(t), open)
        ? open.periodic()
        : open;
  }

  @Override
  public SplineCurve toSpline() {
    return spline;
  }

  @Override
  public Domain domain() {
    Domain known = domain;
    if (known == null) {
      known = findDomain();
      domain = known;
    }
    return known;
  }

  @Override
  public Vector3 derivativeAt(double t, int order) {
    return order <= 1
        ? Vector3.at(Jets.first(net(), wrapped(t), 0), 3 * order)
        : Vector3.of(Evaluation.derivative(net(), wrapped(t), order, 0, 0));
  }

  @Override
  public Tangents tangentAt(double t) {
    double[] jet = Jets.first(net(), wrapped(t), 0);
    return Tangents.ofCurve(Vector3.at(jet, 0), Vector3.at(jet, 3));
  }

  /** Inside its knots it needs no domain, which most curves then never work out. */
  private double wrapped(double t) {
    return t < spline.knots().start() || t > spline.knots().end() ? domain().wrapped(t) : t;
  }

  @Override
  public double parameterOf(Vector3 point) {
    inversion = inversion == null ? Inversion.of(this) : inversion;
    return inversion.nearest(point).u();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof FreeFormCurve that && spline.equals(that.spline);
  }

  @Override
  public int hashCode() {
    return spline.hashCode();
  }

  @Override
  public String toString() {
    return spline.toString();
  }

  @Override
  public Optional<Box> hull() {
    return Optional.of(spline.box().under(Affine.IDENTITY));
  }

  @Override
  public Rates speed(double reach, double radians) {
    speed = speed == null ? RateMap.ofPoints(spline).over(Cell.EVERYWHERE) : speed;
    return speed;
  }

  @Override
  public Rates turning(DirectionField sweep, double radians) {
    return RateMap.ofDirections(spline, sweep).over(Cell.EVERYWHERE);
  }

  @Override
  public double radiusRound(DirectionField.Revolved axis, double reach) {
    return IntStream.range(0, spline.poleCount())
        .mapToDouble(i -> axis.radiusOf(spline.pole(i)))
        .max()
        .orElseThrow();
  }

  @Override
  public FreeFormCurve under(Affine map) {
    return of((SplineCurve) map.apply(spline));
  }

  @Override
  public FreeFormCurve reversed() {
    return of(spline.reversed());
  }

  @Override
  public double[] tip(int which) {
    return Arrays.copyOf(
        spline.pointAt(which == 0 ? spline.knots().start() : spline.knots().end()), 3);
  }

  @Override
  public FreeFormCurve within(double from, double to) {
    return of(spline.segment(from, to));
  }
}
