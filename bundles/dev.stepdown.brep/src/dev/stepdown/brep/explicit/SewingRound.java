package dev.stepdown.brep.explicit;

import dev.stepdown.brep.Appearance;
import dev.stepdown.brep.Body;
import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.Shell;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.Vertex;
import dev.stepdown.brep.analysis.Contact;
import dev.stepdown.brep.analysis.Neighbours;
import dev.stepdown.brep.layout.FaceLayout;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.parametric.Inversion;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Joins the free edges of some faces that meet within one reach. Of two edges that meet, the first
 * is kept and serves both faces, or else a {@link MiddleEdge} does.
 */
final class SewingRound {
  private static final int SAMPLES = 32;

  /**
   * An edge that is more than this share of its loop is part of the face's shape, however short it
   * is.
   */
  private static final double MOST_DROPPED = 0.05;

  private final double reach;
  private final double distance;

  private final Fidelity fidelity;
  private final VertexClusters vertices;
  private final EdgeSplits splits = new EdgeSplits();

  /** For each edge that gives way, the use of the edge that stands for it. */
  private final Map<Edge, Coedge> replaced = new HashMap<>();

  private final Set<Edge> kept = new HashSet<>();
  private final Set<Edge> dropped = new HashSet<>();
  private final Map<Edge, Edge> rebuilt = new HashMap<>();
  private final List<Sewing.Seam> seams = new ArrayList<>();

  /** Nothing moves further than the distance, which is at least the reach. */
  SewingRound(double reach, double distance, VertexClusters vertices, Fidelity fidelity) {
    this.reach = reach;
    this.distance = distance;
    this.vertices = vertices;
    this.fidelity = fidelity;
  }

  List<Sewing.Seam> seams() {
    return seams;
  }

  List<Face> sew(List<Face> loose) {
    Body all =
        new Body(
            Source.WHOLE_FILE,
            Body.Kind.SHEET,
            List.of(new Shell(Source.WHOLE_FILE, loose)),
            List.of(),
            Affine.IDENTITY,
            Appearance.PLAIN);
    List<Contact> contacts =
        Partners.among(Neighbours.of(List.of(all), reach).contacts(), reach == distance);
    for (Contact contact : contacts) {

      for (Contact.Stretch stretch : List.of(contact.first(), contact.second())) {
        DoubleStream.of(stretch.from(), stretch.to())
            .forEach(
                t ->
                    splits.add(
                        stretch.edge(), stretch.edge().curve().basisParameter(t), 2 * reach));
      }
    }
    for (Contact contact : contacts) {
      pair(
          new Coedge(pieceAt(contact.first()), contact.second().to() > contact.second().from()),
          pieceAt(contact.second()),
          contact.gap());
    }
    List<Face> faces = loose.stream().map(splits::applyTo).toList();
    pairShort(unpaired(faces));
    Set<Edge> free = Set.copyOf(unpaired(faces));
    faces.stream().flatMap(face -> face.loops().stream()).forEach(loop -> dropShort(loop, free));
    Stream.concat(kept.stream(), faces.stream().flatMap(Face::coedges).map(Coedge::edge))
        .filter(edge -> !replaced.containsKey(edge) && !dropped.contains(edge))
        .forEach(edge -> rebuilt.computeIfAbsent(edge, any -> vertices.onCentres(edge, fidelity)));
    return FaceException.inOrder(faces, this::rebuilt).stream()
        .filter(face -> !face.loops().isEmpty())
        .toList();
  }

  private List<Edge> unpaired(List<Face> faces) {
    return Sewing.freeEdgesOf(faces).stream()
        .filter(edge -> !kept.contains(edge) && !replaced.containsKey(edge))
        .toList();
  }

  /** Edges that are too short for a contact belong together if their vertices do. */
  private void pairShort(List<Edge> free) {
    Map<Set<Vertex>, Edge> waiting = new HashMap<>();
    for (Edge edge :
        free.stream()
            .filter(
                each -> each.length() <= 2 * reach && !vertices.areOne(each.start(), each.end()))
            .toList()) {
      Edge other =
          waiting.putIfAbsent(
              Set.of(vertices.centreOf(edge.start()), vertices.centreOf(edge.end())), edge);
      if (other != null) {
        pair(new Coedge(other, vertices.areOne(other.start(), edge.start())), edge, reach);
      }
    }
  }

