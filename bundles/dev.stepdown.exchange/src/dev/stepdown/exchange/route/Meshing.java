package dev.stepdown.exchange.route;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Finding;
import dev.stepdown.brep.Omission;
import dev.stepdown.brep.Part;
import dev.stepdown.brep.PlacedBody;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.explicit.ExplicitPart;
import dev.stepdown.brep.explicit.FaceException;
import dev.stepdown.brep.explicit.Fidelity;
import dev.stepdown.brep.mesh.BodyMesh;
import dev.stepdown.brep.mesh.Fineness;
import dev.stepdown.conform.budget.Refusal;
import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.Option;
import dev.stepdown.exchange.format.Content;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Remedy;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.exchange.format.Rewrite;
import dev.stepdown.exchange.format.Scene;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.model.FigureBodies;
import dev.stepdown.model.MeshExporter;
import dev.stepdown.model.ModelDocument;
import dev.stepdown.model.WeldedMesh;
import dev.stepdown.model.units.Words;
import dev.stepdown.quality.audit.Audit;
import dev.stepdown.quality.audit.MeshAudit;
import dev.stepdown.quality.points.Triangles;
import dev.stepdown.reduce.ReductionException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The faces of the input go into a new file as triangles. */
final class Meshing implements Route {
  /** More would take minutes and gigabytes. Each part counts once, however often it is placed. */
  private static final long MAX_TRIANGLES = 20_000_000;

  /** Reading so many triangles back takes about a gigabyte. */
  private static final int MOST_AUDITED = 3_000_000;

  private static final int MOST_ATTEMPTS = 3;
  private static final double FINER = 0.9;

  private final MeshExporter exporter;
  private final Map<ExplicitPart, List<BodyMesh>> meshes = new HashMap<>();

  private Fidelity fidelity;
  private PartCarrier carrier;
  private double roundingMm;
  private Affine centring = Affine.IDENTITY;

  /** The finished file, which has no splines to reduce. */
  private record Mesh(Content content) implements Document {
    @Override
    public List<SplineEntity> splines() {
      return List.of();
    }

    @Override
    public Rewrite rewrite(Map<String, Replacement> replacements, boolean keepUncertainty) {
      return new Rewrite(content);
    }
  }

  Meshing(MeshExporter exporter) {
    this.exporter = exporter;
  }

  /** Triangles obey no rule on splines, and the usual tolerance would give far too many. */
  @Override
  public Draft prepare(Document source, Job job) throws FormatException, ReductionException {
    ConversionOptions options = job.options();
    job.mesh(options.tolerance().orElse(new Length(FigureBodies.usualChord(source.sizeMm()))));
    Fineness fineness =
        new Fineness(
            job.tolerance().millimetres(),
            options.find(Option.MAX_TURN_RADIANS).orElse(Fineness.USUAL_RADIANS));
    fidelity = new Fidelity(fineness.accuracy());
    carrier =
        new PartCarrier(
            exporter, (body, splits) -> body, fidelity, PartCarrier.sewingOf(source, job));
    List<String> notes = new ArrayList<>();
    List<ExplicitPart> roots =
        source instanceof ModelDocument model
            ? carrier.carry(model)
            : carrier.carry(source.scene());

    Losses losses = lossesOf(source, roots);
    checkSize(roots, fineness);
    triangulate(roots, fineness);
    roots = options.has(Option.CENTRED) ? centred(roots, notes) : roots;
    allowForRounding(roots, fineness);

    losses.check(
        MeshExporter.trianglesOf(roots, meshes) == 0 && !showsCurves(),
        exporter.name(),
        options.has(Option.GEOMETRY_ONLY));
    job.carry(source, carrier, deviationMm());
    warnOfGaps(job);
    job.meshedFrom(carrier.bodies());
    Audited file = audited(source, roots, fineness, job.allowedMm());
    job.notes()
        .add(
            "Written as " + exporter.name() + ": " + Words.count(file.triangles, "triangle") + ".");
    notes.addAll(
        MeshExporter.trianglesOf(roots, meshes) > 0 ? List.of(watertightness(roots)) : List.of());
    carrier.sewing().ifPresent(sewing -> notes.addAll(sewing.notes()));
    notes.addAll(losses.notes());
    job.notes().addAll(notes);

    job.approximated(
        Math.max(
            deviationMm(),
            Math.min(file.audit.map(Audit::distanceMm).orElse(0.0), fineness.chord())));
    if (file.audit.isPresent()) {
      ReadBack.pass(file.audit.get(), job);
    } else {
      job.warnings()
          .add(
              "The mesh is not audited, since it places more than " + MOST_AUDITED + " triangles.");
    }
    return new Draft(new Mesh(file.content), job.plan(), source, Optional.empty());
  }

