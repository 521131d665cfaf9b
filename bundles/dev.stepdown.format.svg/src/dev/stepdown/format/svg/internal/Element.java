package dev.stepdown.format.svg.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * One XML element, with the places of its attributes in the file.
 *
 * @param tag without its prefix if that stands for SVG
 * @param text what stands between the tags of a style element
 * @param css the declarations that apply to it, once the style sheet has been applied
 */
record Element(
    String tag,
    int line,
    Map<String, Attribute> attributes,
    List<Element> children,
    StringBuilder text,
    Map<String, String> css) {
  /** A value with its entities expanded, and where it stands between its quotes. */
  record Attribute(String value, int start, int end) {}

  Element(String tag, int line) {
    this(
        tag,
        line,
        new HashMap<>(),
        new ArrayList<>(),
        new StringBuilder(0),
        new LinkedHashMap<>(0));
  }

  /** Returns an attribute's value, which is empty if there is none. */
  String get(String name) {
    return attributes.containsKey(name) ? attributes.get(name).value.strip() : "";
  }

  /** Returns a property as CSS gives it, or else its attribute. */
  String property(String name) {
    return css.getOrDefault(name, get(name));
  }

  String label() {
    return get("inkscape:label").isEmpty() ? get("id") : get("inkscape:label");
  }

  /** XLink's attribute may have any prefix. */
  String link() {
    return get("href").isEmpty()
        ? attributes.keySet().stream()
            .filter(name -> name.endsWith(":href"))
            .sorted()
            .findFirst()
            .map(this::get)
            .orElse("")
        : get("href");
  }

  String place() {
    return "line " + line + ", <" + tag + ">";
  }
}
