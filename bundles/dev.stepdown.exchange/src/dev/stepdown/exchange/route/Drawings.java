package dev.stepdown.exchange.route;

import dev.stepdown.conform.rules.Rules;
import dev.stepdown.drawing.DrawingDocument;
import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.Option;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.reduce.ReductionException;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/** Reads drawings as the options ask. */
public final class Drawings {
  private static final Map<Rules.Ban, DrawingDocument.Feature> BANNED =
      Map.of(
          Rules.Ban.SCALED_BLOCKS, DrawingDocument.Feature.SCALED_BLOCKS,
          Rules.Ban.HATCHES, DrawingDocument.Feature.HATCHES,
          Rules.Ban.OLD_POLYLINES, DrawingDocument.Feature.OLD_POLYLINES,
          Rules.Ban.OTHER_UNITS, DrawingDocument.Feature.OTHER_UNIT);

  private Drawings() {}

  static boolean setsScale(ConversionOptions options) {
    return options.has(Option.UNIT_MM) || options.has(Option.DOTS_PER_INCH);
  }

  /** Reads a document anew if the options or their rules for curves ask for that. */
  public static Document read(Document document, ConversionOptions options) throws FormatException {
    return read(
        document,
        options,
        !options.target().curveRules().takesEllipses(),
        options.has(Option.REFIT_POLYLINES));
  }

  /** Does the same, and says whether ellipses and dense polylines count as splines. */
  public static Document read(
      Document document, ConversionOptions options, boolean ellipses, boolean polylines)
      throws FormatException {
    if (document instanceof DrawingDocument drawing) {
      return setsScale(options) || ellipses || polylines
          ? drawing.read(
              new DrawingDocument.Reading(
                  options.find(Option.UNIT_MM),
                  options.find(Option.DOTS_PER_INCH),
                  ellipses,
                  polylines))
          : document;
    } else if (setsScale(options)) {
      throw new FormatException(
          "the file", "its unit cannot be set; that is possible only for DXF and SVG");
    }
    return document;
  }

  /** Returns what a drawing has that only a new file can be rid of. */
  public static List<DrawingDocument.Feature> breaches(Document document, ConversionOptions options)
      throws FormatException {
    Rules curves = options.target().curveRules();
    Set<DrawingDocument.Feature> banned = EnumSet.noneOf(DrawingDocument.Feature.class);
    curves.bans().stream().filter(BANNED::containsKey).map(BANNED::get).forEach(banned::add);
    banned.addAll(curves.takesEllipses() ? Set.of() : Set.of(DrawingDocument.Feature.ELLIPSES));
    banned.addAll(
        options.has(Option.REFIT_POLYLINES)
            ? Set.of(DrawingDocument.Feature.DENSE_POLYLINES)
            : Set.of());
    if (banned.isEmpty() || !(document instanceof DrawingDocument drawing)) {
      return List.of();
    }
    banned.retainAll(drawing.features());
    return List.copyOf(banned);
  }

  /** Returns the figures on the chosen layers, or fails if one of those has none. */
  static List<Figure> onLayers(List<Figure> figures, ConversionOptions options)
      throws ReductionException {
    List<String> layers = options.find(Option.LAYERS).orElse(List.of());
    if (layers.isEmpty()) {
      return figures;
    }
    SortedSet<String> present = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    figures.forEach(figure -> present.add(figure.layer()));
    present.remove("");
    for (String layer : layers) {
      if (!present.contains(layer)) {
        throw new ReductionException(
            "it shows nothing on a layer '"
                + layer
                + "'; "
                + (present.isEmpty()
                    ? "it has no layers"
                    : "its layers are " + String.join(", ", present)));
      }
    }
    return figures.stream()
        .filter(figure -> layers.stream().anyMatch(figure.layer()::equalsIgnoreCase))
        .toList();
  }
}
