package dev.stepdown.brep.explicit;

import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.StoredSurface;
import dev.stepdown.brep.layout.Guides;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.Splines;
import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.Cone;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.Cylinder;
import dev.stepdown.geometry.parametric.Ellipse;
import dev.stepdown.geometry.parametric.Extrusion;
import dev.stepdown.geometry.parametric.FreeFormCurve;
import dev.stepdown.geometry.parametric.FreeFormSurface;
import dev.stepdown.geometry.parametric.Line;
import dev.stepdown.geometry.parametric.OffsetSurface;
import dev.stepdown.geometry.parametric.Parameters;
import dev.stepdown.geometry.parametric.Plane;
import dev.stepdown.geometry.parametric.Revolution;
import dev.stepdown.geometry.parametric.Rotational;
import dev.stepdown.geometry.parametric.RuledSurface;
import dev.stepdown.geometry.parametric.Sphere;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.SurfaceReplica;
import dev.stepdown.geometry.parametric.Torus;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Gives the image of any surface under a map as one that STEP and IGES both have. It is exact where
 * the surface allows.
 */
final class ExactSurfaces {
  /** Files give the entries of a rotation to about this many digits. */
  private static final double SKEW = 1e-6;

  /** A profile that is this close to parallel or to a plane through its axis is taken to be so. */
  private static final double ALIGNED = 1e-10;

  /** An endless profile is kept for this share beyond its face. */
  private static final double MARGIN = 0.05;

  private final Face face;
  private final Source source;
  private final Fidelity fidelity;
  private final ExactCurves curves;
  private boolean cutToFace;

  /**
   * A surface in its new form.
   *
   * @param flipped true if its normal points to the other side
   * @param sameParameters true if each (u, v) gives the image of the same point
   */
  record Image(Surface surface, boolean flipped, boolean sameParameters) {
    Guides guidesOf(Loop loop) {
      return sameParameters ? Guides.of(loop) : Guides.NONE;
    }
  }

  ExactSurfaces(Face face, Fidelity fidelity) {
    this.face = face;
    source = face.source();
    this.fidelity = fidelity;
    curves = new ExactCurves(source, fidelity);
  }

  static boolean mirrors(Affine map) {
    return column(map, Vector3.X).cross(column(map, Vector3.Y)).dot(column(map, Vector3.Z)) < 0;
  }

  private static Vector3 column(Affine map, Vector3 direction) {
    return Vector3.of(map.applyToVector(direction.toArray()));
  }

  /** Returns how far a map is from keeping all angles. */
  static double skewOf(Affine map) {
    double least = 1 / map.inverse().stretch();
    return (map.stretch() - least) / least;
  }

  /** Throws an {@link GeometryException} for a surface that has no such form. */
  Image of(Surface surface, Affine map) {
    if (surface instanceof SurfaceReplica replica) {
      Image image = of(replica.basis(), map.after(replica.map()));
      return new Image(
          image.surface, image.flipped != mirrors(replica.map()), image.sameParameters);
    } else if (surface instanceof StoredSurface stored) {
      return of(stored.basis(), map);
    } else if (surface instanceof FreeFormSurface free) {
      return new Image(
          map.equals(Affine.IDENTITY)
              ? free
              : FreeFormSurface.of((SplineSurface) map.apply(free.toSpline())),
          mirrors(map),
          true);
    } else if (surface instanceof Plane plane) {
      Vector3 x = column(map, plane.axes().x());
      return new Image(
          new Plane(
              Axes.of(originOf(plane.axes(), map), x.cross(column(map, plane.axes().y())), x)),
          mirrors(map),
          false);
    } else if (surface instanceof Extrusion swept) {
      return extruded(
          profile(swept.profile(), 0, swept.profile().derivativeAt(0, 2).length() == 0, map),
          column(map, swept.vector()),
          mirrors(map));
    } else if (surface instanceof RuledSurface ruled) {
      return new Image(FreeFormSurface.of(ruled(ruled, map)), mirrors(map), false);
    }
    // An opaque surface says here what it is.
    surface.domainU();
    if (skewOf(map) > SKEW) {
      throw new GeometryException(
          "its " + surface.kind() + " is stretched more in one direction than in another");
    } else if (surface instanceof OffsetSurface offset) {
      Image basis = of(offset.basis(), map);
      return new Image(
          new OffsetSurface(
              basis.surface, offset.distance() * map.stretch() * (basis.flipped ? -1 : 1)),
          basis.flipped,
          basis.sameParameters);
    } else if (surface instanceof Torus torus && torus.isSpindle()) {
      return of(revolvedArcOf(torus), map);
    } else if (surface instanceof Revolution turned) {
      return imageOf(turned, map);
    }
    // A torus with a negative radius is the usual one, inside out.
    return new Image(
        scaled((Rotational) surface, map),
        surface instanceof Torus torus && torus.majorRadius() < 0,
        false);
  }

