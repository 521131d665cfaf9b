package dev.stepdown.exchange.route;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Finding;
import dev.stepdown.brep.Omission;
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
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.model.FigureBodies;
import dev.stepdown.model.MeshExporter;
import dev.stepdown.model.ModelDocument;
import dev.stepdown.model.units.Words;
import dev.stepdown.reduce.ReductionException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The faces of the input go into a new file as triangles. */
final class Meshing implements Route {
  /** More would take minutes and gigabytes. Each part counts once, however often it is placed. */
  private static final long MAX_TRIANGLES = 20_000_000;

  private final MeshExporter exporter;
  private final Map<ExplicitPart, List<BodyMesh>> meshes = new HashMap<>();

  private Fidelity fidelity;
  private PartCarrier carrier;
  private double roundingMm;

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
    List<Omission> omissions = new ArrayList<>(carrier.omissions(roots, exporter.attributes()));
    if (!exporter.holdsScenes()) {
      carrier
          .bodies()
          .forEach(body -> body.wire().forEach(edge -> omissions.add(Omission.of("curves"))));
    }
    checkSize(roots, fineness);
    triangulate(roots, fineness);
    roots = options.has(Option.CENTRED) ? centred(roots, notes) : roots;
    allowForRounding(roots, fineness);
    double triangles = MeshExporter.trianglesOf(roots, meshes);
    Losses losses =
        Losses.of(
            omissions,
            source instanceof ModelDocument model ? model.hiddenKind() : "invisible items");
    boolean showsCurves =
        exporter.holdsScenes()
            && carrier.bodies().stream().anyMatch(body -> !body.wire().isEmpty());
    losses.check(
        triangles == 0 && !showsCurves, exporter.name(), options.has(Option.GEOMETRY_ONLY));
    job.notes()
        .add(
            "Written as "
                + exporter.name()
                + ": "
                + Words.count((long) triangles, "triangle")
                + ".");
    carrier.sewing().ifPresent(sewing -> notes.addAll(sewing.notes()));
    notes.addAll(losses.notes());
    job.notes().addAll(notes);
    job.carry(source, carrier, deviationMm());
    return new Draft(new Mesh(exporter.write(roots, meshes)), job.plan(), source);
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
