package dev.stepdown.format.svg.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The elements of a drawing in the order of the file, each once, and the ways from one to another.
 */
final class Tree {
  private static final Pattern URL = Pattern.compile("url\\(\\s*+['\"]?#([^'\")\\s]++)");

  private final List<Element> elements = new ArrayList<>();
  private final Map<String, Element> byId = new HashMap<>();
  private final Map<Element, Element> parents = new IdentityHashMap<>();
  private final Map<Element, Element> predecessors = new IdentityHashMap<>();

  Tree(Element root) {
    add(root);
    byId.remove("");
  }

  /** An entity's elements stand wherever it is referred to. Their first place counts. */
  private void add(Element element) {
    elements.add(element);
    byId.putIfAbsent(element.get("id"), element);
    Element before = null;
    for (Element child : element.children()) {
      if (parents.putIfAbsent(child, element) == null) {
        predecessors.put(child, before);
        add(child);
      }
      before = child;
    }
  }

  Element root() {
    return elements.get(0);
  }

  List<Element> elements() {
    return elements;
  }

  Optional<Element> parentOf(Element element) {
    return Optional.ofNullable(parents.get(element));
  }

  /** Returns the sibling just before an element. */
  Optional<Element> before(Element element) {
    return Optional.ofNullable(predecessors.get(element));
  }

  /** Returns what an element's link leads to in this file. */
  Optional<Element> linkedBy(Element element) {
    return Optional.of(element.link())
        .filter(link -> link.startsWith("#"))
        .map(link -> byId.get(link.substring(1)));
  }

  /** Returns what a value such as url(#arrow) leads to in this file. */
  Optional<Element> namedBy(String value) {
    Matcher url = URL.matcher(value);
    return url.find() ? Optional.ofNullable(byId.get(url.group(1))) : Optional.empty();
  }
}