  private String watertightness(List<ExplicitPart> roots) {
    List<String> open = new ArrayList<>();
    int count = 0;
    for (ExplicitPart part : ExplicitPart.allIn(roots)) {
      for (WeldedMesh mesh : WeldedMesh.of(meshes.get(part))) {
        int sides = mesh.openSides();
        count++;
        open.addAll(
            sides == 0
                ? List.of()
                : List.of(
                    Part.placeIn(part.name(), mesh.source().id())
                        + " has "
                        + Words.count(sides, "open side")));
      }
    }
    return open.isEmpty()
        ? count == 1 ? "The mesh is watertight." : "All " + count + " meshes are watertight."
        : (count == 1 ? "The mesh is" : open.size() + " of " + count + " meshes are")
            + " not watertight: "
            + String.join("; ", open)
            + ".";
  }

  private boolean showsCurves() {
    return exporter.holdsCurves()
        && carrier.bodies().stream().anyMatch(body -> !body.wire().isEmpty());
  }

  private void warnOfGaps(Job job) {
    if (carrier.gapOfInput() > job.tolerance().millimetres()) {
      job.warnings()
          .add(
              "The input has gaps of up to "
                  + Words.rounded(carrier.gapOfInput())
                  + " between edges and their faces. There the mesh follows the edges, so that it"
                  + " stays closed.");
    }
  }

  private Losses lossesOf(Document source, List<ExplicitPart> roots) {
    List<Omission> omissions = new ArrayList<>(carrier.omissions(roots, exporter.attributes()));
    if (!exporter.holdsCurves()) {
      carrier
          .bodies()
          .forEach(body -> body.wire().forEach(edge -> omissions.add(Omission.of("curves"))));
    }
    return Losses.of(
        omissions, source instanceof ModelDocument model ? model.hiddenKind() : "invisible items");
  }

  private Stream<MeshAudit.Run> runsOf(ExplicitPart part, Affine map) {
    return Stream.concat(
        Stream.of(
            new MeshAudit.Run(
                map, (int) meshes.get(part).stream().mapToLong(BodyMesh::triangleCount).sum())),
        part.components().stream()
            .flatMap(each -> runsOf(each.part(), map.after(each.placement().toAffine()))));
  }

  private record Audited(Content content, long triangles, Optional<Audit> audit) {}

  /**
   * The samples of the mesher can miss a peak. If the audit finds one, the model is triangulated
   * more finely.
   */
  private Audited audited(
      Document source, List<ExplicitPart> roots, Fineness asked, double allowedMm)
      throws FormatException, ReductionException {
    if (MeshExporter.trianglesOf(roots, meshes) > MOST_AUDITED) {
      return new Audited(
          exporter.write(roots, meshes),
          (long) MeshExporter.trianglesOf(roots, meshes),
          Optional.empty());
    }
    List<PlacedBody> input =
        Stream.concat(
                Expectation.ofPlaced(source, centring, exporter).shape().bodies().stream(),
                carrier.sewing().stream()
                    .flatMap(done -> done.caps().stream())
                    .map(cap -> cap.under(centring)))
            .toList();
    for (int attempt = 1; true; attempt++) {
      byte[] bytes = exporter.write(roots, meshes).toBytes();
      List<MeshAudit.Run> runs =
          roots.stream()
              .flatMap(root -> runsOf(root, Affine.IDENTITY))
              .filter(run -> run.triangles() > 0)
              .toList();
      double[] read = exporter.read(bytes);
      Audit audit = MeshAudit.of(input, read, runs, allowedMm);
      if (attempt == MOST_ATTEMPTS || audit.distanceMm() <= allowedMm) {
        return new Audited(
            out -> out.write(bytes),
            (showsCurves() ? Triangles.withoutLines(read) : read).length / 9,
            Optional.of(audit));
      }
      triangulate(
          roots,
          new Fineness(
              asked.chord() * StrictMath.pow(FINER, attempt) - roundingMm,
              asked.radians(),
              1 + 3 * attempt));
    }
  }

