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
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Joins the explicit sheets of one part where their free edges meet, and makes a solid of each
 * shell that closes.
 *
 * <p>Of two edges that meet, the first is kept and serves both faces, so no surface moves. Where
 * more than two meet, those of faces with one name pair first, and then the closest. A closed shell
 * inside another of the same name becomes its void.
 */
public final class Sewing {
  /**
   * The shares of the distance within which to sew in turn, so that small features are joined
   * before their edges come within reach of others.
   */
  private static final double[] ROUNDS = {1e-3, 0.1, 1};

  private final double reach;
  private final Fidelity fidelity;
  private final EdgeSplits splits = new EdgeSplits();
  private final Map<Vertex, Vertex> merged = new HashMap<>();

  /** For each edge that gives way, the use of the edge that stands for it. */
  private final Map<Edge, Coedge> replaced = new HashMap<>();

  private final Set<Edge> kept = new HashSet<>();
  private final Map<Edge, Edge> rebuilt = new HashMap<>();

  /** The new bodies, and the edges that bound only one face. */
  public record Result(List<Body> bodies, List<Edge> free) {}

  private Sewing(double reach, Fidelity fidelity) {
    this.reach = reach;
    this.fidelity = fidelity;
  }

  /** Solids and wires are returned as they are. */
  public static Result of(List<Body> bodies, double reach, Fidelity fidelity) {
    List<Face> faces =
        bodies.stream()
            .filter(body -> body.kind() == Body.Kind.SHEET)
            .flatMap(Body::faces)
            .toList();
    for (double share : ROUNDS) {
      faces = faces.isEmpty() ? faces : new Sewing(share * reach, fidelity).sew(faces);
    }
    List<Body> sewn = Voids.gathered(ShellBuilder.bodiesOf(faces), fidelity);
    return new Result(
        Stream.concat(bodies.stream().filter(body -> body.kind() != Body.Kind.SHEET), sewn.stream())
            .toList(),
        sewn.stream().flatMap(body -> freeEdgesOf(body.faces().toList()).stream()).toList());
  }

  static Face toItself(Face face, Fidelity fidelity) {
    return new Sewing(fidelity.accuracy(), fidelity)
        .sew(List.of(face)).stream().findFirst().orElse(face);
  }

  static List<Edge> freeEdgesOf(List<Face> faces) {
    Map<Edge, Integer> uses = new LinkedHashMap<>();
    faces.stream()
        .flatMap(Face::coedges)
        .forEach(coedge -> uses.merge(coedge.edge(), 1, Integer::sum));
    return uses.keySet().stream().filter(edge -> uses.get(edge) == 1).toList();
  }

  private List<Face> sew(List<Face> loose) {
    if (freeEdgesOf(loose).isEmpty()) {
      return loose;
    }
    Body all =
        new Body(
            Source.WHOLE_FILE,
            Body.Kind.SHEET,
            List.of(new Shell(Source.WHOLE_FILE, loose)),
            List.of(),
            Affine.IDENTITY,
            Appearance.PLAIN);
    List<Contact> contacts = chosen(Neighbours.of(List.of(all), reach).contacts());
    contacts.stream()
        .flatMap(contact -> Stream.of(contact.first(), contact.second()))
        .forEach(
            stretch ->
                DoubleStream.of(stretch.from(), stretch.to())
                    .forEach(
                        t ->
                            splits.add(
                                stretch.edge(),
                                stretch.edge().curve().basisParameter(t),
                                2 * reach)));
    contacts.forEach(this::pair);
    List<Face> faces = loose.stream().map(splits::applyTo).toList();
    Set<Edge> dropped =
        freeEdgesOf(faces).stream()
            .filter(
                edge ->
                    !kept.contains(edge)
                        && !replaced.containsKey(edge)
                        && edge.length() <= 2 * reach)
            .collect(Collectors.toCollection(LinkedHashSet::new));
    dropped.forEach(edge -> merge(edge.start(), edge.end()));
    faces.stream()
        .flatMap(Face::coedges)
        .map(Coedge::edge)
        .filter(edge -> !replaced.containsKey(edge) && !dropped.contains(edge))
        .forEach(edge -> rebuilt.computeIfAbsent(edge, this::onMergedVertices));
    return FaceException.inOrder(faces, face -> rebuilt(face, dropped)).stream()
        .filter(face -> !face.loops().isEmpty())
        .toList();
  }

