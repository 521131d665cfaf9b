package dev.stepdown.format.iges.internal;

import dev.stepdown.brep.Opaque;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.StoredCurve;
import dev.stepdown.brep.Trim;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.parametric.ArcLengthCurve;
import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.CompositeCurve;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.CurveReplica;
import dev.stepdown.geometry.parametric.Ellipse;
import dev.stepdown.geometry.parametric.FreeFormCurve;
import dev.stepdown.geometry.parametric.Line;
import dev.stepdown.geometry.parametric.OffsetCurve;
import dev.stepdown.geometry.parametric.Polyline;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.VaryingOffset;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Reads each curve once, in the coordinates of what holds it. */
final class CurveReader {
  private static final Set<Integer> TYPES =
      Set.of(
          Entity.ARC,
          Entity.COMPOSITE,
          Entity.CONIC,
          Entity.LINE,
          Entity.POWER_CURVE,
          Entity.CURVE,
          Entity.OFFSET_CURVE,
          Entity.CURVE_ON_SURFACE);
  private static final Set<Integer> POLYLINE_FORMS = Set.of(11, 12, 13, 63);

  /** Real shapes are a few steps deep; more means that the pointers run in a circle. */
  static final int MAX_DEPTH = 32;

  /** Composite curves that share their parts can make a small file describe an endless one. */
  private static final int MAX_PIECES = 100_000;

  private final IgesFile file;
  private final Links links;
  private final Labels labels;
  private final Map<String, SplineRecord> splines;
  private final SurfaceReader surfaces;
  private final Map<Entity, Known> known = new HashMap<>();
  private int depth;
  private long pieces;

  /** A curve, and how many entities it stands for with a shared one counted each time. */
  private record Known(Curve curve, long pieces) {}

  CurveReader(IgesFile file, Links links, Labels labels, Map<String, SplineRecord> splines) {
    this.file = file;
    this.links = links;
    this.labels = labels;
    this.splines = splines;
    surfaces = new SurfaceReader(file, labels, this, splines);
  }

  /** Curves and surfaces are built on each other, so their readers come as a pair. */
  SurfaceReader surfaces() {
    return surfaces;
  }

  static boolean isCurve(Entity entity) {
    return TYPES.contains(entity.type())
        || entity.type() == Entity.POINTS && POLYLINE_FORMS.contains(entity.form());
  }

  /** Throws an {@link GeometryException} if the curve is opaque. */
  TrimmedCurve whole(Entity entity) throws FormatException {
    return TrimmedCurve.whole(read(entity));
  }

  /** Returns a trimmed curve, unless it is opaque. */
  Curve read(Entity entity) throws FormatException {
    long before = depth == 0 ? 0 : pieces;
    pieces = before + (known.containsKey(entity) ? known.get(entity).pieces : 1);
    if (depth > MAX_DEPTH || pieces > MAX_PIECES) {
      throw new FormatException(file.place(entity), "the shape is built from itself");
    }
    if (!known.containsKey(entity)) {
      depth++;
      try {
        Curve own = inOwnFrame(entity);
        known.put(entity, new Known(under(Matrices.of(file, entity), own), pieces - before));
      } finally {
        depth--;
      }
    }
    return known.get(entity).curve;
  }

  private static Curve under(Affine map, Curve curve) {
    return curve instanceof TrimmedCurve trimmed
        ? trimmed.under(map)
        : map == Affine.IDENTITY ? curve : new CurveReplica(curve, map);
  }

  private Curve inOwnFrame(Entity entity) throws FormatException {
    if (entity.isSpline()
        && splines.get(entity.id()).spline().shape() instanceof SplineCurve spline) {
      return new TrimmedCurve(
          StoredCurve.ofSpline(labels.sourceOf(entity), labels.layerOf(entity), spline),
          spline.knots().start(),
          spline.knots().end());
    }
    try {
      return built(entity).orElse(opaque(entity, List.of()));
    } catch (GeometryException senseless) {
      List<Curve> parts = new ArrayList<>();
      for (Entity part : links.children(entity)) {
        parts.add(read(part));
      }
      return opaque(entity, parts);
    }
  }

  private Curve opaque(Entity entity, List<Curve> parts) throws FormatException {
    return new Opaque(
        labels.sourceOf(entity), "an entity of type " + entity.type(), parts, List.of());
  }