  private void checkSize(List<ExplicitPart> roots, Fineness fineness)
      throws FormatException, ReductionException {
    Scene.checkCount((long) ExplicitPart.total(roots, part -> 1), Source.WHOLE_FILE::id);
    if (carrier.bodies().stream().mapToDouble(body -> BodyMesh.estimate(body, fineness)).sum()
        > MAX_TRIANGLES) {
      throw new ReductionException(
          "a tolerance of "
              + Words.exact(fineness.chord())
              + " would give more than "
              + MAX_TRIANGLES
              + " triangles; allow a larger one");
    }
  }

  private void triangulate(List<ExplicitPart> roots, Fineness fineness) throws ReductionException {
    for (ExplicitPart part : ExplicitPart.allIn(roots)) {
      meshes.put(part, meshesOf(part, fineness));
    }
  }

  private List<ExplicitPart> centred(List<ExplicitPart> roots, List<String> notes) {
    Box box = MeshExporter.boxOf(roots, meshes);
    // Whole millimetres are easy to type when the mesh is to be put back.
    long[] shift = IntStream.range(0, 3).mapToLong(axis -> -Math.round(box.middle(axis))).toArray();
    Axes moved =
        new Axes(new Vector3(shift[0], shift[1], shift[2]), Vector3.X, Vector3.Y, Vector3.Z);
    centring = moved.toAffine();
    ExplicitPart all =
        new ExplicitPart(
            "",
            List.of(),
            roots.stream().map(root -> new ExplicitPart.Component("", root, moved)).toList());
    meshes.put(all, List.of());
    notes.add(
        "Centred: the mesh is moved by "
            + shift[0]
            + ", "
            + shift[1]
            + " and "
            + shift[2]
            + " mm along x, y and z.");
    return List.of(all);
  }

  private List<BodyMesh> meshesOf(ExplicitPart part, Fineness fineness) throws ReductionException {
    try {
      List<BodyMesh> made =
          FaceException.inOrder(part.bodies(), Body::source, body -> BodyMesh.of(body, fineness));
      for (Finding flaw : made.stream().flatMap(mesh -> mesh.flaws().stream()).toList()) {
        throw carrier.refusal(part.name(), flaw.place(), flaw.cause());
      }
      return made;
    } catch (FaceException e) {
      throw carrier.refusal(part.name(), e.face(), e.getMessage());
    }
  }

  /**
   * Returns the largest distance from the model that was found. It is above zero, since it is never
   * exact.
   */
  private double deviationMm() {
    return Math.max(
        Double.MIN_NORMAL,
        fidelity.moved()
            + roundingMm
            + meshes.values().stream()
                .flatMap(List::stream)
                .mapToDouble(BodyMesh::deviation)
                .max()
                .orElse(0));
  }

  private void allowForRounding(List<ExplicitPart> roots, Fineness fineness)
      throws ReductionException {
    roundingMm = exporter.roundingMm(roots, meshes);
    if (deviationMm() > fineness.chord() && roundingMm < fineness.chord() / 2) {
      triangulate(
          roots,
          new Fineness(fineness.chord() - roundingMm - fidelity.moved(), fineness.radians()));
    } else if (deviationMm() > fineness.chord()) {
      throw new Refusal(
          exporter.name()
              + " has single precision, which this far from the origin moves points by up to "
              + Words.roundedUp(roundingMm)
              + ", too much for the tolerance of "
              + Words.exact(fineness.chord()),
          Remedy.CENTRE_MESH);
    }
  }
}
