package dev.stepdown.format.svg.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * One XML element, with the places of its attributes in the file.
 *
 * @param tag without its prefix if that is "svg"
 */
record Element(String tag, int line, Map<String, Attribute> attributes, List<Element> children) {
  /** A value with its entities expanded, and where it stands between its quotes. */
  record Attribute(String value, int start, int end) {}

  /** Returns an attribute's value, which is empty if there is none. */
  String get(String name) {
    return attributes.containsKey(name) ? attributes.get(name).value.strip() : "";
  }

  /** Returns a property from the style attribute, or else from its own. */
  String property(String name) {
    return Arrays.stream(get("style").split(";"))
        .map(rule -> rule.split(":", 2))
        .filter(rule -> rule.length == 2 && rule[0].strip().equals(name))
        .map(rule -> rule[1].strip())
        .reduce(get(name), (earlier, later) -> later);
  }

  String label() {
    return get("inkscape:label").isEmpty() ? get("id") : get("inkscape:label");
  }

  String link() {
    return get("href").isEmpty() ? get("xlink:href") : get("href");
  }

  String place() {
    return "line " + line + ", <" + tag + ">";
  }
}
