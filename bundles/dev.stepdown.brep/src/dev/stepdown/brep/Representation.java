package dev.stepdown.brep;

import dev.stepdown.geometry.parametric.Vector3;
import java.util.List;
import java.util.OptionalInt;

/**
 * The items of a part that share a unit and an accuracy. Its topology is read only on demand and is
 * not kept, because that of a large file would not fit in memory beside the file.
 */
public interface Representation {
  Source source();

  default boolean isVisible() {
    return true;
  }

  Constructions constructions();

  /** Returns points that tell its size beside its splines, such as its vertices, in millimetres. */
  default List<Vector3> landmarks() {
    return List.of();
  }

  /** Returns the colour that the file gives to one edge of its faces. */
  default OptionalInt colourOf(Edge edge) {
    return OptionalInt.empty();
  }

  /** Reads its bodies anew. What is broken is left out and named. */
  Contents read();
}
