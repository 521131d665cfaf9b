package dev.stepdown.exchange.route;

import dev.stepdown.analytic.Recognition;
import dev.stepdown.conform.budget.Refusal;
import dev.stepdown.conform.reduction.Plan;
import dev.stepdown.conform.rules.Rules;
import dev.stepdown.drawing.DrawingDocument;
import dev.stepdown.drawing.DrawingExporter;
import dev.stepdown.drawing.Extents;
import dev.stepdown.drawing.Flattening;
import dev.stepdown.drawing.Tidying;
import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.Option;
import dev.stepdown.exchange.format.Dependant;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.Exporter;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Remedy;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.exchange.format.Rewrite;
import dev.stepdown.exchange.format.Scene;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.Patch;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.parametric.EllipticArc;
import dev.stepdown.geometry.parametric.FreeFormCurve;
import dev.stepdown.geometry.parametric.PlainCurve;
import dev.stepdown.geometry.parametric.Polyline;
import dev.stepdown.geometry.parametric.Primitive;
import dev.stepdown.geometry.parametric.TriangularPatch;
import dev.stepdown.model.ModelExporter;
import dev.stepdown.model.StepSchema;
import dev.stepdown.model.units.Words;
import dev.stepdown.reduce.ReductionException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A scene on its way into a new file. It is a document, so that it is reduced and proven like any
 * other.
 */
final class Export implements Document, Plan.Past {
  private final Exporter exporter;
  private final Job job;
  private final ConversionOptions options;
  private final Rules curves;
  private final DrawingExporter.Style style;
  private final List<Figure> figures = new ArrayList<>();
  private final List<SplineEntity> splines = new ArrayList<>();
  private final Map<String, Patch> mesh = new LinkedHashMap<>();
  private final Map<String, Integer> uses = new HashMap<>();
  private final Map<String, SplineEntity> sources = new HashMap<>();
  private final List<String> notes = new ArrayList<>();
  private final List<String> warnings;
  private final List<Dependant> dependants = new ArrayList<>();
  private final Flattening flattening;
  private final Map<String, Double> tidiedMm = new HashMap<>();
  private double mostTidiedMm;

  /** How far all figures have moved before they are tidied. */
  private double earlierMm;

  /** A drawing is taken apart into segments, and its user counts whole curves. */
  private OptionalLong wholeCurves = OptionalLong.empty();

  /** Fails if content would be lost that the user has not given up. */
  Export(Document source, Exporter exporter, Job job) throws FormatException, ReductionException {
    this.exporter = exporter;
    this.job = job;
    options = job.options();
    curves = options.target().curveRules();
    style =
        new DrawingExporter.Style(
            options.find(Option.OUTPUT_UNIT_MM).orElse(1.0),
            options.find(Option.DXF_VERSION).orElse(""),
            job.tolerance().millimetres(),
            curves.maxDegree() == 1 || curves.bans(Rules.Ban.ALL_BUT_ARCS),
            !curves.bans(Rules.Ban.BLENDING),
            options.machining());
    Selection selection = new Selection(source, exporter, options);
    warnings = selection.warnings();
    selection
        .losses()
        .check(selection.figures().isEmpty(), exporter.name(), options.has(Option.GEOMETRY_ONLY));
    if (options.has(Option.VIEW)
        && selection.figures().stream().anyMatch(figure -> !figure.isCurve())) {
      throw new Refusal("only curves can be projected, and it has surfaces", Remedy.DROP_VIEW);
    }
    flattening =
        can(Exporter.Ability.SPACE) && !options.has(Option.VIEW)
            ? Flattening.NONE
            : Flattening.of(selection.figures(), options.find(Option.VIEW), style.toleranceMm())
                .orElseThrow(
                    () ->
                        new Refusal(
                            exporter.name()
                                + " holds only curves in one plane, and these do not lie in one",
                            Remedy.CHOOSE_VIEW));
    earlierMm = source instanceof FlatCutting.Outlines plate ? plate.movedMm() : 0;
    source.splines().forEach(entity -> sources.put(entity.id(), entity));
    Set<String> patches = source.mesh().keySet();
    Optional<Recognition> recognition =
        job.recognition(source).filter(any -> can(Exporter.Ability.CIRCLES));
    List<Figure> placed =
        placed(selection).stream()
            .map(figure -> recognition.flatMap(each -> recognised(figure, each)).orElse(figure))
            .toList();
    recognition.ifPresent(
        each -> {
          earlierMm += each.boundMm();
          notes.addAll(each.notes());
        });
    notes.addAll(flattening.notes());
    if (exporter instanceof DrawingExporter
        || options.has(Option.SIMPLIFY)
            && source instanceof DrawingDocument
            && placed.stream().allMatch(Figure::isCurve)) {
      tidy(placed);
    } else {
      placed.forEach(figure -> add(figure, patches.contains(figure.id())));
    }
    carryUnknownDependants(source);
    notes.addAll(selection.notes());
  }

