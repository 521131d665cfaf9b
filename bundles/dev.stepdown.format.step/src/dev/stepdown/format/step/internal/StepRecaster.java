package dev.stepdown.format.step.internal;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.StoredSurface;
import dev.stepdown.brep.Vertex;
import dev.stepdown.brep.analysis.Senses;
import dev.stepdown.brep.explicit.BodySplit;
import dev.stepdown.brep.explicit.FaceSplits;
import dev.stepdown.brep.explicit.Recast;
import dev.stepdown.brep.layout.Pcurves;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Splices;
import dev.stepdown.format.step.internal.part21.Part21File;
import dev.stepdown.geometry.parametric.Rotational;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.model.SplitFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Points the faces, edges and vertices of a file at other geometry. Their records keep their
 * numbers, names and loops, so all that refers to them stays true.
 */
final class StepRecaster {
  private static final String NO_NAME = "''";

  private final Part21File file;
  private final RecordEdits edits;
  private final Siblings siblings;
  private final Map<String, Source> sources = new HashMap<>();
  private final Map<Source, String> surfaces = new HashMap<>();
  private GeometryWriter geometry;
  private double radians;

  StepRecaster(Part21File file) {
    this.file = file;
    edits = new RecordEdits(file);
    siblings = new Siblings(file, edits);
  }

  /** Returns how many millimetres any gap has grown. */
  double recast(StepRepresentation representation, double scale, Recast.Finder finder)
      throws FormatException {
    List<Body> bodies = representation.read().bodies();
    if (bodies.isEmpty()) {
      return 0;
    }
    Set<Integer> wires =
        bodies.stream()
            .flatMap(body -> body.wire().stream())
            .map(edge -> edits.recordOf(edge.source().id()))
            .filter(record -> SplineRecord.isSpline(file.types(record)))
            .collect(Collectors.toSet());
    Map<Integer, List<Integer>> users = wires.isEmpty() ? Map.of() : siblings.referrersOf(wires);
    double unitMm =
        bodies.stream().mapToDouble(body -> body.toPart().stretch()).max().orElseThrow();
    Set<Source> free =
        bodies.stream()
            .flatMap(
                body ->
                    Stream.concat(body.faces().map(Face::source), body.edges().map(Edge::source)))
            .distinct()
            .filter(source -> mayChange(edits.recordOf(source.id()), wires, users))
            .collect(Collectors.toSet());
    Recast recast = finder.of(bodies, scale * unitMm, free::contains, false);
    radians = representation.radians();
    geometry = new GeometryWriter(edits.added(), radians);
    Map<Edge, List<BodySplit.Cut>> faces = new HashMap<>();
    Stream.concat(recast.faces().stream(), recast.neighbours().stream())
        .forEach(
            cut ->
                cut.face()
                    .coedges()
                    .map(Coedge::edge)
                    .distinct()
                    .forEach(
                        edge -> faces.computeIfAbsent(edge, none -> new ArrayList<>()).add(cut)));
    for (BodySplit.Cut cut : recast.faces()) {
      writeFace(cut);
    }
    for (Edge edge :
        Stream.concat(
                recast.edges().keySet().stream(),
                recast.faces().stream().flatMap(cut -> cut.face().coedges()).map(Coedge::edge))
            .distinct()
            .toList()) {
      writeEdge(edge, recast, faces.getOrDefault(edge, List.of()));
    }
    sources.putAll(geometry.sources());
    return unitMm * recast.gap();
  }

  /** A curve that stands alone may change only if nothing is built on its parameter. */
  private boolean mayChange(int record, Set<Integer> wires, Map<Integer, List<Integer>> users) {
    return !edits.isChanged(record)
        && (Stream.of("ADVANCED_FACE", "FACE_SURFACE", "EDGE_CURVE")
                    .anyMatch(type -> file.is(record, type))
                && !edits.textOf(record).startsWith("(")
            || wires.contains(record)
                && users.getOrDefault(record, List.of()).stream()
                    .allMatch(
                        user ->
                            siblings.follows(user, record) && !Kinds.isOutlined(file.types(user))));
  }

  private String nameOf(int record) throws FormatException {
    return file.instance(record).part("REPRESENTATION_ITEM").get(0).raw();
  }

  /**
   * Puts other values in the place of the last two of an instance, which are its geometry and its
   * sense.
   */
  private void point(int record, String geometryName, boolean sense) {
    edits.change(
        record,
        edits
            .textOf(record)
            .replaceFirst(StepGraft.GEOMETRY, geometryName + "," + Instances.valueOf(sense) + ")"));
  }

  private Attributes attributesOf(Face face) throws FormatException {
    return Attributes.of(
            file.instance(edits.recordOf(face.source().id())), "ADVANCED_FACE", "FACE_SURFACE")
        .orElseThrow();
  }

  private void writeFace(BodySplit.Cut cut) throws FormatException {
    Face now = cut.pieces().get(0);
    surfaces.put(now.source(), geometry.surface(now.surface(), now.source()));
    point(
        edits.recordOf(now.source().id()),
        surfaces.get(now.source()),
        attributesOf(cut.face()).isTrue(2) == Senses.agree(now, cut.face().surface()));
  }

