package dev.stepdown.brep.explicit;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.Shell;
import dev.stepdown.brep.Vertex;
import dev.stepdown.brep.Window;
import dev.stepdown.brep.analysis.Senses;
import dev.stepdown.brep.layout.Chain;
import dev.stepdown.brep.layout.PoleSplits;
import dev.stepdown.brep.layout.Region;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.parametric.Domain;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** Makes the explicit form of one body under a map. */
public final class ExplicitBodies {

  /** Edges that follow each other within this share of their length are meant to meet. */
  private static final double APART = 1e-3;

  private final Affine map;
  private final Fidelity fidelity;
  private final Senses senses;
  private final Map<Edge, Optional<Edge>> edges = new ConcurrentHashMap<>();
  private final Map<Vertex, Vertex> vertices = new ConcurrentHashMap<>();
  private final Map<Vertex, Vertex> merged = new HashMap<>();
  private final Map<Surface, ExactSurfaces.Image> surfaces =
      Collections.synchronizedMap(new IdentityHashMap<>());

  /** The map takes the coordinates of the file to those of the result. */
  public ExplicitBodies(Affine map, Fidelity fidelity) {
    this.map = map;
    this.fidelity = fidelity;
    senses = new Senses(fidelity::contradicted);
  }

  /**
   * Faces and edges that have collapsed to a point are left out.
   *
   * @throws FaceException if a face has no explicit form
   */
  public Body of(Body written) {
    Body body = PoleSplits.of(written);
    body.faces()
        .flatMap(face -> face.loops().stream())
        .filter(loop -> loop.kind() == Loop.Kind.EDGES)
        .forEach(this::mergeVertices);
    List<Shell> shells = new ArrayList<>();
    for (int i = 0; i < body.shells().size(); i++) {
      Shell shell = body.shells().get(i);
      List<Face> faces =
          FaceException.inOrder(shell.faces(), face -> seamed(face, shell.orientation())).stream()
              .filter(face -> !face.loops().isEmpty())
              .toList();
      if (!faces.isEmpty()) {
        shells.add(
            new Shell(
                shell.source(),
                Senses.applied(
                    senses.turned(
                        body, i, faces, some -> Senses.roughVolumeOf(Senses.applied(some, faces))),
                    faces)));
      }
    }
    return new Body(
        body.source(),
        body.kind(),
        shells,
        body.wire().stream().flatMap(edge -> of(edge).stream()).toList(),
        Affine.IDENTITY,
        body.appearance());
  }

  /**
   * A face with no edges gets the border of its surface. Where loose curves run along a seam, they
   * become one edge.
   */
  Face seamed(Face written, Shell.Orientation known) {
    Face ordered = senses.ordered(written);
    Face face =
        ordered.coedges().findAny().isPresent()
            ? ordered
            : ordered.with(ordered.sameSense(), List.of(whole(ordered)));
    Face explicit = of(face, known);
    boolean loose = face.loops().stream().anyMatch(loop -> loop.kind() != Loop.Kind.EDGES);
    return loose && Region.of(explicit).chains().stream().anyMatch(Chain::hasSeam)
        ? Sewing.toItself(explicit, fidelity)
        : explicit;
  }

  /** Some files give each edge vertices of its own, even a closed one. */
  private void mergeVertices(Loop loop) {
    List<Coedge> all = loop.coedges();
    for (int i = 0; i < all.size(); i++) {
      Vertex end = rootOf(all.get(i).end());
      Vertex next = rootOf(all.get((i + 1) % all.size()).start());
      if (!end.equals(next)
          && end.point().distanceTo(next.point()) * map.stretch()
              <= Math.max(
                  fidelity.accuracy(),
                  APART
                      * Math.min(
                          all.get(i).edge().length(), all.get((i + 1) % all.size()).edge().length())
                      * map.stretch())) {
        merged.put(end, next);
      }
    }
  }

  private Vertex rootOf(Vertex vertex) {
    return merged.containsKey(vertex) ? rootOf(merged.get(vertex)) : vertex;
  }

  /** Returns one face, laid out, with its loops in the directions that its neighbours expect. */
  private Face of(Face face, Shell.Orientation known) {
    ExactSurfaces.Image image = imageOf(face);
    Projection projection = new Projection(image.surface(), fidelity);
    LooseLoop loose = new LooseLoop(image, projection, fidelity);
    List<Loop> loops = new ArrayList<>();
    for (Loop loop : face.loops()) {
      List<Coedge> coedges =
          loop.kind() == Loop.Kind.EDGES
              ? loose.completed(
                  projection.of(
                      loop.coedges().stream()
                          .flatMap(
                              use ->
                                  of(use.edge()).stream()
                                      .map(edge -> new Coedge(edge, use.forwards())))
                          .toList(),
                      image.guidesOf(loop)))
              : loose.coedgesOf(loop, map);
      Loop own =
          loop.apex().isPresent()
              ? Loop.at(loop.source(), of(loop.apex().get()))
              : Loop.of(loop.source(), coedges);
      if (own.apex().isPresent() || !coedges.isEmpty()) {
        loops.add(ExactSurfaces.mirrors(map) ? own.reversed() : own);
      }
    }
    return senses.laidOut(
        face,
        known,
        new Face(
            face.source(),
            image.surface(),
            Optional.empty(),
            face.sameSense() != image.flipped(),
            loops,
            face.appearance()),
        map);
  }

  /** Faces share the image of their surface, unless it had to be cut to the size of one. */
  private ExactSurfaces.Image imageOf(Face face) {
    ExactSurfaces.Image known = surfaces.get(face.surface());
    if (known != null) {
      return known;
    }
    ExactSurfaces exact = new ExactSurfaces(face, fidelity);
    ExactSurfaces.Image image = exact.of(face.surface(), map);
    return exact.isCutToFace() ? image : surfaces.computeIfAbsent(face.surface(), any -> image);
  }

  private static Loop whole(Face face) {
    Domain u = face.surface().domainU();
    Domain v = face.surface().domainV();
    if (!u.isBounded() || !v.isBounded()) {
      throw new GeometryException(
          "it has no boundary, and its " + face.surface().kind() + " has no end");
    }
    return Loop.around(
        face.source(), face.surface(), Window.between(u.start(), u.end(), v.start(), v.end()));
  }

  private Vertex of(Vertex vertex) {
    return vertices.computeIfAbsent(
        rootOf(vertex),
        root -> new Vertex(root.source(), Vector3.of(map.apply(root.point().toArray()))));
  }

  /** Returns nothing for an edge that has collapsed to a point. */
  public Optional<Edge> of(Edge edge) {
    return edges.computeIfAbsent(
        edge,
        any -> {
          Vertex start = of(edge.start());
          Vertex end = of(edge.end());
          TrimmedCurve own = new ExactCurves(edge.source(), fidelity).of(edge.curve(), map);
          // Both vertices of a short edge may lie beyond one end of its curve.
          TrimmedCurve exact =
              ExactCurves.isPoint(own, fidelity)
                  ? ExactCurves.segment(start.point(), end.point())
                  : own;
          if (exact.span() == 0) {
            return Optional.empty();
          }
          fidelity.gap(
              Math.max(
                  exact.start().distanceTo(start.point()), exact.end().distanceTo(end.point())));
          return Optional.of(Edge.of(edge.source(), start, end, exact));
        });
  }

  /**
   * Returns one face whose loops and sense agree, from any thread, or nothing if it has collapsed.
   */
  public Optional<Face> of(Face face) {
    return Optional.of(of(face, Shell.Orientation.STATED)).filter(made -> !made.loops().isEmpty());
  }
}
