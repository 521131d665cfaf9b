package dev.stepdown.exchange.internal.export;

import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.internal.profile.Rules;
import dev.stepdown.exchange.reading.DrawingDocument;
import dev.stepdown.exchange.reading.DrawingExporter;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.reduce.ReductionException;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * What a user asks of the reading and writing of drawings.
 *
 * @param unitMm of the input
 * @param outputUnitMm of a new file
 * @param dxfVersion empty for the usual one
 * @param layers those to convert; none for all
 */
public record DrawingOptions(
    OptionalDouble unitMm,
    OptionalDouble dotsPerInch,
    OptionalDouble outputUnitMm,
    String dxfVersion,
    List<String> layers,
    boolean refitPolylines) {
  public static final DrawingOptions USUAL =
      new DrawingOptions(
          OptionalDouble.empty(),
          OptionalDouble.empty(),
          OptionalDouble.empty(),
          "",
          List.of(),
          false);

  private static final Map<Rules.Ban, DrawingDocument.Feature> BANNED =
      Map.of(
          Rules.Ban.SCALED_BLOCKS, DrawingDocument.Feature.SCALED_BLOCKS,
          Rules.Ban.HATCHES, DrawingDocument.Feature.HATCHES,
          Rules.Ban.OLD_POLYLINES, DrawingDocument.Feature.OLD_POLYLINES,
          Rules.Ban.OTHER_UNITS, DrawingDocument.Feature.OTHER_UNIT);

  public DrawingOptions withUnit(double millimetres) {
    return new DrawingOptions(
        OptionalDouble.of(millimetres),
        dotsPerInch,
        outputUnitMm,
        dxfVersion,
        layers,
        refitPolylines);
  }

  public DrawingOptions withDotsPerInch(double dots) {
    if (!(dots >= 1 && dots <= 1e6)) {
      throw new IllegalArgumentException("the dots per inch must be from 1 to a million");
    }
    return new DrawingOptions(
        unitMm, OptionalDouble.of(dots), outputUnitMm, dxfVersion, layers, refitPolylines);
  }

  public DrawingOptions withOutputUnit(double millimetres) {
    if (!DrawingExporter.UNITS.contains(millimetres)) {
      throw new IllegalArgumentException("the unit of the output must be mm, cm, m or in");
    }
    return new DrawingOptions(
        unitMm, dotsPerInch, OptionalDouble.of(millimetres), dxfVersion, layers, refitPolylines);
  }

  public DrawingOptions withDxfVersion(String version) {
    String year = version.replaceFirst("^[Rr]", "");
    if (!List.of("12", "2000", "2018").contains(year)) {
      throw new IllegalArgumentException("'" + version + "' is none of R12, 2000 and 2018");
    }
    return new DrawingOptions(
        unitMm,
        dotsPerInch,
        outputUnitMm,
        year.equals("12") ? "R12" : year,
        layers,
        refitPolylines);
  }

  public DrawingOptions withContent(List<String> chosen, boolean refit) {
    return new DrawingOptions(
        unitMm, dotsPerInch, outputUnitMm, dxfVersion, List.copyOf(chosen), refit);
  }

  public boolean setsScale() {
    return unitMm.isPresent() || dotsPerInch.isPresent();
  }

  /** Reads a document anew if the options or the rules for curves ask for that. */
  public Document read(Document document, Rules curves) throws FormatException {
    return read(document, !curves.takesEllipses(), refitPolylines);
  }

  /** Reads all that a conversion may have replaced as splines. */
  public Document forVerifying(Document document, boolean original) throws FormatException {
    return read(document, true, original);
  }

  private Document read(Document document, boolean ellipses, boolean polylines)
      throws FormatException {
    DrawingDocument.Reading reading =
        new DrawingDocument.Reading(unitMm, dotsPerInch, ellipses, polylines);
    if (document instanceof DrawingDocument drawing) {
      return setsScale() || ellipses || polylines ? drawing.read(reading) : document;
    } else if (setsScale()) {
      throw new FormatException(
          "the file", "its unit cannot be set; that is possible only for DXF and SVG");
    }
    return document;
  }

  /** Returns what a drawing has that only a new file can be rid of. */
  public List<DrawingDocument.Feature> breaches(Document document, Rules curves)
      throws FormatException {
    Set<DrawingDocument.Feature> banned = EnumSet.noneOf(DrawingDocument.Feature.class);
    curves.bans().stream().filter(BANNED::containsKey).map(BANNED::get).forEach(banned::add);
    banned.addAll(curves.takesEllipses() ? Set.of() : Set.of(DrawingDocument.Feature.ELLIPSES));
    banned.addAll(refitPolylines ? Set.of(DrawingDocument.Feature.DENSE_POLYLINES) : Set.of());
    if (banned.isEmpty() || !(document instanceof DrawingDocument drawing)) {
      return List.of();
    }
    banned.retainAll(drawing.features());
    return List.copyOf(banned);
  }

  /**
   * Tells whether a file of some format has to be written anew for this, though it keeps its
   * format.
   */
  public boolean rewrites(String format) {
    return outputUnitMm.isPresent() || !dxfVersion.isEmpty() && format.equals("DXF");
  }

  /** Returns the figures on the chosen layers, or fails if one of those has none. */
  public List<Figure> onLayers(List<Figure> figures) throws ReductionException {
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
