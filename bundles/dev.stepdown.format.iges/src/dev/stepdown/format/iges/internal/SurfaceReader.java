package dev.stepdown.format.iges.internal;

import dev.stepdown.brep.Opaque;
import dev.stepdown.brep.Parametrisation;
import dev.stepdown.brep.StoredSurface;
import dev.stepdown.brep.Window;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.parametric.ArcLengthCurve;
import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.Cone;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.Cylinder;
import dev.stepdown.geometry.parametric.Extrusion;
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
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads each surface once, in the coordinates of what holds it. */
final class SurfaceReader {
  private static final Affine SWAP = Affine.of(0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0);
  private static final double DEGREE = Math.PI / 180;

  private final IgesFile file;
  private final Labels labels;
  private final CurveReader curves;
  private final Map<String, SplineRecord> splines;
  private final Map<Entity, Sheet> known = new HashMap<>();
  private int depth;

  /**
   * A surface as IGES uses it.
   *
   * @param window empty if it is endless
   */
  record Sheet(Surface surface, Parametrisation parametrisation, Optional<Window> window) {
    Sheet on(Surface other) {
      return new Sheet(other, parametrisation, window);
    }
  }

  SurfaceReader(
      IgesFile file, Labels labels, CurveReader curves, Map<String, SplineRecord> splines) {
    this.file = file;
    this.labels = labels;
    this.curves = curves;
    this.splines = splines;
  }

  Sheet read(Entity entity) throws FormatException {
    if (depth > CurveReader.MAX_DEPTH) {
      throw new FormatException(file.place(entity), "the shape is built from itself");
    }
    if (!known.containsKey(entity)) {
      depth++;
      try {
        Sheet sheet = inOwnFrame(entity);
        Affine map = Matrices.of(file, entity);
        known.put(
            entity,
            map == Affine.IDENTITY ? sheet : sheet.on(new SurfaceReplica(sheet.surface, map)));
      } finally {
        depth--;
      }
    }
    return known.get(entity);
  }

  private Sheet inOwnFrame(Entity entity) throws FormatException {
    if (entity.isSpline()
        && splines.get(entity.id()).spline().shape() instanceof SplineSurface spline) {
      return new Sheet(
          StoredSurface.of(labels.sourceOf(entity), spline),
          Parametrisation.SAME,
          Optional.of(splines.get(entity.id()).window().on(spline)));
    }
    try {
      return built(entity, file.fields(entity));
    } catch (GeometryException senseless) {
      return opaque(entity);
    }
  }

  private Sheet opaque(Entity entity) throws FormatException {
    List<Curve> ofCurves = new ArrayList<>();
    List<Surface> ofSurfaces = new ArrayList<>();
    for (Entity part :
        entity.isFreeFormSurface() ? new Links(file).children(entity) : List.<Entity>of()) {
      if (entity.type() == Entity.OFFSET_SURFACE) {
        ofSurfaces.add(read(part).surface);
      } else {
        ofCurves.add(curves.read(part));
      }
    }
    return endless(
        new Opaque(
            labels.sourceOf(entity), "an entity of type " + entity.type(), ofCurves, ofSurfaces),
        1,
        1);
  }

  /**
   * Angles are degrees by the standard and radians in some files, so a unit is at most a radian.
   */
  private static Sheet endless(Surface surface, double unitU, double unitV) {
    return new Sheet(
        surface,
        new Parametrisation(
            Affine.scaling(unitU, unitV, 1),
            1,
            1,
            0,
            surface instanceof Torus ? Parametrisation.Order.EITHER : Parametrisation.Order.SAME),
        Optional.empty());
  }

