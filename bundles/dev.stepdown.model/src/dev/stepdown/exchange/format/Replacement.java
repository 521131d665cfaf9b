package dev.stepdown.exchange.format;

import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Patch;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.arcs.ArcChain;
import dev.stepdown.geometry.parametric.PlainCurve;
import dev.stepdown.geometry.parametric.Polyline;
import dev.stepdown.geometry.parametric.Primitive;
import dev.stepdown.geometry.parametric.Shape;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * The new form of a spline. Which kinds a document may get follows from the traits of its entities.
 */
public sealed interface Replacement {
  /** Returns it as splines, in order. */
  List<Spline> pieces();

  /** Returns how far anything built on it has moved at most, at the scale of its placements. */
  double boundMm();

  /** Tells whether it is the same shape to rounding. */
  boolean exact();

  /** Returns what is to be written, as the figures of a scene have it. */
  List<? extends Primitive> geometry();

  /** Returns the first piece, which is the whole unless the entity is splittable. */
  default Spline spline() {
    return pieces().get(0);
  }

  /** Returns its highest degree, where that of an arc is 2. */
  default int degree() {
    return spline().maxDegree();
  }

  /** One spline, or for a splittable entity several. */
  record Splines(List<Spline> pieces, double boundMm, boolean exact) implements Replacement {
    @Override
    public List<Primitive> geometry() {
      return pieces.stream().map(Primitive::of).toList();
    }
  }

  /** Curves of degree 1, which are to be written as polylines. */
  record Lines(List<Spline> pieces, double boundMm, boolean exact) implements Replacement {
    @Override
    public List<Polyline> geometry() {
      return pieces.stream()
          .map(piece -> new Polyline(Affine.IDENTITY.apply(piece).coordinates()))
          .toList();
    }
  }

  /** Lines and circular arcs, of which the pieces are the segments. */
  record Arcs(ArcChain chain, List<Spline> pieces, double boundMm, boolean exact)
      implements Replacement {
    @Override
    public List<PlainCurve> geometry() {
      return chain.curves();
    }

    @Override
    public int degree() {
      return 2;
    }
  }

  /** The parts of a patch of a mesh, of which the pieces are the rectangles. */
  record Patches(List<Patch> patches, List<Spline> pieces, double boundMm, boolean exact)
      implements Replacement {
    @Override
    public List<Primitive> geometry() {
      return patches.stream().map(Primitive::ofPatch).toList();
    }
  }

  static Replacement of(Spline spline, double boundMm, boolean exact) {
    return new Splines(List.of(spline), boundMm, exact);
  }

  /** Returns the largest bound of any spline in some shapes, or zero if none is replaced. */
  static double largestBoundMm(Stream<Shape> shapes, Map<String, Replacement> replacements) {
    return shapes
        .flatMap(Shape::splineIds)
        .map(replacements::get)
        .filter(Objects::nonNull)
        .mapToDouble(Replacement::boundMm)
        .max()
        .orElse(0);
  }
}
