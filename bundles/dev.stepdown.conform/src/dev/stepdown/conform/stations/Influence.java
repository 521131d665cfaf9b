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
record Influence(String id, double u, double v, Affine map, Parameters byU, Parameters byV) {
  private static final Parameters STILL = new Parameters(0, 0);
  private static final Parameters ALONG_U = new Parameters(1, 0);
  private static final Parameters ALONG_V = new Parameters(0, 1);

  /** Returns none for the splines that it follows in a way that has no simple form. */
  static List<Influence> of(Curve curve, double t) {
    if (curve instanceof StoredCurve stored) {
      return stored.isSpline()
          ? List.of(
              new Influence(
                  stored.source().id(),
                  stored.domain().inside(t),
                  0,
                  Affine.IDENTITY,
                  ALONG_U,
                  STILL))
          : List.of();
    } else if (curve instanceof TrimmedCurve part) {
      return faster(part.to() >= part.from() ? 1 : -1, of(part.basis(), part.basisParameter(t)));
    } else if (curve instanceof CurveReplica replica) {
      return under(replica.map(), of(replica.basis(), t));
    } else if (curve instanceof CompositeCurve chain) {
      return of(chain.segmentAt(t), t - chain.startOf(t));
    } else if (curve instanceof CurveOnSurface on) {
      Vector3 at = on.parameterCurve().pointAt(t);
      return both(
          of(on.surface(), at.x(), at.y()),
          under(lift(on.surface().tangentsAt(at.x(), at.y())), of(on.parameterCurve(), t)));
    }
    return curve instanceof OffsetCurve offset ? of(offset.basis(), t) : List.of();
  }

  /** An offset has those of its basis, which leave out how it swings with the normal. */
  static List<Influence> of(Surface surface, double u, double v) {
    if (surface instanceof StoredSurface stored) {
      return List.of(
          new Influence(
              stored.source().id(),
              stored.domainU().inside(u),
              stored.domainV().inside(v),
              Affine.IDENTITY,
              ALONG_U,
              ALONG_V));
    } else if (surface instanceof SurfaceReplica replica) {
      return under(replica.map(), of(replica.basis(), u, v));
    } else if (surface instanceof OffsetSurface offset) {
      return of(offset.basis(), u, v);
    } else if (surface instanceof Extrusion extrusion) {
      return of(extrusion.profile(), surface.domainU().inside(u));
    } else if (surface instanceof Revolution revolution) {
      List<Influence> own = of(revolution.profile(), surface.domainV().inside(v));
      Affine axes = revolution.axes().toAffine();
      return own.isEmpty()
          ? own
          : each(
              under(axes.after(Affine.turn(u)).after(axes.inverse()), own),
              one -> new Influence(one.id, one.u, one.v, one.map, STILL, one.byU));
    } else if (surface instanceof RuledSurface ruled) {
      return both(ofRail(ruled.rails().get(0), u, 1 - v), ofRail(ruled.rails().get(1), u, v));
    }
    return List.of();
  }

  private static List<Influence> ofRail(Curve rail, double share, double weight) {
    Domain domain = rail.domain();
    double t = domain.start() + share * domain.length();
    if (rail instanceof ArcLengthCurve byLength) {
      double at = byLength.parameterAt(t);
      double speed = byLength.basis().derivativeAt(at, 1).length();
      return under(
          Affine.scaling(weight),
          faster(speed > 0 ? domain.length() / speed : 0, of(byLength.basis(), at)));
    }
    return under(Affine.scaling(weight), faster(domain.length(), of(rail, t)));
  }

  /** Returns the map from a step in u and v to one in space. */
  static Affine lift(Tangents at) {
    Vector3 u = at.alongU();
    Vector3 v = at.alongV();
    return Affine.of(u.x(), v.x(), 0, 0, u.y(), v.y(), 0, 0, u.z(), v.z(), 0, 0);
  }

  static List<Influence> under(Affine outer, List<Influence> all) {
    return outer == Affine.IDENTITY
        ? all
        : each(
            all,
            one ->
                new Influence(
                    one.id,
                    one.u,
                    one.v,
                    one.map == Affine.IDENTITY ? outer : outer.after(one.map),
                    one.byU,
                    one.byV));
  }

  private static List<Influence> faster(double factor, List<Influence> all) {
    return factor == 1
        ? all
        : each(
            all,
            one ->
                new Influence(
                    one.id,
                    one.u,
                    one.v,
                    one.map,
                    new Parameters(factor * one.byU.u(), factor * one.byU.v()),
                    one.byV));
  }

  private static List<Influence> each(List<Influence> all, UnaryOperator<Influence> change) {
    return all.isEmpty()
        ? all
        : all.size() == 1 ? List.of(change.apply(all.get(0))) : all.stream().map(change).toList();
  }

  private static List<Influence> both(List<Influence> some, List<Influence> more) {
    return more.isEmpty() ? some : Stream.concat(some.stream(), more.stream()).toList();
  }

  /** Returns the term that is the products of the point's change with two vectors, times a sign. */
  Relation.Term term(double sign, Vector3 first, Vector3 second) {
    double[] factors = new double[6];
    add(factors, 0, sign, first);
    add(factors, 1, sign, second);
    return new Relation.Term(id, u, v, factors);
  }

  /**
   * Returns the term that adds to those products the one of a vector with the change of the
   * derivative along each of two steps.
   */
  Relation.Term term(
      Vector3 first, Vector3 second, Vector3 across, Parameters firstStep, Parameters secondStep) {
    double[] factors = new double[18];
    for (int row = 0; row < 2; row++) {
      Parameters step = row == 0 ? firstStep : secondStep;
      add(factors, row, 1, row == 0 ? first : second);
      add(factors, 6 + row, byU.u() * step.u() + byV.u() * step.v(), across);
      add(factors, 12 + row, byU.v() * step.u() + byV.v() * step.v(), across);
    }
    return new Relation.Term(id, u, v, factors);
  }

  private void add(double[] factors, int at, double scale, Vector3 vector) {
    Vector3 own =
        map == Affine.IDENTITY
            ? vector
            : Vector3.at(map.applyTransposed(vector.x(), vector.y(), vector.z()), 0);
    factors[at] = scale * own.x();
    factors[at + 2] = scale * own.y();
    factors[at + 4] = scale * own.z();
  }
}
