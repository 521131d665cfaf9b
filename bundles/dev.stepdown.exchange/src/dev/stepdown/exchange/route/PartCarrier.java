package dev.stepdown.exchange.route;

import dev.stepdown.brep.Appearance;
import dev.stepdown.brep.Body;
import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Contents;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Finding;
import dev.stepdown.brep.LonePoint;
import dev.stepdown.brep.Model;
import dev.stepdown.brep.Occurrence;
import dev.stepdown.brep.Omission;
import dev.stepdown.brep.Part;
import dev.stepdown.brep.Representation;
import dev.stepdown.brep.Restyle;
import dev.stepdown.brep.Shell;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.explicit.ExplicitBodies;
import dev.stepdown.brep.explicit.ExplicitPart;
import dev.stepdown.brep.explicit.FaceException;
import dev.stepdown.brep.explicit.FaceSplits;
import dev.stepdown.brep.explicit.Fidelity;
import dev.stepdown.brep.explicit.Placements;
import dev.stepdown.conform.budget.Refusal;
import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.Option;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.Exporter;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Scene;
import dev.stepdown.exchange.survey.Soundness;
import dev.stepdown.geometry.Affine;
import dev.stepdown.model.Attribute;
import dev.stepdown.model.FigureBodies;
import dev.stepdown.model.ModelDocument;
import dev.stepdown.model.ModelExporter;
import dev.stepdown.model.reading.Tally;
import dev.stepdown.model.units.Words;
import dev.stepdown.quality.Limits;
import dev.stepdown.reduce.ReductionException;
import dev.stepdown.repair.PartSewing;
import dev.stepdown.repair.Repair;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Makes the explicit form of what a viewer shows of a model, and keeps an account of the rest. */
final class PartCarrier {

  private final Exporter exporter;
  private final BiFunction<Body, FaceSplits, Body> preparation;
  private final Fidelity fidelity;
  private final Optional<PartSewing> sewing;
  private final Map<Key, Optional<ExplicitPart>> parts = new HashMap<>();
  private final List<Omission> omissions = new ArrayList<>();

  private final List<Body> carried = new ArrayList<>();
  private final Set<String> repeated = new HashSet<>();
  private final Map<Source, Integer> edgeColours = new HashMap<>();
  private int pointCount;
  private double gapOfInput;

  /** A part that is mirrored, scaled or coloured by its assembly becomes a part of its own. */
  private record Key(Part part, Affine map, Appearance appearance, List<Restyle> restyles) {}

  PartCarrier(
      Exporter exporter,
      BiFunction<Body, FaceSplits, Body> preparation,
      Fidelity fidelity,
      Optional<Repair> repair) {
    this.exporter = exporter;
    this.preparation = preparation;
    this.fidelity = fidelity;
    sewing = repair.map(rules -> new PartSewing(rules, fidelity));
  }

  /** Returns how to sew or repair a document, if at all. */
  static Optional<Repair> sewingOf(Document source, Job job) throws FormatException {
    ConversionOptions options = job.options();
    if (!job.repairs() && !options.has(Option.SEWING)) {
      return Optional.empty();
    }
    double resolutionMm = source instanceof ModelDocument model ? model.resolutionMm() : 0;
    Optional<Double> given =
        options.find(Option.SEWING).flatMap(length -> length).map(Length::millimetres);
    double distanceMm =
        given.orElse(
            resolutionMm > 0 && !job.repairs()
                ? Math.max(resolutionMm, ModelExporter.LEAST_GAP_MM)
                : Math.max(resolutionMm, job.tolerance().millimetres()));
    if (!job.repairs()) {
      return Optional.of(Repair.sewing(distanceMm));
    }
    Limits limits = options.target().shapeLimits();
    double sizeMm = Soundness.sizeOf(source);
    // What a file declares as its resolution excuses its gaps, and is no leave to change its faces.
    return Optional.of(
        new Repair(
            distanceMm,
            true,
            options.has(Option.CAP_HOLES),
            Math.min(
                limits.of(Limits.Key.TINY, sizeMm), given.orElse(job.tolerance().millimetres())),
            Math.max(limits.of(Limits.Key.GAP, sizeMm), given.isPresent() ? 0 : resolutionMm),
            limits.of(Limits.Key.DOUBLE, sizeMm)));
  }

  /**
   * Returns the account for a file that keeps surfaces, in which what has no exact form is followed
   * closely.
   */
  static Fidelity fidelityFor(Job job) {
    return new Fidelity(Fidelity.accuracyFor(job.tolerance().millimetres()));
  }

