package dev.stepdown.format.step.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.format.step.internal.part21.Instance;
import dev.stepdown.format.step.internal.part21.Part21File;
import dev.stepdown.format.step.internal.part21.Token;
import dev.stepdown.format.step.internal.part21.Value;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.CompositeCurve;
import dev.stepdown.geometry.parametric.Cone;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.CurveOnSurface;
import dev.stepdown.geometry.parametric.CurveReplica;
import dev.stepdown.geometry.parametric.Cylinder;
import dev.stepdown.geometry.parametric.Domain;
import dev.stepdown.geometry.parametric.Ellipse;
import dev.stepdown.geometry.parametric.Extrusion;
import dev.stepdown.geometry.parametric.FreeFormCurve;
import dev.stepdown.geometry.parametric.FreeFormSurface;
import dev.stepdown.geometry.parametric.Hyperbola;
import dev.stepdown.geometry.parametric.Line;
import dev.stepdown.geometry.parametric.OffsetCurve;
import dev.stepdown.geometry.parametric.OffsetSurface;
import dev.stepdown.geometry.parametric.Parabola;
import dev.stepdown.geometry.parametric.Plane;
import dev.stepdown.geometry.parametric.Revolution;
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

/** Reads the curves and surfaces of one representation, each of them once. */
final class GeometryReader {
  private static final int MAX_DEPTH = 32;

  private final Part21File file;
  private final Map<Integer, SplineEntity> splines;
  private final double radians;
  private final Map<Integer, Curve> curves = new HashMap<>();
  private final Map<Integer, Surface> surfaces = new HashMap<>();
  private int depth;

  private interface Reading<T> {
    Optional<T> of(Attributes attributes) throws FormatException;
  }

  GeometryReader(Part21File file, Map<Integer, SplineEntity> splines, Units units) {
    this.file = file;
    this.splines = splines;
    radians = units.radians();
  }

  static Vector3 point(Value reference) throws FormatException {
    return Vector3.of(Frames.point(reference));
  }

  Curve curve(int record) throws FormatException {
    if (splines.containsKey(record) && splines.get(record).spline() instanceof SplineCurve spline) {
      return curves.computeIfAbsent(record, any -> FreeFormCurve.of(spline));
    }
    return read(record, curves, this::curveOf, "curve");
  }

  Surface surface(int record) throws FormatException {
    if (splines.containsKey(record)
        && splines.get(record).spline() instanceof SplineSurface spline) {
      return surfaces.computeIfAbsent(record, any -> FreeFormSurface.of(spline));
    }
    return read(record, surfaces, this::surfaceOf, "surface");
  }

  /** Returns the whole of a curve that has ends. */
  TrimmedCurve bounded(int record) throws FormatException {
    Curve curve = curve(record);
    return curve instanceof TrimmedCurve trimmed
        ? trimmed
        : new TrimmedCurve(curve, curve.domain().start(), curve.domain().end());
  }

  private <T> T read(int record, Map<Integer, T> known, Reading<T> reading, String kind)
      throws FormatException {
    if (known.containsKey(record)) {
      return known.get(record);
    }
    if (depth >= MAX_DEPTH) {
      throw file.error(record, "the " + kind + " is built from itself");
    }
    Instance instance = file.instance(record);
    depth++;
    try {
      for (String type : instance.parts().keySet()) {
        Optional<T> found = reading.of(new Attributes(instance, type));
        if (found.isPresent()) {
          known.put(record, found.get());
          return found.get();
        }
      }
    } catch (IllegalArgumentException e) {
      throw instance.error(e.getMessage());
    } finally {
      depth--;
    }
    throw instance.error("it is no " + kind + " that Stepdown knows");
  }

  private Optional<Curve> curveOf(Attributes of) throws FormatException {
    return Optional.ofNullable(
        switch (of.type()) {
          case "LINE" -> new Line(point(of.get(0)), Vector3.of(Frames.vector(of.get(1))));
          case "CIRCLE" -> Ellipse.circle(axes(of.get(0)), of.number(1));
          case "ELLIPSE" -> new Ellipse(axes(of.get(0)), of.number(1), of.number(2));
          case "PARABOLA" -> new Parabola(axes(of.get(0)), of.number(1));
          case "HYPERBOLA" -> new Hyperbola(axes(of.get(0)), of.number(1), of.number(2));
          case "POLYLINE" -> FreeFormCurve.of(ShapeReader.polyline(of.get(0)));
          case "TRIMMED_CURVE" -> trimmed(of);
          case "SURFACE_CURVE", "SEAM_CURVE", "INTERSECTION_CURVE" -> curve(of.get(0).record());
          case "PCURVE" -> onSurface(of);
          case "COMPOSITE_CURVE",
              "COMPOSITE_CURVE_ON_SURFACE",
              "BOUNDARY_CURVE",
              "OUTER_BOUNDARY_CURVE" ->
              composite(of.instance());
          case "OFFSET_CURVE_2D" ->
              new OffsetCurve(curve(of.get(0).record()), of.number(1), Vector3.Z);
          case "OFFSET_CURVE_3D" ->
              new OffsetCurve(
                  curve(of.get(0).record()), of.number(1), Vector3.of(Frames.direction(of.get(3))));
          case "CURVE_REPLICA" ->
              new CurveReplica(curve(of.get(0).record()), Frames.map(of.get(1)));
          default -> null;
        });
  }

