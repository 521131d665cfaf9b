package dev.stepdown.format.step.internal;

import dev.stepdown.brep.Part;
import dev.stepdown.brep.Representation;
import dev.stepdown.brep.explicit.CutRule;
import dev.stepdown.brep.explicit.Recast;
import dev.stepdown.exchange.format.Annotations;
import dev.stepdown.exchange.format.Dependant;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.Entry;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.exchange.format.Rewrite;
import dev.stepdown.exchange.format.Splices;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.format.step.internal.part21.Part21File;
import dev.stepdown.geometry.work.Workers;
import dev.stepdown.model.ModelDocument;
import dev.stepdown.model.ModelViews;
import dev.stepdown.model.SplitException;
import dev.stepdown.model.SplitFile;
import dev.stepdown.model.reading.Dated;
import dev.stepdown.model.reading.Tally;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** A STEP file with its splines read and placed. */
final class StepDocument implements ModelDocument, Dated {
  /** The places of attributes of FILE_NAME. */
  private static final int TIME_STAMP = 1;

  private static final int PREPROCESSOR = 4;
  private static final int ORIGINATING_SYSTEM = 5;

  private final Part21File file;
  private final Map<Integer, SplineEntity> splines = new LinkedHashMap<>();
  private final List<Double> units;
  private final ModelViews views;

  private final List<Joined> joined;

  /**
   * A representation in which there can be gaps, its part, and the scale at which its uncertainty
   * counts.
   */
  private record Joined(StepRepresentation representation, Part part, double scale) {}

  private final List<Dependant> dependants;
  private final ValidationProperties properties;

  StepDocument(Part21File file) throws FormatException {
    this.file = file;
    Schemas.check(file);
    List<Integer> records =
        Arrays.stream(file.recordsWhere(SplineRecord::isSpline)).boxed().toList();
    Iterator<SplineEntity> read = Workers.map(records, record -> read(record)).iterator();
    records.forEach(record -> splines.put(record, read.next()));
    Contexts contexts = new Contexts(file);
    units = contexts.lengthUnits();
    ModelReader reader = new ModelReader(file, splines, contexts);
    views = new ModelViews(reader.read());
    joined =
        reader.representations().stream()
            .filter(StepRepresentation::hasTopology)
            .map(
                each ->
                    new Joined(
                        each,
                        reader.partOf(each.holder()),
                        views.scaleOf(reader.partOf(each.record()))))
            .toList();
    properties = reader.properties(contexts);
    dependants = StepDependants.of(file, splines, reader.offsetOutlines());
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
  public ModelViews views() {
    return views;
  }

  @Override
  public double resolutionMm() throws FormatException {
    Uncertainties uncertainties = new Uncertainties(file);
    double widest = 0;
    for (Joined each : joined) {
      widest = Math.max(widest, uncertainties.declaredMm(each.representation.record()));
    }
    return widest;
  }

  @Override
  public Optional<SplitFile> split(CutRule rule) throws FormatException, SplitException {
    return new StepSplitter(file, splines, rule).split(this);
  }

  @Override
  public Optional<SplitFile> recast(Recast.Finder finder, boolean keepUncertainty)
      throws FormatException {
    StepRecaster recaster = new StepRecaster(file);
    Uncertainties uncertainties = new Uncertainties(file);
    for (Part part : views.model().parts()) {
      for (Representation each : part.representations()) {
        if (each instanceof StepRepresentation representation) {
          uncertainties.require(
              representation.record(),
              recaster.recast(representation, views.scaleOf(part), finder));
        }
      }
    }
    return recaster.result(uncertainties, keepUncertainty);
  }

  @Override
  public Optional<Graft> graftedFrom(Document later) throws FormatException {
    return later instanceof StepDocument other ? StepGraft.of(file, other.file) : Optional.empty();
  }

  @Override
  public List<Dependant> dependants() {
    return dependants;
  }

  @Override
  public List<String> unread() {
    return StepDependants.unread(file);
  }

  @Override
  public Annotations annotations() {
    return Kinds.annotationsIn(file);
  }

  @Override
  public List<Double> units() {
    return units;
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

  @Override
  public double gapGrowthMm(Map<String, Replacement> replacements) {
    return joined.stream()
        .mapToDouble(each -> gapGrowthMm(each.representation, replacements))
        .max()
        .orElse(0);
  }

  /** A face and its edge may have moved apart. */
  private double gapGrowthMm(Representation representation, Map<String, Replacement> replacements) {
    ModelViews.Movement moved = views.movementOf(List.of(representation), replacements);
    return moved.facesMm() + moved.edgesMm();
  }

  @Override
  public List<Entry> entries() throws FormatException {
    return new StepEntries(file, splines, properties.entries());
  }

  @Override
  public Rewrite rewrite(Map<String, Replacement> replacements, boolean keepUncertainty)
      throws FormatException {
    return rewrite(replacements, keepUncertainty, part -> Double.POSITIVE_INFINITY);
  }

  @Override
  public Rewrite rewrite(
      Map<String, Replacement> replacements,
      boolean keepUncertainty,
      ToDoubleFunction<Part> growthMm)
      throws FormatException {
    Splices edits = new Splices(file.bytes());
    replaceSplines(replacements, edits);
    Uncertainties uncertainties = new Uncertainties(file);

    for (Joined each : joined) {
      double growth =
          Math.min(
              gapGrowthMm(each.representation, replacements), growthMm.applyAsDouble(each.part));
      if (growth > 0) {
        uncertainties.require(each.representation.record(), growth / each.scale);
      }
    }
    List<String> notes = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    uncertainties
        .raise(edits, keepUncertainty)
        .ifPresent(keepUncertainty ? warnings::add : notes::add);
    int updated =
        replacements.values().stream().allMatch(Replacement::exact)
            ? 0
            : properties.update(replacements, edits);
    if (updated > 0) {
      notes.add("Validation properties (volume, area, centroid) worked out anew: " + updated + ".");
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
        Workers.map(
                all,
                each ->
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

  @Override
  public String system() {
    return Dated.systemOf(file.origin(ORIGINATING_SYSTEM), file.origin(PREPROCESSOR));
  }

  @Override
  public String date() {
    return file.origin(TIME_STAMP);
  }
}
