package dev.stepdown.format.step.internal;

import dev.stepdown.brep.Opaque;
import dev.stepdown.brep.Parametrisation;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.StoredCurve;
import dev.stepdown.brep.StoredSurface;
import dev.stepdown.brep.Trim;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.format.step.internal.part21.Instance;
import dev.stepdown.format.step.internal.part21.Part21File;
import dev.stepdown.format.step.internal.part21.Token;
import dev.stepdown.format.step.internal.part21.Value;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.CompositeCurve;
import dev.stepdown.geometry.parametric.Cone;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.CurveReplica;
import dev.stepdown.geometry.parametric.Cylinder;
import dev.stepdown.geometry.parametric.Domain;
import dev.stepdown.geometry.parametric.Ellipse;
import dev.stepdown.geometry.parametric.Extrusion;
import dev.stepdown.geometry.parametric.FreeFormCurve;
import dev.stepdown.geometry.parametric.Hyperbola;
import dev.stepdown.geometry.parametric.Line;
import dev.stepdown.geometry.parametric.OffsetCurve;
import dev.stepdown.geometry.parametric.OffsetSurface;
import dev.stepdown.geometry.parametric.Parabola;
import dev.stepdown.geometry.parametric.Plane;
import dev.stepdown.geometry.parametric.Polyline;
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
import java.util.function.Function;
import java.util.stream.IntStream;

/** Reads the curves and surfaces of one representation, each of them once. */
final class GeometryReader {
  /** Shared parts can make a small file describe an endless shape. */
  private static final int MAX_STEPS = 100_000;

  private static final String WINDOW = "RECTANGULAR_TRIMMED_SURFACE";

  private final Part21File file;
  private final Map<Integer, SplineEntity> splines;
  private final double radians;
  private final Map<Integer, Curve> curves = new HashMap<>();
  private final Map<Integer, Surface> surfaces = new HashMap<>();

  /** How many records each shape stands for, with a shared part counted each time. */
  private final Map<Integer, Long> sizes = new HashMap<>();

  private int depth;
  private long steps;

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

  /** Returns its own name, or an empty one. Several systems write NONE for none. */
  String nameOf(int record) throws FormatException {
    return splines.containsKey(record)
        ? plain(splines.get(record).name())
        : nameOf(file.instance(record));
  }

  private static String nameOf(Instance instance) throws FormatException {
    List<Value> values =
        instance.isSimple() || instance.has("REPRESENTATION_ITEM")
            ? instance.part("REPRESENTATION_ITEM").list()
            : List.of();
    return values.isEmpty() ? "" : plain(values.get(0).text());
  }

  private static String plain(String name) {
    return name.isBlank() || name.equalsIgnoreCase("NONE") ? "" : name;
  }

  private Source source(int record, String name) {
    return new Source(file.id(record), file.line(record), name);
  }

  boolean isCurve(int record) {
    return splines.containsKey(record)
        ? splines.get(record).spline() instanceof SplineCurve
        : Kinds.isBuiltCurve(file.types(record))
            || !Kinds.isBuilt(file.types(record))
                && ItemKind.of(file.types(record)) == ItemKind.CURVE;
  }

  Curve curve(int record) throws FormatException {
    if (!splines.containsKey(record)) {
      return read(record, curves, this::curveOf, opaque -> opaque);
    } else if (!(splines.get(record).spline() instanceof SplineCurve spline)) {
      return opaque(record, "a surface in the place of a curve", new int[] {record});
    } else if (!curves.containsKey(record)) {
      curves.put(record, StoredCurve.ofSpline(source(record, nameOf(record)), "", spline));
    }
    steps++;
    return curves.get(record);
  }

  Surface surface(int record) throws FormatException {
    if (!splines.containsKey(record)) {
      return read(record, surfaces, this::surfaceOf, opaque -> opaque);
    } else if (!(splines.get(record).spline() instanceof SplineSurface spline)) {
      return opaque(record, "a curve in the place of a surface", new int[] {record});
    } else if (!surfaces.containsKey(record)) {
      surfaces.put(record, StoredSurface.of(source(record, nameOf(record)), spline));
    }
    return surfaces.get(record);
  }

