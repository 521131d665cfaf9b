package dev.stepdown.format.iges.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Shape;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads how a curve or surface is built from others. */
final class ShapeReader {
  /** Real shapes are a few steps deep; more means that the pointers run in a circle. */
  private static final int MAX_DEPTH = 32;

  /** Shared parts can make a small file describe an endless shape. */
  private static final int MAX_STEPS = 100_000;

  private final IgesFile file;
  private final Links links;
  private final Map<String, SplineRecord> splines;
  private int depth;
  private int steps;

  ShapeReader(IgesFile file, Map<String, SplineRecord> splines) {
    this.file = file;
    this.links = new Links(file);
    this.splines = splines;
  }

  /** Returns an entity with its transformation applied. */
  BuiltShape read(Entity entity) throws FormatException {
    Affine transform = Matrices.of(file, entity);
    // Lines and arcs are moved outright, so that what is swept from them knows where they are.
    return switch (entity.type()) {
      case Entity.LINE -> line(file.fields(entity), transform);
      case Entity.ARC -> arc(file.fields(entity), transform);
      default -> inOwnFrame(entity).under(transform);
    };
  }

  private BuiltShape inOwnFrame(Entity entity) throws FormatException {
    steps = depth == 0 ? 0 : steps + 1;
    if (++depth > MAX_DEPTH || steps > MAX_STEPS) {
      throw new FormatException(file.place(entity), "the shape is built from itself");
    }
    BuiltShape part =
        entity.isSpline()
            ? stored(splines.get(entity.id()).spline())
            : built(entity, file.fields(entity));
    depth--;
    return part;
  }

  private static BuiltShape stored(SplineEntity entity) {
    Spline spline = entity.shape();
    KnotVector knots = spline.knotVectors().get(0);
    return new BuiltShape(
        new Shape.Stored(entity.id()), knots.end() - knots.start(), corners(spline.box()));
  }

  private static List<double[]> corners(Box box) {
    return IntStream.range(0, 8)
        .mapToObj(
            k ->
                IntStream.range(0, 3)
                    .mapToDouble(axis -> (k >> axis & 1) == 0 ? box.min(axis) : box.max(axis))
                    .toArray())
        .toList();
  }

  /** The angles of analytic surfaces are taken as radians, which bounds degrees as well. */
  private BuiltShape built(Entity entity, Fields fields) throws FormatException {
    return switch (entity.type()) {
      case Entity.LINE -> line(fields, Affine.IDENTITY);
      case Entity.ARC -> arc(fields, Affine.IDENTITY);
      case Entity.COMPOSITE -> chain(parts(entity));
      case Entity.RULED -> ruled(entity);
      case Entity.REVOLVED -> revolved(entity, fields);
      case Entity.TABULATED -> tabulated(entity, fields);
      case Entity.OFFSET_CURVE -> offsetCurve(entity, fields);
      case Entity.OFFSET_SURFACE ->
          BuiltShape.of(new Shape.Offset(pointed(entity, fields, 5).shape(), fields.number(4)));
      case Entity.BOUNDED_SURFACE -> pointed(entity, fields, 2);
      case Entity.TRIMMED_SURFACE -> pointed(entity, fields, 1);
      case Entity.CURVE_ON_SURFACE ->
          fields.integer(4) != 0
              ? pointed(entity, fields, 4)
              : BuiltShape.of(
                  new Shape.OnSurface(
                      pointed(entity, fields, 3).shape(), pointed(entity, fields, 2).shape()));
      case Entity.PLANE, 190 -> BuiltShape.of(new Shape.Plane());
      case 192 -> BuiltShape.of(new Shape.Cone(fields.number(3), 0, 1));
      case 194 ->
          BuiltShape.of(
              new Shape.Cone(
                  fields.number(3), StrictMath.tan(Math.toRadians(fields.number(4))), 1));
      case 196 -> BuiltShape.of(new Shape.Torus(0, fields.number(2), 1));
      // Writers disagree on which parameter of a torus is which, so both get the outer radius.
      case 198 ->
          BuiltShape.of(
              new Shape.Torus(0, Math.abs(fields.number(3)) + Math.abs(fields.number(4)), 1));
      default -> BuiltShape.of(new Shape.Other("an entity of type " + entity.type(), List.of()));
    };
  }

