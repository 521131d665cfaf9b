package dev.stepdown.format.iges.internal;

import dev.stepdown.brep.Appearance;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Writes names as name properties, layers as levels with names, and colours as colour definitions.
 */
final class Presentation {
  private static final int PROPERTY = 406;

  private final Sections out;
  private final Map<String, Integer> levels = new HashMap<>(Map.of("", 0));
  private final Map<Integer, Integer> colours = new HashMap<>();
  private int freeLevel;

  /** A layer whose name is a number keeps that, so all must be known first. */
  Presentation(Sections out, Stream<String> layers) {
    this.out = out;
    layers
        .filter(layer -> layer.matches("[1-9]\\d{0,5}"))
        .forEach(layer -> levels.put(layer, Integer.valueOf(layer)));
    freeLevel = 1 + Collections.max(levels.values());
  }

  Sections.Attributes of(String name, Appearance appearance, boolean dependent) {
    int level =
        levels.computeIfAbsent(
            appearance.layer(),
            layer -> {
              out.add(
                  3, 0, Sections.Attributes.INDEPENDENT, PROPERTY, 2, freeLevel, out.name(layer));
              return freeLevel++;
            });
    int colour =
        appearance.colour().isEmpty()
            ? 0
            : -colours.computeIfAbsent(
                appearance.colour().getAsInt(),
                rgb ->
                    out.add(
                        0,
                        0,
                        Sections.Attributes.DEFINITION,
                        314,
                        (rgb >> 16) / 2.55,
                        (rgb >> 8 & 255) / 2.55,
                        (rgb & 255) / 2.55));
    return new Sections.Attributes(
        level,
        colour,
        (dependent ? Sections.Attributes.DEPENDENT : Sections.Attributes.INDEPENDENT).status(),
        name.isEmpty() ? List.of() : List.of(0, 1, out.part(15, PROPERTY, 1, out.name(name))));
  }
}