  /** Says what had no exact form, if anything. */
  Optional<String> noteOnInexact() {
    return Optional.of(fidelity.moved())
        .filter(moved -> moved > 0)
        .map(
            moved ->
                "Curves and surfaces that have no exact form in "
                    + exporter.name()
                    + " are followed within "
                    + Words.roundedUp(moved)
                    + ", which is measured and not proven: "
                    + fidelity.inexact().size()
                    + ", the first at "
                    + fidelity.inexact().firstKey()
                    + " of the input.");
  }

  /** Says where the flags of the input were not followed. */
  List<String> warnings() {
    Tally tally = new Tally();
    fidelity.contradictions().forEach(each -> tally.add(each.cause(), each::place));
    return tally.sentences();
  }

  /**
   * Returns all that is lost if some parts are written to a format that holds only some attributes.
   */
  List<Omission> omissions(List<ExplicitPart> roots, Set<Attribute> held) {
    Set<Attribute> lost = Attribute.in(ExplicitPart.allIn(roots));
    lost.addAll(edgeColours.isEmpty() ? Set.of() : Set.of(Attribute.EDGE_COLOURS));
    lost.removeAll(held);
    return Stream.concat(
            omissions.stream()
                .filter(
                    each ->
                        !each.equals(Omission.COLOURS)
                            && !each.equals(Omission.ASSEMBLY)
                            && !(each.equals(Omission.VALIDATION)
                                && held.contains(Attribute.VALIDATION))),
            lost.stream().map(Attribute::omitted))
        .toList();
  }

  boolean hasValidationProperties() {
    return omissions.contains(Omission.VALIDATION);
  }

  Map<Source, Integer> edgeColours() {
    return edgeColours;
  }

  /** Returns the widest gap between an edge and its faces before any sewing. */
  double gapOfInput() {
    return gapOfInput;
  }

  Optional<PartSewing> sewing() {
    return sewing;
  }

  /** Returns the bodies of all parts, each once. */
  List<Body> bodies() {
    return carried;
  }

  int pointCount() {
    return pointCount;
  }

  /** Returns the roots that show anything. */
  List<ExplicitPart> carry(ModelDocument source) throws FormatException, ReductionException {
    Model model = source.views().model();
    repeated.addAll(source.repeatedEdges());
    for (Finding flaw : model.flaws()) {
      throw new FormatException(flaw.place(), flaw.cause());
    }
    Scene.checkDepth(model.depth(), Source.WHOLE_FILE::id);
    List<ExplicitPart> roots = new ArrayList<>();
    for (Part root : model.roots()) {
      carry(new Key(root, Affine.IDENTITY, Appearance.PLAIN, List.of())).ifPresent(roots::add);
    }
    model.extras().forEach(this::leaveOut);
    return prepared(roots);
  }

  /** Returns the figures of a file that has no topology as one part. */
  List<ExplicitPart> carry(Scene scene) throws ReductionException {
    scene
        .omitted()
        .forEach((kind, count) -> omissions.addAll(Collections.nCopies(count, Omission.of(kind))));
    return prepared(
        List.of(
            new ExplicitPart(
                "",
                explicit(
                    scene.figures().stream().map(FigureBodies::of).toList(), Affine.IDENTITY, ""),
                List.of())));
  }

  private Optional<ExplicitPart> carry(Key key) throws ReductionException {
    if (!parts.containsKey(key)) {
      List<Contents> shown = shownOf(key.part);
      List<Body> bodies = bodiesOf(shown, key);
      List<LonePoint> points = pointsOf(shown, key);
      List<ExplicitPart.Component> components = new ArrayList<>();
      for (Occurrence each : key.part.components()) {
        Affine map = key.map.after(each.placement());
        if (shows(each.appearance().visible())) {
          carry(
                  new Key(
                      each.part(),
                      Placements.restOf(map),
                      each.appearance().within(key.appearance),
                      Restyle.into(each, key.restyles)))
              .ifPresent(
                  part ->
                      components.add(
                          new ExplicitPart.Component(
                              each.source().name(), part, Placements.rigidPartOf(map))));
        }
      }
      parts.put(
          key,
          Optional.of(
                  new ExplicitPart(
                      key.part.name(), key.part.identity(), bodies, points, components))
              .filter(part -> part.hasOwnShape() || !components.isEmpty()));
    }
    return parts.get(key);
  }

