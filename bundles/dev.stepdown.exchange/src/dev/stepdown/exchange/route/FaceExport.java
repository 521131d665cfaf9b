package dev.stepdown.exchange.route;

import dev.stepdown.brep.Body;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Model;
import dev.stepdown.brep.Part;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.explicit.ExplicitPart;
import dev.stepdown.brep.explicit.FaceException;
import dev.stepdown.brep.explicit.Fidelity;
import dev.stepdown.brep.explicit.SplineFace;
import dev.stepdown.exchange.Option;
import dev.stepdown.exchange.format.Exporter;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.exchange.format.Rewrite;
import dev.stepdown.exchange.format.Scene;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.parametric.TrimmedSurface;
import dev.stepdown.geometry.proof.Rounding;
import dev.stepdown.model.Attribute;
import dev.stepdown.model.ModelDocument;
import dev.stepdown.model.ModelViews;
import dev.stepdown.model.TrimExporter;
import dev.stepdown.reduce.ReductionException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A model on its way into a file of trimmed splines. It is a document with a model, so that it is
 * reduced and proven, and its joins are held, like those of any other.
 */
final class FaceExport implements ModelDocument {

  private final TrimExporter exporter;
  private final String fileName;
  private final Fidelity fidelity;
  private final List<Instance> instances = new ArrayList<>();
  private final Map<ExplicitPart, LooseFaces> faces = new LinkedHashMap<>();
  private final Map<String, Integer> uses = new HashMap<>();
  private final List<SplineEntity> splines;
  private final ModelViews views;
  private final List<String> notes = new ArrayList<>();

  /** A part is reduced once, and placed when it is written. */
  private record Instance(LooseFaces part, Affine placement) {}

  /** Fails if content would be lost that the user has not given up. */
  FaceExport(ModelDocument source, TrimExporter exporter, Job job)
      throws FormatException, ReductionException {
    this.exporter = exporter;
    fileName = job.fileName();
    fidelity = PartCarrier.fidelityFor(job);
    PartCarrier carrier =
        new PartCarrier(
            exporter, (body, splits) -> splits.withSeams(body), fidelity, Optional.empty());
    List<ExplicitPart> roots = carrier.carry(source);
    Losses losses =
        Losses.of(
            carrier.omissions(roots, EnumSet.of(Attribute.NAMES, Attribute.LAYERS)),
            source.hiddenKind());
    losses.check(roots.isEmpty(), exporter.name(), job.options().has(Option.GEOMETRY_ONLY));
    Scene.checkCount(
        (long)
            ExplicitPart.total(
                roots,
                part ->
                    part.components().size()
                        + part.bodies().stream()
                            .mapToDouble(body -> body.faces().count() + body.wire().size())
                            .sum()),
        Source.WHOLE_FILE::id);
    for (ExplicitPart root : roots) {
      place(root, Affine.IDENTITY, carrier);
    }
    splines = faces.values().stream().flatMap(each -> each.splines().stream()).toList();
    List<Part> parts =
        faces.values().stream()
            .map(each -> new Part(each.source(), List.of(each), List.of()))
            .toList();
    views = new ModelViews(new Model(parts, parts, List.of(), List.of(), List.of()));
    carrier.noteOnInexact().ifPresent(notes::add);
    if (carrier.bodies().stream().anyMatch(body -> body.kind() == Body.Kind.SOLID)) {
      losses.styles().add("the joining of faces into solids");
    }
    notes.addAll(losses.notes());
    job.carry(source, carrier, Math.max(job.approximatedMm(), fidelity.moved()));
  }

  private void place(ExplicitPart part, Affine map, PartCarrier carrier) throws ReductionException {
    if (!faces.containsKey(part)) {
      faces.put(part, loosened(part, carrier));
    }
    instances.add(new Instance(faces.get(part), map));
    for (ExplicitPart.Component each : part.components()) {
      place(each.part(), map.after(each.placement().toAffine()), carrier);
    }
  }

  private LooseFaces loosened(ExplicitPart part, PartCarrier carrier) throws ReductionException {
    LooseFaces loose = new LooseFaces(part.name(), uses, exporter.wantsEdges());
    try {
      List<Face> own =
          part.bodies().stream()
              .flatMap(body -> body.faces().map(face -> face.within(body.appearance())))
              .toList();
      Iterator<TrimmedSurface> made =
          FaceException.inOrder(own, Face::source, face -> SplineFace.of(face, fidelity))
              .iterator();
      own.forEach(face -> loose.add(face, made.next()));
    } catch (FaceException e) {
      throw carrier.refusal(part.name(), e.face(), e.getMessage());
    }
    boolean keepsCircles = exporter.abilities().contains(Exporter.Ability.CIRCLES);
    part.bodies()
        .forEach(
            body -> body.wire().forEach(edge -> loose.add(edge, body.appearance(), keepsCircles)));
    return loose;
  }

  /** Returns how far the model moves apart from the rewriting of its splines. */
  double movedMm() {
    return fidelity.moved()
        + Rounding.OF_PLACE
            * instances.stream()
                .mapToDouble(each -> Vectors.norm(each.placement.apply(new double[3])))
                .max()
                .orElse(0);
  }

  @Override
  public ModelViews views() {
    return views;
  }

  @Override
  public List<SplineEntity> splines() {
    return splines;
  }

  @Override
  public Rewrite rewrite(Map<String, Replacement> replacements, boolean keepUncertainty)
      throws FormatException {
    List<Figure> placed =
        instances.stream()
            .flatMap(
                each ->
                    each.part
                        .figures(replacements)
                        .map(
                            figure ->
                                new Figure(
                                    figure.id(),
                                    figure.name(),
                                    figure.layer(),
                                    figure.geometry().under(each.placement))))
            .toList();
    return Export.described(exporter.write(placed, fileName), exporter, placed, notes, List.of());
  }
}
