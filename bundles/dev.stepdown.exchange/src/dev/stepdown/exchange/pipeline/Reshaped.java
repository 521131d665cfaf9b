package dev.stepdown.exchange.pipeline;

import dev.stepdown.conform.budget.Dependants;
import dev.stepdown.conform.budget.SplineUsage;
import dev.stepdown.exchange.Reshaping;
import dev.stepdown.exchange.format.Anchor;
import dev.stepdown.exchange.format.Decimals;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.Format;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Replacement;
import dev.stepdown.exchange.format.Rewrite;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.fit.Variation;
import dev.stepdown.geometry.Deviation;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.model.units.Words;
import dev.stepdown.reduce.ReductionException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A document with some curves taken through given points.
 *
 * @param pinned the places that were moved, which a reduction must keep
 * @param movedMm how far that has moved any curve at most
 */
public record Reshaped(
    Document document,
    List<Anchor> pinned,
    double movedMm,
    List<String> notes,
    List<String> warnings) {
  /** Applies the changes in order, and reads the result as any file is read. */
  public static Reshaped of(Format format, Document source, List<Reshaping> changes)
      throws FormatException, ReductionException {
    Map<String, SplineEntity> entities = new HashMap<>();
    source.splines().forEach(entity -> entities.put(entity.id(), entity));
    Map<String, SplineCurve> curves = new LinkedHashMap<>();
    for (Reshaping change : changes) {
      SplineEntity entity = entities.get(change.id());
      if (entity == null || !(entity.shape() instanceof SplineCurve original)) {
        throw new ReductionException("it has no spline curve " + change.id());
      }
      try {
        curves.put(
            change.id(),
            Variation.through(curves.getOrDefault(change.id(), original), change.pins()));
      } catch (GeometryException e) {
        throw new ReductionException(entity.place() + ": " + e.getMessage());
      }
    }
    Map<String, Replacement> replacements = new LinkedHashMap<>();
    List<String> notes = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    SplineUsage usage = new SplineUsage(source);
    for (SplineEntity entity :
        source.splines().stream().filter(each -> curves.containsKey(each.id())).toList()) {
      SplineCurve curve = curves.get(entity.id());
      Deviation moved = usage.on(entity, source.sizeMm()).metric().measure(entity.shape(), curve);
      replacements.put(entity.id(), Replacement.of(curve, moved.bound(), false));
      notes.add(
          entity.id()
              + " has moved by at most "
              + Words.roundedUp(moved.bound())
              + ", most near t = "
              + Decimals.write(moved.u(), 4)
              + ".");
      if (source.edges().contains(entity.id()) || usage.isParameterCurve(entity.id())) {
        warnings.add(
            entity.id() + " bounds a face, and what it meets there has not moved with it.");
      }
    }
    Rewrite rewrite = source.rewrite(replacements, true);
    warnings.addAll(new Dependants(source).warnings(replacements.keySet()));
    notes.addAll(rewrite.notes());
    warnings.addAll(rewrite.warnings());
    Document result = format.read(rewrite.content().toBytes());
    return new Reshaped(
        result,
        anchors(source, result, changes),
        replacements.values().stream().mapToDouble(Replacement::boundMm).max().orElse(0),
        notes,
        warnings);
  }

  /** Identifiers that are line numbers shift, so curves are matched by their order. */
  private static List<Anchor> anchors(Document source, Document result, List<Reshaping> changes) {
    List<String> before = source.splines().stream().map(SplineEntity::id).toList();
    List<SplineEntity> after = result.splines();
    return changes.stream()
        .filter(change -> before.size() == after.size())
        .flatMap(
            change ->
                change.pins().stream()
                    .map(
                        pin ->
                            Anchor.at(
                                after.get(before.indexOf(change.id())).id(), pin.parameter())))
        .toList();
  }
}
