package dev.stepdown.format.iges.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.Cone;
import dev.stepdown.geometry.parametric.Cylinder;
import dev.stepdown.geometry.parametric.Domain;
import dev.stepdown.geometry.parametric.Extrusion;
import dev.stepdown.geometry.parametric.FreeFormSurface;
import dev.stepdown.geometry.parametric.OffsetSurface;
import dev.stepdown.geometry.parametric.Parameters;
import dev.stepdown.geometry.parametric.Plane;
import dev.stepdown.geometry.parametric.Revolution;
import dev.stepdown.geometry.parametric.RuledSurface;
import dev.stepdown.geometry.parametric.Sphere;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.SurfaceReplica;
import dev.stepdown.geometry.parametric.Torus;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.List;
import java.util.Map;

/** Reads surfaces, in the coordinates of what holds them. */
final class SurfaceReader {
  private static final int MAX_DEPTH = 32;
  private static final Affine SWAP = Affine.of(0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0);
  private static final Affine DEGREES_IN_U = Affine.scaling(Math.PI / 180, 1, 1);
  private static final Affine DEGREES = Affine.scaling(Math.PI / 180, Math.PI / 180, 1);

  private final IgesFile file;
  private final CurveReader curves;
  private final Map<String, SplineRecord> splines;

  /**
   * A surface as IGES uses it.
   *
   * @param toParameters takes the parameters of IGES to those of the surface
   * @param corners the least and greatest of the surface's own parameters, unless it is endless
   */
  record Sheet(Surface surface, Affine toParameters, List<Parameters> corners) {
    /** Swapping the parameters turns the normal over. */
    boolean sameSense() {
      return Vector3.of(toParameters.applyToVector(1, 0))
              .cross(Vector3.of(toParameters.applyToVector(0, 1)))
              .z()
          > 0;
    }

    Sheet on(Surface other) {
      return new Sheet(other, toParameters, corners);
    }
  }

  SurfaceReader(IgesFile file, CurveReader curves, Map<String, SplineRecord> splines) {
    this.file = file;
    this.curves = curves;
    this.splines = splines;
  }

  Sheet read(Entity entity) throws FormatException {
    return read(entity, 0);
  }

  private Sheet read(Entity entity, int depth) throws FormatException {
    if (depth > MAX_DEPTH) {
      throw new FormatException(file.place(entity), "the surface is built from itself");
    }
    Sheet sheet =
        entity.isSpline()
                && splines.get(entity.id()).spline().shape() instanceof SplineSurface spline
            ? whole(FreeFormSurface.of(spline), Affine.IDENTITY)
            : built(entity, file.fields(entity), depth);
    Affine map = Matrices.of(file, entity);
    return map.equals(Affine.IDENTITY) ? sheet : sheet.on(new SurfaceReplica(sheet.surface, map));
  }

  private static Sheet whole(Surface surface, Affine toParameters) {
    Domain u = surface.domainU();
    Domain v = surface.domainV();
    return new Sheet(
        surface,
        toParameters,
        u.isBounded() && v.isBounded()
            ? List.of(new Parameters(u.start(), v.start()), new Parameters(u.end(), v.end()))
            : List.of());
  }

  private Sheet built(Entity entity, Fields fields, int depth) throws FormatException {
    return switch (entity.type()) {
      case Entity.PLANE ->
          whole(plane(Vector3.of(fields.numbers(1, 3)), fields.number(4)), Affine.IDENTITY);
      case Entity.RULED -> ruled(entity, fields);
      case Entity.REVOLVED -> revolved(entity, fields);
      case Entity.TABULATED -> tabulated(entity, fields);
      case Entity.OFFSET_SURFACE ->
          offset(read(file.follow(entity, fields.integer(5)), depth + 1), fields);
      case 190 -> whole(new Plane(axes(entity, 2, 3)), Affine.IDENTITY);
      case 192 -> whole(new Cylinder(axes(entity, 2, 4), fields.number(3)), DEGREES_IN_U);
      case 194 ->
          whole(
              new Cone(
                  axes(entity, 2, 5),
                  fields.number(3),
                  StrictMath.tan(Math.toRadians(fields.number(4)))),
              DEGREES_IN_U);
      case 196 -> whole(new Sphere(axes(entity, 3, 4), fields.number(2)), DEGREES);
      case 198 -> whole(new Torus(axes(entity, 2, 5), fields.number(3), fields.number(4)), DEGREES);
      default -> throw fields.error("it is no surface that Stepdown knows");
    };
  }

  private static Plane plane(Vector3 normal, double level) {
    return new Plane(Axes.of(normal.times(level / normal.dot(normal)), normal, Vector3.X));
  }

  /** Only form 1 of an analytic surface has a reference direction, and a sphere's axis. */
  private Axes axes(Entity entity, int axisAt, int referenceAt) throws FormatException {
    Fields fields = file.fields(entity);
    Entity location = file.follow(entity, fields.integer(1));
    return Axes.of(
        Vector3.of(Matrices.of(file, location).apply(file.fields(location).numbers(1, 3))),
        entity.form() == 0 && entity.type() == 196
            ? Vector3.Z
            : direction(file.follow(entity, fields.integer(axisAt))),
        entity.form() == 0
            ? Vector3.X
            : direction(file.follow(entity, fields.integer(referenceAt))));
  }

  private Vector3 direction(Entity entity) throws FormatException {
    return Vector3.of(Matrices.of(file, entity).applyToVector(file.fields(entity).numbers(1, 3)));
  }

  /** Form 0 pairs equal shares of arc length; they are taken as equal shares of the parameter. */
  private Sheet ruled(Entity entity, Fields fields) throws FormatException {
    TrimmedCurve second = curves.whole(file.follow(entity, fields.integer(2)));
    return whole(
        RuledSurface.between(
            curves.whole(file.follow(entity, fields.integer(1))),
            fields.integer(3) == 1 ? second.reversed() : second),
        Affine.IDENTITY);
  }

  private Sheet revolved(Entity entity, Fields fields) throws FormatException {
    TrimmedCurve axis = curves.whole(file.follow(entity, fields.integer(1)));
    TrimmedCurve profile = curves.whole(file.follow(entity, fields.integer(2)));
    return new Sheet(
        new Revolution(profile, Axes.of(axis.start(), axis.end().minus(axis.start()), Vector3.X)),
        Affine.shift(0, -profile.from(), 0).after(SWAP),
        List.of(
            new Parameters(fields.number(3), 0), new Parameters(fields.number(4), profile.span())));
  }

  private Sheet tabulated(Entity entity, Fields fields) throws FormatException {
    TrimmedCurve profile = curves.whole(file.follow(entity, fields.integer(1)));
    return new Sheet(
        new Extrusion(profile, Vector3.of(fields.numbers(2, 3)).minus(profile.start())),
        Affine.scaling(profile.span(), 1, 1),
        List.of(new Parameters(0, 0), new Parameters(profile.span(), 1)));
  }

  /** The indicator says which side counts as outside, at the middle of the basis. */
  private static Sheet offset(Sheet basis, Fields fields) throws FormatException {
    double u = basis.corners.stream().mapToDouble(Parameters::u).average().orElse(0);
    double v = basis.corners.stream().mapToDouble(Parameters::v).average().orElse(0);
    double side = Vector3.of(fields.numbers(1, 3)).dot(basis.surface.normalAt(u, v));
    return basis.on(
        new OffsetSurface(
            basis.surface,
            (side == 0 ? basis.sameSense() : side > 0) ? fields.number(4) : -fields.number(4)));
  }
}