  private void writeEdge(Edge old, Recast recast, List<BodySplit.Cut> faces)
      throws FormatException {
    int record = edits.recordOf(old.source().id());
    Optional<Edge> now = Optional.ofNullable(recast.edges().get(old));
    boolean isNew = recast.newCurves().contains(old);
    if (!file.is(record, "EDGE_CURVE")) {
      if (isNew) {
        geometry.bounded(now.orElseThrow().curve(), nameOf(record), old.source());
        edits.change(record, edits.added().takeLast());
      }
      return;
    }
    if (now.isPresent()) {
      moveVertex(old.start(), now.get().start());
      moveVertex(old.end(), now.get().end());
    }
    Attributes of = Attributes.of(file.instance(record), "EDGE_CURVE").orElseThrow();
    int outline = of.get(2).record();
    boolean outlined = Kinds.isOutlined(file.types(outline));
    int curve = outlined ? file.references(outline)[0] : outline;
    if (isNew
        || outlined && faces.stream().anyMatch(cut -> surfaces.containsKey(cut.face().source()))) {
      String own =
          isNew
              ? geometry.curve(now.orElseThrow().curve().basis(), nameOf(curve), old.source())
              : file.id(curve);
      point(
          record,
          outlined ? outline(own, old, now, isNew, faces, outline) : own,
          isNew || of.isTrue(3));
    }
  }

  private void moveVertex(Vertex old, Vertex now) throws FormatException {
    int record = edits.recordOf(old.source().id());
    if (!now.point().equals(old.point())
        && !edits.isChanged(record)
        && file.is(record, "VERTEX_POINT")) {
      edits.change(
          record,
          edits.substitute(
              record, (any, inList, name) -> edits.added().point(now.point().toArray())));
    }
  }

  /**
   * The parameter curves that still hold are kept. Receivers disagree on angles that are not in
   * radians, and project on a plane exactly, so those get none.
   */
  private String outline(
      String curve,
      Edge old,
      Optional<Edge> now,
      boolean isNew,
      List<BodySplit.Cut> faces,
      int outline)
      throws FormatException {
    List<String> pcurves = new ArrayList<>();
    Set<Integer> gone = new HashSet<>();
    boolean seam = false;
    for (BodySplit.Cut cut : faces) {
      Face face = cut.pieces().get(0);
      int oldSurface = attributesOf(cut.face()).get(1).record();
      boolean changes = surfaces.containsKey(face.source());
      gone.addAll(changes ? List.of(oldSurface) : List.of());
      List<Coedge> uses =
          face.coedges().filter(use -> now.isPresent() && use.edge() == now.get()).toList();
      boolean takesAngles =
          radians == 1 && face.surface() instanceof Rotational && FaceSplits.isFlat(face);
      if (changes
          ? takesAngles
          : isNew
              && (cut.face().surface() instanceof StoredSurface
                  || takesAngles && hasSameParameters(face.surface(), cut.face().surface()))) {
        seam = uses.size() == 2 && BodyWriter.isSeam(uses.get(0), uses.get(1));
        for (Coedge use : seam ? uses : uses.stream().limit(1).toList()) {
          pcurves.add(
              geometry.pcurve(
                  isNew
                      ? Pcurves.of(use)
                      : SplitWriter.Range.of(
                              old.curve().basis().domain(),
                              old.curve().from(),
                              old.curve().to(),
                              false)
                          .fit(Pcurves.of(use)),
                  changes ? surfaces.get(face.source()) : file.id(oldSurface),
                  old.source()));
        }
      }
    }
    Arrays.stream(file.references(outline))
        .skip(1)
        .filter(
            part ->
                !isNew
                    && Kinds.isParameterCurve(file.types(part))
                    && !gone.contains(file.references(part)[0]))
        .mapToObj(file::id)
        .forEach(pcurves::add);
    return pcurves.isEmpty() || pcurves.size() > 2
        ? curve
        : edits
            .added()
            .add(seam ? "SEAM_CURVE" : "SURFACE_CURVE", NO_NAME, curve, pcurves, ".CURVE_3D.");
  }

  /** Returns nothing if no record has changed. */
  Optional<SplitFile> result(Uncertainties uncertainties, boolean keepUncertainty)
      throws FormatException {
    if (edits.isEmpty()) {
      return Optional.empty();
    }
    Splices splices = new Splices(file.bytes());
    List<String> remarks = uncertainties.raise(splices, keepUncertainty).stream().toList();
    return Optional.of(
        new SplitFile(
            new StepDocument(Part21File.interim(edits.toBytes(splices))),
            sources,
            0,
            0,
            0,
            remarks));
  }

  private static boolean hasSameParameters(Surface one, Surface other) {
    return other instanceof Rotational
        && one.pointAt(1, 1).distanceTo(other.pointAt(1, 1))
            <= 1e-9 * (1 + one.pointAt(1, 1).length());
  }
}
