package dev.stepdown.format.svg.internal;

import dev.stepdown.model.reading.ConstructionTable;
import dev.stepdown.model.reading.Dependence;
import dev.stepdown.model.reading.Tally;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What in a drawing can move paths by an amount that is not bounded or not known, by the element
 * that it applies to.
 */
final class Doubts {
  private static final ConstructionTable TABLE =
      ConstructionTable.beside(Doubts.class, "constructions.txt");

  /** Harmless properties that decide whether a shape shows, or name what does. */
  private static final Set<String> PAINT =
      Set.of("fill", "stroke", "fill-opacity", "stroke-opacity", "opacity", "clip-rule", "filter");

  private static final Set<String> ANIMATIONS =
      Set.of("animate", "set", "animateTransform", "animateMotion", "animateColor");
  private static final List<String> SIZES =
      List.of(
          "width",
          "height",
          "x",
          "y",
          "stroke-width",
          "transform-origin",
          "markerWidth",
          "markerHeight");
  private static final Pattern COMPUTED =
      Pattern.compile("(?i)(?:var|calc|env|min|max|clamp|attr)\\(|\\d(?:rem|ch|v[wh]|vmin|vmax)");
  private static final Pattern OF_FONT = Pattern.compile("(?i)\\d(?:em|ex)");

  private final Tree tree;
  private final Map<Element, List<Doubt>> byElement = new IdentityHashMap<>();

  /** One construction, and where it stands. */
  record Doubt(String kind, int line, Dependence dependence) {}

  Doubts(Tree tree) {
    this.tree = tree;
  }

  private static Dependence ofProperty(String name) {
    Dependence listed = TABLE.of(name);
    return name.startsWith("--")
        ? Dependence.HARMLESS
        : listed == Dependence.UNKNOWN && !name.contains("transform")
            ? TABLE.of(name.substring(0, name.indexOf('-', 1) + 1))
            : listed;
  }

  static boolean isPaint(String property) {
    return PAINT.contains(property);
  }

  /** Tells whether a property can decide where a shape is, or whether it shows. */
  static boolean bearsOnShape(String property) {
    return ofProperty(property) != Dependence.HARMLESS
        || isPaint(property)
        || property.equals("clip-path")
        || property.equals("mask");
  }

  /** Returns what applies to an element, and so to all that it holds or uses. */
  List<Doubt> on(Element element) {
    return byElement.getOrDefault(element, List.of());
  }

  void addToAll(String kind, Element source) {
    add(tree.root(), kind, source, Dependence.UNKNOWN);
  }

  private void add(Element target, String kind, Element source, Dependence dependence) {
    List<Doubt> doubts = byElement.computeIfAbsent(target, none -> new ArrayList<>());
    if (doubts.stream().noneMatch(doubt -> doubt.kind.equals(kind))) {
      doubts.add(new Doubt(kind, source.line(), dependence));
    }
  }

  /**
   * Looks at every element, once the style sheet has been applied. A length in em is known only
   * while no font size is set.
   */
  void findInElements(boolean setsFontSize) {
    for (Element element : tree.elements()) {
      String tag = element.tag();
      Dependence dependence = TABLE.of("<" + tag + ">");
      if (ANIMATIONS.contains(tag)) {
        addAnimation(element);
      } else if (tag.equals("script")) {
        addToAll("a script", element);
      } else if (!dependence.isCovered() && !tag.contains(":")) {
        add(element, "<" + tag + ">", element, Dependence.UNKNOWN);
        tree.linkedBy(element)
            .ifPresent(target -> add(target, "<" + tag + ">", element, dependence));
      }
      element
          .css()
          .forEach(
              (name, value) -> {
                if (ofProperty(name) == Dependence.UNKNOWN) {
                  Stream.concat(Stream.of(element), tree.namedBy(value).stream())
                      .forEach(
                          target ->
                              add(target, "the CSS property " + name, element, Dependence.UNKNOWN));
                }
              });
      if (Stream.concat(SIZES.stream(), Markers.PROPERTIES.stream())
          .map(element::property)
          .anyMatch(
              value ->
                  !value.isEmpty()
                      && (COMPUTED.matcher(value).find()
                          || setsFontSize && OF_FONT.matcher(value).find()))) {
        add(element, "a length that the viewer works out", element, Dependence.UNKNOWN);
      }
      if (!Transforms.isFollowed(element)) {
        add(element, "a transform in space or about a bounding box", element, Dependence.UNKNOWN);
      }
    }
  }

  /** The frames of an animated path must all have the same commands. */
  private void addAnimation(Element animation) {
    String name = animation.get("attributeName");
    if (ofProperty(name) != Dependence.HARMLESS
        && !name.equals("display")
        && !name.equals("visibility")) {
      tree.linkedBy(animation)
          .or(() -> tree.parentOf(animation))
          .ifPresent(
              target ->
                  add(
                      target,
                      name.equals("d") ? "an animation of the path" : "an animation",
                      animation,
                      name.equals("d") ? Dependence.NOT_BOUNDED : Dependence.UNKNOWN));
    }
  }

  /** Notes the path data that stands elsewhere than in a path's attribute. */
  void addUnread(Tally unread) {
    for (Element element : tree.elements()) {
      if (element.css().containsKey("d")
          || element.get("attributeName").equals("d")
          || element.attributes().containsKey("path")
          || element.tag().endsWith("glyph") && element.attributes().containsKey("d")) {
        unread.add("path data in CSS, a glyph or an animation", element::place);
      } else if (element.tag().equals("image") && element.link().startsWith("data:image/svg")) {
        unread.add("an embedded SVG image", element::place);
      }
    }
  }
}
