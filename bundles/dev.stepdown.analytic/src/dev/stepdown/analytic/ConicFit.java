package dev.stepdown.analytic;

import dev.stepdown.brep.explicit.ExactCurves;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.Domain;
import dev.stepdown.geometry.parametric.Ellipse;
import dev.stepdown.geometry.parametric.Line;
import dev.stepdown.geometry.parametric.Tangents;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Fits a line, a circle or an ellipse to points in order. The simplest wins, unless another fits
 * several times as well. A conic must explain nine tenths of how far the points are from straight.
 * Any short arc is nearly an ellipse, so that must fit closely and turn far enough, unless one is
 * expected.
 */
final class ConicFit {
  private static final double LEAST_SWEEP = 1;

  /** No ellipse is flatter than this. */
  private static final double FLATTEST = 0.01;

  private final List<Vector3> points;
  private final Vector3 centre;
  private final List<Vector3> principal;

  private record Option(TrimmedCurve curve, double misfit) {}

  private ConicFit(List<Vector3> points) {
    this.points = points;
    centre = LeastSquares.meanOf(points);
    principal = LeastSquares.principal(points.stream().map(point -> point.minus(centre)));
  }

  /**
   * Returns the curve from the first point to the last, if no point is further from it than some
   * distance.
   */
  static Optional<TrimmedCurve> of(
      List<Vector3> points,
      boolean closed,
      double most,
      boolean expectsEllipse,
      Allowance allowance) {
    double exact = allowance.exact();
    ConicFit fit = new ConicFit(points);
    List<Option> all = new ArrayList<>();
    for (Supplier<Optional<TrimmedCurve>> kind :
        List.<Supplier<Optional<TrimmedCurve>>>of(
            () -> closed ? Optional.empty() : fit.line(),
            () -> fit.circle().flatMap(circle -> fit.arcOf(circle, closed)),
            () ->
                fit.ellipse()
                    .flatMap(ellipse -> fit.arcOf(ellipse, closed))
                    .filter(
                        arc ->
                            expectsEllipse
                                || arc.span() > LEAST_SWEEP
                                    && fit.optionOf(arc).misfit <= allowance.gap() / 20))) {
      if (all.stream().allMatch(each -> each.misfit > exact)) {
        kind.get()
            .map(fit::optionOf)
            .filter(each -> Double.isFinite(each.misfit))
            .ifPresent(all::add);
      }
    }
    double best = all.stream().mapToDouble(Option::misfit).min().orElse(0);
    return all.stream()
        .filter(each -> each.misfit <= Candidate.CLEARLY * best + exact)
        .findFirst()
        .filter(
            each ->
                each.misfit
                    <= Math.min(
                        most,
                        each.curve.isStraight()
                            ? allowance.gap()
                            : closed ? most : Candidate.UNEXPLAINED * all.get(0).misfit))
        .map(Option::curve);
  }

  private Option optionOf(TrimmedCurve curve) {
    return new Option(
        curve,
        points.stream()
            .mapToDouble(point -> footOf(curve.basis(), point).distanceTo(point))
            .max()
            .orElseThrow());
  }

  /** Returns the nearest point of a whole line or ellipse, to a point that is close to it. */
  static Vector3 footOf(Curve conic, Vector3 point) {
    return conic.pointAt(parameterOf(conic, point));
  }

  static double parameterOf(Curve conic, Vector3 point) {
    if (!(conic instanceof Ellipse ellipse)) {
      return conic.parameterOf(point);
    }
    Vector3 at = ellipse.axes().toLocal(point);
    double t = StrictMath.atan2(at.y() / ellipse.radiusB(), at.x() / ellipse.radiusA());
    for (int step = 0; step < 2 && ellipse.radiusA() != ellipse.radiusB(); step++) {
      Tangents there = ellipse.tangentAt(t);
      t += there.point().wayTo(point, there.alongU()) / there.alongU().dot(there.alongU());
    }
    return t;
  }

  private Optional<TrimmedCurve> line() {
    Line line = new Line(centre, principal.get(2));
    return Optional.of(
            ExactCurves.segment(
                footOf(line, points.get(0)), footOf(line, points.get(points.size() - 1))))
        .filter(each -> each.span() > 0);
  }

