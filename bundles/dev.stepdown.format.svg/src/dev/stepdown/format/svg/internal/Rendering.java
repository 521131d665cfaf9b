package dev.stepdown.format.svg.internal;

import dev.stepdown.exchange.format.Decimals;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.exchange.scene.Geometry;
import dev.stepdown.exchange.scene.Scene;
import dev.stepdown.geometry.Affine;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Walks through a drawing as a viewer would, for its scene and for the largest scale at which each
 * path shows.
 */
final class Rendering {
  private static final Set<String> GROUPS = Set.of("svg", "g", "a", "switch");
  private static final Pattern URL = Pattern.compile("url\\(\\s*+['\"]?#([^'\")\\s]++)");
  private static final Map<String, String> LOST =
      Map.of(
          "text",
          "texts",
          "flowRoot",
          "texts",
          "image",
          "images",
          "foreignObject",
          "foreign objects");

  private final Map<Element, SvgPath> paths;
  private final Map<String, Element> byId;
  private final Map<Element, Double> scales = new IdentityHashMap<>();
  private final Scene.Builder scene = new Scene.Builder();
  private final Viewport page;

  /** What an element takes from those round it. Only what is {@code drawn} is part of the scene. */
  private record Setting(
      Viewport units,
      String layer,
      double strokeWidth,
      List<String> servers,
      boolean drawn,
      int depth) {
    Setting inner(Viewport newUnits, boolean stillDrawn) {
      return new Setting(newUnits, layer, strokeWidth, servers, drawn && stillDrawn, depth + 1);
    }
  }

  Rendering(Element root, Map<Element, SvgPath> paths, Map<String, Element> byId)
      throws FormatException {
    this.paths = paths;
    this.byId = byId;
    countShown(root, new IdentityHashMap<>(), 0);
    try {
      page = Viewport.ofPage(root);
      children(root, new Setting(page.transformed(root, "transform"), "", 1, List.of(), true, 0));
    } catch (IllegalArgumentException e) {
      throw tooLarge(root);
    }
    scene.omitStyle("fills and strokes");
  }

  /**
   * Counts without drawing, so that a few lines that use each other billions of times are refused
   * at once.
   */
  private long countShown(Element element, Map<Element, Long> known, int depth)
      throws FormatException {
    // Cycles and deeper chains are refused when they are drawn.
    if (known.putIfAbsent(element, 1L) == null && depth < Scene.MAX_DEPTH) {
      long count = 1;
      for (Element part :
          element.tag().equals("use") ? usedBy(element).stream().toList() : element.children()) {
        count += countShown(part, known, depth + 1);
      }
      Scene.checkCount(count, element::place);
      known.put(element, count);
    }
    return known.get(element);
  }

  private Optional<Element> usedBy(Element use) {
    return Optional.of(use.link())
        .filter(link -> link.startsWith("#"))
        .map(link -> byId.get(link.substring(1)));
  }

  Scene scene() {
    return scene.build();
  }

  Viewport page() {
    return page;
  }

  /** Returns the millimetres in a unit of a path, wherever it is largest. */
  double scale(SvgPath path) {
    double scale = scales.getOrDefault(path.element(), 0.0);
    return scale > 0 ? scale : page.map().stretch();
  }

  private void children(Element parent, Setting setting) throws FormatException {
    for (Element child : parent.children()) {
      try {
        visit(child, setting);
      } catch (IllegalArgumentException e) {
        throw tooLarge(child);
      }
    }
  }

  private static FormatException tooLarge(Element element) {
    return new FormatException(element.place(), "its numbers are too large");
  }

  private void visit(Element element, Setting outer) throws FormatException {
    scene.enter(outer.depth, element::place);
    String tag = element.tag();
    boolean shown = !element.property("display").equals("none");
    if (outer.drawn && !shown) {
      scene.omitStyle("hidden elements");
    }
    Viewport units = outer.units.transformed(element, "transform");
    boolean isLayer = element.get("inkscape:groupmode").equals("layer");
    Setting own =
        new Setting(
            units,
            isLayer ? element.label() : outer.layer,
            units.length(element, "stroke-width", outer.strokeWidth),
            servers(element, outer.servers),
            outer.drawn && shown,
            outer.depth + 1);
    if (own.drawn
        && Stream.of("clip-path", "mask")
            .anyMatch(name -> element.property(name).startsWith("url"))) {
      scene.omit("clipping and masking");
    }
    if (tag.equals("use")) {
      use(element, own);
    } else if (tag.equals("svg")) {
      children(element, own.inner(nested(shifted(units, element), element, element), true));
    } else if (paths.containsKey(element) || BasicShapes.TAGS.contains(tag)) {
      draw(element, own);
    } else {
      if (own.drawn && LOST.containsKey(tag)) {
        scene.omit(LOST.get(tag));
      }
      children(
          element,
          GROUPS.contains(tag) ? own : new Setting(units, "", 1, List.of(), false, own.depth));
    }
    // A clip works in the units of the element that names it; paint and markers in those of each
    // shape.
    for (String id :
        paths.containsKey(element) || BasicShapes.TAGS.contains(tag)
            ? own.servers
            : servers(element, List.of())) {
      serve(byId.get(id), own);
    }
  }