  private BuiltShape pointed(Entity entity, Fields fields, int index) throws FormatException {
    return read(file.follow(entity, fields.integer(index)));
  }

  private List<BuiltShape> parts(Entity entity) throws FormatException {
    List<BuiltShape> parts = new ArrayList<>();
    for (Entity child : links.children(entity)) {
      parts.add(read(child));
    }
    return parts;
  }

  private static BuiltShape line(Fields fields, Affine transform) throws FormatException {
    double[] from = transform.apply(fields.numbers(1, 3));
    double[] to = transform.apply(fields.numbers(4, 3));
    return new BuiltShape(new Shape.Line(from, difference(to, from)), 1, List.of(from, to));
  }

  private static BuiltShape arc(Fields fields, Affine transform) throws FormatException {
    double[] centre = transform.apply(fields.number(2), fields.number(3), fields.number(1));
    double radius =
        transform.stretch()
            * StrictMath.hypot(
                fields.number(4) - fields.number(2), fields.number(5) - fields.number(3));
    double[] normal = difference(transform.apply(0, 0, 1), transform.apply(0, 0, 0));
    return new BuiltShape(
        new Shape.Ellipse(centre, normal, radius, radius, 1),
        2 * Math.PI,
        corners(Box.around(3, centre).grown(radius)));
  }

  private static BuiltShape chain(List<BuiltShape> parts) {
    boolean known = parts.stream().noneMatch(part -> part.hull().isEmpty());
    return new BuiltShape(
        new Shape.Chain(parts.stream().map(BuiltShape::shape).toList()),
        parts.stream().mapToDouble(BuiltShape::range).sum(),
        known ? parts.stream().flatMap(part -> part.hull().stream()).toList() : List.of());
  }

  /**
   * Form 0 joins points at equal shares of arc length. Such a point slides by the change of the
   * length before it plus its share of the change of the whole, which is at most twice the largest
   * change.
   */
  private BuiltShape ruled(Entity entity) throws FormatException {
    List<BuiltShape> rails = parts(entity);
    List<Shape> shapes =
        rails.stream()
            .map(rail -> entity.form() == 0 ? byArcLength(rail.shape(), 2) : rail.shape())
            .toList();
    return BuiltShape.of(
        new Shape.Ruled(
            shapes,
            rails.stream().mapToDouble(BuiltShape::range).max().orElse(0),
            BuiltShape.width(rails)));
  }

  /** The changes of length of all splines in a chain add up. */
  private static Shape byArcLength(Shape curve, double slide) {
    return new Shape.ByArcLength(curve, slide * curve.splineIds().count());
  }

  private BuiltShape revolved(Entity entity, Fields fields) throws FormatException {
    Entity profile = file.follow(entity, fields.integer(2));
    Affine frame = Matrices.of(file, profile);
    List<double[]> axis =
        pointed(entity, fields, 1).hull().stream().map(frame.inverse()::apply).toList();
    double length =
        axis.size() == 2
            ? Box.around(3, axis.stream().flatMapToDouble(Arrays::stream).toArray()).diagonal()
            : 0;
    if (!(length > 0)) {
      throw fields.error("its axis is not a line of some length");
    }
    double[] direction =
        Arrays.stream(difference(axis.get(1), axis.get(0))).map(x -> x / length).toArray();
    return BuiltShape.of(
            new Shape.Reparametrised(
                new Shape.Revolution(inOwnFrame(profile).shape(), axis.get(0), direction, 1),
                1,
                true))
        .under(frame);
  }

