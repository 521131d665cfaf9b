package dev.stepdown.format.iges.internal;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Model;
import dev.stepdown.brep.Part;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.explicit.BodySplit;
import dev.stepdown.brep.explicit.Carrier;
import dev.stepdown.brep.explicit.CutRule;
import dev.stepdown.brep.explicit.FaceException;
import dev.stepdown.brep.explicit.Fidelity;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.model.ModelDocument;
import dev.stepdown.model.SplitException;
import dev.stepdown.model.SplitFile;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Splits the surfaces or the curves of a file in place. A curve becomes a composite curve, so edges
 * and boundaries stay as they are. A surface, trimmed or not, becomes several, and so does a face
 * of a shell.
 */
final class IgesSplitter {

  private final IgesFile file;
  private final CutRule rule;
  private final EntityEdits edits;
  private final CurveWriter curves;
  private final Map<String, SplineRecord> splines;
  private int edges;
  private int faces;
  private double approximatedMm;

  IgesSplitter(IgesFile file, Map<String, SplineRecord> splines, CutRule rule)
      throws FormatException {
    this.file = file;
    this.splines = splines;
    this.rule = rule;
    edits = new EntityEdits(file, Optional.empty());
    curves = new CurveWriter(edits.added());
  }

  private Optional<SplitFile> result() throws FormatException {
    Optional<byte[]> bytes = edits.toBytes();
    return bytes.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new SplitFile(
                IgesDocument.interim(bytes.get()),
                curves.sources(),
                edges,
                faces,
                approximatedMm,
                List.of()));
  }

  Optional<SplitFile> splitSurfaces(ModelDocument document) throws FormatException, SplitException {
    List<SplineRecord> offenders = offenders(SplineSurface.class);
    Fidelity fidelity = SplitFile.fidelity(document.sizeMm(), file.global().unitMm());
    for (Part part :
        document
            .views()
            .partsWith(
                offenders(Spline.class).stream()
                    .map(record -> record.entity().id())
                    .collect(Collectors.toSet()))
            .keySet()) {
      try {
        splitFaces(part.readBodies(), fidelity);
      } catch (FaceException e) {
        throw new SplitException(part, e);
      }
    }
    splitShells(document.views().model(), fidelity);
    approximatedMm = file.global().unitMm() * fidelity.moved();
    for (SplineRecord record : offenders) {
      if (edits.isOnlyListed(record.entity())) {
        SplineSurface whole = (SplineSurface) record.spline().shape();
        faces++;
        replace(record, rule.piecesOf(whole, record.window().on(whole)));
      }
    }
    return result();
  }

  private void splitShells(Model model, Fidelity fidelity) throws FormatException, SplitException {
    try {
      BodyReader reader = new BodyReader(file, new Labels(file), splines);
      // Edges of other shells are left to become composite curves.
      List<Body> shells =
          ShellSplitter.shellsOf(file, reader).stream()
              .filter(body -> body.faces().anyMatch(face -> Carrier.offends(face.surface(), rule)))
              .toList();
      BodySplit split =
          new BodySplit(
              shells, rule, face -> edits.usersOf(file.named(face.source())).size() == 1, fidelity);
      new ShellSplitter(
              file,
              reader,
              shells,
              edits,
              curves,
              split.cuts(),
              split.edges(),
              edge -> split.edges().get(edge).size() == 1)
          .write();
      edges += (int) split.edges().values().stream().filter(pieces -> pieces.size() > 1).count();
      faces += (int) split.cuts().stream().filter(cut -> cut.pieces().size() > 1).count();
    } catch (FaceException e) {
      throw new SplitException(
          model.parts().stream()
              .filter(
                  part ->
                      part.readBodies().stream()
                          .flatMap(Body::faces)
                          .anyMatch(face -> face.source().toString().equals(e.face())))
              .findFirst()
              .orElse(model.parts().get(0)),
          e);
    }
  }

  private List<SplineRecord> offenders(Class<? extends Spline> kind) {
    return splines.values().stream()
        .filter(
            record ->
                kind.isInstance(record.spline().shape()) && rule.offends(record.spline().shape()))
        .toList();
  }

  private Entity entityOf(Face face) {
    return file.named(face.source());
  }

  private boolean mayCut(Face face) {
    return entityOf(face).isTrimmedSurface() && edits.isOnlyListed(entityOf(face));
  }

  private void splitFaces(List<Body> bodies, Fidelity fidelity) throws FormatException {

    for (BodySplit.Cut cut :
        new BodySplit(
                bodies.stream().filter(body -> body.faces().count() == 1).toList(),
                rule,
                this::mayCut,
                fidelity)
            .cuts()) {
      if (!cut.pieces().isEmpty()) {
        TrimmedSurfaceWriter.replace(
            file, edits, curves, entityOf(cut.face()), cut.pieces(), List.of());
        faces += cut.pieces().size() > 1 ? 1 : 0;
      }
    }
  }

  private void replace(SplineRecord record, List<? extends Spline> pieces) {
    edits
        .replace(
            record.entity(),
            0,
            pieces.stream().map(piece -> record.valuesOfPiece(piece, true)).toList())
        .forEach(pointer -> noteSource(pointer, record));
  }

  private void noteSource(int pointer, SplineRecord record) {
    curves.sources().put("D" + pointer, new Source(record.entity().id(), record.spline().line()));
  }

  Optional<SplitFile> splitCurves() throws FormatException {
    for (SplineRecord record : offenders(SplineCurve.class)) {
      Entity old = record.entity();
      SplineCurve whole = (SplineCurve) record.spline().shape();
      List<SplineCurve> pieces = rule.piecesOf(whole, whole.knots().start(), whole.knots().end());
      Set<Entity> users = edits.usersOf(old);
      if (users.stream().anyMatch(user -> user.type() == Entity.COMPOSITE)
          && edits.isOnlyListed(old)) {
        replace(record, pieces);
      } else if (whole.knots().start() == 0
          || users.stream()
              .noneMatch(
                  user -> user.type() == Entity.REVOLVED || user.type() == Entity.OFFSET_CURVE)) {
        // The parameter of a composite curve starts at zero, and only those two users would notice.

        List<Integer> parts =
            pieces.stream()
                .map(
                    piece ->
                        edits
                            .added()
                            .addPartOf(file.cards(), old, record.valuesOfPiece(piece, false)))
                .toList();
        parts.forEach(pointer -> noteSource(pointer, record));
        edits.replace(
            old, 0, List.of(List.of(Entity.COMPOSITE, parts.size(), parts, record.pointers())));
      }
    }
    return result();
  }
}