  private Optional<Figure> recognised(Figure figure, Recognition recognition) {
    return figure.geometry() instanceof FreeFormCurve free && curves.maxDegree() > 1
        ? recognition
            .of(free.toSpline(), curves.takesEllipses() && can(Exporter.Ability.ELLIPSES))
            .map(figure::with)
        : Optional.empty();
  }

  private List<Figure> placed(Selection selection) {
    return selection.figures().stream()
        .map(figure -> figure.with(figure.within(flattening.map()).placed()))
        .toList();
  }

  /**
   * Returns the figures of a document that it is to hold, as they are before any tidying or
   * rewriting.
   */
  List<Figure> selectedOf(Document input) throws FormatException, ReductionException {
    return placed(new Selection(input, exporter, options));
  }

  private void tidy(List<Figure> placed) throws ReductionException {
    Tidying tidying =
        new Tidying(
            placed,
            style.toleranceMm() - reservedMm() - roundingMm() - earlierMm,
            options.has(Option.REFIT_POLYLINES),
            options.has(Option.SIMPLIFY));
    if (tidying.figures().isEmpty()) {
      throw new ReductionException(
          "none of its curves has any length" + (options.has(Option.VIEW) ? " in this view" : ""));
    }
    tidying.figures().forEach(figure -> tidiedMm.put(add(figure, false), tidying.movedMm(figure)));
    mostTidiedMm = tidying.movedMm();
    wholeCurves = OptionalLong.of(tidying.curveCount());
    notes.add(Extents.noteOn(tidying.figures()));
    notes.addAll(tidying.notes());
  }

  /**
   * What is known to depend on a spline is not written. What is unknown may bear on where it
   * stands.
   */
  private void carryUnknownDependants(Document source) throws FormatException {
    for (Dependant dependant : source.dependants()) {
      if (!dependant.known()) {
        dependants.add(
            new Dependant(
                dependant.description(),
                false,
                dependant.splineIds().stream()
                    .flatMap(this::appearancesOf)
                    .collect(Collectors.toSet())));
      }
    }
  }

  private Stream<String> appearancesOf(String id) {
    return IntStream.rangeClosed(1, uses.getOrDefault(id, 0)).mapToObj(use -> idOf(id, use));
  }

  static String idOf(String id, int use) {
    return use == 1 ? id : id + " (" + use + ")";
  }

  @Override
  public List<Dependant> dependants() {
    return dependants;
  }

  private boolean can(Exporter.Ability ability) {
    return exporter.abilities().contains(ability);
  }

  @Override
  public double movedMm(String id) {
    return flattening.movedMm() + tidiedMm.getOrDefault(id, 0.0) + earlierMm + roundingMm();
  }

  /** Returns how far any figure has moved apart from its rewriting. */
  double movedMm() {
    return flattening.movedMm() + mostTidiedMm + earlierMm + roundingMm();
  }

  private double roundingMm() {
    return exporter instanceof DrawingExporter drawing ? drawing.roundingMm(style) : 0;
  }

  @Override
  public double reservedMm() {
    return exporter instanceof DrawingExporter drawing ? drawing.reservedMm(style) : 0;
  }

  /** Returns the identifier that the figure gets. */
  private String add(Figure placed, boolean inMesh) {
    String id = idOf(placed.id(), uses.merge(placed.id(), 1, Integer::sum));
    Primitive geometry = placed.geometry();
    boolean refit =
        options.has(Option.REFIT_POLYLINES)
            && can(Exporter.Ability.CIRCLES)
            && curves.maxDegree() > 1
            && geometry instanceof Polyline lines
            && DrawingDocument.isDense(lines.points());
    if (geometry instanceof PlainCurve curve && !isKept(curve)) {
      geometry = Primitive.of(curve.toSpline());
    }
    figures.add(new Figure(id, placed.name(), placed.layer(), geometry).coloured(placed.colour()));
    if (geometry instanceof PlainCurve && !(geometry instanceof FreeFormCurve) && !refit) {
      return id;
    }
    Spline spline = geometry.toSpline();
    if (geometry instanceof TriangularPatch triangle) {
      mesh.put(id, triangle.triangle());
    } else if (inMesh) {
      mesh.put(id, (SplineSurface) spline);
    }
    Optional<SplineEntity> source = Optional.ofNullable(sources.get(placed.id()));
    Set<SplineEntity.Trait> traits = traitsOf(spline, source);
    splines.add(
        new SplineEntity(
                id, placed.name(), source.map(SplineEntity::line).orElse(0), spline, spline, traits)
            .with(SplineEntity.Trait.POLYLINE, refit));
    return id;
  }