  /** Notes a shape that belongs to no product, and would be taken for a part of one. */
  private void leaveOut(Part extra) {
    for (Representation representation : extra.representations()) {
      Contents contents = representation.read();
      omissions.addAll(contents.omissionsWithPoints());
      contents
          .bodies()
          .forEach(
              body -> omissions.add(Omission.of("construction geometry").with(body.appearance())));
    }
  }

  private boolean shows(boolean visible) {
    if (!visible) {
      omissions.add(new Omission("items", Omission.Role.HIDDEN));
    }
    return visible;
  }

  private List<Contents> shownOf(Part part) throws ReductionException {
    List<Contents> shown = new ArrayList<>();
    for (Representation representation : part.representations()) {
      if (shows(representation.isVisible())) {
        Contents contents = representation.read();
        for (Finding flaw : contents.flaws().toList()) {
          throw refusal(part.name(), flaw.place(), flaw.cause());
        }
        omissions.addAll(contents.omissions());
        omissions.addAll(
            contents.groups().stream().map(group -> Omission.ofStyle("groups")).toList());
        contents.bodies().stream()
            .flatMap(Body::faces)
            .flatMap(Face::coedges)
            .map(Coedge::edge)
            .forEach(
                edge ->
                    representation
                        .colourOf(edge)
                        .ifPresent(rgb -> edgeColours.put(edge.source(), rgb)));
        shown.add(contents);
      }
    }
    return shown;
  }

  private List<Body> bodiesOf(List<Contents> shown, Key key) throws ReductionException {
    return explicit(
        shown.stream()
            .flatMap(contents -> contents.bodies().stream())
            .filter(body -> !repeated.contains(body.source().id()))
            .map(body -> Restyle.applied(key.restyles, body))
            .filter(body -> shows(body.appearance().visible()))
            .map(body -> within(body, key.appearance))
            .toList(),
        key.map,
        key.part.name());
  }

  private List<LonePoint> pointsOf(List<Contents> shown, Key key) {
    List<LonePoint> points = new ArrayList<>();
    for (LonePoint point : shown.stream().flatMap(each -> each.points().stream()).toList()) {
      if (exporter instanceof ModelExporter && point.appearance().visible()) {
        points.add(point.under(key.map).within(key.appearance));
      } else {
        omissions.add(point.omitted());
      }
    }
    pointCount += points.size();
    return points;
  }

  private List<Body> explicit(List<Body> written, Affine map, String part)
      throws ReductionException {
    return naming(
        part,
        () ->
            FaceException.inOrder(
                    written,
                    Body::source,
                    body ->
                        new ExplicitBodies(
                                map.after(body.toPart()),
                                fidelity.forSize(map.stretch() * Body.sizeOf(List.of(body))))
                            .of(body))
                .stream()
                .filter(body -> !body.shells().isEmpty() || !body.wire().isEmpty())
                .toList());
  }

  private List<ExplicitPart> prepared(List<ExplicitPart> loose) throws ReductionException {
    gapOfInput = fidelity.gap();
    List<ExplicitPart> roots = naming("", () -> sewing.map(each -> each.sew(loose)).orElse(loose));
    Map<ExplicitPart, List<Body>> bodies = new HashMap<>();
    FaceSplits splits = new FaceSplits(fidelity);
    for (ExplicitPart part : ExplicitPart.allIn(roots)) {
      bodies.put(
          part,
          naming(
              part.name(),
              () ->
                  FaceException.inOrder(
                      part.bodies(), Body::source, body -> preparation.apply(body, splits))));
      carried.addAll(bodies.get(part));
    }
    return ExplicitPart.withBodies(roots, bodies);
  }

  private <T> T naming(String part, Supplier<T> work) throws Refusal {
    try {
      return work.get();
    } catch (FaceException e) {
      throw refusal(part, e.face(), e.getMessage());
    }
  }

  /** A hidden face of a solid stays, since the solid would be open without it. */
  private Body within(Body body, Appearance holder) {
    List<Shell> shells =
        body.withFaces(
                faces ->
                    faces.stream()
                        .filter(
                            face ->
                                body.kind() == Body.Kind.SOLID
                                    || shows(face.appearance().visible()))
                        .map(face -> face.within(holder)))
            .shells();
    return new Body(
        body.source(),
        body.kind(),
        shells,
        body.wire(),
        body.toPart(),
        body.appearance().within(holder));
  }

  Refusal refusal(String part, String place, String cause) {
    return new Refusal(
        Part.placeIn(part, place),
        "cannot be carried into " + exporter.name(),
        new ReductionException(cause));
  }
}
