package dev.stepdown.exchange.scene;

import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.parametric.PlainCurve;
import dev.stepdown.geometry.parametric.Primitive;
import dev.stepdown.geometry.parametric.TrimmedSurface;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;

/**
 * One appearance of a curve or surface. Instances of a part share their geometry.
 *
 * @param id what the file calls it; for a spline, or what is cut or swept from one, the spline's
 * @param name its own label or that of its part, which may be empty
 * @param layer empty if it is on none
 * @param placement takes its coordinates to the world's, in millimetres
 * @param colour as 0xRRGGBB, if the file gives one
 */
public record Figure(
    String id,
    String name,
    String layer,
    Primitive geometry,
    Affine placement,
    OptionalInt colour) {
  /** Makes a figure that has no colour. */
  public Figure(String id, String name, String layer, Primitive geometry, Affine placement) {
    this(id, name, layer, geometry, placement, OptionalInt.empty());
  }

  public Figure coloured(OptionalInt newColour) {
    return new Figure(id, name, layer, geometry, placement, newColour);
  }

  /** Returns the figure with another geometry, which is in the world's coordinates. */
  public Figure with(Primitive placedGeometry) {
    return new Figure(id, name, layer, placedGeometry, Affine.IDENTITY, colour);
  }

  /** Makes a figure that is in the world's coordinates already. */
  public Figure(String id, String name, String layer, Primitive geometry) {
    this(id, name, layer, geometry, Affine.IDENTITY);
  }

  /** Returns the figure as a part of something that is placed by a map. */
  public Figure within(Affine outer) {
    return new Figure(id, name, layer, geometry, outer.after(placement), colour);
  }

  public Figure named(String newName, String newLayer) {
    return new Figure(id, newName, newLayer, geometry, placement, colour);
  }

  /** Returns the same shape as a spline, in its own coordinates and with no regard for trimming. */
  public Spline spline() {
    return geometry.toSpline();
  }

  /** Returns the geometry in the world's coordinates. */
  public Primitive placed() {
    return placement == Affine.IDENTITY ? geometry : geometry.under(placement);
  }

  public boolean isCurve() {
    return geometry instanceof PlainCurve;
  }

  /** Returns the geometry of a figure that is a curve. */
  public PlainCurve curve() {
    return (PlainCurve) geometry;
  }

  /** Returns the loops of a trimmed surface in its parameters, and none for any other figure. */
  public List<List<SplineCurve>> loops() {
    return geometry instanceof TrimmedSurface face ? face.loops() : List.of();
  }

  /** Returns the diagonal round the poles of some figures, in the world. */
  public static double sizeOf(Stream<Figure> figures) {
    return Box.diagonalRound(figures.map(figure -> figure.placement.apply(figure.spline()).box()));
  }
}
