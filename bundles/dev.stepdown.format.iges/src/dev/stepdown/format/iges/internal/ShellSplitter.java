package dev.stepdown.format.iges.internal;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Shell;
import dev.stepdown.brep.Vertex;
import dev.stepdown.brep.explicit.BodySplit;
import dev.stepdown.brep.explicit.Carrier;
import dev.stepdown.brep.explicit.CutRule;
import dev.stepdown.brep.explicit.Fidelity;
import dev.stepdown.exchange.format.FormatException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Splits the faces (510) of shells in place. New edges and vertices go into lists of their own, so
 * that the old lists keep their bytes and the loops that need no change keep theirs.
 */
final class ShellSplitter {
  private final IgesFile file;
  private final EntityEdits edits;
  private final CurveWriter curves;
  private final FaceReader reader;
  private final Map<Entity, Shell> shells = new LinkedHashMap<>();
  private final BodySplit split;
  private final EdgeLists lists;

  /**
   * Takes the shells that have a face to cut; edges elsewhere are left to become composite curves.
   */
  ShellSplitter(
      IgesFile file,
      BodyReader bodies,
      EntityEdits edits,
      CurveWriter curves,
      CutRule rule,
      Fidelity fidelity) {
    this.file = file;
    this.edits = edits;
    this.curves = curves;
    reader = bodies.faces();
    List<Body> read =
        bodies
            .read(
                file.entities().stream().filter(entity -> entity.type() == Entity.SHELL).toList(),
                true,
                List.of())
            .bodies()
            .stream()
            .filter(body -> body.faces().anyMatch(face -> Carrier.offends(face.surface(), rule)))
            .toList();
    read.forEach(body -> shells.put(file.named(body.source()), body.shells().get(0)));
    split =
        new BodySplit(
            read, rule, face -> edits.usersOf(file.named(face.source())).size() == 1, fidelity);
    Map<Edge, List<Integer>> oldEdges = new HashMap<>();
    Map<Vertex, List<Integer>> oldVertices = new HashMap<>();
    split
        .edges()
        .forEach(
            (edge, pieces) -> {
              if (pieces.size() == 1) {
                oldEdges.put(pieces.get(0), reader.placeOf(edge));
              }
              if (!pieces.isEmpty()) {
                oldVertices.put(pieces.get(0).start(), reader.placeOf(edge.start()));
                oldVertices.put(pieces.get(pieces.size() - 1).end(), reader.placeOf(edge.end()));
              }
            });
    oldEdges.values().forEach(place -> edits.keep(file.at(place.get(0)).orElseThrow()));
    List<Face> pieces = split.cuts().stream().flatMap(cut -> cut.pieces().stream()).toList();
    lists =
        new EdgeLists(
            edits.added(),
            curves,
            Stream.concat(
                split.edges().values().stream().flatMap(List::stream),
                pieces.stream().flatMap(Face::coedges).map(Coedge::edge)),
            edge -> Sections.Attributes.DEPENDENT,
            pieces.stream(),
            oldEdges,
            oldVertices);
  }

  int edges() {
    return (int) split.edges().values().stream().filter(pieces -> pieces.size() > 1).count();
  }

  int faces() {
    return (int) split.cuts().stream().filter(cut -> cut.pieces().size() > 1).count();
  }

  void write() throws FormatException {
    Map<Entity, List<Face>> cuts = new HashMap<>();
    split.cuts().forEach(cut -> cuts.put(file.named(cut.face().source()), cut.pieces()));
    for (Map.Entry<Entity, Shell> shell : shells.entrySet()) {
      Fields fields = file.fields(shell.getKey());
      List<Object> uses = new ArrayList<>();
      boolean changed = false;
      for (int i = 1; i <= fields.count(1); i++) {
        Entity face = file.follow(shell.getKey(), fields.integer(2 * i));
        boolean agrees = fields.integer(2 * i + 1) != 0;
        if (cuts.getOrDefault(face, List.of()).isEmpty()) {
          uses.add(List.of(face.number(), agrees));
          follow(face);
        } else {
          uses.addAll(
              replace(
                  face,
                  cuts.get(face),
                  agrees,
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
  private List<List<Object>> replace(
      Entity old, List<Face> pieces, boolean agreed, boolean loopsOutwards) throws FormatException {
    Fields fields = file.fields(old);
    List<String> pointers = fields.rawFrom(4 + fields.count(2));
    SurfaceWriter surfaces = SurfaceWriter.inPlaceOf(reader.surfaceOf(old), edits.added(), curves);
    List<List<Object>> values = new ArrayList<>();
    List<Boolean> flags = new ArrayList<>();
    for (Face piece : pieces) {
      Face outwards = loopsOutwards && !agreed ? piece.reversed() : piece;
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
        List<Edge> pieces =
            fields.integer(at) == 1 ? null : split.edges().get(reader.edgeAt(loop, at + 1));
        if (pieces == null || pieces.size() == 1) {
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
