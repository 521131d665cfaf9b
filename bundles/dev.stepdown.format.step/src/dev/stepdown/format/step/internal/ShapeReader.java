package dev.stepdown.format.step.internal;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Shape;
import dev.stepdown.format.step.internal.part21.Instance;
import dev.stepdown.format.step.internal.part21.Part21File;
import dev.stepdown.format.step.internal.part21.Token;
import dev.stepdown.format.step.internal.part21.Value;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineCurve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Reads how a curve or surface is built from others. */
final class ShapeReader {
  /** Real shapes are a few steps deep; more means that the references run in a circle. */
  private static final int MAX_DEPTH = 32;

  /** Shared parts can make a small file describe an endless shape. */
  private static final int MAX_STEPS = 100_000;

  private static final Set<String> PARAMETER_CURVES = Set.of("PCURVE", "BOUNDED_PCURVE");
  private static final Set<String> BUILT_CURVES =
      Set.of("OFFSET_CURVE_2D", "OFFSET_CURVE_3D", "CURVE_REPLICA");
  private static final Set<String> BUILT_SURFACES =
      Set.of(
          "OFFSET_SURFACE",
          "SURFACE_REPLICA",
          "SURFACE_OF_LINEAR_EXTRUSION",
          "SURFACE_OF_REVOLUTION");

  private final Part21File file;
  private final IntPredicate isSpline;
  private final double radians;
  private final List<Integer> outlines = new ArrayList<>();
  private boolean magnifies;
  private int steps;

  /** Makes a reader for one shape. */
  ShapeReader(Part21File file, IntPredicate isSpline, Units units) {
    this.file = file;
    this.isSpline = isSpline;
    radians = units.radians();
  }

  static boolean isParameterCurve(Set<String> types) {
    return !Collections.disjoint(PARAMETER_CURVES, types);
  }

  static boolean isBuiltCurve(Set<String> types) {
    return !Collections.disjoint(BUILT_CURVES, types);
  }

  static boolean isBuiltSurface(Set<String> types) {
    return !Collections.disjoint(BUILT_SURFACES, types);
  }

  Shape read(int record) throws FormatException {
    Shape shape = shape(record, 0);
    magnifies =
        !outlines.isEmpty()
            && magnifies(shape instanceof Shape.OnSurface on ? on.surface() : shape);
    return shape;
  }

  /**
   * Returns the boundaries and parameter curves that lie on parts of the shape, which leaves them
   * out.
   */
  List<Integer> outlines() {
    return outlines;
  }

  /** Tells whether the shape can move those outlines further than they move themselves. */
  boolean carriesOutlines() {
    return magnifies;
  }

  private static boolean magnifies(Shape shape) {
    return shape instanceof Shape.Offset
        || shape instanceof Shape.SpaceOffset
        || shape instanceof Shape.Replica replica && replica.scale() > 1
        || shape.parts().stream().anyMatch(ShapeReader::magnifies);
  }

  private Shape outlined(Attributes of, int depth) throws FormatException {
    Arrays.stream(file.references(of.instance().record())).skip(1).forEach(outlines::add);
    return basis(of, depth);
  }

  private Shape shape(int record, int depth) throws FormatException {
    if (isSpline.test(record)) {
      return new Shape.Stored(file.id(record));
    }
    if (depth > MAX_DEPTH || ++steps > MAX_STEPS) {
      throw file.error(record, "the shape is built from itself");
    }
    Instance instance = file.instance(record);
    for (String type : instance.parts().keySet()) {
      Optional<Shape> known = known(new Attributes(instance, type), depth + 1);
      if (known.isPresent()) {
        return known.get();
      }
    }
    List<Shape> parts = new ArrayList<>();
    for (int part : file.references(record)) {
      if (!file.is(part, "CARTESIAN_POINT")) {
        parts.add(shape(part, depth + 1));
      }
    }
    return new Shape.Other("a " + String.join(" ", instance.parts().keySet()), parts);
  }

