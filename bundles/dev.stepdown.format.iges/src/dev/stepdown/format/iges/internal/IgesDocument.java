package dev.stepdown.format.iges.internal;

import dev.stepdown.brep.Model;
import dev.stepdown.brep.ModelSource;
import dev.stepdown.exchange.format.Accuracy;
import dev.stepdown.exchange.format.Anchor;
import dev.stepdown.exchange.format.Dependant;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.Entry;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Placement;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.exchange.format.Rewrite;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.exchange.scene.Scene;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** An IGES file with its splines read and placed. */
final class IgesDocument implements Document, ModelSource {
  private final IgesFile file;
  private final Map<String, SplineRecord> splines = new LinkedHashMap<>();
  private final SplinePlacements placed;

  IgesDocument(IgesFile file) throws FormatException {
    this.file = file;
    for (Entity entity : file.entities()) {
      if (entity.isSpline()) {
        splines.put(entity.id(), read(entity));
      }
    }
    placed = new SplinePlacements(file, splines);
  }

  private SplineRecord read(Entity entity) throws FormatException {
    Fields fields = file.fields(entity);
    int line = file.cards().line(entity.firstCard());
    try {
      return entity.type() == Entity.CURVE || entity.type() == Entity.SURFACE
          ? BSplineReader.read(entity, fields, line)
          : PowerSplineReader.read(entity, fields, line);
    } catch (IllegalArgumentException e) {
      throw fields.error(e.getMessage());
    }
  }

  @Override
  public List<SplineEntity> splines() {
    return splines.values().stream().map(SplineRecord::spline).toList();
  }

  @Override
  public List<Placement> placements() {
    return placed.placements();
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

  @Override
  public double sizeMm() {
    return placed.sizeMm();
  }

  @Override
  public Set<String> edges() throws FormatException {
    return placed.edgeIds();
  }

  /** An edge names its curve, then a vertex list and an index for each of its ends. */
  @Override
  public List<Anchor> anchors(Set<String> ids) throws FormatException {
    List<Anchor> anchors = new ArrayList<>();
    for (Entity list :
        file.entities().stream().filter(each -> each.type() == Entity.EDGE_LIST).toList()) {
      Fields edges = file.fields(list);
      for (int at = 2; at < 2 + 5L * edges.count(1); at += 5) {
        Entity curve = file.follow(list, edges.integer(at));
        for (int end = at + 1; end < at + 5 && ids.contains(curve.id()); end += 2) {
          Fields vertices = file.fields(file.follow(list, edges.integer(end)));
          int index = edges.integer(end + 1);
          if (index >= 1 && index <= vertices.count(1)) {
            anchors.add(
                Anchor.near(
                    curve.id(),
                    Matrices.of(file, curve).inverse().apply(vertices.numbers(3 * index - 1, 3))));
          }
        }
      }
    }
    return anchors;
  }

  @Override
  public double gapGrowthMm(Map<String, Replacement> replacements) {
    return placed.gapGrowthMm(replacements);
  }

  @Override
  public List<Entry> entries() throws FormatException {
    return IgesEntries.of(file, splines);
  }

  @Override
  public Model model() {
    return new ModelReader(file, splines).read();
  }

  @Override
  public Scene scene() throws FormatException {
    return IgesScene.of(file, splines);
  }

  @Override
  public Rewrite rewrite(Map<String, Replacement> replacements, boolean keepUncertainty)
      throws FormatException {
    GlobalSection global = file.global();
    double growth = placed.gapGrowthMm(replacements);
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
}