  /** Returns the plane of the points, round whose normal they run anticlockwise. */
  private Axes plane() {
    double turn =
        IntStream.range(1, points.size())
            .mapToDouble(
                i ->
                    points
                        .get(i - 1)
                        .minus(centre)
                        .cross(points.get(i).minus(centre))
                        .dot(principal.get(0)))
            .sum();
    return Axes.of(centre, principal.get(0).times(turn < 0 ? -1 : 1), principal.get(2));
  }

  private Optional<Ellipse> circle() {
    Axes plane = plane();
    double[] found = LeastSquares.circle(points.stream().map(plane::toLocal).toList());
    Vector3 origin = centre.plus(found[0], plane.x()).plus(found[1], plane.y());
    return Optional.of(found[2])
        .filter(radius -> radius > 0 && Double.isFinite(radius))
        .map(
            radius ->
                Ellipse.circle(Axes.of(origin, plane.z(), points.get(0).minus(origin)), radius));
  }

  /**
   * The mean of the points is inside the ellipse, so its equation can be scaled to a x² + b x y + c
   * y² + d x + e y = 1.
   */
  private Optional<Ellipse> ellipse() {
    Axes plane = plane();
    LeastSquares fit = new LeastSquares(5);
    points.stream()
        .map(plane::toLocal)
        .forEach(
            at -> fit.add(1, at.x() * at.x(), at.x() * at.y(), at.y() * at.y(), at.x(), at.y()));
    double[] k = fit.solve();
    double det = 4 * k[0] * k[2] - k[1] * k[1];
    double x = (k[1] * k[4] - 2 * k[2] * k[3]) / det;
    double y = (k[1] * k[3] - 2 * k[0] * k[4]) / det;
    double level = 1 - (k[3] * x + k[4] * y) / 2;
    double spread = StrictMath.hypot(k[0] - k[2], k[1]);
    double major = Math.sqrt(2 * level / (k[0] + k[2] - spread));
    double minor = Math.sqrt(2 * level / (k[0] + k[2] + spread));
    double angle = StrictMath.atan2(-k[1], k[2] - k[0]) / 2;
    return det > 0 && minor > FLATTEST * major
        ? Optional.of(
            new Ellipse(
                Axes.of(
                    centre.plus(x, plane.x()).plus(y, plane.y()),
                    plane.z(),
                    plane.x().times(StrictMath.cos(angle)).plus(StrictMath.sin(angle), plane.y())),
                major,
                minor))
        : Optional.empty();
  }

  /** Returns nothing if the points do not advance along it. */
  private Optional<TrimmedCurve> arcOf(Ellipse ellipse, boolean closed) {
    double from = Domain.TURN.inside(parameterOf(ellipse, points.get(0)));
    from = ellipse.radiusA() == ellipse.radiusB() ? 0 : from;
    double to = from;
    for (Vector3 point : points.subList(1, points.size())) {
      double next = Domain.TURN.nearestTo(parameterOf(ellipse, point), to);
      if (!(next >= to)) {
        return Optional.empty();
      }
      to = next;
    }
    return to - from > 2.01 * Math.PI || to == from
        ? Optional.empty()
        : Optional.of(
            new TrimmedCurve(
                ellipse, from, closed ? from + 2 * Math.PI : Math.min(to, from + 2 * Math.PI)));
  }

  /**
   * Returns an open line or arc after the turn and the scaling in its plane that take its ends to
   * two points.
   */
  static TrimmedCurve through(TrimmedCurve conic, Vector3 start, Vector3 end) {
    if (!(conic.basis() instanceof Ellipse ellipse)) {
      return ExactCurves.segment(start, end);
    }
    Axes from = Axes.of(conic.start(), conic.end().minus(conic.start()), ellipse.axes().z());
    Axes to = Axes.of(start, end.minus(start), ellipse.axes().z());
    double scale = start.distanceTo(end) / conic.start().distanceTo(conic.end());
    Affine map = to.toAffine().after(Affine.scaling(scale)).after(from.toAffine().inverse());
    Axes axes = ellipse.axes();
    return new TrimmedCurve(
        new Ellipse(
            Axes.of(axes.origin().under(map), axes.z().turnedBy(map), axes.x().turnedBy(map)),
            scale * ellipse.radiusA(),
            scale * ellipse.radiusB()),
        conic.from(),
        conic.to());
  }
}
