package dev.stepdown.analytic;

import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Vertex;
import dev.stepdown.brep.explicit.ExactCurves;
import dev.stepdown.brep.explicit.Meeting;
import dev.stepdown.geometry.Deviation;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.algebra.Splines;
import dev.stepdown.geometry.parametric.Domain;
import dev.stepdown.geometry.parametric.FreeFormCurve;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;

/**
 * Finds the curve that suits one edge between the new surfaces: a line or an ellipse, or its own,
 * or else that pulled onto its faces.
 */
final class EdgeCurves {
  private final Junction.Choice surfaces;
  private final Set<Edge> met;
  private final Allowance allowance;

  /** A line or an ellipse for an edge, and the bound on their distance. */
  record Conic(TrimmedCurve curve, double bound) {}

  /** What becomes of an edge. */
  record Outcome(Edge edge, boolean hasNewCurve, double bound, double gap) {
    /** Its vertices count too. */
    double movedFrom(Edge old) {
      return Math.max(
          bound,
          Math.max(
              old.start().point().distanceTo(edge.start().point()),
              old.end().point().distanceTo(edge.end().point())));
    }
  }

  EdgeCurves(Junction.Choice surfaces, Set<Edge> met, Allowance allowance) {
    this.surfaces = surfaces;
    this.met = met;
    this.allowance = allowance;
  }

  /** Returns how far an edge may move. */
  double reachOf(Edge edge) {
    return met.contains(edge)
        ? Math.max(allowance.gap() / 4, allowance.exact())
        : allowance.reach();
  }

  /** Returns nothing if no curve holds the join. */
  Optional<Outcome> outcomeOf(
      Junction junction, Optional<Conic> conic, Vertex start, Vertex end, boolean mayChange) {
    Edge old = junction.edge();

    if (conic.isPresent() || !(old.curve().basis() instanceof FreeFormCurve)) {
      TrimmedCurve curve = between(conic.map(Conic::curve).orElse(old.curve()), start, end);
      Edge edge = Edge.of(old.source(), start, end, curve);
      double bound =
          Math.max(
              conic.map(Conic::bound).orElse(0.0),
              Math.max(
                  curve.start().distanceTo(old.curve().start()),
                  curve.end().distanceTo(old.curve().end())));
      Optional<Outcome> outcome =
          Optional.of(curve)
              .filter(
                  any ->
                      curve.to() > curve.from()
                          && bound
                              <= Math.max(reachOf(old), conic.isPresent() ? 0 : junction.gap()))
              .flatMap(
                  any ->
                      held(
                          new Outcome(
                              edge,
                              conic.isPresent(),
                              conic.isPresent() ? bound : 0,
                              gapOn(junction, edge))));
      if (outcome.isPresent() || !(old.curve().basis() instanceof FreeFormCurve)) {
        return outcome;
      }
    }
    Edge kept = Edge.of(old.source(), start, end, old.curve());
    return held(new Outcome(kept, false, 0, gapOf(junction, kept, (t, point) -> point)))
        .or(() -> mayChange ? pulled(junction, start, end) : Optional.empty());
  }

  private static Optional<Outcome> held(Outcome outcome) {
    return Optional.of(outcome).filter(any -> Double.isFinite(outcome.gap));
  }

  private static TrimmedCurve between(TrimmedCurve conic, Vertex start, Vertex end) {
    Domain domain = conic.basis().domain();
    double from =
        domain.nearestTo(ConicFit.parameterOf(conic.basis(), start.point()), conic.from());
    return new TrimmedCurve(
        conic.basis(),
        from,
        start.equals(end)
            ? from + conic.span()
            : domain.nearestTo(ConicFit.parameterOf(conic.basis(), end.point()), conic.to()));
  }

  /** It may take half the tolerance, since it may still have to be reduced. */
  private Optional<Outcome> pulled(Junction junction, Vertex start, Vertex end) {
    Edge old = junction.edge();
    try {
      // A look at the stations spares most fits that would fail.
      BiFunction<Double, Vector3, Vector3> drawn =
          (t, point) -> Meeting.near(point, junction.sidesAt(t, surfaces));
      if (!Double.isFinite(
          gapOf(
              junction,
              Edge.along(old.source(), TrimmedCurve.segment(start.point(), end.point())),
              drawn))) {
        return Optional.empty();
      }
      SplineCurve before = ExactCurves.toSpline(old.curve());
      SplineCurve after =
          Splines.over(
              Meeting.along(
                  old.curve(),
                  start.point(),
                  end.point(),
                  t -> junction.sidesAt(t, surfaces),
                  allowance.gap() / 8),
              before.knots().start(),
              before.knots().end());
      Edge edge = Edge.of(old.source(), start, end, ExactCurves.whole(after));
      double bound = Deviation.between(before, after).bound();
      return bound <= Math.min(reachOf(old), allowance.tolerance() / 2)
          ? held(
              new Outcome(
                  edge,
                  true,
                  bound,
                  gapOf(
                      junction,
                      edge,
                      (t, point) ->
                          edge.curve().pointAt(t / old.curve().span() * edge.curve().span()))))
          : Optional.empty();
    } catch (GeometryException cannotBeFollowed) {
      return Optional.empty();
    }
  }

  Optional<Conic> conicOf(Junction junction, boolean mayChange, boolean isTouched) {
    Edge edge = junction.edge();
    boolean isSpline = edge.curve().basis() instanceof FreeFormCurve;
    if (!mayChange
        || !isSpline
            && (!isTouched
                || junction.gapOf(edge, (t, point) -> point, surfaces, allowance, Math.PI)
                    <= junction.gap() + allowance.exact())) {
      return Optional.empty();
    }
    // Where both faces are analytic the points are exact, and a curve that only comes close is
    // another.
    return ConicFit.of(
            junction.settledPoints(surfaces),
            edge.start().equals(edge.end()),
            junction.isBetweenAnalytic(surfaces)
                    && junction.touchPoints().isEmpty()
                    && junction.faces().get(0) != junction.faces().get(1)
                ? 20 * allowance.exact()
                : Math.min(
                    reachOf(edge),
                    Math.max(allowance.gap() / 2, Candidate.CLEARLY * junction.gap())),
            junction.mayBeEllipse(surfaces),
            allowance)
        .map(
            curve ->
                new Conic(
                    curve, Proof.ofCurve(ExactCurves.toSpline(edge.curve()), curve, reachOf(edge))))
        .filter(
            conic ->
                Double.isFinite(conic.bound)
                    && Double.isFinite(gapOn(junction, Edge.along(edge.source(), conic.curve))));
  }

  private double gapOn(Junction junction, Edge conic) {
    return gapOf(junction, conic, (t, point) -> ConicFit.footOf(conic.curve().basis(), point));
  }

  private double gapOf(Junction junction, Edge edge, BiFunction<Double, Vector3, Vector3> follow) {
    return junction.gapOf(
        edge,
        follow,
        surfaces,
        allowance,
        met.contains(junction.edge()) ? allowance.kink() / 4 : Math.PI);
  }
}