  /**
   * Reads a parameter curve. On a rectangular part of a surface, writers disagree on its origin.
   */
  Trim trim(int record) throws FormatException {
    Attributes of = Attributes.of(file.instance(record), "PCURVE", "BOUNDED_PCURVE").orElseThrow();
    Surface surface = surface(of.get(0).record());
    Curve flat = curve(of.get(1).instance().part("REPRESENTATION").get(1).get(0).record());
    double shift = 0;
    for (int at : chainOf(of.get(0).record())) {
      for (int i = 1; i <= 4 && file.is(at, WINDOW); i++) {
        shift += Math.abs(file.instance(at).attribute(WINDOW, i).number());
      }
    }
    return new Trim(
        flat,
        surface,
        new Parametrisation(toParameters(surface), radians, 1, shift, Parametrisation.Order.SAME));
  }

  /** Returns a surface that has been read, and those that it is a part, a copy or an offset of. */
  private int[] chainOf(int surface) {
    return IntStream.iterate(
            surface,
            at -> !splines.containsKey(at) && file.references(at).length > 0,
            at -> file.references(at)[0])
        .limit(SplineReach.MAX_DEPTH)
        .toArray();
  }

  /** Returns the boundaries of a surface that is bounded by curves, or of a copy of one. */
  List<TrimmedCurve> boundariesOf(int surface) throws FormatException {
    List<TrimmedCurve> boundaries = new ArrayList<>();
    if (file.is(surface, "SURFACE_REPLICA")) {
      Attributes of = new Attributes(file.instance(surface), "SURFACE_REPLICA");
      Affine map = Frames.map(of.get(1));
      boundariesOf(of.get(0).record()).forEach(boundary -> boundaries.add(boundary.under(map)));
    } else if (file.is(surface, "CURVE_BOUNDED_SURFACE")) {
      for (Value boundary : file.instance(surface).attribute("CURVE_BOUNDED_SURFACE", 1).list()) {
        boundaries.add(TrimmedCurve.whole(curve(boundary.record())));
      }
    }
    return boundaries;
  }

  private <T> T read(
      int record, Map<Integer, T> known, Reading<T> reading, Function<Opaque, T> otherwise)
      throws FormatException {
    long before = depth == 0 ? 0 : steps;
    steps = before + sizes.getOrDefault(record, 1L);
    if (depth >= SplineReach.MAX_DEPTH || steps > MAX_STEPS) {
      throw file.error(record, "the shape is built from itself");
    }
    if (!known.containsKey(record)) {
      depth++;
      try {
        known.put(record, readAnew(file.instance(record), reading, otherwise));
      } finally {
        depth--;
      }
      sizes.put(record, steps - before);
    }
    return known.get(record);
  }

  private <T> T readAnew(Instance instance, Reading<T> reading, Function<Opaque, T> otherwise)
      throws FormatException {
    String description = "a " + String.join(" ", instance.parts().keySet());
    try {
      for (String type : instance.parts().keySet()) {
        Optional<T> found = reading.of(new Attributes(instance, type));
        if (found.isPresent()) {
          return found.get();
        }
      }
    } catch (GeometryException e) {
      description += " that makes no sense (" + e.getMessage() + ")";
    }
    return otherwise.apply(
        opaque(instance.record(), description, file.references(instance.record())));
  }

  private Opaque opaque(int record, String description, int[] parts) throws FormatException {
    List<Curve> ofCurves = new ArrayList<>();
    List<Surface> ofSurfaces = new ArrayList<>();
    for (int part : parts) {
      if (isCurve(part)) {
        ofCurves.add(curve(part));
      } else if (!file.is(part, "CARTESIAN_POINT")) {
        ofSurfaces.add(surface(part));
      }
    }
    return new Opaque(source(record, ""), description, ofCurves, ofSurfaces);
  }

  private Curve stored(Attributes of, Curve curve) throws FormatException {
    return StoredCurve.of(source(of.instance().record(), nameOf(of.instance())), "", curve);
  }

  private static Curve polyline(Value points) throws FormatException {
    int count = points.list().size();
    if (count < 2) {
      throw points.file().error(points.owner(), "a polyline needs at least 2 points");
    }
    double[] coordinates = new double[3 * count];
    for (int i = 0; i < count; i++) {
      System.arraycopy(Frames.point(points.get(i)), 0, coordinates, 3 * i, 3);
    }
    return FreeFormCurve.of(new Polyline(coordinates).toSpline());
  }

