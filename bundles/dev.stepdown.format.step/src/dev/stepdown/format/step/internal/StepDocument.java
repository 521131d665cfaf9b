package dev.stepdown.format.step.internal;

import dev.stepdown.brep.Model;
import dev.stepdown.brep.ModelSource;
import dev.stepdown.exchange.format.Anchor;
import dev.stepdown.exchange.format.Dependant;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.Entry;
import dev.stepdown.exchange.format.Extent;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Placement;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.exchange.format.Rewrite;
import dev.stepdown.exchange.format.Shape;
import dev.stepdown.exchange.format.Splices;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.exchange.format.Workers;
import dev.stepdown.exchange.reading.Tally;
import dev.stepdown.exchange.scene.Scene;
import dev.stepdown.format.step.internal.part21.Part21File;
import dev.stepdown.format.step.internal.part21.Value;
import dev.stepdown.geometry.Spline;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** A STEP file with its splines read and placed. */
final class StepDocument implements Document, ModelSource {
  private final Part21File file;
  private final Workers workers;
  private final Map<Integer, SplineEntity> splines = new LinkedHashMap<>();
  private final InstanceScales scales;
  private final List<Scope> scopes;
  private final List<Double> units;
  private final List<Placement> placements;
  private final List<Dependant> dependants;

  StepDocument(Part21File file, Workers workers) throws FormatException {
    this.file = file;
    this.workers = workers;
    Schemas.check(file);
    List<Integer> records =
        Arrays.stream(file.recordsWhere(SplineRecord::isSpline)).boxed().toList();
    Iterator<SplineEntity> read =
        workers.map(records, (record, needless) -> read(record)).iterator();
    records.forEach(record -> splines.put(record, read.next()));
    scales = new InstanceScales(file);
    ScopeFinder finder = new ScopeFinder(file, splines, scales);
    scopes = finder.find();
    units = finder.lengthUnits();
    dependants = StepDependants.of(file, splines, finder.outlinesByOffset());
    Uncertainties uncertainties = new Uncertainties(file);
    List<Placement> all = new ArrayList<>();
    for (Scope scope : scopes) {
      double loose =
          scope.hasTopology()
              ? uncertainties.declaredMm(scope.representation())
              : Double.POSITIVE_INFINITY;
      scope.shapes().forEach(shape -> all.add(new Placement(shape, millimetres(scope), loose)));
    }
    placements = List.copyOf(all);
  }

  private SplineEntity read(int record) throws FormatException {
    SplineRecord spline = SplineRecord.of(file.instance(record));
    return new SplineEntity(
            file.id(record), spline.name().text(), file.line(record), SplineReader.read(spline))
        .with(SplineEntity.Trait.WEIGHTS_STORED, spline.instance().has(spline.rationalType()));
  }

  @Override
  public List<SplineEntity> splines() {
    return List.copyOf(splines.values());
  }

  @Override
  public List<Placement> placements() {
    return placements;
  }

  @Override
  public List<Dependant> dependants() {
    return dependants;
  }

  @Override
  public List<String> unread() {
    return StepDependants.unread(file);
  }

  private double millimetres(Scope scope) {
    return scope.units().millimetres() * scales.of(scope.holder());
  }

  @Override
  public List<Double> units() {
    return units;
  }

  /** Measures the box round the vertices and poles of all parts, each in its own coordinates. */
  @Override
  public double sizeMm() throws FormatException {
    Map<String, Spline> byId =
        splines.values().stream().collect(Collectors.toMap(SplineEntity::id, SplineEntity::spline));
    Extent extent = new Extent();
    for (Scope scope : scopes) {
      for (int vertex : scope.vertices()) {
        Value point = file.instance(vertex).part("VERTEX_POINT").get(-1);
        if (file.is(point.record(), "CARTESIAN_POINT")) {
          extent.add(SplineReader.point(point), millimetres(scope));
        }
      }
      scope
          .shapes()
          .filter(shape -> !(shape instanceof Shape.OnSurface))
          .flatMap(Shape::splineIds)
          .forEach(id -> extent.add(byId.get(id), millimetres(scope)));
    }
    return extent.diagonal();
  }

  /** STEP requires a unit, so its absence is worth a warning. */
  @Override
  public List<String> assumptions() {
    return List.of();
  }

