package dev.stepdown.conform.stations;

import dev.stepdown.brep.StoredCurve;
import dev.stepdown.brep.StoredSurface;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.parametric.ArcLengthCurve;
import dev.stepdown.geometry.parametric.CompositeCurve;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.CurveOnSurface;
import dev.stepdown.geometry.parametric.CurveReplica;
import dev.stepdown.geometry.parametric.Domain;
import dev.stepdown.geometry.parametric.Extrusion;
import dev.stepdown.geometry.parametric.OffsetCurve;
import dev.stepdown.geometry.parametric.OffsetSurface;
import dev.stepdown.geometry.parametric.Parameters;
import dev.stepdown.geometry.parametric.Revolution;
import dev.stepdown.geometry.parametric.RuledSurface;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.SurfaceReplica;
import dev.stepdown.geometry.parametric.Tangents;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * How a point of a curve or surface follows one of its splines, to first order.
 *
 * @param id the spline's
 * @param u where on the spline; v is zero on a curve
 * @param map takes a movement of the spline there to that of the point
 * @param byU what the spline's two parameters advance for one unit of the first of the curve or
 *     surface
 * @param byV the same for the second of the surface
 */
record Lever(String id, double u, double v, Affine map, Parameters byU, Parameters byV) {
  private static final Parameters STILL = new Parameters(0, 0);

  /** Returns none for the splines that it follows in a way that has no simple form. */
  static List<Lever> of(Curve curve, double t) {
    if (curve instanceof StoredCurve stored) {
      return stored.isSpline()
          ? List.of(
              new Lever(
                  stored.source().id(),
                  stored.domain().inside(t),
                  0,
                  Affine.IDENTITY,
                  new Parameters(1, 0),
                  STILL))
          : List.of();
    } else if (curve instanceof TrimmedCurve part) {
      return each(
          of(part.basis(), part.basisParameter(t)),
          lever -> lever.faster(part.to() >= part.from() ? 1 : -1));
    } else if (curve instanceof CurveReplica replica) {
      return under(replica.map(), of(replica.basis(), t));
    } else if (curve instanceof CompositeCurve chain) {
      return of(chain.segmentAt(t), t - chain.startOf(t));
    } else if (curve instanceof CurveOnSurface on) {
      Vector3 at = on.parameterCurve().pointAt(t);
      Tangents there = on.surface().tangentsAt(at.x(), at.y());
      Affine lift =
          Affine.frame(
              new double[3], there.alongU().toArray(), there.alongV().toArray(), new double[3]);
      return Stream.concat(
              of(on.surface(), at.x(), at.y()).stream(),
              under(lift, of(on.parameterCurve(), t)).stream())
          .toList();
    }
    return curve instanceof OffsetCurve offset ? of(offset.basis(), t) : List.of();
  }

  /** An offset has those of its basis, which leave out how it swings with the normal. */
  static List<Lever> of(Surface surface, double u, double v) {
    if (surface instanceof StoredSurface stored) {
      return List.of(
          new Lever(
              stored.source().id(),
              stored.domainU().inside(u),
              stored.domainV().inside(v),
              Affine.IDENTITY,
              new Parameters(1, 0),
              new Parameters(0, 1)));
    } else if (surface instanceof SurfaceReplica replica) {
      return under(replica.map(), of(replica.basis(), u, v));
    } else if (surface instanceof OffsetSurface offset) {
      return of(offset.basis(), u, v);
    } else if (surface instanceof Extrusion extrusion) {
      return of(extrusion.profile(), surface.domainU().inside(u));
    } else if (surface instanceof Revolution revolution) {
      Affine axes = revolution.axes().toAffine();
      return each(
          under(
              axes.after(Affine.turn(u)).after(axes.inverse()),
              of(revolution.profile(), surface.domainV().inside(v))),
          lever -> new Lever(lever.id, lever.u, lever.v, lever.map, STILL, lever.byU));
    } else if (surface instanceof RuledSurface ruled) {
      return Stream.concat(
              ofRail(ruled.rails().get(0), u, 1 - v).stream(),
              ofRail(ruled.rails().get(1), u, v).stream())
          .toList();
    }
    return List.of();
  }

  private static List<Lever> ofRail(Curve rail, double share, double weight) {
    Domain domain = rail.domain();
    double t = domain.start() + share * domain.length();
    if (rail instanceof ArcLengthCurve byLength) {
      double at = byLength.parameterAt(t);
      double speed = byLength.basis().derivativeAt(at, 1).length();
      return under(
          Affine.scaling(weight),
          each(
              of(byLength.basis(), at),
              lever -> lever.faster(speed > 0 ? domain.length() / speed : 0)));
    }
    return under(Affine.scaling(weight), each(of(rail, t), lever -> lever.faster(domain.length())));
  }

  static List<Lever> under(Affine outer, List<Lever> levers) {
    return outer == Affine.IDENTITY
        ? levers
        : each(
            levers,
            lever ->
                new Lever(
                    lever.id,
                    lever.u,
                    lever.v,
                    lever.map == Affine.IDENTITY ? outer : outer.after(lever.map),
                    lever.byU,
                    lever.byV));
  }

  private static List<Lever> each(List<Lever> levers, UnaryOperator<Lever> change) {
    return levers.stream().map(change).toList();
  }

  private Lever faster(double factor) {
    return new Lever(id, u, v, map, new Parameters(factor * byU.u(), factor * byU.v()), byV);
  }

  /**
   * Returns the nine factors, on the changes of the spline's point and two derivatives, that give
   * point . dP + alongU . dPu + alongV . dPv for the changes of the curve's or surface's.
   */
  double[] row(Vector3 point, Vector3 alongU, Vector3 alongV) {
    double[] row = new double[9];
    for (int axis = 0; axis < 3; axis++) {
      Vector3 image =
          Vector3.of(map.applyToVector(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0));
      row[axis] = point.dot(image);
      row[3 + axis] = byU.u() * alongU.dot(image) + byV.u() * alongV.dot(image);
      row[6 + axis] = byU.v() * alongU.dot(image) + byV.v() * alongV.dot(image);
    }
    return row;
  }
}
