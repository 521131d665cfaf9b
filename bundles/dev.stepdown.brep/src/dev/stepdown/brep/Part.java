package dev.stepdown.brep;

import java.util.List;

/**
 * A part or an assembly. It is one object however often it is placed, and equals no other.
 *
 * @param file the name of another file that holds its shape; empty if there is none
 */
public record Part(
    Source source,
    Identity identity,
    List<Representation> representations,
    List<Occurrence> components,
    String file) {
  /** Makes a part of a format that knows no products. */
  public Part(Source source, List<Representation> representations, List<Occurrence> components) {
    this(source, Identity.NONE, representations, components, "");
  }

  public Part {
    representations = List.copyOf(representations);
    components = List.copyOf(components);
  }

  /** Returns an empty name if it has none. */
  public String name() {
    return source.name();
  }

  /** Names an element of the part that has some name, which may be empty. */
  public static String placeIn(String name, String element) {
    return (name.isEmpty() ? "" : "part '" + name + "', ") + element;
  }

  /** Reads the bodies of all its representations anew. */
  public List<Body> readBodies() {
    return representations.stream().flatMap(each -> each.read().bodies().stream()).toList();
  }

  @Override
  public boolean equals(Object other) {
    return this == other;
  }

  @Override
  public int hashCode() {
    return System.identityHashCode(this);
  }

  @Override
  public String toString() {
    return "the part on " + source;
  }

  /** Returns a part of some name with no content, which keeps no file in memory. */
  public static Part named(String name) {
    return new Part(Source.WHOLE_FILE.named(name), List.of(), List.of());
  }
}
