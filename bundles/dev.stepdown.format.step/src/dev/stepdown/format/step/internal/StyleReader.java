package dev.stepdown.format.step.internal;

import dev.stepdown.brep.Appearance;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.format.step.internal.part21.Part21File;
import dev.stepdown.format.step.internal.part21.Value;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * Reads the colours in the styles of a styled item: those for surfaces apart from those for curves.
 */
final class StyleReader {
  /** From an assignment to the colour of a fill there are six references. */
  private static final int MAX_DEPTH = 8;

  private static final String NAMED = "DRAUGHTING_PRE_DEFINED_COLOUR";
  private static final String TRANSPARENT = "SURFACE_STYLE_TRANSPARENT";
  private static final Map<String, Integer> NAMED_COLOURS =
      Map.of(
          "red", 0xff0000, "green", 0x00ff00, "blue", 0x0000ff, "yellow", 0xffff00, "magenta",
          0xff00ff, "cyan", 0x00ffff, "black", 0, "white", 0xffffff);

  private final Part21File file;
  private final Map<Integer, Appearance> known = new HashMap<>();

  StyleReader(Part21File file) {
    this.file = file;
  }

  boolean isAssignment(int record) {
    return file.types(record).stream().anyMatch(type -> type.startsWith("PRESENTATION_STYLE"));
  }

  /** Returns the item that a styled item is about, which follows its styles. */
  OptionalInt itemOf(int styled) {
    return Arrays.stream(file.references(styled)).filter(part -> !isAssignment(part)).findFirst();
  }

  /** The first colour of each kind counts. A style that cannot be read gives none. */
  Appearance of(int styled) {
    return merged(Arrays.stream(file.references(styled)).filter(this::isAssignment), 0);
  }

  private Appearance merged(IntStream styles, int depth) {
    List<Appearance> all = styles.mapToObj(style -> read(style, depth)).toList();
    Appearance first = all.stream().reduce(Appearance.PLAIN, Appearance::within);
    return new Appearance(
        first.colour(),
        "",
        true,
        all.stream().mapToDouble(Appearance::transparency).max().orElse(0),
        first.edgeColour());
  }

  private Appearance read(int style, int depth) {
    if (!known.containsKey(style)) {
      Appearance found;
      try {
        found = depth > MAX_DEPTH ? Appearance.PLAIN : parse(style, depth);
      } catch (FormatException broken) {
        found = Appearance.PLAIN;
      }
      known.put(style, found);
    }
    return known.get(style);
  }

  private Appearance parse(int style, int depth) throws FormatException {
    if (file.is(style, NAMED)) {
      Integer rgb =
          NAMED_COLOURS.get(
              file.instance(style).part("PRE_DEFINED_ITEM").get(0).text().toLowerCase(Locale.ROOT));
      return rgb == null ? Appearance.PLAIN : new Appearance(OptionalInt.of(rgb), "", true);
    } else if (file.is(style, "COLOUR_RGB")) {
      Value shares = file.instance(style).part("COLOUR_RGB");
      return new Appearance(
          OptionalInt.of(
              Appearance.colour(
                  shares.get(-3).number(), shares.get(-2).number(), shares.get(-1).number())),
          "",
          true);
    } else if (file.is(style, TRANSPARENT)) {
      double share = file.instance(style).part(TRANSPARENT).get(0).number();
      return new Appearance(
          OptionalInt.empty(), "", true, Math.max(0, Math.min(1, share)), OptionalInt.empty());
    }
    Appearance inside =
        merged(
            Arrays.stream(file.references(style))
                .filter(
                    part ->
                        !Kinds.isShapeRepresentation(file.types(part))
                            && !Kinds.isRelationship(file.types(part))),
            depth + 1);
    return file.is(style, "CURVE_STYLE")
        ? new Appearance(OptionalInt.empty(), "", true, 0, inside.colour())
        : inside;
  }
}
