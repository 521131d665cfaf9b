package dev.stepdown.render.model;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Finding;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.StoredCurve;
import dev.stepdown.brep.explicit.ExplicitBodies;
import dev.stepdown.brep.explicit.FaceException;
import dev.stepdown.brep.explicit.Fidelity;
import dev.stepdown.brep.mesh.BodyMesh;
import dev.stepdown.brep.mesh.FaceMesh;
import dev.stepdown.brep.mesh.Fineness;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.parametric.Polyline;
import dev.stepdown.geometry.parametric.SurfaceReplica;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.model.CurveFigures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Makes the shapes of bodies. A face that cannot be triangulated is drawn as its edges, and noted.
 */
final class BodyShapes {
  /** A body with more bad faces than this is drawn as its edges altogether. */
  private static final int MOST_TRIES = 8;

  private static final int STEPS = 48;

  private final Fineness fineness;
  private final Set<String> splineIds;
  private final Queue<Finding> flaws = new ConcurrentLinkedQueue<>();

  BodyShapes(Fineness fineness, Set<String> splineIds) {
    this.fineness = fineness;
    this.splineIds = splineIds;
  }

  /** Returns the faces that have no triangles, in a fixed order. */
  List<Finding> flaws() {
    return flaws.stream()
        .sorted(
            Comparator.comparing((Finding flaw) -> flaw.place().length())
                .thenComparing(Finding::place))
        .toList();
  }

  Drawable of(Body written) {
    Body body = keeping(written, face -> face.appearance().visible());
    Optional<BodyMesh> mesh = body.faces().findAny().isEmpty() ? Optional.empty() : meshOf(body);
    Map<Source, Face> originals = new HashMap<>();
    body.faces().forEach(face -> originals.putIfAbsent(face.source(), face));
    List<FaceMesh> faces =
        mesh.stream()
            .flatMap(each -> each.faces().stream())
            .filter(face -> face.triangles().length > 0)
            .toList();
    Set<Source> drawn =
        faces.stream().map(face -> face.face().source()).collect(Collectors.toSet());
    boolean closed =
        body.kind() == Body.Kind.SOLID
            && written.faces().allMatch(face -> drawn.contains(face.source()));
    List<Strand> strands = new ArrayList<>();
    body.wire().forEach(edge -> add(edge, body, false, strands));
    Set<Edge> done = new HashSet<>();
    for (Face face : body.faces().toList()) {
      face.loops().stream()
          .filter(loop -> loop.kind() != Loop.Kind.NATURAL)
          .flatMap(loop -> loop.coedges().stream())
          .map(Coedge::edge)
          .filter(done::add)
          .forEach(edge -> add(edge, body, drawn.contains(face.source()), strands));
    }
    return new Drawable(
        faces.stream()
            .map(
                face ->
                    new Sheet(
                        face,
                        closed,
                        new SurfaceReplica(
                            originals.get(face.face().source()).surface(), body.toPart())))
            .toList(),
        mesh.map(BodyMesh::lines).orElse(List.of()),
        strands);
  }

  static Body keeping(Body body, Predicate<Face> wanted) {
    return body.withFaces(
        faces -> faces.stream().filter(wanted).map(kept -> kept.within(body.appearance())));
  }

  private Optional<BodyMesh> meshOf(Body whole) {
    Body body = whole;
    for (int tries = 0; tries < MOST_TRIES; tries++) {
      try {
        BodyMesh mesh =
            BodyMesh.of(
                new ExplicitBodies(
                        body.toPart(),
                        new Fidelity(fineness.accuracy()).forSize(Body.sizeOf(List.of(body))))
                    .of(body),
                fineness);
        flaws.addAll(mesh.flaws());
        return Optional.of(mesh);
      } catch (GeometryException e) {
        String place = e instanceof FaceException named ? named.face() : body.source().toString();
        flaws.add(Finding.unreadable(place, e.getMessage()));
        if (body.faces().noneMatch(face -> face.source().toString().equals(place))) {
          break;
        }
        body = keeping(body, face -> !face.source().toString().equals(place));
      }
    }
    return Optional.empty();
  }

  /** Of an edge that a mesh draws, only the splines are of interest. */
  private void add(Edge edge, Body body, boolean meshed, List<Strand> strands) {
    if (meshed
        && edge.basis() instanceof StoredCurve stored
        && !splineIds.contains(stored.source().id())) {
      return;
    }
    try {
      List<Figure> figures = CurveFigures.of(edge);
      if (figures.isEmpty() && !meshed) {
        figures = List.of(new Figure(edge.source().id(), "", "", new Polyline(pointsOf(edge))));
      }
      figures.stream()
          .filter(figure -> !meshed || splineIds.contains(figure.id()))
          .forEach(
              figure ->
                  strands.add(
                      Strand.of(
                          figure
                              .within(body.toPart())
                              .coloured(meshed ? OptionalInt.empty() : body.appearance().colour()),
                          meshed ? STEPS : 4 * STEPS,
                          meshed)));
    } catch (GeometryException e) {
      flaws.add(Finding.unreadable(edge.source().toString(), e.getMessage()));
    }
  }

  static double[] pointsOf(Edge edge) {
    TrimmedCurve curve = edge.curve();
    return IntStream.rangeClosed(0, STEPS)
        .boxed()
        .flatMapToDouble(i -> Arrays.stream(curve.pointAt(curve.span() * i / STEPS).toArray()))
        .toArray();
  }
}
