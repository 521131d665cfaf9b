package dev.stepdown.format.step.internal;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.StoredCurve;
import dev.stepdown.brep.StoredSurface;
import dev.stepdown.brep.Trim;
import dev.stepdown.brep.Vertex;
import dev.stepdown.brep.explicit.BodySplit;
import dev.stepdown.brep.explicit.Carrier;
import dev.stepdown.brep.explicit.CutRule;
import dev.stepdown.brep.explicit.ExactCurves;
import dev.stepdown.brep.explicit.Fidelity;
import dev.stepdown.brep.layout.Pcurves;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.format.step.internal.part21.Part21File;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.algebra.Splines;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.Domain;
import dev.stepdown.geometry.parametric.Ellipse;
import dev.stepdown.geometry.parametric.Extrusion;
import dev.stepdown.geometry.parametric.FreeFormCurve;
import dev.stepdown.geometry.parametric.FreeFormSurface;
import dev.stepdown.geometry.parametric.OffsetSurface;
import dev.stepdown.geometry.parametric.Revolution;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Writes the split edges and faces of one representation. The first piece of each takes the place
 * of the old instance.
 */
final class SplitWriter {
  private static final String NO_NAME = "''";

  /** Two curves have one parameter if their points agree to this share of an edge. */
  private static final double SAME_PARAMETER = 0.01;

  private final Part21File file;
  private final RecordEdits edits;
  private final Instances out;
  private final GeometryWriter geometry;
  private final CutRule rule;
  private final Map<Vertex, String> vertices = new HashMap<>();
  private final Map<Edge, String> edges = new HashMap<>();
  private final Map<Edge, List<Coedge>> inPieces = new HashMap<>();
  private final Map<Edge, List<Trim>> inWholeFaces = new HashMap<>();
  private final Map<Trim, Integer> surfaceRecords = new IdentityHashMap<>();
  private final Map<Integer, List<String>> pieces = new TreeMap<>();

  SplitWriter(Part21File file, RecordEdits edits, GeometryWriter geometry, CutRule rule) {
    this.file = file;
    this.edits = edits;
    this.geometry = geometry;
    this.rule = rule;
    out = edits.added();
  }

  /** Returns the names of all pieces of each instance that has become several. */
  Map<Integer, List<String>> write(List<Body> bodies, BodySplit split) throws FormatException {
    Set<Source> cut =
        split.cuts().stream().map(each -> each.face().source()).collect(Collectors.toSet());
    for (Face face :
        bodies.stream()
            .flatMap(Body::faces)
            .filter(face -> !cut.contains(face.source()))
            .toList()) {
      for (Coedge use :
          face.coedges()
              .filter(each -> split.edges().containsKey(each.edge()) && !each.trims().isEmpty())
              .toList()) {
        List<Trim> known = inWholeFaces.computeIfAbsent(use.edge(), none -> new ArrayList<>());
        use.trims().stream().filter(trim -> !known.contains(trim)).forEach(known::add);
        int surface = attributesOf(face).get(1).record();
        use.trims().forEach(trim -> surfaceRecords.put(trim, surface));
      }
    }
    for (BodySplit.Cut each : split.cuts()) {
      for (Face piece : each.pieces()) {
        geometry.surface(
            piece.surface(), sourceOf(each.face().surface()).orElse(each.face().source()));
        piece
            .coedges()
            .forEach(
                use -> inPieces.computeIfAbsent(use.edge(), none -> new ArrayList<>()).add(use));
      }
    }
    split.edges().keySet().stream()
        .flatMap(edge -> Stream.of(edge.start(), edge.end()))
        .forEach(vertex -> vertices.put(vertex, vertex.source().id()));
    for (Map.Entry<Edge, List<Edge>> edge : split.edges().entrySet()) {
      writeEdge(edge.getKey(), edge.getValue());
    }
    for (BodySplit.Cut each : split.cuts()) {
      writeFace(each);
    }
    return pieces;
  }

