package dev.stepdown.brep.explicit;

import dev.stepdown.brep.StoredSurface;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.algebra.Basis;
import dev.stepdown.geometry.algebra.HomogeneousSpline;
import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.Cone;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.CurveOnSurface;
import dev.stepdown.geometry.parametric.CurveReplica;
import dev.stepdown.geometry.parametric.Cylinder;
import dev.stepdown.geometry.parametric.Ellipse;
import dev.stepdown.geometry.parametric.Extrusion;
import dev.stepdown.geometry.parametric.FreeFormCurve;
import dev.stepdown.geometry.parametric.FreeFormSurface;
import dev.stepdown.geometry.parametric.Line;
import dev.stepdown.geometry.parametric.Plane;
import dev.stepdown.geometry.parametric.Revolution;
import dev.stepdown.geometry.parametric.Rotational;
import dev.stepdown.geometry.parametric.RuledSurface;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.SurfaceReplica;
import dev.stepdown.geometry.parametric.Tangents;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.Optional;
import java.util.stream.DoubleStream;

/** The curves of a surface along which one parameter is constant, with the other as their own. */
public final class IsoCurves {
  /** A parameter curve that leans by less than this share of its length runs along an axis. */
  private static final double LEAN = 1e-12;

  private IsoCurves() {}

  /** Returns a part of a curve on a surface in an exact form, if it has one. */
  static Optional<TrimmedCurve> along(CurveOnSurface on, double from, double to) {
    TrimmedCurve flat = new TrimmedCurve(on.parameterCurve(), from, to);
    if (on.surface() instanceof Plane plane) {
      return Optional.of(flat.under(plane.axes().toAffine().after(Affine.scaling(1, 1, 0))));
    }
    Vector3 start = flat.start();
    Vector3 step = flat.end().minus(start);
    boolean even =
        DoubleStream.of(flat.domain().cuts(0, flat.span()))
            .flatMap(t -> DoubleStream.of(t, 0.618 * t))
            .allMatch(
                t ->
                    flat.pointAt(t).distanceTo(start.plus(t / flat.span(), step))
                        <= LEAN * (step.length() + start.length()));
    if (even && Math.abs(step.x()) <= LEAN * step.length()) {
      return of(on.surface(), 0, start.x())
          .map(iso -> new TrimmedCurve(iso, start.y(), flat.end().y()));
    }
    return even && Math.abs(step.y()) <= LEAN * step.length()
        ? of(on.surface(), 1, start.y())
            .map(iso -> new TrimmedCurve(iso, start.x(), flat.end().x()))
        : Optional.empty();
  }

  /**
   * Returns the curve on which the parameter of an axis has some value, unless it has no exact
   * form.
   */
  public static Optional<Curve> of(Surface surface, int axis, double value) {
    if (surface instanceof StoredSurface stored) {
      return of(stored.basis(), axis, value);
    } else if (surface instanceof FreeFormSurface free) {
      return Optional.of(
          FreeFormCurve.of(
              ofSpline(
                  axis == 0 ? free.toSpline() : free.toSpline().transposed(),
                  (axis == 0 ? free.domainU() : free.domainV()).inside(value))));
    } else if (surface instanceof SurfaceReplica replica) {
      return of(replica.basis(), axis, value).map(iso -> new CurveReplica(iso, replica.map()));
    } else if (surface instanceof Rotational round) {
      return Optional.of(
          axis == 1 ? circle(round.axes(), surface.pointAt(0, value)) : meridian(round, value));
    } else if (surface instanceof Revolution turned) {
      Affine frame = turned.axes().toAffine();
      return Optional.of(
          axis == 1
              ? circle(turned.axes(), surface.pointAt(0, value))
              : new CurveReplica(
                  turned.profile(), frame.after(Affine.turn(value)).after(frame.inverse())));
    } else if (surface instanceof Extrusion swept && axis == 1) {
      Vector3 shift = swept.vector().times(value);
      return Optional.of(
          new CurveReplica(swept.profile(), Affine.shift(shift.x(), shift.y(), shift.z())));
    } else if (surface instanceof Plane
        || axis == 0 && (surface instanceof Extrusion || surface instanceof RuledSurface)) {
      Tangents at = axis == 0 ? surface.tangentsAt(value, 0) : surface.tangentsAt(0, value);
      return Optional.of(new Line(at.point(), axis == 0 ? at.alongV() : at.alongU()));
    }
    return Optional.empty();
  }

  private static SplineCurve ofSpline(SplineSurface surface, double u) {
    HomogeneousSpline net = HomogeneousSpline.from(surface);
    int span = net.u().span(u);
    double[] row = new double[net.rowLength()];
    net.combineRows(span, Basis.taylor(net.u(), span, u, 0), row, 0);
    return (SplineCurve)
        new HomogeneousSpline(net.v(), HomogeneousSpline.CONSTANT, net.width(), net.rational(), row)
            .toSpline();
  }

  private static Curve circle(Axes axes, Vector3 start) {
    Vector3 centre = axes.origin().plus(axes.toLocal(start).z(), axes.z());
    double radius = start.distanceTo(centre);
    return Ellipse.circle(
        Axes.of(centre, axes.z(), radius > 0 ? start.minus(centre) : axes.x()), radius);
  }

  private static Curve meridian(Rotational surface, double u) {
    Tangents at = surface.tangentsAt(u, 0);
    if (surface instanceof Cylinder || surface instanceof Cone) {
      return new Line(at.point(), at.alongV());
    }
    Vector3 inwards = surface.derivativeAt(u, 0, 0, 2);
    return Ellipse.circle(
        Axes.of(at.point().plus(inwards), at.alongV().cross(inwards), inwards.times(-1)),
        inwards.length());
  }
}