  private Set<SplineEntity.Trait> traitsOf(Spline spline, Optional<SplineEntity> source) {
    Set<SplineEntity.Trait> traits = EnumSet.of(SplineEntity.Trait.ROUNDED);
    if (spline instanceof SplineCurve) {
      traits.add(SplineEntity.Trait.SPLITTABLE);
      traits.addAll(
          can(Exporter.Ability.LINES) ? Set.of(SplineEntity.Trait.HAS_POLYLINE_FORM) : Set.of());
      if (can(Exporter.Ability.LINES) && can(Exporter.Ability.CIRCLES) && curves.maxDegree() > 1) {
        traits.add(SplineEntity.Trait.HAS_ARC_FORM);
        traits.addAll(
            exporter instanceof DrawingExporter
                ? Set.of(SplineEntity.Trait.MAY_BE_CIRCLE)
                : Set.of());
      }
    }
    source.stream()
        .map(SplineEntity::traits)
        .filter(own -> own.contains(SplineEntity.Trait.PATH_SEGMENT))
        .filter(any -> spline.poleCount() <= source.get().spline().poleCount())
        .flatMap(Set::stream)
        .filter(
            trait ->
                trait == SplineEntity.Trait.PATH_SEGMENT
                    || trait == SplineEntity.Trait.CORNER_AT_START
                    || trait == SplineEntity.Trait.CORNER_AT_END)
        .forEach(traits::add);
    return traits;
  }

  /**
   * Tells whether a curve is written as the kind that it is. An arc that is seen edge-on is no arc.
   */
  private boolean isKept(PlainCurve curve) {
    if (curve instanceof EllipticArc arc) {
      return curves.maxDegree() > 1
          && (arc.isCircular() || curves.takesEllipses())
          && arc.minorRadius() > 1e-6 * arc.majorRadius()
          && arc.sweep() > 1e-9
          && can(arc.isCircular() ? Exporter.Ability.CIRCLES : Exporter.Ability.ELLIPSES);
    }
    return curve instanceof Polyline && can(Exporter.Ability.LINES);
  }

  @Override
  public List<SplineEntity> splines() {
    return splines;
  }

  @Override
  public Map<String, Patch> mesh() {
    return mesh;
  }

  @Override
  public Scene scene() {
    return new Scene(figures, Collections.emptySortedMap(), Collections.emptySortedSet());
  }

  @Override
  public Rewrite rewrite(Map<String, Replacement> replacements, boolean keepUncertainty)
      throws FormatException {
    List<Figure> written =
        figures.stream()
            .flatMap(
                figure ->
                    Optional.ofNullable(replacements.get(figure.id()))
                        .<List<? extends Primitive>>map(Replacement::geometry)
                        .orElse(List.of(figure.geometry()))
                        .stream()
                        .flatMap(this::withoutTriangles)
                        .map(figure::with))
            .toList();
    double bound =
        replacements.values().stream()
            .mapToDouble(Replacement::boundMm)
            .reduce(movedMm(), Math::max);
    Rewrite file =
        exporter instanceof DrawingExporter drawing
            ? drawing.write(written, style, style.toleranceMm() - bound)
            : exporter instanceof ModelExporter ofModels
                ? ofModels.write(
                    written, job.fileName(), options.find(Option.SCHEMA).orElse(StepSchema.AP214))
                : exporter.write(written, job.fileName());
    return wholeCurves.isPresent()
        ? described(file, exporter, wholeCurves.getAsLong(), 0, notes, warnings)
        : described(file, exporter, written, notes, warnings);
  }

  /** Adds to a file what it holds. */
  static Rewrite described(
      Rewrite file,
      Exporter exporter,
      List<Figure> written,
      List<String> notes,
      List<String> warnings) {
    long curves = written.stream().filter(Figure::isCurve).count();
    return described(file, exporter, curves, written.size() - curves, notes, warnings);
  }

  private static Rewrite described(
      Rewrite file,
      Exporter exporter,
      long curves,
      long surfaces,
      List<String> notes,
      List<String> warnings) {
    String summary =
        "Written as "
            + exporter.name()
            + ": "
            + Words.some(" and ", Words.count(curves, "curve"), Words.count(surfaces, "surface"))
            + ".";
    return new Rewrite(
        file.content(),
        Stream.of(List.of(summary), notes, file.notes()).flatMap(List::stream).toList(),
        Stream.concat(warnings.stream(), file.warnings().stream()).toList());
  }

  private Stream<Primitive> withoutTriangles(Primitive geometry) {
    return geometry instanceof TriangularPatch triangle && !can(Exporter.Ability.TRIANGLES)
        ? triangle.triangle().toRectangles().stream().map(Primitive::of)
        : Stream.of(geometry);
  }
}