  /**
   * Receivers refuse a spindle torus or take its other sheet, and all read a revolved arc alike.
   */
  private static Surface revolvedArcOf(Torus torus) {
    return new Revolution(
        new TrimmedCurve(
            IsoCurves.of(torus, 0, 0).orElseThrow(),
            torus.domainV().start(),
            torus.domainV().end()),
        torus.axes());
  }

  private Image imageOf(Revolution turned, Affine map) {
    Axes axes = axesOf(turned.axes(), map);
    Image simple =
        revolved(
            profile(turned.profile(), 1, turned.profile().derivativeAt(0, 2).length() == 0, map),
            axes);
    return simple.surface instanceof Revolution && !turned.domainV().isBounded()
        ? revolved(profile(turned.profile(), 1, false, map), axes)
        : simple;
  }

  private static Vector3 originOf(Axes axes, Affine map) {
    return Vector3.of(map.apply(axes.origin().toArray()));
  }

  private static Axes axesOf(Axes axes, Affine map) {
    return Axes.of(originOf(axes, map), column(map, axes.z()), column(map, axes.x()));
  }

  private static Surface scaled(Rotational surface, Affine map) {
    Axes axes = axesOf(surface.axes(), map);
    // The quotient is exactly 1 under the identity, so that a round radius stays round.
    double scale = column(map, surface.axes().x()).length() / surface.axes().x().length();
    if (surface instanceof Cylinder cylinder) {
      return new Cylinder(axes, scale * cylinder.radius());
    } else if (surface instanceof Cone cone) {
      return cone(axes, scale * cone.radius(), cone.slope());
    } else if (surface instanceof Torus torus) {
      return new Torus(axes, scale * Math.abs(torus.majorRadius()), scale * torus.minorRadius());
    }
    return new Sphere(axes, scale * ((Sphere) surface).radius());
  }

  /** Both formats want a cone to widen along its axis. */
  private static Surface cone(Axes axes, double radius, double slope) {
    return Math.abs(slope) <= ALIGNED
        ? new Cylinder(axes, radius)
        : new Cone(
            slope > 0 ? axes : Axes.of(axes.origin(), axes.z().times(-1), axes.x()),
            radius,
            Math.abs(slope));
  }

  /**
   * An endless profile is cut to the face, unless any piece of it will do. The axis is that of its
   * parameter.
   */
  private TrimmedCurve profile(Curve curve, int axis, boolean anyPiece, Affine map) {
    if (curve.domain().isBounded() || anyPiece) {
      return curves.of(
          curve.domain().isBounded() ? TrimmedCurve.whole(curve) : new TrimmedCurve(curve, 0, 1),
          map);
    }
    cutToFace = true;
    Function<Vector3, Parameters> inverse = face.surface().inverse();
    DoubleSummaryStatistics used =
        face.coedges()
            .map(Coedge::curve)
            .flatMap(
                edge -> Arrays.stream(edge.domain().cuts(0, edge.span())).mapToObj(edge::pointAt))
            .map(inverse)
            .mapToDouble(at -> axis == 0 ? at.u() : at.v())
            .summaryStatistics();
    double margin = MARGIN * (used.getMax() - used.getMin());
    return curves.of(new TrimmedCurve(curve, used.getMin() - margin, used.getMax() + margin), map);
  }

  /** Tells whether the last image serves only this face. */
  boolean isCutToFace() {
    return cutToFace;
  }