  private Sheet built(Entity entity, Fields fields) throws FormatException {
    return switch (entity.type()) {
      case Entity.PLANE -> endless(plane(Vector3.of(fields.numbers(1, 3)), fields.number(4)), 1, 1);
      case Entity.RULED -> ruled(entity, fields);
      case Entity.REVOLVED -> revolved(entity, fields);
      case Entity.TABULATED -> tabulated(entity, fields);
      case Entity.OFFSET_SURFACE -> offset(read(file.follow(entity, fields.integer(5))), fields);
      case Entity.TRIMMED_SURFACE -> read(file.follow(entity, fields.integer(1)));
      case Entity.BOUNDED_SURFACE -> read(file.follow(entity, fields.integer(2)));
      case 190 -> endless(new Plane(axes(entity, 2, 3)), 1, 1);
      case 192 -> endless(new Cylinder(axes(entity, 2, 4), fields.number(3)), DEGREE, 1);
      case 194 ->
          endless(
              new Cone(
                  axes(entity, 2, 5),
                  fields.number(3),
                  StrictMath.tan(Math.toRadians(fields.number(4)))),
              DEGREE,
              1);
      case 196 -> endless(new Sphere(axes(entity, 3, 4), fields.number(2)), DEGREE, DEGREE);
      case 198 ->
          endless(
              new Torus(axes(entity, 2, 5), fields.number(3), fields.number(4)), DEGREE, DEGREE);
      default -> opaque(entity);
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

  /** Form 0 pairs equal shares of arc length, and form 1 those of the parameter. */
  private Sheet ruled(Entity entity, Fields fields) throws FormatException {
    TrimmedCurve first = curves.whole(file.follow(entity, fields.integer(1)));
    TrimmedCurve written = curves.whole(file.follow(entity, fields.integer(2)));
    TrimmedCurve second = fields.number(3, 0) == 1 ? written.reversed() : written;
    return new Sheet(
        entity.form() == 0
            ? RuledSurface.between(new ArcLengthCurve(first), new ArcLengthCurve(second))
            : RuledSurface.between(first, second),
        Parametrisation.SAME,
        Optional.of(Window.between(0, 1, 0, 1)));
  }

  private Sheet revolved(Entity entity, Fields fields) throws FormatException {
    Curve line = curves.read(file.follow(entity, fields.integer(1)));
    if (!(line instanceof TrimmedCurve axis) || !(axis.start().distanceTo(axis.end()) > 0)) {
      throw fields.error("its axis is not a line of some length");
    }
    Curve profile = curves.read(file.follow(entity, fields.integer(2)));
    Surface surface =
        new Revolution(profile, Axes.of(axis.start(), axis.end().minus(axis.start()), Vector3.X));
    double from = profile instanceof TrimmedCurve part ? part.from() : 0;
    return new Sheet(
        surface,
        new Parametrisation(
            Affine.shift(0, -from, 0).after(SWAP), 1, 1, 0, Parametrisation.Order.SWAPPED),
        profile instanceof TrimmedCurve part
            ? Optional.of(
                Window.between(fields.number(3, 0), fields.number(4, 2 * Math.PI), 0, part.span()))
            : Optional.empty());
  }

  /**
   * Its first parameter runs from 0 to 1 by the standard, and over the curve's own range in some
   * files.
   */
  private Sheet tabulated(Entity entity, Fields fields) throws FormatException {
    TrimmedCurve profile = curves.whole(file.follow(entity, fields.integer(1)));
    return new Sheet(
        new Extrusion(profile, Vector3.of(fields.numbers(2, 3)).minus(profile.start())),
        new Parametrisation(
            Affine.scaling(profile.span(), 1, 1),
            1,
            Math.max(1, profile.span()),
            0,
            Parametrisation.Order.SAME),
        Optional.of(Window.between(0, profile.span(), 0, 1)));
  }

  /** The indicator says which side counts as outside, at the middle of the basis. */
  private static Sheet offset(Sheet basis, Fields fields) throws FormatException {
    Parameters middle = basis.window.map(Window::middle).orElse(new Parameters(0, 0));
    double side;
    try {
      side = Vector3.of(fields.numbers(1, 3)).dot(basis.surface.normalAt(middle.u(), middle.v()));
    } catch (GeometryException opaque) {
      side = 0;
    }
    return basis.on(
        new OffsetSurface(
            basis.surface,
            (side == 0 ? basis.parametrisation.keepsSense() : side > 0)
                ? fields.number(4)
                : -fields.number(4)));
  }
}
