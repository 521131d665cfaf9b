package dev.stepdown.exchange.format;

import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Patch;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.arcs.ArcChain;
import dev.stepdown.geometry.parametric.Polyline;
import dev.stepdown.geometry.parametric.Primitive;
import dev.stepdown.geometry.parametric.Shape;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The new form of a spline.
 *
 * @param pieces one spline, or for a splittable entity several in order
 * @param boundMm how far anything built on it has moved at most, at the scale of its placements
 * @param exact true if it is the same shape to rounding
 * @param asPolyline true if the pieces have degree 1 and are to be written in their polyline form
 * @param patches the parts of a patch of a mesh, of which the pieces are the rectangles; else none
 * @param arcs present if it is to be written as these, of which the pieces are the segments
 */
public record Replacement(
    List<Spline> pieces,
    double boundMm,
    boolean exact,
    boolean asPolyline,
    List<Patch> patches,
    Optional<ArcChain> arcs) {
  public Replacement(
      List<Spline> pieces, double boundMm, boolean exact, boolean asPolyline, List<Patch> patches) {
    this(pieces, boundMm, exact, asPolyline, patches, Optional.empty());
  }

  public Replacement(List<Spline> pieces, double boundMm, boolean exact, boolean asPolyline) {
    this(pieces, boundMm, exact, asPolyline, List.of());
  }

  /** Returns what is to be written, as the figures of a scene have it. */
  public List<Primitive> geometry() {
    if (arcs.isPresent()) {
      return List.copyOf(arcs.get().curves());
    }
    return !patches.isEmpty()
        ? patches.stream().map(Primitive::ofPatch).toList()
        : pieces.stream()
            .map(
                piece ->
                    asPolyline
                        ? new Polyline(Affine.IDENTITY.apply(piece).coordinates())
                        : Primitive.of(piece))
            .toList();
  }

  public Replacement(Spline spline, double boundMm, boolean exact) {
    this(List.of(spline), boundMm, exact, false);
  }

  /** Returns the first piece, which is the whole unless the entity is splittable. */
  public Spline spline() {
    return pieces.get(0);
  }

  /** Returns the largest bound of any spline in some shapes, or zero if none is replaced. */
  public static double largestBoundMm(Stream<Shape> shapes, Map<String, Replacement> replacements) {
    return shapes
        .flatMap(Shape::splineIds)
        .map(replacements::get)
        .filter(Objects::nonNull)
        .mapToDouble(Replacement::boundMm)
        .max()
        .orElse(0);
  }
}
