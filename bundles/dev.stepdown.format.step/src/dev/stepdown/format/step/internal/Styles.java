package dev.stepdown.format.step.internal;

import dev.stepdown.brep.Appearance;
import dev.stepdown.format.step.internal.part21.Strings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Writes the colours and layers of new items. */
final class Styles {
  private static final String NO_NAME = "''";

  private final Instances out;
  private final Map<Integer, String> surfaceStyles = new HashMap<>();
  private final Map<Integer, String> curveStyles = new HashMap<>();
  private final Map<Integer, String> pointStyles = new HashMap<>();
  private final Map<String, List<String>> layers = new LinkedHashMap<>();
  private final List<String> styled = new ArrayList<>();
  private final List<String> transparent = new ArrayList<>();
  private final Map<List<String>, String> assignments = new HashMap<>();
  private int models;

  Styles(Instances out) {
    this.out = out;
  }

  /** Writes what a solid or a face has not already from its holder. */
  void ofSurface(String item, Appearance own, Appearance holder) {
    List<String> styles = new ArrayList<>();
    boolean painted =
        own.colour().isPresent()
            && (!own.colour().equals(holder.colour())
                || own.transparency() != holder.transparency());
    if (painted) {
      styles.add(
          surfaceStyles.computeIfAbsent(
              own.colour().getAsInt(), rgb -> sideStyle(List.of(fill(rgb)))));
    }
    if (own.edgeColour().isPresent() && !own.edgeColour().equals(holder.edgeColour())) {
      styles.add(curveStyle(own.edgeColour().getAsInt()));
    }
    if (!styles.isEmpty()) {
      style(item, styles);
    }
    if (painted && own.transparency() > 0) {
      int rgb = own.colour().getAsInt();
      String rendering =
          out.add(
              "SURFACE_STYLE_RENDERING_WITH_PROPERTIES",
              ".NORMAL_SHADING.",
              colour(rgb),
              List.of(out.add("SURFACE_STYLE_TRANSPARENT", own.transparency())));
      transparent.add(
          out.add(
              "OVER_RIDING_STYLED_ITEM",
              "'transparency'",
              List.of(assignment(List.of(sideStyle(List.of(fill(rgb), rendering))))),
              item,
              styled.get(styled.size() - 1)));
    }
    onLayer(item, own.layer().equals(holder.layer()) ? "" : own.layer());
  }

  private String fill(int rgb) {
    return out.add(
        "SURFACE_STYLE_FILL_AREA",
        out.add(
            "FILL_AREA_STYLE",
            NO_NAME,
            List.of(out.add("FILL_AREA_STYLE_COLOUR", NO_NAME, colour(rgb)))));
  }

  private String sideStyle(List<String> elements) {
    return out.add(
        "SURFACE_STYLE_USAGE", ".BOTH.", out.add("SURFACE_SIDE_STYLE", NO_NAME, elements));
  }

  private String curveStyle(int colour) {
    return curveStyles.computeIfAbsent(
        colour,
        rgb ->
            out.add(
                "CURVE_STYLE",
                NO_NAME,
                out.add("DRAUGHTING_PRE_DEFINED_CURVE_FONT", "'continuous'"),
                "POSITIVE_LENGTH_MEASURE(0.1)",
                colour(rgb)));
  }

  void ofEdge(String item, int colour) {
    style(item, List.of(curveStyle(colour)));
  }

  void ofCurve(String item, Appearance own) {
    own.colour().ifPresent(colour -> ofEdge(item, colour));
    onLayer(item, own.layer());
  }

  void ofPoint(String item, Appearance own) {
    own.colour()
        .ifPresent(
            colour ->
                style(
                    item,
                    List.of(
                        pointStyles.computeIfAbsent(
                            colour,
                            rgb ->
                                out.add(
                                    "POINT_STYLE",
                                    NO_NAME,
                                    "MARKER_TYPE(.PLUS.)",
                                    "POSITIVE_LENGTH_MEASURE(2.)",
                                    colour(rgb))))));
    onLayer(item, own.layer());
  }

  void onLayer(String item, String layer) {
    if (!layer.isEmpty()) {
      layers.computeIfAbsent(layer, none -> new ArrayList<>()).add(item);
    }
  }

  private void style(String item, List<String> styles) {
    styled.add(out.add("STYLED_ITEM", "'colour'", List.of(assignment(styles)), item));
  }

  private String assignment(List<String> styles) {
    return assignments.computeIfAbsent(
        styles, any -> out.add("PRESENTATION_STYLE_ASSIGNMENT", styles));
  }

  private String colour(int rgb) {
    return out.add(
        "COLOUR_RGB", NO_NAME, (rgb >> 16) / 255.0, (rgb >> 8 & 255) / 255.0, (rgb & 255) / 255.0);
  }

  /** Presents the colours so far in the context of their items. */
  void present(String context) {
    if (!styled.isEmpty()) {
      out.add("MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION", NO_NAME, styled, context);
      styled.clear();
    }
    // AP214 allows no rendering in the representation above.
    if (!transparent.isEmpty()) {
      models++;
      out.add("DRAUGHTING_MODEL", "'transparency " + models + "'", transparent, context);
      transparent.clear();
    }
  }

  boolean isEmpty() {
    return surfaceStyles.isEmpty()
        && curveStyles.isEmpty()
        && pointStyles.isEmpty()
        && layers.isEmpty();
  }

  void writeLayers() {
    layers.forEach(
        (layer, items) ->
            out.add("PRESENTATION_LAYER_ASSIGNMENT", Strings.encode(layer), NO_NAME, items));
  }
}
