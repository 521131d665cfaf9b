package dev.stepdown.format.step.internal;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Part;
import dev.stepdown.brep.Representation;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.StoredSurface;
import dev.stepdown.brep.Window;
import dev.stepdown.brep.explicit.BodySplit;
import dev.stepdown.brep.explicit.Carrier;
import dev.stepdown.brep.explicit.CutRule;
import dev.stepdown.brep.explicit.ExactCurves;
import dev.stepdown.brep.explicit.FaceException;
import dev.stepdown.brep.explicit.Fidelity;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.format.step.internal.part21.Part21File;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.model.ModelDocument;
import dev.stepdown.model.SplitException;
import dev.stepdown.model.SplitFile;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Splits the edges, faces and free splines of a file in place. */
final class StepSplitter {
  private final Part21File file;
  private final CutRule rule;
  private final RecordEdits edits;
  private final GeometryWriter geometry;
  private final Siblings siblings;
  private final Map<Integer, List<String>> pieces = new TreeMap<>();
  private final Map<Integer, SplineEntity> splines;

  /** The curves and surfaces that stand on their own, such as in a set, with their pieces. */
  private final Map<Integer, List<? extends Spline>> free = new TreeMap<>();

  private double approximatedMm;

  StepSplitter(Part21File file, Map<Integer, SplineEntity> splines, CutRule rule) {
    this.splines = splines;
    this.file = file;
    this.rule = rule;
    edits = new RecordEdits(file);
    geometry = new GeometryWriter(edits.added());
    siblings = new Siblings(file, edits);
  }

  Optional<SplitFile> split(ModelDocument document) throws FormatException, SplitException {
    List<SplineEntity> offenders =
        document.splines().stream().filter(entity -> rule.offends(entity.shape())).toList();
    for (Part part :
        document
            .views()
            .partsWith(offenders.stream().map(SplineEntity::id).collect(Collectors.toSet()))
            .keySet()) {
      for (Representation representation : part.representations()) {
        try {
          split(representation.read().bodies(), document.sizeMm());
        } catch (FaceException e) {
          throw new SplitException(part, e);
        }
      }
    }
    pieces.values().removeIf(names -> names.size() == 1);
    int edges =
        (int) pieces.keySet().stream().filter(record -> file.is(record, "EDGE_CURVE")).count();
    int faces = pieces.size() - edges;
    pieces.putAll(new SegmentSplitter(file, edits, geometry, rule, splines).split());
    replaceFree();
    for (SplineEntity entity : offenders) {
      Spline spline = entity.shape();
      free.put(
          edits.recordOf(entity.id()),
          spline instanceof SplineCurve curve
              ? rule.piecesOf(curve, curve.knots().start(), curve.knots().end())
              : rule.piecesOf((SplineSurface) spline, Window.of((SplineSurface) spline)));
    }
    replaceFree();
    siblings.spread(pieces);
    return edits.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new SplitFile(
                new StepDocument(Part21File.interim(edits.toBytes())),
                geometry.sources(),
                edges,
                faces,
                approximatedMm,
                siblings.warnings()));
  }

  private void split(List<Body> bodies, double sizeMm) throws FormatException {
    if (!bodies.isEmpty()) {
      double unitMm = bodies.get(0).toPart().stretch();
      Fidelity fidelity = SplitFile.fidelity(sizeMm, unitMm);
      pieces.putAll(
          new SplitWriter(file, edits, geometry, rule)
              .write(bodies, new BodySplit(bodies, rule, this::hasEdges, fidelity)));
      bodies.forEach(body -> findTrimmed(body, fidelity));
      approximatedMm =
          Math.max(
              approximatedMm, unitMm * fidelity.inexact().values().stream().reduce(0.0, Math::max));
    }
  }

  private boolean hasEdges(Face face) {
    int record = edits.recordOf(face.source().id());
    return (file.is(record, "ADVANCED_FACE") || file.is(record, "FACE_SURFACE"))
        && face.coedges()
            .allMatch(use -> file.is(edits.recordOf(use.edge().source().id()), "EDGE_CURVE"));
  }

  /** A trimmed curve or a rectangular part of a surface becomes the pieces of what it keeps. */
  private void findTrimmed(Body body, Fidelity fidelity) {
    for (Edge edge : body.wire()) {
      int record = edits.recordOf(edge.source().id());
      if (file.is(record, "TRIMMED_CURVE")
          && Carrier.splineOf(edge.basis()).filter(rule::offends).isPresent()) {
        SplineCurve kept =
            ExactCurves.toSpline(
                new ExactCurves(edge.source(), fidelity).of(edge.curve(), Affine.IDENTITY));
        free.put(record, rule.piecesOf(kept, kept.knots().start(), kept.knots().end()));
      }
    }
    body.faces()
        .filter(
            face ->
                face.window().isPresent()
                    && face.surface() instanceof StoredSurface
                    && Carrier.offends(face.surface(), rule))
        .forEach(
            face -> {
              SplineSurface whole = ((StoredSurface) face.surface()).basis().toSpline();
              if (face.window().get().on(whole).equals(face.window().get())) {
                free.put(
                    edits.recordOf(face.source().id()), rule.piecesOf(whole, face.window().get()));
              }
            });
  }

  /** Only what nothing but lists and styles refer to can become several. */
  private void replaceFree() throws FormatException {
    edits.sweep();
    free.keySet().removeIf(record -> edits.isRemoved(record) || edits.isChanged(record));
    Map<Integer, List<Integer>> referrers =
        free.isEmpty() ? Map.of() : siblings.referrersOf(free.keySet());
    for (Map.Entry<Integer, List<? extends Spline>> each : free.entrySet()) {
      int record = each.getKey();
      if (!edits.isUsedByNew(record)
          && referrers.getOrDefault(record, List.of()).stream()
              .allMatch(
                  user ->
                      siblings.follows(user, record)
                          && !file.is(user, "DEFINITIONAL_REPRESENTATION")
                          && !Kinds.isOutlined(file.types(user)))) {
        String name = file.instance(record).part("REPRESENTATION_ITEM").get(0).raw();
        Source source = new Source(file.id(record), file.line(record));
        edits.change(record, edits.added().withPoles(name, each.getValue().get(0)));
        pieces.put(
            record,
            Stream.concat(
                    Stream.of(file.id(record)),
                    each.getValue().stream()
                        .skip(1)
                        .map(part -> geometry.spline(name, part, source)))
                .toList());
      }
    }
    free.clear();
  }
}
