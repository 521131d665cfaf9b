package dev.stepdown.exchange.format;

import dev.stepdown.geometry.Spline;
import java.util.List;
import java.util.stream.Stream;

/**
 * How a curve or surface is built, as far as that decides how it follows a change of its splines.
 * Only distances matter, so elementary surfaces carry no position.
 */
public interface Shape {
  /** Returns the shapes that this one is built from. */
  default List<Shape> parts() {
    return List.of();
  }

  /** Returns the identifiers of all splines that this shape is built from. */
  default Stream<String> splineIds() {
    return parts().stream().flatMap(Shape::splineIds);
  }

  /** A spline of the document. */
  record Stored(String id) implements Shape {
    @Override
    public Stream<String> splineIds() {
      return Stream.of(id);
    }
  }

  /** The line origin + t vector. */
  record Line(double[] origin, double[] vector) implements Shape {}

  /** A circle or ellipse, whose parameter is an angle in units of {@code radians}. */
  record Ellipse(double[] centre, double[] normal, double radiusA, double radiusB, double radians)
      implements Shape {}

  /** The parabola focus (t^2, 2t) from its apex. */
  record Parabola(double[] apex, double focus) implements Shape {}

  /** The hyperbola (a cosh t, b sinh t) from its centre. */
  record Hyperbola(double[] centre, double radiusA, double radiusB) implements Shape {}

  /** A chain of lines, given as a spline of degree 1. */
  record Polyline(Spline spline) implements Shape {}

  /** A plane whose parameters are lengths. */
  record Plane() implements Shape {}

  /** A cone of radius + v slope at height v, turned by u; with no slope, a cylinder. */
  record Cone(double radius, double slope, double radians) implements Shape {}

  /** A torus turned by u round its axis and by v round its tube; with no major radius, a sphere. */
  record Torus(double majorRadius, double minorRadius, double radians) implements Shape {}

  /** A shape made from one other. */
  interface Derived extends Shape {
    Shape basis();

    @Override
    default List<Shape> parts() {
      return List.of(basis());
    }
  }

  /** The surface basis(u) + v vector. */
  record Extrusion(Shape basis, double[] vector) implements Derived {}

  /** The curve basis(v) turned by u round an axis of unit length. */
  record Revolution(Shape basis, double[] origin, double[] axis, double radians)
      implements Derived {}

  /** A surface moved along its normal, or a plane curve moved across its tangent. */
  record Offset(Shape basis, double distance) implements Derived {}

  /** A copy that is moved, turned and scaled. */
  record Replica(Shape basis, double scale) implements Derived {}

  /** A curve in space, moved at right angles to its tangent and to a fixed direction. */
  record SpaceOffset(Shape basis, double distance, double[] direction) implements Derived {}

  /** A part of a shape, whose parameters may be reversed and shifted by up to {@code shift}. */
  record Trimmed(Shape basis, double shift) implements Derived {}

  /**
   * The surface basis(scale v, u) if {@code swapped}, else basis(scale u, v), give or take a shift.
   */
  record Reparametrised(Shape basis, double scale, boolean swapped) implements Derived {}

  /** A curve on which what is built slides by {@code slide} times any change of its arc length. */
  record ByArcLength(Shape basis, double slide) implements Derived {}

  /** Curves end to end, each with its own speed. */
  record Chain(List<Shape> parts) implements Shape {}

  /**
   * The lines between two rails, with both parameters from 0 to 1.
   *
   * @param range the longer of the rails' own parameter ranges
   * @param width a length that no line exceeds
   */
  record Ruled(List<Shape> parts, double range, double width) implements Shape {}

  /** A curve in the parameters of a surface. */
  record OnSurface(Shape curve, Shape surface) implements Shape {
    @Override
    public List<Shape> parts() {
      return List.of(curve, surface);
    }
  }

  /** Any other shape that moves no further than its parts do. */
  record Other(String description, List<Shape> parts) implements Shape {}
}