  /**
   * Its first parameter runs from 0 to 1 by the standard, and over the curve's own range in some
   * files.
   */
  private BuiltShape tabulated(Entity entity, Fields fields) throws FormatException {
    Entity directrix = file.follow(entity, fields.integer(1));
    Affine frame = Matrices.of(file, directrix);
    BuiltShape curve = inOwnFrame(directrix);
    double[] end = frame.inverse().apply(fields.numbers(2, 3));
    Optional<double[]> start = start(directrix);
    // The sweep is measured from the curve's start. Where that can move, as an offset's does, the
    // far edge moves by both changes.
    Shape rail =
        curve.shape().splineIds().findAny().isPresent()
            ? new Shape.Replica(curve.shape(), 2)
            : curve.shape();
    Shape surface =
        start.isEmpty()
            ? new Shape.Ruled(
                List.of(rail),
                Math.max(1, curve.range()),
                BuiltShape.width(List.of(curve, new BuiltShape(curve.shape(), 0, List.of(end)))))
            : new Shape.Reparametrised(
                new Shape.Extrusion(curve.shape(), difference(end, start.get())),
                Math.max(1, curve.range()),
                false);
    return BuiltShape.of(surface).under(frame);
  }

  /** Returns where a curve starts, in its own frame, if that is simple to tell. */
  private Optional<double[]> start(Entity curve) throws FormatException {
    if (curve.isSpline()
        && splines.get(curve.id()).spline().shape() instanceof SplineCurve spline) {
      return Optional.of(spline.pointAt(spline.knots().start()));
    }
    Fields fields = file.fields(curve);
    if (curve.type() == Entity.ARC) {
      return Optional.of(new double[] {fields.number(4), fields.number(5), fields.number(1)});
    }
    if (curve.type() == Entity.COMPOSITE) {
      Entity first = file.follow(curve, fields.integer(2));
      return start(first).map(Matrices.of(file, first)::apply);
    }
    return curve.type() == Entity.LINE ? Optional.of(fields.numbers(1, 3)) : Optional.empty();
  }

  private BuiltShape offsetCurve(Entity entity, Fields fields) throws FormatException {
    Entity basis = file.follow(entity, fields.integer(1));
    Affine frame = Matrices.of(file, basis);
    BuiltShape curve = inOwnFrame(basis);
    double[] normal =
        difference(
            frame.inverse().apply(fields.numbers(10, 3)), frame.inverse().apply(new double[3]));
    int law = fields.integer(2);
    double distance =
        Math.max(Math.abs(fields.number(6)), law == 2 ? Math.abs(fields.number(8)) : 0);
    if (law == 3) {
      // The distance is a coordinate of another curve, and the two changes add: each gets half.
      BuiltShape function = pointed(entity, fields, 3);
      double reach =
          BuiltShape.width(
              List.of(function, new BuiltShape(function.shape(), 0, List.of(new double[3]))));
      Shape offset =
          BuiltShape.of(new Shape.SpaceOffset(curve.shape(), reach / frame.stretch(), normal))
              .under(frame)
              .shape();
      return BuiltShape.of(
          new Shape.Other(
              "an offset by a function",
              List.of(new Shape.Replica(offset, 2), new Shape.Replica(function.shape(), 2))));
    }
    if (law == 2) {
      double slope =
          Math.abs((fields.number(8) - fields.number(6)) / (fields.number(9) - fields.number(7)));
      Shape sliding =
          fields.integer(5) == 1 && Double.isFinite(slope)
              ? byArcLength(curve.shape(), slope)
              : curve.shape();
      return BuiltShape.of(
              new Shape.Other(
                  "an offset that varies",
                  List.of(new Shape.SpaceOffset(sliding, distance / frame.stretch(), normal))))
          .under(frame);
    }
    return new BuiltShape(
            new Shape.SpaceOffset(curve.shape(), distance / frame.stretch(), normal),
            curve.range(),
            List.of())
        .under(frame);
  }

  private static double[] difference(double[] a, double[] b) {
    return new double[] {a[0] - b[0], a[1] - b[1], a[2] - b[2]};
  }
}