  private Optional<Surface> surfaceOf(Attributes of) throws FormatException {
    return Optional.ofNullable(
        switch (of.type()) {
          case "PLANE" -> new Plane(axes(of.get(0)));
          case "CYLINDRICAL_SURFACE" -> new Cylinder(axes(of.get(0)), of.number(1));
          case "CONICAL_SURFACE" ->
              new Cone(axes(of.get(0)), of.number(1), StrictMath.tan(of.number(2) * radians));
          case "SPHERICAL_SURFACE" -> new Sphere(axes(of.get(0)), of.number(1));
          case "TOROIDAL_SURFACE", "DEGENERATE_TOROIDAL_SURFACE" -> torus(of.instance());
          case "SURFACE_OF_LINEAR_EXTRUSION" ->
              new Extrusion(curve(of.get(0).record()), Vector3.of(Frames.vector(of.get(1))));
          case "SURFACE_OF_REVOLUTION" ->
              new Revolution(
                  curve(of.get(0).record()),
                  Axes.of(
                      Vector3.of(Frames.location(of.get(1))),
                      Vector3.of(Frames.axis(of.get(1))),
                      Vector3.X));
          case "OFFSET_SURFACE" -> new OffsetSurface(surface(of.get(0).record()), of.number(1));
          case "SURFACE_REPLICA" ->
              new SurfaceReplica(surface(of.get(0).record()), Frames.map(of.get(1)));
          case "RECTANGULAR_TRIMMED_SURFACE", "CURVE_BOUNDED_SURFACE" ->
              surface(of.get(0).record());
          default -> null;
        });
  }

  private static Torus torus(Instance instance) throws FormatException {
    Attributes of = new Attributes(instance, "TOROIDAL_SURFACE");
    return new Torus(axes(of.get(0)), of.number(1), of.number(2));
  }

  private static Axes axes(Value placement) throws FormatException {
    Affine map = Frames.map(placement);
    return new Axes(
        Vector3.of(map.apply()),
        Vector3.of(map.applyToVector(1, 0, 0)),
        Vector3.of(map.applyToVector(0, 1, 0)),
        Vector3.of(map.applyToVector(0, 0, 1)));
  }

  /**
   * Of a point and a parameter the point is the safer, since writers disagree on units of angle.
   */
  private TrimmedCurve trimmed(Attributes of) throws FormatException {
    int record = of.get(0).record();
    Curve basis = curve(record);
    Optional<Value> start = pointIn(of.get(1));
    Optional<Value> end = pointIn(of.get(2));
    if (start.isPresent() && end.isPresent()) {
      return TrimmedCurve.between(basis, point(start.get()), point(end.get()), of.isTrue(3));
    }
    double[] ends = new double[2];
    for (int i = 0; i < 2; i++) {
      Optional<Value> given = i == 0 ? start : end;
      // A polyline's parameter counts its points from 1.
      ends[i] =
          given.isPresent()
              ? basis.parameterOf(point(given.get()))
              : of.get(i + 1).get(0).number() * unitOf(basis.domain())
                  - (file.is(record, "POLYLINE") ? 1 : 0);
    }
    return TrimmedCurve.between(basis, ends[0], ends[1], of.isTrue(3));
  }

  private static Optional<Value> pointIn(Value choices) throws FormatException {
    return choices.list().stream().filter(choice -> choice.kind() == Token.REFERENCE).findFirst();
  }

  private double unitOf(Domain domain) {
    return domain == Domain.TURN ? radians : 1;
  }

  /**
   * Returns the map from a surface's parameters in the file, whose angles may be degrees, to its
   * own.
   */
  Affine toParameters(Surface surface) {
    return Affine.scaling(
        unitOf(surface.domainU()),
        surface instanceof Sphere ? radians : unitOf(surface.domainV()),
        1);
  }

  private Curve onSurface(Attributes of) throws FormatException {
    Surface surface = surface(of.get(0).record());
    Curve flat = curve(of.get(1).instance().part("REPRESENTATION").get(1).get(0).record());
    return new CurveOnSurface(new CurveReplica(flat, toParameters(surface)), surface);
  }

  private CompositeCurve composite(Instance instance) throws FormatException {
    List<TrimmedCurve> segments = new ArrayList<>();
    for (Value segment : instance.attribute("COMPOSITE_CURVE", 0).list()) {
      Value values = segment.instance().part("COMPOSITE_CURVE_SEGMENT");
      TrimmedCurve part = bounded(values.get(2).record());
      segments.add(values.get(1).word().equals(".T.") ? part : part.reversed());
    }
    return CompositeCurve.of(segments);
  }
}
