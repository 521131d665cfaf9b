package dev.stepdown.format.svg.internal;

import dev.stepdown.drawing.Clip;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What an element takes from those round it.
 *
 * @param inherited the properties that pass from parents to children
 * @param clips the regions of the world outside which it does not show
 * @param lost why it is missing from the scene though a viewer shows it; empty if it is not
 * @param hidden why a viewer does not show it; empty if there is no reason
 * @param drawn false in definitions, markers, patterns, clips and masks, which are no part of the
 *     scene
 */
record Setting(
    Viewport units,
    String layer,
    Map<String, String> inherited,
    List<Doubts.Doubt> doubts,
    List<Clip> clips,
    String lost,
    String hidden,
    boolean drawn,
    int depth) {
  private static final List<String> INHERITED =
      List.of(
          "fill",
          "stroke",
          "fill-opacity",
          "stroke-opacity",
          "stroke-width",
          "visibility",
          "marker-start",
          "marker-mid",
          "marker-end");

  static Setting of(Viewport units) {
    return new Setting(units, "", Map.of(), List.of(), List.of(), "", "", true, 0);
  }

  /** Returns the setting for an element in this one, and for its children. */
  Setting enter(Element element, Viewport newUnits, List<Doubts.Doubt> more) {
    Map<String, String> properties = new HashMap<>(inherited);
    for (String name : INHERITED) {
      String value = element.property(name);
      if (!value.isEmpty() && !value.equals("inherit")) {
        properties.put(name, value);
      }
    }
    boolean unseen =
        !element.tag().equals("symbol") && element.property("display").equalsIgnoreCase("none")
            || isZero(element.property("opacity"));
    return new Setting(
            newUnits,
            element.get("inkscape:groupmode").equals("layer") ? element.label() : layer,
            properties,
            doubts,
            clips,
            lost,
            unseen ? "hidden elements" : hidden,
            drawn,
            depth + 1)
        .doubting(more);
  }

  Setting doubting(List<Doubts.Doubt> more) {
    return more.isEmpty()
        ? this
        : new Setting(
            units,
            layer,
            inherited,
            Stream.concat(doubts.stream(), more.stream()).distinct().toList(),
            clips,
            lost,
            hidden,
            drawn,
            depth);
  }

  Setting in(Viewport newUnits) {
    return new Setting(newUnits, layer, inherited, doubts, clips, lost, hidden, drawn, depth);
  }

  Setting clipped(Clip clip) {
    return new Setting(
        units,
        layer,
        inherited,
        doubts,
        Stream.concat(clips.stream(), Stream.of(clip)).toList(),
        lost,
        hidden,
        drawn,
        depth);
  }

  Setting losing(String why) {
    return new Setting(units, layer, inherited, doubts, clips, why, hidden, drawn, depth);
  }

  Setting hiding(String why) {
    return new Setting(units, layer, inherited, doubts, clips, lost, why, drawn, depth);
  }

  /** Returns the setting for content that is only walked for its scale. */
  Setting undrawn(Viewport newUnits) {
    return new Setting(newUnits, "", Map.of(), doubts, List.of(), "", "", false, depth + 1);
  }

  String property(String name) {
    return inherited.getOrDefault(name, "");
  }

  double strokeWidth() {
    double width =
        Viewport.pixels(property("stroke-width"), Math.max(units.width(), units.height()), 1);
    return Double.isFinite(width) ? width : 1;
  }

  /** Returns why a viewer does not show a shape or a text in this setting, or nothing. */
  String whyHidden() {
    boolean filled = !isNone(property("fill")) && !isZero(property("fill-opacity"));
    boolean stroked =
        !property("stroke").isEmpty()
            && !isNone(property("stroke"))
            && !isZero(property("stroke-opacity"));
    return !hidden.isEmpty()
        ? hidden
        : property("visibility").matches("(?i)hidden|collapse")
            ? "hidden elements"
            : filled || stroked ? "" : "elements with neither fill nor stroke";
  }

  private static boolean isNone(String paint) {
    return paint.equalsIgnoreCase("none") || paint.equalsIgnoreCase("transparent");
  }

  private static boolean isZero(String opacity) {
    return !opacity.isEmpty() && Viewport.pixels(opacity, 1, 1) <= 0;
  }
}
