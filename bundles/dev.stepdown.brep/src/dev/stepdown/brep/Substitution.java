package dev.stepdown.brep;

import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.parametric.Shape;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Rebuilds shapes and bodies with other splines in them, which must have the same parameters. */
public final class Substitution implements Shape.PartMap {
  private final Function<String, Optional<Spline>> replacements;
  private final Map<Edge, Edge> edges = new ConcurrentHashMap<>();
  private final Map<String, Shape> stored = new ConcurrentHashMap<>();

  public Substitution(Function<String, Optional<Spline>> replacements) {
    this.replacements = replacements;
  }

  @Override
  @SuppressWarnings("unchecked") // Each kind of shape gives its own kind.
  public <S extends Shape> S apply(S shape) {
    if (shape instanceof StoredCurve curve && curve.isSpline()) {
      return (S)
          replaced(
              curve,
              curve.source(),
              spline -> StoredCurve.ofSpline(curve.source(), curve.layer(), (SplineCurve) spline));
    }
    return (S)
        (shape instanceof StoredSurface surface
            ? replaced(
                surface,
                surface.source(),
                spline -> StoredSurface.of(surface.source(), (SplineSurface) spline))
            : shape.mapParts(this));
  }

  private Shape replaced(Shape old, Source source, Function<Spline, Shape> make) {
    return stored.computeIfAbsent(source.id(), id -> replacements.apply(id).map(make).orElse(old));
  }

  /** Tells whether any spline in a shape is replaced. */
  public boolean bearsOn(Shape shape) {
    if (shape instanceof StoredSurface surface) {
      return replacements.apply(surface.source().id()).isPresent();
    }
    return shape instanceof StoredCurve curve
        ? curve.isSpline() && replacements.apply(curve.source().id()).isPresent()
        : shape.parts().stream().anyMatch(this::bearsOn);
  }

  /** Returns a body in which each face that no replacement bears on is the same object. */
  public Body in(Body body) {
    return body.withFaces(faces -> faces.stream().map(this::in));
  }

  private Face in(Face face) {
    if (!bearsOn(face.surface()) && face.coedges().noneMatch(use -> bearsOn(use.edge().basis()))) {
      return face;
    }
    return new Face(
        face.source(),
        apply(face.surface()),
        face.window(),
        face.sameSense(),
        face.loops().stream()
            .map(
                loop ->
                    loop.with(
                        loop.coedges().stream()
                            .map(use -> new Coedge(in(use.edge()), use.forwards(), use.trims()))
                            .toList()))
            .toList(),
        face.appearance());
  }

  /** Faces that shared an edge still do. */
  private Edge in(Edge edge) {
    return edges.computeIfAbsent(
        edge, any -> bearsOn(edge.basis()) ? edge.on(apply(edge.curve())) : edge);
  }
}
