package dev.stepdown.format.iges.internal;

import dev.stepdown.brep.Part;
import dev.stepdown.brep.explicit.CutRule;
import dev.stepdown.brep.explicit.Recast;
import dev.stepdown.exchange.format.Accuracy;
import dev.stepdown.exchange.format.Annotations;
import dev.stepdown.exchange.format.Dependant;
import dev.stepdown.exchange.format.Entry;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.exchange.format.Rewrite;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.model.ModelDocument;
import dev.stepdown.model.ModelViews;
import dev.stepdown.model.SplitException;
import dev.stepdown.model.SplitFile;
import dev.stepdown.model.reading.Dated;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/** An IGES file with its splines read and placed. */
final class IgesDocument implements ModelDocument, Dated {
  private final IgesFile file;
  private final Map<String, SplineRecord> splines = new LinkedHashMap<>();
  private final ModelViews views;
  private final boolean trimmed;
  private final boolean manySurfaces;

  IgesDocument(IgesFile file) throws FormatException {
    this.file = file;
    for (Entity entity : file.entities()) {
      if (entity.isSpline()) {
        splines.put(entity.id(), read(entity));
      }
    }
    trimmed =
        file.entities().stream()
            .anyMatch(
                entity ->
                    Set.of(Entity.BOUNDARY, Entity.CURVE_ON_SURFACE, Entity.LOOP)
                        .contains(entity.type()));
    manySurfaces = file.entities().stream().filter(Entity::isFreeFormSurface).count() > 1;
    boolean joined =
        trimmed
            || manySurfaces
            || file.entities().stream().anyMatch(entity -> entity.type() == Entity.COMPOSITE);
    double looseMm =
        joined ? file.global().resolution() * file.global().unitMm() : Double.POSITIVE_INFINITY;
    views = new ModelViews(new ModelReader(file, splines, looseMm).read());
  }

  static IgesDocument interim(byte[] bytes) throws FormatException {
    return new IgesDocument(new IgesFile(new Cards(bytes).interim()));
  }

  private SplineRecord read(Entity entity) throws FormatException {
    Fields fields = file.fields(entity);
    int line = file.cards().line(entity.firstCard());
    try {
      return entity.type() == Entity.CURVE || entity.type() == Entity.SURFACE
          ? BSplineReader.read(entity, fields, line)
          : PowerSplineReader.read(entity, fields, line);
    } catch (GeometryException e) {
      throw fields.error(e.getMessage());
    }
  }

  @Override
  public List<SplineEntity> splines() {
    return splines.values().stream().map(SplineRecord::spline).toList();
  }

  @Override
  public ModelViews views() {
    return views;
  }

  @Override
  public double resolutionMm() throws FormatException {
    return file.global().resolution() * file.global().unitMm();
  }

  /** The boundaries of new faces may need splitting too, so curves come second. */
  @Override
  public Optional<SplitFile> split(CutRule rule) throws FormatException, SplitException {
    Optional<SplitFile> first = new IgesSplitter(file, splines, rule).splitSurfaces(this);
    IgesDocument between = first.map(done -> (IgesDocument) done.document()).orElse(this);
    Optional<SplitFile> second =
        new IgesSplitter(between.file, between.splines, rule).splitCurves();
    return second.map(later -> first.map(later::after).orElse(later)).or(() -> first);
  }

  @Override
  public Optional<SplitFile> recast(Recast.Finder finder, boolean keepUncertainty)
      throws FormatException {
    return IgesRecaster.of(file, splines, views, finder, keepUncertainty);
  }

  @Override
  public String hiddenKind() {
    return "blanked entities";
  }

  /** A general symbol of form 1 is a datum feature, and one of form 3 a frame of tolerances. */
  @Override
  public Annotations annotations() {
    return new Annotations(
        count(each -> List.of(202, 204, 206, 216, 218, 220, 222).contains(each.type())),
        count(each -> each.type() == 228 && each.form() == 3),
        count(each -> each.type() == 228 && each.form() == 1),
        count(each -> List.of(208, 210, 212, 213).contains(each.type())));
  }

  private long count(Predicate<Entity> test) {
    return file.entities().stream().filter(test).count();
  }

  @Override
  public List<Double> units() {
    return List.of(file.global().unitMm());
  }

  @Override
  public List<String> assumptions() {
    return List.copyOf(file.global().assumptions());
  }

  @Override
  public List<String> warnings() {
    return file.warnings();
  }

  @Override
  public List<Dependant> dependants() throws FormatException {
    return IgesDependants.of(file);
  }

  @Override
  public List<String> unread() {
    return IgesDependants.unread(file);
  }

  /** A surface can move away from its edges, and from a neighbour that it has no edge with. */
  @Override
  public double gapGrowthMm(Map<String, Replacement> replacements) {
    ModelViews.Movement moved =
        views.movementOf(
            views.model().parts().stream()
                .flatMap(part -> part.representations().stream())
                .toList(),
            replacements);
    return Math.max(
        trimmed ? moved.facesMm() + moved.edgesMm() : 0, manySurfaces ? 2 * moved.facesMm() : 0);
  }

  @Override
  public List<Entry> entries() throws FormatException {
    return IgesEntries.of(file, splines);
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
    GlobalSection global = file.global();
    double growth =
        Math.min(
            gapGrowthMm(replacements),
            views.partsWith(replacements.keySet()).keySet().stream()
                .mapToDouble(growthMm)
                .max()
                .orElse(0));
    Optional<Accuracy> accuracy =
        Accuracy.exceeded(global.resolution(), global.unitMm(), growth / global.scale());
    List<String> notes = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    accuracy
        .map(each -> each.sentence("resolution", keepUncertainty))
        .ifPresent(keepUncertainty ? warnings::add : notes::add);
    IgesWriter writer =
        new IgesWriter(file, accuracy.filter(each -> !keepUncertainty).map(Accuracy::needed));
    int retyped = 0;
    for (Map.Entry<String, Replacement> replacement : replacements.entrySet()) {
      SplineRecord record = splines.get(replacement.getKey());
      writer.replace(record, replacement.getValue());
      retyped += record.entity().type() < Entity.CURVE ? 1 : 0;
    }
    if (retyped > 0) {
      notes.add(
          "Parametric splines (112, 114) that were rewritten are now B-splines (126, 128): "
              + retyped
              + ".");
    }
    writer.layOut();
    return new Rewrite(writer::writeTo, notes, warnings);
  }

  @Override
  public String system() {
    return file.global().system();
  }

  @Override
  public String date() {
    return file.global().date();
  }
}
