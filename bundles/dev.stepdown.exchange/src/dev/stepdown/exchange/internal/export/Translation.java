package dev.stepdown.exchange.internal.export;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.StoredSurface;
import dev.stepdown.brep.explicit.CutRule;
import dev.stepdown.brep.explicit.ExplicitPart;
import dev.stepdown.brep.explicit.Fidelity;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.Format;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.model.ModelDocument;
import dev.stepdown.exchange.model.ModelExporter;
import dev.stepdown.exchange.reading.StepSchema;
import dev.stepdown.exchange.reading.Words;
import dev.stepdown.reduce.ReductionException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A model written into a new file with its splines as they are. Converting that file in place then
 * applies the target's rules, the proof and the joins, in the same way as for any other.
 */
public final class Translation {
  /** What has no exact form is followed within this share of the tolerance, or better. */
  private static final double ACCURACY_SHARE = 0.01;

  private static final double ACCURACY_MM = 1e-4;

  /** Samples may miss the peak of a gap by this much. */
  private static final double UNSEEN = 1.2;

  private final ModelExporter exporter;
  private final Fidelity fidelity;
  private final List<String> notes = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final ModelExporter.Written written;
  private final Optional<PartSewing> sewing;
  private final long solids;
  private final long faces;
  private final long curves;
  private final int points;
  private final boolean looseFaces;

  /**
   * Tells whether a document has what only a model can carry: faces with boundaries, colours, or
   * instances.
   */
  public static boolean suits(ModelDocument source) {
    return source.mesh().isEmpty()
        && source.views().model().parts().stream()
            .anyMatch(
                part ->
                    !part.components().isEmpty()
                        || part.readBodies().stream().anyMatch(Translation::isMoreThanSplines));
  }

  private static boolean isMoreThanSplines(Body body) {
    return body.kind() == Body.Kind.SOLID
        || body.appearance().colour().isPresent()
        || body.faces().anyMatch(Translation::isMoreThanSpline);
  }

  static boolean isMoreThanSpline(Face face) {
    return !(face.surface() instanceof StoredSurface)
        || face.loops().stream().anyMatch(loop -> loop.kind() != Loop.Kind.NATURAL);
  }

  static Fidelity fidelityFor(Export.Request request) {
    return new Fidelity(Math.min(ACCURACY_MM, ACCURACY_SHARE * request.toleranceMm()));
  }

  /** Fails if content would be lost that the user has not given up. */
  public Translation(
      ModelDocument source,
      ModelExporter exporter,
      Export.Request request,
      Topology topology,
      CutRule cuts)
      throws FormatException, ReductionException {
    this.exporter = exporter;
    fidelity = fidelityFor(request);
    looseFaces = topology.igesFaces() && exporter.name().equals("IGES");

    PartCarrier carrier =
        new PartCarrier(
            exporter,
            exporter::prepare,
            fidelity,
            topology.reachIn(source.resolutionMm(), request.toleranceMm()));
    List<ExplicitPart> roots = carrier.carry(source);
    sewing = carrier.sewing();
    Losses losses = Losses.of(carrier.omissions(roots, exporter.attributes()), source.hiddenKind());
    losses.check(roots.isEmpty(), exporter.name(), request.geometryOnly());
    written =
        exporter.write(
            new ModelExporter.Request(
                roots,
                carrier.edgeColours(),
                declared(
                    Math.max(source.resolutionMm(), request.toleranceMm()), carrier.gapOfInput()),
                request.fileName(),
                topology.schema().orElse(StepSchema.AP214),
                topology.igesFaces(),
                carrier.hasValidationProperties(),
                flat -> !cuts.offends(flat)));
    solids = carrier.bodies().stream().filter(body -> body.kind() == Body.Kind.SOLID).count();
    faces = carrier.bodies().stream().flatMap(Body::faces).count();
    curves = carrier.bodies().stream().mapToLong(body -> body.wire().size()).sum();
    points = carrier.pointCount();
    sewing.ifPresent(each -> notes.addAll(each.notes()));
    noteOn(fidelity, exporter.name()).ifPresent(notes::add);
    notes.addAll(written.notes());
    notes.addAll(losses.notes());
    warnings.addAll(carrier.warnings());
  }

  /** Says what had no exact form, if anything. */
  static Optional<String> noteOn(Fidelity fidelity, String format) {
    return fidelity.moved() > 0
        ? Optional.of(
            "Curves and surfaces that have no exact form in "
                + format
                + " are followed within "
                + Words.roundedUp(fidelity.moved())
                + ", which is measured and not proven: "
                + fidelity.inexact().size()
                + ", the first at "
                + fidelity.inexact().firstKey()
                + " of the input.")
        : Optional.empty();
  }

  /** One bad edge would otherwise make a receiver blur the whole model. */
  private double declared(double usualMm, double gapOfInput) {
    double mostMm = usualMm + sewing.map(PartSewing::movedMm).orElse(0.0);
    if (gapOfInput > mostMm) {
      warnings.add(
          "The input has gaps of up to "
              + Words.rounded(gapOfInput)
              + " between edges and their faces, more than it or the new file declares.");
    }
    return BigDecimal.valueOf(
            Math.max(ModelExporter.LEAST_GAP_MM, Math.min(mostMm, UNSEEN * fidelity.gap())))
        .round(new MathContext(2, RoundingMode.UP))
        .doubleValue();
  }

  /** Says what the new file holds, after any split. */
  public String summary(Optional<Document> split) {
    long written =
        split
            .map(
                document ->
                    ((ModelDocument) document)
                        .views().model().parts().stream()
                            .flatMap(part -> part.readBodies().stream())
                            .flatMap(Body::faces)
                            .count())
            .orElse(faces);
    return "Written as "
        + exporter.name()
        + ": "
        + Words.some(
            ", ",
            Words.count(looseFaces ? 0 : solids, "solid"),
            Words.count(written, "face"),
            Words.count(curves, "curve"),
            Words.count(points, "point"))
        + ". Records are named by their numbers in the new file.";
  }

  public Optional<PartSewing> sewing() {
    return sewing;
  }

  public Format format() {
    return exporter.format();
  }

  public byte[] bytes() {
    return written.bytes();
  }

  /** Returns how far what has no exact form has moved. */
  public double approximatedMm() {
    return fidelity.moved();
  }

  public List<String> notes() {
    return notes;
  }

  public List<String> warnings() {
    return warnings;
  }

  /** Returns the face or edge of the input that each spline is written for. */
  public Map<String, Source> sources() {
    return written.sources();
  }
}
