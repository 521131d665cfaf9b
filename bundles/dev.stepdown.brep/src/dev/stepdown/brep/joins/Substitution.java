package dev.stepdown.brep.joins;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.StoredCurve;
import dev.stepdown.brep.StoredSurface;
import dev.stepdown.brep.Trim;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.parametric.ArcLengthCurve;
import dev.stepdown.geometry.parametric.CompositeCurve;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.CurveOnSurface;
import dev.stepdown.geometry.parametric.CurveReplica;
import dev.stepdown.geometry.parametric.Extrusion;
import dev.stepdown.geometry.parametric.OffsetCurve;
import dev.stepdown.geometry.parametric.OffsetSurface;
import dev.stepdown.geometry.parametric.Revolution;
import dev.stepdown.geometry.parametric.RuledSurface;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.SurfaceReplica;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.VaryingOffset;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;

/** Rebuilds curves and surfaces with other splines in them, which must have the same parameters. */
public final class Substitution {
  private final Function<String, Optional<Spline>> replacements;
  private final Map<Edge, Edge> edges = new ConcurrentHashMap<>();
  private final Map<String, Curve> curves = new ConcurrentHashMap<>();
  private final Map<String, Surface> surfaces = new ConcurrentHashMap<>();

  public Substitution(Function<String, Optional<Spline>> replacements) {
    this.replacements = replacements;
  }

  TrimmedCurve in(TrimmedCurve part) {
    return new TrimmedCurve(in(part.basis()), part.from(), part.to());
  }

  Trim in(Trim trim) {
    return new Trim(in(trim.curve()), in(trim.surface()), trim.parametrisation());
  }

  Curve in(Curve curve) {
    if (curve instanceof StoredCurve stored && stored.isSpline()) {
      return curves.computeIfAbsent(
          stored.source().id(),
          id ->
              replacements
                  .apply(id)
                  .<Curve>map(
                      spline ->
                          StoredCurve.ofSpline(
                              stored.source(), stored.layer(), (SplineCurve) spline))
                  .orElse(curve));
    } else if (curve instanceof TrimmedCurve part) {
      return in(part);
    } else if (curve instanceof CurveReplica replica) {
      return new CurveReplica(in(replica.basis()), replica.map());
    } else if (curve instanceof CompositeCurve chain) {
      return CompositeCurve.of(chain.segments().stream().map(this::in).toList());
    } else if (curve instanceof CurveOnSurface on) {
      return new CurveOnSurface(in(on.parameterCurve()), in(on.surface()));
    } else if (curve instanceof OffsetCurve offset) {
      return new OffsetCurve(in(offset.basis()), offset.distance(), offset.direction());
    } else if (curve instanceof VaryingOffset offset) {
      return new VaryingOffset(in(offset.basis()), in(offset.law()), offset.direction());
    }
    return curve instanceof ArcLengthCurve byLength
        ? new ArcLengthCurve(in(byLength.basis()))
        : curve;
  }

  /** Returns a body in which each face that no replacement bears on is the same object. */
  public Body in(Body body) {
    return body.with(
        body.shells().stream()
            .map(shell -> shell.with(shell.faces().stream().map(this::in).toList()))
            .toList());
  }

  private Face in(Face face) {
    return splinesIn(probe -> probe.rebuilt(face)).stream()
            .allMatch(id -> replacements.apply(id).isEmpty())
        ? face
        : rebuilt(face);
  }

  private Face rebuilt(Face face) {
    return new Face(
        face.source(),
        in(face.surface()),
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
        edge,
        any ->
            splinesIn(probe -> probe.in(edge.basis())).stream()
                    .allMatch(id -> replacements.apply(id).isEmpty())
                ? edge
                : edge.on(in(edge.curve())));
  }

  /** Returns the identifiers of the splines that a surface is built on. */
  public static Set<String> splinesOf(Surface surface) {
    return splinesIn(probe -> probe.in(surface));
  }

  public Surface in(Surface surface) {
    if (surface instanceof StoredSurface stored) {
      return surfaces.computeIfAbsent(
          stored.source().id(),
          id ->
              replacements
                  .apply(id)
                  .<Surface>map(spline -> StoredSurface.of(stored.source(), (SplineSurface) spline))
                  .orElse(surface));
    } else if (surface instanceof SurfaceReplica replica) {
      return new SurfaceReplica(in(replica.basis()), replica.map());
    } else if (surface instanceof OffsetSurface offset) {
      return new OffsetSurface(in(offset.basis()), offset.distance());
    } else if (surface instanceof Extrusion extrusion) {
      return new Extrusion(in(extrusion.profile()), extrusion.vector());
    } else if (surface instanceof Revolution revolution) {
      return new Revolution(in(revolution.profile()), revolution.axes());
    }
    return surface instanceof RuledSurface ruled
        ? RuledSurface.between(in(ruled.rails().get(0)), in(ruled.rails().get(1)))
        : surface;
  }

  /** Returns the identifiers of all splines that some work asks to have replaced. */
  static Set<String> splinesIn(Consumer<Substitution> work) {
    Set<String> ids = new LinkedHashSet<>();
    work.accept(
        new Substitution(
            id -> {
              ids.add(id);
              return Optional.empty();
            }));
    return ids;
  }
}