  /** No stretch of an edge may meet two others. */
  private static List<Contact> chosen(List<Contact> all) {
    Map<Edge, List<Contact.Stretch>> taken = new HashMap<>();
    List<Contact> chosen = new ArrayList<>();
    for (Contact contact :
        all.stream()
            .sorted(
                Comparator.<Contact, Boolean>comparing(
                        each ->
                            !each.first()
                                .face()
                                .source()
                                .name()
                                .equals(each.second().face().source().name()))
                    .thenComparingDouble(Contact::gap))
            .toList()) {
      List<Contact.Stretch> both = List.of(contact.first(), contact.second());
      if (both.stream()
          .allMatch(
              stretch ->
                  taken.getOrDefault(stretch.edge(), List.of()).stream()
                      .noneMatch(
                          other -> holdsMiddle(other, stretch) || holdsMiddle(stretch, other)))) {
        both.forEach(
            stretch ->
                taken.computeIfAbsent(stretch.edge(), none -> new ArrayList<>()).add(stretch));
        chosen.add(contact);
      }
    }
    return chosen;
  }

  private static boolean holdsMiddle(Contact.Stretch one, Contact.Stretch other) {
    double middle = (other.from() + other.to()) / 2;
    return (middle - one.from()) * (middle - one.to()) < 0;
  }

  private void pair(Contact contact) {
    Edge first = pieceAt(contact.first());
    Edge second = pieceAt(contact.second());
    if (Stream.of(first, second)
        .noneMatch(edge -> kept.contains(edge) || replaced.containsKey(edge))) {
      Coedge use = new Coedge(first, contact.second().to() > contact.second().from());
      kept.add(first);
      replaced.put(second, use);
      merge(use.start(), second.start());
      merge(use.end(), second.end());
    }
  }

  private Edge pieceAt(Contact.Stretch stretch) {
    double middle = stretch.edge().curve().basisParameter((stretch.from() + stretch.to()) / 2);
    return splits.piecesOf(stretch.edge()).stream()
        .filter(piece -> piece.curve().from() <= middle)
        .reduce((a, b) -> b)
        .orElseThrow();
  }

  private void merge(Vertex keeper, Vertex other) {
    if (!rootOf(keeper).equals(rootOf(other))) {
      merged.put(rootOf(other), rootOf(keeper));
    }
  }

  private Vertex rootOf(Vertex vertex) {
    Vertex root = vertex;
    while (merged.containsKey(root)) {
      root = merged.get(root);
    }
    return root;
  }

  private Edge onMergedVertices(Edge edge) {
    Edge moved = Edge.of(edge.source(), rootOf(edge.start()), rootOf(edge.end()), edge.curve());
    fidelity.gap(
        Math.max(
            moved.start().point().distanceTo(edge.curve().start()),
            moved.end().point().distanceTo(edge.curve().end())));
    return moved;
  }

  private Face rebuilt(Face face, Set<Edge> dropped) {
    Projection projection = new Projection(face.surface(), fidelity);
    List<Loop> loops =
        face.loops().stream()
            .map(
                loop ->
                    loop.replacing(
                        coedge ->
                            dropped.contains(coedge.edge())
                                ? Stream.empty()
                                : Stream.of(sewn(coedge, projection))))
            .filter(loop -> loop.apex().isPresent() || !loop.coedges().isEmpty())
            .toList();
    return FaceLayout.of(face.with(face.sameSense(), loops));
  }

  private Coedge sewn(Coedge coedge, Projection projection) {
    Coedge use = replaced.get(coedge.edge());
    return use == null
        ? new Coedge(rebuilt.get(coedge.edge()), coedge.forwards(), coedge.trims())
        : projection.of(new Coedge(rebuilt.get(use.edge()), use.forwards() == coedge.forwards()));
  }
}
