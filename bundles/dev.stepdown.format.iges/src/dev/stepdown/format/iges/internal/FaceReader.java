package dev.stepdown.format.iges.internal;

import dev.stepdown.brep.Appearance;
import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.Trim;
import dev.stepdown.brep.Vertex;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Reads faces. Those of a boundary representation share their edges; trimmed surfaces have their
 * own.
 */
final class FaceReader {
  private final IgesFile file;
  private final CurveReader curves;
  private final Labels labels;
  private final Map<Entity, Fields> lists = new HashMap<>();
  private final Map<Member, Edge> edges = new HashMap<>();
  private final Map<Member, Vertex> vertices = new HashMap<>();

  /** An entry of a list of edges or vertices, counted from 1. */
  private final Map<Object, Member> places = new IdentityHashMap<>();

  private record Member(Entity list, int index) {
    /** Linking a record's own comparison costs a short run 30 ms. */
    @Override
    public boolean equals(Object other) {
      return other instanceof Member that && index == that.index && list.equals(that.list);
    }

    @Override
    public int hashCode() {
      return 31 * list.hashCode() + index;
    }
  }

  FaceReader(IgesFile file, CurveReader curves, Labels labels) {
    this.file = file;
    this.curves = curves;
    this.labels = labels;
  }

  /**
   * Reads a face, or a surface that stands for one. Only the loops of a face of a shell are
   * oriented.
   *
   * @param holder gives it a name if it has none
   */
  Face face(Entity entity, String holder, Appearance appearance) throws FormatException {
    Fields fields = file.fields(entity);
    boolean whole = entity.type() != Entity.FACE && !entity.isTrimmedSurface();
    Entity surface = whole ? entity : surfaceOf(entity);
    SurfaceReader.Sheet sheet = curves.surfaces().read(surface);
    Source own = labels.sourceOf(entity);
    Source source =
        own.named(
            Stream.of(labels.sourceOf(surface).name(), own.name())
                .filter(name -> !name.isEmpty())
                .findFirst()
                .orElse(holder));
    List<Loop> loops = new ArrayList<>();
    if (entity.type() == Entity.FACE) {
      for (int i = 0; i < fields.count(2); i++) {
        loops.add(loop(file.follow(entity, fields.integer(4 + i)), surface));
      }
    } else {
      if (whole || entity.type() == Entity.TRIMMED_SURFACE && fields.integer(4) == 0) {
        sheet.window().ifPresent(window -> loops.add(Loop.around(source, sheet.surface(), window)));
      }
      loops.addAll(whole ? outlineOfPlane(entity, fields) : boundaries(entity, fields, surface));
    }
    Appearance ofSurface = labels.of(surface, true);
    return new Face(
            source,
            sheet.surface(),
            sheet.window(),
            sheet.parametrisation().keepsSense(),
            loops,
            new Appearance(
                appearance.within(ofSurface).colour(),
                ofSurface.within(appearance).layer(),
                appearance.visible()))
        .onSheetOfEdges();
  }

  Entity surfaceOf(Entity face) throws FormatException {
    return file.follow(
        face, file.fields(face).integer(face.type() == Entity.BOUNDED_SURFACE ? 2 : 1));
  }

  private List<Loop> outlineOfPlane(Entity surface, Fields fields) throws FormatException {
    return surface.type() != Entity.PLANE || fields.integer(5) == 0
        ? List.of()
        : List.of(
            Loop.through(
                labels.sourceOf(surface),
                curves
                    .whole(file.follow(surface, fields.integer(5)))
                    .under(Matrices.of(file, surface))
                    .pieces(),
                List.of()));
  }

  private List<Loop> boundaries(Entity face, Fields fields, Entity surface) throws FormatException {
    List<Loop> loops = new ArrayList<>();
    for (int at = 4;
        at <= (face.type() == Entity.TRIMMED_SURFACE ? 4 : 3) + fields.count(3);
        at++) {
      if (fields.integer(at) != 0) {
        loops.add(boundary(file.follow(face, fields.integer(at)), surface));
      }
    }
    return loops;
  }

  /** The curves in space are preferred, since writers disagree on the parameters of surfaces. */
  private Loop boundary(Entity boundary, Entity surface) throws FormatException {
    if (boundary.type() != Entity.BOUNDARY && boundary.type() != Entity.CURVE_ON_SURFACE) {
      throw new FormatException(file.place(boundary), "it is no boundary");
    }
    List<Trim> trims = new ArrayList<>();
    for (Links.Trim trim : new Links(file).trims(boundary)) {
      trims.add(curves.trim(trim.curve(), surface));
    }
    List<TrimmedCurve> pieces = inSpace(boundary);
    return pieces.isEmpty()
        ? Loop.over(labels.sourceOf(boundary), trims.stream().flatMap(Trim::pieces).toList())
        : Loop.through(labels.sourceOf(boundary), pieces, trims);
  }