  private Optional<Curve> built(Entity entity) throws FormatException {
    if (!isCurve(entity)) {
      return Optional.empty();
    }
    Fields fields = file.fields(entity);
    Source source = labels.sourceOf(entity);
    UnaryOperator<Curve> label = curve -> StoredCurve.of(source, labels.layerOf(entity), curve);
    return switch (entity.type()) {
      case Entity.LINE -> {
        Vector3 start = Vector3.of(fields.numbers(1, 3));
        yield Optional.of(
            new TrimmedCurve(
                label.apply(new Line(start, Vector3.of(fields.numbers(4, 3)).minus(start))), 0, 1));
      }
      case Entity.ARC -> Optional.of(arc(fields, label));
      case Entity.CONIC -> new ConicReader(fields).read(label).map(arc -> arc);
      case Entity.POINTS -> Optional.of(TrimmedCurve.whole(label.apply(polyline(fields))));
      case Entity.COMPOSITE -> Optional.of(composite(entity));
      case Entity.OFFSET_CURVE -> Optional.of(offset(entity, fields));
      default ->
          Optional.of(
              fields.integer(4) != 0
                  ? read(file.follow(entity, fields.integer(4)))
                  : trim(
                          file.follow(entity, fields.integer(3)),
                          file.follow(entity, fields.integer(2)))
                      .wholeInSpace());
    };
  }

  Trim trim(Entity curve, Entity surface) throws FormatException {
    SurfaceReader.Sheet sheet = surfaces.read(surface);
    return new Trim(read(curve), sheet.surface(), sheet.parametrisation());
  }

  private TrimmedCurve composite(Entity entity) throws FormatException {
    List<TrimmedCurve> segments = new ArrayList<>();
    for (Entity part : links.children(entity)) {
      if (part.type() != Entity.POINT) {
        segments.add(whole(part));
      }
    }
    CompositeCurve chain = CompositeCurve.of(segments);
    return new TrimmedCurve(chain, 0, chain.span());
  }

  private static TrimmedCurve arc(Fields fields, UnaryOperator<Curve> label)
      throws FormatException {
    double height = fields.number(1);
    Vector3 centre = new Vector3(fields.number(2), fields.number(3), height);
    Vector3 start = new Vector3(fields.number(4), fields.number(5), height);
    double radius = StrictMath.hypot(start.x() - centre.x(), start.y() - centre.y());
    return TrimmedCurve.between(
        label.apply(Ellipse.circle(new Axes(centre, Vector3.X, Vector3.Y, Vector3.Z), radius)),
        start,
        new Vector3(fields.number(6), fields.number(7), height),
        true);
  }

  private static Curve polyline(Fields fields) throws FormatException {
    boolean flat = fields.integer(1) == 1;
    int stride = flat ? 2 : fields.integer(1) == 2 ? 3 : 6;
    double[] points = new double[3 * fields.count(2)];
    for (int i = 0; i < points.length; i++) {
      points[i] = fields.number(flat && i % 3 == 2 ? 3 : (flat ? 4 : 3) + i / 3 * stride + i % 3);
    }
    return FreeFormCurve.of(new Polyline(points).toSpline());
  }

  /**
   * The distance is constant, linear, or a coordinate of another curve, by parameter or by arc
   * length.
   */
  private TrimmedCurve offset(Entity entity, Fields fields) throws FormatException {
    TrimmedCurve basis = whole(file.follow(entity, fields.integer(1)));
    Vector3 normal = Vector3.of(fields.numbers(10, 3));
    int law = fields.integer(2);
    Curve offset = new OffsetCurve(basis.basis(), fields.number(6), normal);
    if (law == 2 || law == 3) {
      Curve distance =
          law == 2
              ? linear(fields)
              : coordinate(whole(file.follow(entity, fields.integer(3))), fields.integer(4));
      if (fields.integer(5) == 1) {
        return TrimmedCurve.whole(new VaryingOffset(new ArcLengthCurve(basis), distance, normal));
      }
      offset = new VaryingOffset(basis.basis(), distance, normal);
    }
    return fields.number(14, 0) > fields.number(13, 0)
        ? new TrimmedCurve(offset, fields.number(13), fields.number(14))
        : new TrimmedCurve(offset, basis.from(), basis.to());
  }

  /** With one place for both distances, the larger is taken. */
  private static Curve linear(Fields fields) throws FormatException {
    double first = fields.number(6);
    double second = fields.number(8);
    double slope = (second - first) / (fields.number(9) - fields.number(7));
    return Double.isFinite(slope)
        ? new Line(Vector3.of(first - slope * fields.number(7)), Vector3.of(slope))
        : new Line(Vector3.of(Math.abs(first) > Math.abs(second) ? first : second), Vector3.ZERO);
  }

  private static Curve coordinate(TrimmedCurve curve, int axis) {
    double[] rows = new double[12];
    rows[Math.max(1, Math.min(3, axis)) - 1] = 1;
    return new CurveReplica(new TrimmedCurve(curve.basis(), 0, curve.to()), Affine.of(rows));
  }
}