  private static Optional<Source> sourceOf(Surface surface) {
    if (surface instanceof OffsetSurface offset) {
      return sourceOf(offset.basis());
    }
    return surface instanceof StoredSurface stored
        ? Optional.of(stored.source())
        : surface instanceof Extrusion swept
            ? sourceOf(swept.profile())
            : surface instanceof Revolution turned ? sourceOf(turned.profile()) : Optional.empty();
  }

  private static Optional<Source> sourceOf(Curve curve) {
    return curve instanceof TrimmedCurve part
        ? sourceOf(part.basis())
        : curve instanceof StoredCurve stored ? Optional.of(stored.source()) : Optional.empty();
  }

  private Attributes attributesOf(Face face) throws FormatException {
    return Attributes.of(
            file.instance(edits.recordOf(face.source().id())), "ADVANCED_FACE", "FACE_SURFACE")
        .orElseThrow();
  }

  private String nameOf(int record) throws FormatException {
    return file.instance(record).part("REPRESENTATION_ITEM").get(0).raw();
  }

  private void writeEdge(Edge old, List<Edge> parts) throws FormatException {
    int record = edits.recordOf(old.source().id());
    if (parts.isEmpty() || edits.isChanged(record)) {
      return;
    }
    Attributes of = Attributes.of(file.instance(record), "EDGE_CURVE").orElseThrow();
    boolean outlined = Kinds.isOutlined(file.types(of.get(2).record()));
    int curve = outlined ? file.references(of.get(2).record())[0] : of.get(2).record();
    boolean offends = Carrier.splineOf(old.basis()).filter(rule::offends).isPresent();
    if (parts.size() == 1 && !offends && !outlined) {
      edges.put(parts.get(0), file.id(record));
      return;
    }
    boolean keepsCurve = Carrier.splineOf(old.basis()).isEmpty() || parts.size() == 1 && !offends;
    double start = parts.get(0).curve().from();
    double whole = parts.get(parts.size() - 1).curve().to() - start;
    List<String> texts = new ArrayList<>();
    for (Edge part : parts) {
      DoubleUnaryOperator basis =
          t -> old.curve().basisParameter((t - start) / whole * old.curve().span());
      Range range =
          Range.of(
              old.curve().basis().domain(),
              basis.applyAsDouble(part.curve().from()),
              basis.applyAsDouble(part.curve().to()),
              !keepsCurve);
      String own =
          keepsCurve
              ? file.id(curve)
              : geometry.curve(
                  FreeFormCurve.of(range.fit(ExactCurves.toSpline(part.curve()))),
                  nameOf(curve),
                  sourceOf(old.basis()).orElse(old.source()));
      texts.add(
          "EDGE_CURVE"
              + Instances.valueOf(
                  List.of(
                      nameOf(record),
                      vertex(part.start()),
                      vertex(part.end()),
                      outlined ? outline(own, old, part, range) : own,
                      keepsCurve ? of.isTrue(3) : range.forwards)));
    }
    pieces.put(record, edits.replace(record, texts));
    IntStream.range(0, parts.size())
        .forEach(i -> edges.put(parts.get(i), pieces.get(record).get(i)));
  }

  /**
   * Where a piece of an edge lies on the curve of the file, whose parameter its new curves take.
   */
  record Range(double low, double high, boolean forwards) {
    static Range of(Domain domain, double from, double to, boolean wrapped) {
      double middle = (from + to) / 2;
      double shift = wrapped && domain.isPeriodic() ? domain.inside(middle) - middle : 0;
      return new Range(Math.min(from, to) + shift, Math.max(from, to) + shift, to > from);
    }

    SplineCurve fit(SplineCurve alongEdge) {
      return Splines.over(forwards ? alongEdge : Splines.reversed(alongEdge), low, high);
    }
  }