  /** Returns the pieces of a boundary's curves in space, if it has any. */
  List<TrimmedCurve> inSpace(Entity boundary) throws FormatException {
    Fields fields = file.fields(boundary);
    List<TrimmedCurve> pieces = new ArrayList<>();
    if (boundary.type() == Entity.BOUNDARY) {
      for (int i = 0, at = 5; i < fields.count(4); i++, at += 3 + fields.count(at + 2)) {
        TrimmedCurve curve = curves.whole(file.follow(boundary, fields.integer(at)));
        pieces.addAll((fields.integer(at + 1) == 2 ? curve.reversed() : curve).pieces());
      }
    } else if (fields.integer(4) != 0) {
      pieces.addAll(curves.whole(file.follow(boundary, fields.integer(4))).pieces());
    }
    Affine map = Matrices.of(file, boundary);
    return pieces.stream().map(piece -> piece.under(map)).toList();
  }

  /** Returns all edges of a list, which need not bound anything. */
  List<Edge> edgesOf(Entity list) throws FormatException {
    if (!lists.containsKey(list)) {
      lists.put(list, file.fields(list));
    }
    List<Edge> all = new ArrayList<>();
    for (int index = 1; index <= lists.get(list).count(1); index++) {
      all.add(edge(new Member(list, index)));
    }
    return all;
  }

  private Loop loop(Entity loop, Entity surface) throws FormatException {
    Fields fields = file.fields(loop);
    List<Coedge> coedges = new ArrayList<>();
    Optional<Vertex> apex = Optional.empty();
    for (int i = 0, at = 2; i < fields.count(1); i++, at += 5 + 2 * fields.count(at + 4)) {
      Member member = member(loop, fields, at + 1);
      if (fields.integer(at) == 1) {
        apex = Optional.of(vertex(member));
      } else {
        List<Trim> trims = new ArrayList<>();
        for (int k = 0; k < fields.count(at + 4); k++) {
          if (fields.integer(at + 6 + 2 * k) != 0) {
            trims.add(curves.trim(file.follow(loop, fields.integer(at + 6 + 2 * k)), surface));
          }
        }
        coedges.add(new Coedge(edge(member), fields.integer(at + 3) != 0, trims));
      }
    }
    return coedges.isEmpty() && apex.isPresent()
        ? Loop.at(labels.sourceOf(loop), apex.get())
        : Loop.of(labels.sourceOf(loop), coedges);
  }

  /** Returns the edge whose list and index stand at a place in a loop. */
  Edge edgeAt(Entity loop, int at) throws FormatException {
    return edge(member(loop, file.fields(loop), at));
  }

  /**
   * Returns the pointer of the list that holds an edge or a vertex that it has read, and the index.
   */
  List<Integer> placeOf(Object element) {
    if (places.size() < edges.size() + vertices.size()) {
      edges.forEach((member, edge) -> places.put(edge, member));
      vertices.forEach((member, vertex) -> places.put(vertex, member));
    }
    return List.of(places.get(element).list.number(), places.get(element).index);
  }

  private Member member(Entity owner, Fields fields, int at) throws FormatException {
    Member member = new Member(file.follow(owner, fields.integer(at)), fields.integer(at + 1));
    if (!lists.containsKey(member.list)) {
      lists.put(member.list, file.fields(member.list));
    }
    if (member.index < 1 || member.index > lists.get(member.list).count(1)) {
      throw fields.error(member.list.id() + " has no entry " + member.index);
    }
    return member;
  }

  private Edge edge(Member member) throws FormatException {
    if (!edges.containsKey(member)) {
      Fields list = lists.get(member.list);
      int at = 5 * member.index - 3;
      Entity curve = file.follow(member.list, list.integer(at));
      edges.put(
          member,
          Edge.between(
              labels.sourceOf(curve),
              vertex(member(member.list, list, at + 1)),
              vertex(member(member.list, list, at + 3)),
              curves.read(curve),
              true));
    }
    return edges.get(member);
  }

  private Vertex vertex(Member member) throws FormatException {
    if (!vertices.containsKey(member)) {
      vertices.put(
          member,
          new Vertex(
              new Source(member.list.id(), file.cards().line(member.list.firstCard())),
              Vector3.of(lists.get(member.list).numbers(3 * member.index - 1, 3))));
    }
    return vertices.get(member);
  }
}
