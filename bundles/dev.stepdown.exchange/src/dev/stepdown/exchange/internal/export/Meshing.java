package dev.stepdown.exchange.internal.export;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Flaw;
import dev.stepdown.brep.Omission;
import dev.stepdown.brep.explicit.ExplicitPart;
import dev.stepdown.brep.explicit.FaceException;
import dev.stepdown.brep.explicit.Fidelity;
import dev.stepdown.brep.mesh.BodyMesh;
import dev.stepdown.brep.mesh.Fineness;
import dev.stepdown.exchange.format.Content;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.model.MeshExporter;
import dev.stepdown.exchange.model.ModelDocument;
import dev.stepdown.reduce.ReductionException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** A document as triangles, in a new file. */
public final class Meshing {
  private final MeshExporter exporter;
  private final Fineness fineness;
  private final Fidelity fidelity;
  private final PartCarrier carrier;
  private final Map<ExplicitPart, List<BodyMesh>> meshes = new HashMap<>();
  private final Map<ExplicitPart, Double> counts = new HashMap<>();
  private final List<Omission> omissions = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final Content content;

  /**
   * Fails if a face cannot be triangulated, or if content would be lost that the user has not given
   * up.
   */
  public Meshing(
      Document source,
      MeshExporter exporter,
      Export.Request request,
      Topology topology,
      OptionalDouble maxTurn)
      throws FormatException, ReductionException {
    this.exporter = exporter;
    fineness = new Fineness(request.toleranceMm(), maxTurn.orElse(Fineness.USUAL_RADIANS));
    fidelity = new Fidelity(fineness.accuracy());

    carrier =
        new PartCarrier(
            exporter,
            (body, splits) -> body,
            fidelity,
            topology.reachIn(
                source instanceof ModelDocument model ? model.resolutionMm() : 0,
                request.toleranceMm()));
    List<ExplicitPart> roots =
        source instanceof ModelDocument model
            ? carrier.carry(model)
            : carrier.carry(source.scene());
    omissions.addAll(carrier.omissions(roots, exporter.attributes()));
    double triangles = 0;
    for (ExplicitPart root : roots) {
      triangles += triangulate(root);
    }
    Losses losses =
        Losses.of(
            omissions,
            source instanceof ModelDocument model ? model.hiddenKind() : "invisible items");
    losses.check(triangles == 0, exporter.name(), request.geometryOnly());
    content = exporter.write(roots, meshes);
    notes.add(
        "Written as " + exporter.name() + ": " + Export.count((long) triangles, "triangle") + ".");
    carrier.sewing().ifPresent(sewing -> notes.addAll(sewing.notes()));
    notes.addAll(losses.notes());
  }

  /** Returns the number of triangles, with each instance counted. */
  private double triangulate(ExplicitPart part) throws ReductionException {
    if (!counts.containsKey(part)) {
      meshes.put(part, meshesOf(part));
      double count = meshes.get(part).stream().mapToLong(BodyMesh::triangleCount).sum();
      for (ExplicitPart.Component component : part.components()) {
        count += triangulate(component.part());
      }
      counts.put(part, count);
    }
    return counts.get(part);
  }

  private List<BodyMesh> meshesOf(ExplicitPart part) throws ReductionException {
    if (!exporter.holdsScenes()) {
      part.bodies()
          .forEach(body -> body.wire().forEach(edge -> omissions.add(Omission.of("curves"))));
    }
    try {
      List<BodyMesh> made =
          FaceException.inOrder(part.bodies(), Body::source, body -> BodyMesh.of(body, fineness));
      for (Flaw flaw : made.stream().flatMap(mesh -> mesh.flaws().stream()).toList()) {
        throw carrier.refusal(part.name(), flaw.place(), flaw.cause());
      }
      return made;
    } catch (FaceException e) {
      throw carrier.refusal(part.name(), e.face(), e.getMessage());
    }
  }

  public Optional<PartSewing> sewing() {
    return carrier.sewing();
  }

  public Content content() {
    return content;
  }

  public List<String> warnings() {
    return carrier.warnings();
  }

  public List<String> notes() {
    return notes;
  }

  /**
   * Returns the largest distance from the model that was found. It is above zero, since it is never
   * exact.
   */
  public double deviationMm() {
    return Math.max(
        Double.MIN_NORMAL,
        fidelity.moved()
            + meshes.values().stream()
                .flatMap(List::stream)
                .mapToDouble(BodyMesh::deviation)
                .max()
                .orElse(0));
  }
}
