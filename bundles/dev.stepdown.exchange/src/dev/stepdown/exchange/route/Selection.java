package dev.stepdown.exchange.route;

import dev.stepdown.brep.Omission;
import dev.stepdown.conform.rules.Rules;
import dev.stepdown.drawing.DrawingDocument;
import dev.stepdown.drawing.DrawingExporter;
import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.Option;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.Exporter;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Scene;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.parametric.Primitive;
import dev.stepdown.model.ModelExporter;
import dev.stepdown.model.units.Words;
import dev.stepdown.reduce.ReductionException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What of a scene a format can hold, and an account of the rest. */
final class Selection {
  private final Set<Exporter.Ability> abilities;
  private final List<Figure> figures = new ArrayList<>();
  private final SortedMap<String, Integer> lost;
  private final SortedMap<String, Integer> hidden;
  private final SortedSet<String> styles;
  private final List<String> warnings;
  private Optional<String> unplotted = Optional.empty();

  Selection(Document source, Exporter exporter, ConversionOptions options)
      throws FormatException, ReductionException {
    Scene scene = source.scene();
    warnings = scene.warnings();
    abilities = exporter.abilities();
    lost = new TreeMap<>(scene.omitted());
    hidden = scene.hidden();
    styles = new TreeSet<>(scene.styles());
    List<Figure> chosen = Drawings.onLayers(scene.figures(), options);
    if (source instanceof DrawingDocument drawing
        && exporter instanceof DrawingExporter
        && !options.has(Option.LAYERS)) {
      chosen = plotted(chosen, drawing);
    }
    if (options.target().curveRules().bans(Rules.Ban.HATCHES)
        && lost.remove("hatch fills") != null) {
      styles.add("hatch fills");
    }
    if (chosen.stream().anyMatch(figure -> figure.colour().isPresent())
        && !(exporter instanceof ModelExporter
            || exporter instanceof DrawingExporter drawing && drawing.hasColours())) {
      styles.add("colours");
    }
    if (!can(Exporter.Ability.SURFACES)) {
      lost.remove(Omission.TRIMMING.kind());
    }
    boolean hasSurfaces = chosen.stream().anyMatch(figure -> !figure.isCurve());
    boolean keepsCurves =
        can(Exporter.Ability.CURVES)
            && (can(Exporter.Ability.MIXTURES) || !can(Exporter.Ability.SURFACES) || !hasSurfaces);
    for (Figure figure : chosen) {
      boolean curve = figure.isCurve();
      if (curve ? keepsCurves : can(Exporter.Ability.SURFACES)) {
        keep(figure);
      } else {
        lost.merge(curve ? "curves" : "surfaces", 1, Integer::sum);
      }
    }
  }

  private List<Figure> plotted(List<Figure> all, DrawingDocument drawing) throws FormatException {
    Set<String> helping = new TreeSet<>();
    for (String layer : all.stream().map(Figure::layer).collect(Collectors.toSet())) {
      helping.addAll(drawing.plots(layer) ? Set.of() : Set.of(layer));
    }
    long count = all.stream().filter(figure -> helping.contains(figure.layer())).count();
    unplotted =
        Optional.of(
                "Left out because their layers do not plot: "
                    + Words.count(count, "curve")
                    + " on "
                    + String.join(", ", helping)
                    + ".")
            .filter(any -> count > 0);
    return all.stream().filter(figure -> !helping.contains(figure.layer())).toList();
  }

  List<String> warnings() {
    return warnings;
  }

  private boolean can(Exporter.Ability ability) {
    return abilities.contains(ability);
  }

  private void keep(Figure figure) {
    Primitive geometry = figure.geometry();
    if (!figure.loops().isEmpty()) {
      lost.merge(Omission.TRIMMING.kind(), 1, Integer::sum);
      geometry = Primitive.of(figure.spline());
    }
    if (!figure.name().isEmpty() && !can(Exporter.Ability.NAMES)) {
      styles.add("names");
    }
    if (!figure.layer().isEmpty() && !can(Exporter.Ability.LAYERS)) {
      styles.add("layers");
    }
    // Mapping even by the identity gives every curve three coordinates.
    figures.add(figure.with(geometry.under(figure.placement())));
  }

  List<Figure> figures() {
    return figures;
  }

  List<String> notes() {
    return Stream.concat(unplotted.stream(), losses().notes().stream()).toList();
  }

  Losses losses() {
    return new Losses(lost, hidden, styles);
  }
}