  private Optional<Shape> known(Attributes of, int depth) throws FormatException {
    Shape shape =
        switch (of.type()) {
          case "LINE" -> new Shape.Line(Frames.point(of.get(0)), Frames.vector(of.get(1)));
          case "CIRCLE" ->
              new Shape.Ellipse(
                  Frames.location(of.get(0)),
                  Frames.axis(of.get(0)),
                  of.number(1),
                  of.number(1),
                  radians);
          case "ELLIPSE" ->
              new Shape.Ellipse(
                  Frames.location(of.get(0)),
                  Frames.axis(of.get(0)),
                  of.number(1),
                  of.number(2),
                  radians);
          case "PARABOLA" -> new Shape.Parabola(Frames.location(of.get(0)), of.number(1));
          case "HYPERBOLA" ->
              new Shape.Hyperbola(Frames.location(of.get(0)), of.number(1), of.number(2));
          case "POLYLINE" -> new Shape.Polyline(polyline(of.get(0)));
          case "PLANE" -> new Shape.Plane();
          case "CYLINDRICAL_SURFACE" -> new Shape.Cone(of.number(1), 0, radians);
          case "CONICAL_SURFACE" ->
              new Shape.Cone(of.number(1), StrictMath.tan(of.number(2) * radians), radians);
          case "SPHERICAL_SURFACE" -> new Shape.Torus(0, of.number(1), radians);
          case "TOROIDAL_SURFACE", "DEGENERATE_TOROIDAL_SURFACE" ->
              new Shape.Torus(of.number(1), of.number(2), radians);
          case "SURFACE_OF_LINEAR_EXTRUSION" ->
              new Shape.Extrusion(basis(of, depth), Frames.vector(of.get(1)));
          case "SURFACE_OF_REVOLUTION" ->
              new Shape.Revolution(
                  basis(of, depth), Frames.location(of.get(1)), Frames.axis(of.get(1)), radians);
          case "OFFSET_SURFACE", "OFFSET_CURVE_2D" ->
              new Shape.Offset(basis(of, depth), of.number(1));
          case "OFFSET_CURVE_3D" ->
              new Shape.SpaceOffset(basis(of, depth), of.number(1), Frames.direction(of.get(3)));
          case "CURVE_REPLICA", "SURFACE_REPLICA" ->
              new Shape.Replica(basis(of, depth), InstanceScales.ofOperator(of.get(1).instance()));
          case "TRIMMED_CURVE", "RECTANGULAR_TRIMMED_SURFACE" ->
              new Shape.Trimmed(basis(of, depth), largestNumber(of.instance().part(of.type())));
          case "SURFACE_CURVE",
              "SEAM_CURVE",
              "INTERSECTION_CURVE",
              "BOUNDED_SURFACE_CURVE",
              "CURVE_BOUNDED_SURFACE" ->
              outlined(of, depth);
          case "ORIENTED_SURFACE" -> basis(of, depth);
          case "PCURVE", "BOUNDED_PCURVE" -> onSurface(of, depth);
          default -> null;
        };
    return Optional.ofNullable(shape);
  }

  private Shape onSurface(Attributes of, int depth) throws FormatException {
    Value items = of.get(1).instance().part("REPRESENTATION").get(1);
    return new Shape.OnSurface(shape(items.get(0).record(), depth), basis(of, depth));
  }

  private Shape basis(Attributes of, int depth) throws FormatException {
    return shape(of.get(0).record(), depth);
  }

  private static double largestNumber(Value value) throws FormatException {
    double largest = value.kind() == Token.NUMBER ? Math.abs(value.number()) : 0;
    for (Value item : value.items()) {
      largest = Math.max(largest, largestNumber(item));
    }
    return largest;
  }

  static SplineCurve polyline(Value points) throws FormatException {
    int count = points.list().size();
    if (count < 2) {
      throw points.file().error(points.owner(), "a polyline needs at least 2 points");
    }
    double[] coordinates = new double[3 * count];
    for (int i = 0; i < count; i++) {
      System.arraycopy(Frames.point(points.get(i)), 0, coordinates, 3 * i, 3);
    }
    return SplineCurve.of(
        KnotVector.bezier(1, IntStream.range(0, count).asDoubleStream().toArray()), 3, coordinates);
  }
}