  private static Image extruded(TrimmedCurve profile, Vector3 vector, boolean flipped) {
    Vector3 along = vector.unit();
    if (profile.basis() instanceof Line line && line.vector().cross(along).length() > ALIGNED) {
      return new Image(
          new Plane(Axes.of(line.origin(), line.vector().cross(along), line.vector())),
          flipped,
          false);
    } else if (profile.basis() instanceof Ellipse circle
        && circle.radiusA() == circle.radiusB()
        && circle.axes().z().cross(along).length() <= ALIGNED) {
      return new Image(
          new Cylinder(circle.axes(), circle.radiusA()),
          flipped != circle.axes().z().dot(along) < 0,
          false);
    }
    return new Image(
        new Extrusion(FreeFormCurve.of(Splines.over(ExactCurves.toSpline(profile), 0, 1)), along),
        flipped,
        false);
  }

  /**
   * IGES has its cylinders, cones, spheres and tori as surfaces of revolution, and here they get
   * their names back.
   */
  private static Image revolved(TrimmedCurve profile, Axes axes) {
    Vector3 middle = profile.pointAt(profile.span() / 2);
    Vector3 foot = axes.origin().plus(axes.toLocal(middle).z(), axes.z());
    Axes own = middle.distanceTo(foot) > 0 ? Axes.of(foot, axes.z(), middle.minus(foot)) : axes;
    Vector3 along =
        own.toLocal(own.origin().plus(profile.derivativeAt(profile.span() / 2, 1).unit()));
    if (profile.basis() instanceof Line
        && Math.abs(along.y()) <= ALIGNED
        && own.toLocal(profile.start()).x() * own.toLocal(profile.end()).x() >= -ALIGNED) {
      return Math.abs(along.z()) <= ALIGNED
          ? new Image(new Plane(own), along.x() > 0, false)
          : new Image(
              cone(own, middle.distanceTo(foot), along.x() / along.z()), along.z() < 0, false);
    } else if (profile.basis() instanceof Ellipse circle
        && circle.radiusA() == circle.radiusB()
        && circle.axes().z().cross(own.y()).length() <= ALIGNED) {
      double radius = circle.radiusA();
      Vector3 centre = own.toLocal(circle.axes().origin());
      Axes level = new Axes(foot.plus(centre.z(), own.z()), own.x(), own.y(), own.z());
      boolean flipped = circle.axes().z().dot(own.y()) > 0;
      if (Math.abs(centre.y()) <= ALIGNED * radius
          && (Math.abs(centre.x()) <= ALIGNED * radius || centre.x() > radius)) {
        return new Image(
            centre.x() > radius ? new Torus(level, centre.x(), radius) : new Sphere(level, radius),
            flipped,
            false);
      }
    }
    return new Image(
        new Revolution(FreeFormCurve.of(ExactCurves.toSpline(profile)), axes), false, false);
  }

  /** Rails whose splines have the same weights rule exactly, as two lines or two like arcs do. */
  private SplineSurface ruled(RuledSurface surface, Affine map) {
    List<TrimmedCurve> rails = surface.rails().stream().map(TrimmedCurve::whole).toList();
    List<SplineCurve> exact =
        rails.stream()
            .map(
                rail ->
                    Splines.over(
                        ExactCurves.toSpline(
                            new ExactCurves(source, new Fidelity(fidelity.accuracy()))
                                .of(rail, map)),
                        0,
                        1))
            .toList();
    boolean evenly =
        IntStream.range(0, 2)
            .allMatch(
                k ->
                    DoubleStream.of(0.13, 0.41, 0.77)
                        .allMatch(
                            t ->
                                Vector3.of(exact.get(k).pointAt(t))
                                        .distanceTo(
                                            rails
                                                .get(k)
                                                .under(map)
                                                .pointAt(t * rails.get(k).span()))
                                    <= fidelity.accuracy()));
    boolean arcs =
        rails.stream().allMatch(rail -> curves.of(rail, map).basis() instanceof Ellipse)
            && Math.abs(curves.of(rails.get(0), map).span() - curves.of(rails.get(1), map).span())
                <= ALIGNED;
    List<SplineCurve> pair = Rails.onCommonKnots(exact);
    if (!(evenly || arcs)
        || Vectors.distance(pair.get(0).weights(), pair.get(1).weights()) > ALIGNED) {
      pair =
          Rails.onCommonKnots(
              rails.stream()
                  .map(rail -> Splines.over(curves.approximated(rail.under(map)), 0, 1))
                  .toList());
    }
    return Rails.between(pair.get(0), pair.get(1));
  }
}
