package dev.stepdown.format.iges.internal;

import dev.stepdown.brep.Appearance;
import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.Vertex;
import dev.stepdown.brep.analysis.LoopOrientation;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.parametric.CurveOnSurface;
import dev.stepdown.geometry.parametric.CurveReplica;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Reads faces. Those of a boundary representation share their edges; trimmed surfaces have their
 * own.
 */
final class FaceReader {
  private final IgesFile file;
  private final CurveReader curves;
  private final SurfaceReader surfaces;
  private final Map<Entity, Fields> lists = new HashMap<>();
  private final Map<Member, Edge> edges = new HashMap<>();
  private final Map<Member, Vertex> vertices = new HashMap<>();

  /** An entry of a list of edges or vertices, counted from 1. */
  private record Member(Entity list, int index) {}

  FaceReader(IgesFile file, CurveReader curves, Map<String, SplineRecord> splines) {
    this.file = file;
    this.curves = curves;
    surfaces = new SurfaceReader(file, curves, splines);
  }

  Source source(Entity entity) {
    return new Source(entity.id(), file.cards().line(entity.firstCard()));
  }

  /** Reads a face, or a surface that stands for one. */
  Face face(Entity entity, Appearance appearance) throws FormatException {
    Fields fields = file.fields(entity);
    int type = entity.type();
    boolean whole =
        type != Entity.FACE && type != Entity.TRIMMED_SURFACE && type != Entity.BOUNDED_SURFACE;
    SurfaceReader.Sheet sheet =
        surfaces.read(
            whole
                ? entity
                : file.follow(entity, fields.integer(type == Entity.BOUNDED_SURFACE ? 2 : 1)));
    List<Loop> loops = new ArrayList<>();
    if (type == Entity.FACE) {
      for (int i = 0; i < fields.count(2); i++) {
        loops.add(loop(file.follow(entity, fields.integer(4 + i))));
      }
      return new Face(source(entity), sheet.surface(), sheet.sameSense(), loops, appearance);
    }
    if ((whole || type == Entity.TRIMMED_SURFACE && fields.integer(4) == 0)
        && !sheet.corners().isEmpty()) {
      loops.add(
          Loop.around(
              source(entity), sheet.surface(), sheet.corners().get(0), sheet.corners().get(1)));
    }
    int last = whole ? 0 : (type == Entity.TRIMMED_SURFACE ? 4 : 3) + fields.count(3);
    for (int at = 4; at <= last; at++) {
      if (fields.integer(at) != 0) {
        loops.add(boundary(file.follow(entity, fields.integer(at)), sheet));
      }
    }
    if (type == Entity.PLANE && fields.integer(5) != 0) {
      Affine map = Matrices.of(file, entity);
      loops.add(
          Loop.through(
              source(entity),
              curves.pieces(file.follow(entity, fields.integer(5))).stream()
                  .map(piece -> CurveReader.under(map, piece))
                  .toList()));
    }
    Face face =
        LoopOrientation.outerFirst(
            new Face(source(entity), sheet.surface(), true, loops, appearance));
    return sheet.sameSense() ? face : face.reversed();
  }

  /** The curves in space are preferred, since writers disagree on the parameters of surfaces. */
  private Loop boundary(Entity boundary, SurfaceReader.Sheet sheet) throws FormatException {
    Fields fields = file.fields(boundary);
    List<TrimmedCurve> pieces = new ArrayList<>();
    if (boundary.type() == Entity.BOUNDARY) {
      for (int i = 0, at = 5; i < fields.count(4); i++, at += 3 + fields.count(at + 2)) {
        TrimmedCurve curve = curves.whole(file.follow(boundary, fields.integer(at)));
        pieces.add(fields.integer(at + 1) == 2 ? curve.reversed() : curve);
      }
    } else if (boundary.type() != Entity.CURVE_ON_SURFACE) {
      throw fields.error("it is no boundary");
    } else if (fields.integer(4) != 0) {
      pieces.addAll(curves.pieces(file.follow(boundary, fields.integer(4))));
    } else {
      for (TrimmedCurve flat : curves.pieces(file.follow(boundary, fields.integer(3)))) {
        pieces.add(
            new TrimmedCurve(
                new CurveOnSurface(new CurveReplica(flat, sheet.toParameters()), sheet.surface()),
                0,
                flat.span()));
      }
    }
    Affine map = Matrices.of(file, boundary);
    return Loop.through(
        source(boundary), pieces.stream().map(piece -> CurveReader.under(map, piece)).toList());
  }

  private Loop loop(Entity loop) throws FormatException {
    Fields fields = file.fields(loop);
    List<Coedge> coedges = new ArrayList<>();
    Optional<Vertex> apex = Optional.empty();
    for (int i = 0, at = 2; i < fields.count(1); i++, at += 5 + 2 * fields.count(at + 4)) {
      Member member = member(loop, fields, at + 1);
      if (fields.integer(at) == 1) {
        apex = Optional.of(vertex(member));
      } else {
        coedges.add(new Coedge(edge(member), fields.integer(at + 3) != 0));
      }
    }
    return new Loop(source(loop), coedges, apex.filter(any -> coedges.isEmpty()));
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
              source(curve),
              vertex(member(member.list, list, at + 1)),
              vertex(member(member.list, list, at + 3)),
              curves.whole(curve),
              true));
    }
    return edges.get(member);
  }

  private Vertex vertex(Member member) throws FormatException {
    if (!vertices.containsKey(member)) {
      vertices.put(
          member,
          new Vertex(
              source(member.list),
              Vector3.of(lists.get(member.list).numbers(3 * member.index - 1, 3))));
    }
    return vertices.get(member);
  }
}