  /** A short edge that has found no partner goes if its neighbours have closed round it. */
  private void dropShort(Loop loop, Set<Edge> free) {
    double most =
        Math.min(
            2 * reach,
            MOST_DROPPED * loop.coedges().stream().mapToDouble(use -> use.edge().length()).sum());
    List<Edge> edges = loop.coedges().stream().map(Coedge::edge).toList();
    for (int i = 0; i < edges.size(); i++) {
      Edge edge = edges.get(i);
      boolean between =
          !free.contains(edges.get((i + 1) % edges.size()))
              || !free.contains(edges.get((i + edges.size() - 1) % edges.size()));
      if (free.contains(edge)
          && (edge.length() <= 2 * reach && vertices.areOne(edge.start(), edge.end())
              || between
                  && edge.length() <= most
                  && vertices.merge(List.of(List.of(edge.start(), edge.end()))))) {
        dropped.add(edge);
      }
    }
  }

  /** Takes the use of one edge that runs with another, and their distance at a few places. */
  private void pair(Coedge use, Edge second, double roughGap) {
    Edge first = use.edge();
    if (first == second
        || Stream.of(first, second)
            .anyMatch(edge -> kept.contains(edge) || replaced.containsKey(edge))) {
      return;
    }
    // Places that agree to the accuracy are those of one curve.
    double gap =
        roughGap <= fidelity.accuracy()
            ? roughGap
            : Math.max(distanceOf(first, second), distanceOf(second, first));
    Edge shared = gap <= distance ? first : MiddleEdge.between(first, second, fidelity);
    double moved =
        shared == first ? gap : Math.max(distanceOf(first, shared), distanceOf(second, shared));
    if (moved <= distance
        && vertices.merge(
            List.of(List.of(use.start(), second.start()), List.of(use.end(), second.end())))) {
      kept.add(shared);
      replaced.put(second, new Coedge(shared, use.forwards()));
      if (shared != first) {
        replaced.put(first, new Coedge(shared, true));
      }
      seams.add(
          new Sewing.Seam(
              gap, moved, first.source(), first.curve().pointAt(first.curve().span() / 2)));
    }
  }

  private static double distanceOf(Edge from, Edge to) {
    Inversion search = Inversion.of(to.curve());
    TrimmedCurve curve = from.curve();
    return DoubleStream.concat(
            Arrays.stream(curve.domain().cuts(0, curve.span())),
            IntStream.range(1, SAMPLES).mapToDouble(i -> curve.span() * i / SAMPLES))
        .mapToObj(curve::pointAt)
        .mapToDouble(point -> to.curve().pointAt(search.nearest(point).u()).distanceTo(point))
        .max()
        .orElseThrow();
  }

  private Edge pieceAt(Contact.Stretch stretch) {
    double middle = stretch.edge().curve().basisParameter((stretch.from() + stretch.to()) / 2);
    return splits.piecesOf(stretch.edge()).stream()
        .filter(piece -> piece.curve().from() <= middle)
        .reduce((a, b) -> b)
        .orElseThrow();
  }

  private Face rebuilt(Face face) {
    if (face.coedges().allMatch(use -> rebuilt.get(use.edge()) == use.edge())) {
      return face;
    }
    Projection projection = new Projection(face.surface(), fidelity);
    List<Loop> loops =
        face.loops().stream()
            .map(
                loop ->
                    loop.replacing(
                        use ->
                            dropped.contains(use.edge())
                                ? Stream.empty()
                                : Stream.of(sewn(use, projection))))
            .filter(loop -> loop.apex().isPresent() || !loop.coedges().isEmpty())
            .toList();
    return FaceLayout.of(face.with(face.sameSense(), loops));
  }

  /** The old parameter curve knows on which side of a seam or a fold the face has the edge. */
  private Coedge sewn(Coedge old, Projection projection) {
    Coedge use = replaced.get(old.edge());
    return use == null
        ? new Coedge(rebuilt.get(old.edge()), old.forwards(), old.trims())
        : projection.inPlaceOf(
            old, new Coedge(rebuilt.get(use.edge()), use.forwards() == old.forwards()));
  }
}