  @Override
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (units.isEmpty() && !splines.isEmpty()) {
      warnings.add("The file states no unit of length; millimetres are assumed.");
    }
    Schemas.warning(file).ifPresent(warnings::add);
    Units.warning(file).ifPresent(warnings::add);
    Tally repeats = new Tally();
    file.repeats()
        .keySet()
        .forEach(
            repeat ->
                repeats.add(
                    "An instance is repeated word for word, and is taken once",
                    () -> file.place(repeat)));
    warnings.addAll(repeats.sentences());
    file.incomplete().stream()
        .findFirst()
        .ifPresent(
            first ->
                warnings.add(
                    "Outside the geometry, "
                        + file.id(first)
                        + " on line "
                        + file.line(first)
                        + " refers to an instance that is not in the file"
                        + (file.incomplete().size() > 1
                            ? ", and so do " + (file.incomplete().size() - 1) + " more."
                            : ".")));
    return warnings;
  }

  /** Follows edges down to their curves, and no further into the surfaces that those lie on. */
  @Override
  public Set<String> edges() {
    Set<String> edges = new HashSet<>();
    BitSet passed = new BitSet();
    Deque<Integer> open = new ArrayDeque<>();
    Arrays.stream(
            file.recordsWhere(
                types ->
                    types.contains("EDGE_CURVE")
                        || types.stream().anyMatch(type -> type.endsWith("BOUNDARY_CURVE"))))
        .forEach(open::push);
    while (!open.isEmpty()) {
      int record = open.pop();
      if (splines.containsKey(record)) {
        edges.add(file.id(record));
      } else if (!passed.get(record) && !ShapeReader.isParameterCurve(file.types(record))) {
        passed.set(record);
        Arrays.stream(file.references(record))
            .filter(part -> file.types(part).stream().anyMatch(type -> type.contains("CURVE")))
            .forEach(open::push);
      }
    }
    return edges;
  }

  @Override
  public List<Anchor> anchors(Set<String> ids) throws FormatException {
    BitSet curves = new BitSet();
    splines.forEach((record, entity) -> curves.set(record, ids.contains(entity.id())));
    return StepAnchors.of(file, curves);
  }

  @Override
  public double gapGrowthMm(Map<String, Replacement> replacements) {
    return scopes.stream().mapToDouble(scope -> scope.gapGrowthMm(replacements)).max().orElse(0);
  }

  @Override
  public List<Entry> entries() throws FormatException {
    return new StepEntries(file, splines);
  }

  @Override
  public Model model() {
    return ModelReader.read(file, splines, scopes);
  }

  @Override
  public Scene scene() throws FormatException {
    return StepScene.of(file, splines, scopes);
  }

  @Override
  public Rewrite rewrite(Map<String, Replacement> replacements, boolean keepUncertainty)
      throws FormatException {
    Splices edits = new Splices(file.bytes(), workers);
    replaceSplines(replacements, edits);
    Uncertainties uncertainties = new Uncertainties(file);

    for (Scope scope : scopes) {
      double growth = scope.gapGrowthMm(replacements);

      if (growth > 0) {
        uncertainties.require(scope.representation(), growth / scales.of(scope.representation()));
      }
    }
    List<String> notes = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    uncertainties
        .raise(edits, keepUncertainty)
        .ifPresent(keepUncertainty ? warnings::add : notes::add);
    if (replacements.values().stream().anyMatch(each -> !each.exact())
        && hasValidationProperties()) {
      warnings.add(
          "The file's validation properties (volume, area, centroid) describe the original and may"
              + " be stale.");
    }
    if (!replacements.isEmpty() && file.isSigned()) {
      warnings.add(
          "The file's signature is that of the original, and no longer holds; sign the result"
              + " anew.");
    }
    return new Rewrite(edits::writeTo, notes, warnings);
  }

  private void replaceSplines(Map<String, Replacement> replacements, Splices edits)
      throws FormatException {
    BitSet replaced = new BitSet();
    BitSet oldPoles = new BitSet();
    String lineEnd = edits.lineEnd();
    long nextId = file.highestId() + 1;
    List<NewSpline> all = new ArrayList<>();
    for (Map.Entry<Integer, SplineEntity> entry : splines.entrySet()) {
      Replacement replacement = replacements.get(entry.getValue().id());
      if (replacement != null) {
        all.add(new NewSpline(entry.getKey(), replacement, nextId));
        nextId += replacement.spline().poleCount();
        replaced.set(entry.getKey());
        for (int pole : file.references(entry.getKey())) {
          if (file.is(pole, "CARTESIAN_POINT")) {
            oldPoles.set(pole);
          }
        }
      }
    }
    Iterator<SplineWriter> writers =
        workers
            .map(
                all,
                (each, needless) ->
                    new SplineWriter(
                        SplineRecord.of(file.instance(each.record)),
                        each.replacement,
                        each.firstPoleId,
                        lineEnd))
            .iterator();
    all.forEach(
        each ->
            edits.replace(file.start(each.record), file.end(each.record), writers.next()::text));
    for (int record = replaced.nextClearBit(0);
        record < file.size();
        record = replaced.nextClearBit(record + 1)) {
      for (int stillUsed : file.references(record)) {
        oldPoles.clear(stillUsed);
      }
    }
    oldPoles.stream()
        .filter(pole -> !file.isAnchored(pole))
        .forEach(pole -> edits.remove(file.start(pole), file.end(pole)));
    file.repeats()
        .forEach(
            (repeat, first) -> {
              if (replaced.get(first) || oldPoles.get(first) && !file.isAnchored(first)) {
                edits.remove(file.start(repeat), file.end(repeat));
              }
            });
  }

  private record NewSpline(int record, Replacement replacement, long firstPoleId) {}

  private boolean hasValidationProperties() {
    return Arrays.stream(file.recordsWhere(types -> types.contains("PROPERTY_DEFINITION")))
        .mapToObj(
            record ->
                file.raw(file.start(record), file.end(record))
                    .replaceAll("[\\s_]", "")
                    .toLowerCase(Locale.ROOT))
        .anyMatch(text -> text.contains("geometricvalidationproperty"));
  }
}
