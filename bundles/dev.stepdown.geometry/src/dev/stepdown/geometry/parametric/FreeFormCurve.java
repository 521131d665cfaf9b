package dev.stepdown.geometry.parametric;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.algebra.Evaluation;
import dev.stepdown.geometry.algebra.HomogeneousSpline;
import dev.stepdown.geometry.work.Lazy;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A spline as a curve. One whose ends meet is periodic, and any other is continued past its ends.
 */
public final class FreeFormCurve implements Curve {
  private final SplineCurve spline;
  private final Lazy<Domain> domain = new Lazy<>(this::findDomain);
  private final Lazy<Inversion> inversion = new Lazy<>(() -> Inversion.of(this));

  private final Lazy<HomogeneousSpline> net;

  private FreeFormCurve(SplineCurve spline) {
    this.spline = spline;
    net = new Lazy<>(() -> HomogeneousSpline.from(spline));
  }

  public static FreeFormCurve of(SplineCurve spline) {
    return new FreeFormCurve(spline);
  }

  /**
   * Returns the lines through some points of three numbers each, with a parameter that counts them
   * from zero.
   */
  public static FreeFormCurve polyline(double... points) {
    return of(
        SplineCurve.of(
            KnotVector.bezier(1, IntStream.range(0, points.length / 3).asDoubleStream().toArray()),
            3,
            points));
  }

  private Domain findDomain() {
    Domain open = Domain.of(spline.knots());
    return Seams.closes(spline, Stream.of(0.0), (t, any) -> spline.pointAt(t), open)
        ? open.periodic()
        : open;
  }

  public SplineCurve spline() {
    return spline;
  }

  @Override
  public Domain domain() {
    return domain.get();
  }

  @Override
  public Vector3 derivativeAt(double t, int order) {
    // Inside its knots it needs no domain, which most curves then never work out.
    double at = t < spline.knots().start() || t > spline.knots().end() ? domain().wrapped(t) : t;
    return order <= 1
        ? Tangents.of(net.get(), at, 0).get(order, 0)
        : Vector3.of(Evaluation.derivative(net.get(), at, order, 0, 0));
  }

  @Override
  public double parameterOf(Vector3 point) {
    return inversion.get().nearest(point).u();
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
}
