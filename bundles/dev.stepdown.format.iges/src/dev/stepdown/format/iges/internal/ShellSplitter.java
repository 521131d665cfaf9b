package dev.stepdown.format.iges.internal;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Shell;
import dev.stepdown.brep.Vertex;
import dev.stepdown.brep.explicit.BodySplit;
import dev.stepdown.exchange.format.FormatException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Splits or recasts the faces (510) of shells in place. New edges and vertices go into lists of
 * their own, so that the old lists keep their bytes and the loops that need no change keep theirs.
 */
final class ShellSplitter {
  private final IgesFile file;
  private final EntityEdits edits;
  private final CurveWriter curves;
  private final FaceReader reader;
  private final Map<Entity, Shell> shells = new LinkedHashMap<>();
  private final List<BodySplit.Cut> cuts;
  private final Map<Edge, List<Edge>> edges;
  private final Predicate<Edge> stays;
  private final EdgeLists lists;

  /**
   * Takes the explicit pieces of some faces and edges of some shells.
   *
   * @param stays tells which of those edges keep their place in the file's lists
   */
  ShellSplitter(
      IgesFile file,
      BodyReader bodies,
      List<Body> read,
      EntityEdits edits,
      CurveWriter curves,
      List<BodySplit.Cut> cuts,
      Map<Edge, List<Edge>> edges,
      Predicate<Edge> stays) {
    this.file = file;
    this.edits = edits;
    this.curves = curves;
    this.cuts = cuts;
    this.edges = edges;
    this.stays = stays;
    reader = bodies.faces();
    read.forEach(body -> shells.put(file.named(body.source()), body.shells().get(0)));
    Map<Edge, List<Integer>> oldEdges = new HashMap<>();
    Map<Vertex, List<Integer>> oldVertices = new HashMap<>();
    edges.forEach(
        (edge, pieces) -> {
          if (stays.test(edge)) {
            oldEdges.put(pieces.get(0), reader.placeOf(edge));
          }
          if (!pieces.isEmpty()) {
            keep(edge.start(), pieces.get(0).start(), oldVertices);
            keep(edge.end(), pieces.get(pieces.size() - 1).end(), oldVertices);
          }
        });
    oldEdges.values().forEach(place -> edits.keep(file.at(place.get(0)).orElseThrow()));
    List<Face> pieces = cuts.stream().flatMap(cut -> cut.pieces().stream()).toList();
    lists =
        new EdgeLists(
            edits.added(),
            curves,
            Stream.concat(
                edges.values().stream().flatMap(List::stream),
                pieces.stream().flatMap(Face::coedges).map(Coedge::edge)),
            edge -> Sections.Attributes.DEPENDENT,
            pieces.stream(),
            oldEdges,
            oldVertices);
  }

  private void keep(Vertex old, Vertex now, Map<Vertex, List<Integer>> places) {
    if (old.point().equals(now.point())) {
      places.put(now, reader.placeOf(old));
    }
  }

  /** Reads each shell of a file as a body of its own. */
  static List<Body> shellsOf(IgesFile file, BodyReader bodies) {
    return bodies
        .read(
            file.entities().stream().filter(entity -> entity.type() == Entity.SHELL).toList(),
            true,
            List.of())
        .bodies();
  }

  void write() throws FormatException {
    Map<Entity, List<Face>> byFace = new HashMap<>();
    cuts.forEach(cut -> byFace.put(file.named(cut.face().source()), cut.pieces()));
    for (Map.Entry<Entity, Shell> shell : shells.entrySet()) {
      Fields fields = file.fields(shell.getKey());
      List<Object> uses = new ArrayList<>();
      boolean changed = false;
      for (int i = 1; i <= fields.count(1); i++) {
        Entity face = file.follow(shell.getKey(), fields.integer(2 * i));
        boolean agrees = fields.integer(2 * i + 1) != 0;
        if (byFace.getOrDefault(face, List.of()).isEmpty()) {
          uses.add(List.of(face.number(), agrees));
          follow(face);
        } else {
          uses.addAll(
              replace(
                  face,
                  byFace.get(face),
                  shell.getValue().orientation() == Shell.Orientation.SENSES_UNKNOWN));
          changed = true;
        }
      }
      if (changed) {
        edits.change(
            shell.getKey(),
            List.of(Entity.SHELL, uses.size(), uses, fields.rawFrom(2 + 2 * fields.count(1))));
      }
    }
  }

  /**
   * Returns the shell's use of each piece.
   *
   * @param loopsOutwards whether the file runs its loops alike, whatever the flags of their faces
   *     say
   */
  private List<List<Object>> replace(Entity old, List<Face> pieces, boolean loopsOutwards)
      throws FormatException {
    Fields fields = file.fields(old);
    List<String> pointers = fields.rawFrom(4 + fields.count(2));
    SurfaceWriter surfaces = SurfaceWriter.inPlaceOf(reader.surfaceOf(old), edits.added(), curves);
    List<List<Object>> values = new ArrayList<>();
    List<Boolean> flags = new ArrayList<>();
    for (Face outwards : pieces) {
      SurfaceWriter.Sheet sheet = surfaces.write(outwards, true);
      boolean agrees = outwards.sameSense() == sheet.keepsSense();
      flags.add(agrees);
      values.add(
          List.of(
              lists.valuesOf(agrees || loopsOutwards ? outwards : outwards.reversed(), sheet),
              pointers));
    }
    List<Integer> written = edits.replace(old, old.form(), values);
    return IntStream.range(0, pieces.size())
        .mapToObj(i -> List.<Object>of(written.get(i), flags.get(i)))
        .toList();
  }

  /**
   * Gives a face that stays the pieces of its edges. Those get no parameter curves, which IGES
   * allows.
   */
  private void follow(Entity face) throws FormatException {
    for (int k = 0; k < file.fields(face).count(2); k++) {
      Entity loop = file.follow(face, file.fields(face).integer(4 + k));
      Fields fields = file.fields(loop);
      List<Object> uses = new ArrayList<>();
      boolean changed = false;
      int at = 2;
      for (int i = 0; i < fields.count(1); i++, at += 5 + 2 * fields.count(at + 4)) {
        List<Edge> pieces = fields.integer(at) == 1 ? null : edges.get(reader.edgeAt(loop, at + 1));
        if (pieces == null || stays.test(reader.edgeAt(loop, at + 1))) {
          uses.add(fields.rawFrom(at).subList(0, 5 + 2 * fields.count(at + 4)));
          continue;
        }
        boolean forwards = fields.integer(at + 3) != 0;
        for (int n = 0; n < pieces.size(); n++) {
          uses.add(
              List.of(lists.use(pieces.get(forwards ? n : pieces.size() - 1 - n), forwards), 0));
        }
        for (int n = 0; n < fields.count(at + 4); n++) {
          file.at(fields.integer(at + 6 + 2 * n)).ifPresent(edits::release);
        }
        changed = true;
      }
      if (changed) {
        edits.change(loop, List.of(Entity.LOOP, uses.size(), uses, fields.rawFrom(at)));
      }
    }
  }
}