  private Optional<Curve> curveOf(Attributes of) throws FormatException {
    return Optional.ofNullable(
        switch (of.type()) {
          case "LINE" ->
              stored(of, new Line(point(of.get(0)), Vector3.of(Frames.vector(of.get(1)))));
          case "CIRCLE" -> stored(of, Ellipse.circle(axes(of.get(0)), of.number(1)));
          case "ELLIPSE" -> stored(of, new Ellipse(axes(of.get(0)), of.number(1), of.number(2)));
          case "PARABOLA" -> stored(of, new Parabola(axes(of.get(0)), of.number(1)));
          case "HYPERBOLA" ->
              stored(of, new Hyperbola(axes(of.get(0)), of.number(1), of.number(2)));
          case "POLYLINE" -> stored(of, polyline(of.get(0)));
          case "TRIMMED_CURVE" -> trimmed(of);
          case "SURFACE_CURVE", "SEAM_CURVE", "INTERSECTION_CURVE", "BOUNDED_SURFACE_CURVE" ->
              curve(of.get(0).record());
          case "PCURVE", "BOUNDED_PCURVE" -> trim(of.instance().record()).inSpace();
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
          case WINDOW, "CURVE_BOUNDED_SURFACE", "ORIENTED_SURFACE" -> surface(of.get(0).record());
          default -> null;
        });
  }

  private static Torus torus(Instance instance) throws FormatException {
    Attributes of = new Attributes(instance, "TOROIDAL_SURFACE");
    return new Torus(axes(of.get(0)), of.number(1), of.number(2));
  }

  private static Axes axes(Value placement) throws FormatException {
    return Axes.from(Frames.map(placement));
  }

  /** On a conic a point is safer than a parameter, since writers disagree on units of angle. */
  private TrimmedCurve trimmed(Attributes of) throws FormatException {
    int record = of.get(0).record();
    Curve basis = curve(record);
    List<Value> ends = new ArrayList<>();
    for (int i = 1; i <= 2; i++) {
      ends.add(
          of.get(i).list().stream()
              .filter(choice -> choice.kind() == Token.REFERENCE != splines.containsKey(record))
              .findFirst()
              .orElse(of.get(i).get(0)));
    }
    if (ends.stream().allMatch(end -> end.kind() == Token.REFERENCE)) {
      return TrimmedCurve.between(basis, point(ends.get(0)), point(ends.get(1)), of.isTrue(3));
    }
    return TrimmedCurve.between(
        basis,
        parameterOf(ends.get(0), basis, record),
        parameterOf(ends.get(1), basis, record),
        of.isTrue(3));
  }

  /** A polyline's parameter counts its points from 1. */
  private double parameterOf(Value place, Curve curve, int record) throws FormatException {
    return place.kind() == Token.REFERENCE
        ? curve.parameterOf(point(place))
        : place.number() * unitOf(curve.domain()) - (file.is(record, "POLYLINE") ? 1 : 0);
  }

  private double unitOf(Domain domain) {
    return domain == Domain.TURN ? radians : 1;
  }

  /**
   * Returns the map from a surface's parameters in the file, whose angles may be degrees, to its
   * own.
   */
  Affine toParameters(Surface surface) {
    try {
      return radians == 1
          ? Affine.IDENTITY
          : Affine.scaling(
              unitOf(surface.domainU()),
              surface instanceof Sphere ? radians : unitOf(surface.domainV()),
              1);
    } catch (GeometryException opaque) {
      return Affine.IDENTITY;
    }
  }

  private CompositeCurve composite(Instance instance) throws FormatException {
    List<TrimmedCurve> segments = new ArrayList<>();
    for (Value segment : instance.attribute("COMPOSITE_CURVE", 0).list()) {
      Value values = segment.instance().part("COMPOSITE_CURVE_SEGMENT");
      TrimmedCurve part = TrimmedCurve.whole(curve(values.get(2).record()));
      segments.add(values.get(1).word().equals(".T.") ? part : part.reversed());
    }
    return CompositeCurve.of(segments);
  }
}