  /**
   * A parameter curve that does not run with its edge is left out, and the receiver projects the
   * edge.
   */
  private String outline(String curve, Edge old, Edge part, Range range) {
    List<String> surfaces = new ArrayList<>();
    List<String> pcurves = new ArrayList<>();
    for (Trim trim : inWholeFaces.getOrDefault(old, List.of())) {
      segmentOf(trim, part, range)
          .ifPresent(
              flat -> {
                surfaces.add(file.id(surfaceRecords.get(trim)));
                pcurves.add(
                    geometry.pcurve(
                        flat,
                        surfaces.get(surfaces.size() - 1),
                        sourceOf(trim.curve()).orElse(old.source())));
              });
    }
    for (Coedge use : inPieces.getOrDefault(part, List.of())) {
      if (use.trims().get(0).surface() instanceof FreeFormSurface surface
          && !rule.offends(Pcurves.of(use))) {
        surfaces.add(geometry.surface(surface, old.source()));
        pcurves.add(
            geometry.pcurve(
                range.fit(Pcurves.of(use)), surfaces.get(surfaces.size() - 1), old.source()));
      }
    }
    boolean seam = pcurves.size() == 2 && surfaces.get(0).equals(surfaces.get(1));
    return pcurves.isEmpty() || pcurves.size() > 2
        ? curve
        : out.add(seam ? "SEAM_CURVE" : "SURFACE_CURVE", NO_NAME, curve, pcurves, ".CURVE_3D.");
  }

  private Optional<SplineCurve> segmentOf(Trim trim, Edge part, Range range) {
    TrimmedCurve edge = range.forwards ? part.curve() : part.curve().reversed();
    double size = edge.start().distanceTo(edge.pointAt(edge.span() / 2));
    boolean together =
        DoubleStream.of(0, 0.4, 1)
            .allMatch(
                share ->
                    trim.inSpace()
                            .pointAt(range.low + share * (range.high - range.low))
                            .distanceTo(edge.pointAt(share * edge.span()))
                        <= SAME_PARAMETER * size);
    if (!together) {
      return Optional.empty();
    }
    TrimmedCurve exact =
        new ExactCurves(part.source(), new Fidelity(SAME_PARAMETER * size))
            .of(new TrimmedCurve(trim.curve(), range.low, range.high), Affine.IDENTITY);
    return Optional.of(exact)
        .filter(each -> each.span() > 0 && !(each.basis() instanceof Ellipse))
        .map(
            each ->
                Splines.over(
                    Splines.flat(ExactCurves.toSpline(each), Affine.IDENTITY),
                    range.low,
                    range.high))
        .filter(flat -> !rule.offends(flat));
  }

  private String vertex(Vertex vertex) {
    return vertices.computeIfAbsent(
        vertex, any -> out.add("VERTEX_POINT", NO_NAME, out.point(vertex.point().toArray())));
  }

  private void writeFace(BodySplit.Cut cut) throws FormatException {
    int record = edits.recordOf(cut.face().source().id());
    if (cut.pieces().isEmpty() || edits.isChanged(record)) {
      return;
    }
    // A shell or a use of the face may have turned it over.
    boolean turned = attributesOf(cut.face()).isTrue(2) != cut.face().sameSense();
    String type = file.is(record, "ADVANCED_FACE") ? "ADVANCED_FACE" : "FACE_SURFACE";
    String name = nameOf(record);
    pieces.put(
        record,
        edits.replace(
            record,
            cut.pieces().stream()
                .map(piece -> turned ? piece.reversed() : piece)
                .map(
                    piece ->
                        type
                            + Instances.valueOf(
                                List.of(
                                    name,
                                    BodyWriter.bounds(out, piece, this::vertex, this::edge),
                                    geometry.surface(piece.surface(), piece.source()),
                                    piece.sameSense())))
                .toList()));
  }

  private String edge(Edge edge) {
    return edges.computeIfAbsent(
        edge,
        any ->
            out.add(
                "EDGE_CURVE",
                NO_NAME,
                vertex(edge.start()),
                vertex(edge.end()),
                geometry.curve(edge.curve().basis(), NO_NAME, edge.source()),
                true));
  }
}