  /** Returns the identifiers of the clips, masks, patterns and markers that apply to an element. */
  private List<String> servers(Element element, List<String> inherited) {
    return Stream.concat(
            inherited.stream(),
            element.attributes().values().stream()
                .flatMap(
                    attribute ->
                        URL.matcher(attribute.value()).results().map(match -> match.group(1))))
        .filter(byId::containsKey)
        .distinct()
        .toList();
  }

  private static Viewport shifted(Viewport units, Element element) {
    return units.after(
        Affine.shift(units.length(element, "x", 0), units.length(element, "y", 0), 0));
  }

  private static Viewport nested(Viewport units, Element boxed, Element sized) {
    return units.fitted(
        boxed,
        units.length(sized, "width", units.length(boxed, "width", units.width())),
        units.length(sized, "height", units.length(boxed, "height", units.height())));
  }

  private void use(Element use, Setting setting) throws FormatException {
    Element used = usedBy(use).orElse(null);
    Viewport units = shifted(setting.units, use);
    if (used == null) {
      scene.omit("uses of what is not in the file");
    } else if (used.tag().equals("symbol") || used.tag().equals("svg")) {
      children(used, setting.inner(nested(units, used, use), true));
    } else {
      visit(used, setting.inner(units, true));
    }
  }

  /**
   * Only the scale counts here. A share of a bounding box is taken to be a share of the whole page.
   */
  private void serve(Element server, Setting user) throws FormatException {
    Viewport units =
        user.units.transformed(server, "patternTransform").transformed(server, "transform");
    double pageSize =
        Math.max(page.width(), page.height())
            * page.map().stretch()
            / Math.max(1 / Decimals.LARGEST, user.units.map().stretch());
    if (server.tag().equals("marker")) {
      units =
          units.after(
              Affine.scaling(
                  server.get("markerUnits").equals("userSpaceOnUse") ? 1 : user.strokeWidth));
      units =
          units.fitted(
              server,
              units.length(server, "markerWidth", 3),
              units.length(server, "markerHeight", 3));
    } else if (!server.get("viewBox").isEmpty()) {
      units =
          server.get("patternUnits").equals("userSpaceOnUse")
              ? nested(units, server, server)
              : units.fitted(server, pageSize, pageSize);
    } else if (Stream.of("clipPathUnits", "maskContentUnits", "patternContentUnits")
        .anyMatch(name -> server.get(name).equals("objectBoundingBox"))) {
      units = units.after(Affine.scaling(pageSize));
    }
    Setting inside = new Setting(units, "", 1, List.of(), false, user.depth + 1);
    scene.enter(inside.depth, server::place);
    children(server, inside);
    if (server.link().startsWith("#") && byId.containsKey(server.link().substring(1))) {
      serve(byId.get(server.link().substring(1)), inside);
    }
  }

  private void draw(Element element, Setting setting) throws FormatException {
    Affine map = setting.units.map();
    scales.merge(element, map.stretch(), Math::max);
    if (!setting.drawn) {
      return;
    }
    SvgPath path = paths.get(element);
    for (int i = 0; path != null && i < path.segments().size(); i++) {
      for (Geometry.Curve curve : path.segments().get(i).curve().stream().toList()) {
        scene.add(
            new Figure(path.id(i), element.label(), setting.layer, curve, map), element::place);
      }
    }
    for (Geometry.Curve curve :
        path == null ? BasicShapes.curves(element, setting.units) : List.<Geometry.Curve>of()) {
      scene.add(
          new Figure(
              element.tag() + " in line " + element.line(),
              element.label(),
              setting.layer,
              curve,
              map),
          element::place);
    }
  }
}
