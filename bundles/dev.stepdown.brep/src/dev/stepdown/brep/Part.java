package dev.stepdown.brep;

import java.util.List;

/** A part or an assembly. It is one object however often it is placed. */
public record Part(Source source, String name, List<Body> bodies, List<Occurrence> components) {
  public Part {
    bodies = List.copyOf(bodies);
    components = List.copyOf(components);
  }
}
