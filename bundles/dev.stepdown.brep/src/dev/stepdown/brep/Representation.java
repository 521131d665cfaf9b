package dev.stepdown.brep;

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

  /**
   * Returns all that it builds on splines. A reader finds these without regard to topology, so the
   * list is whole even where a face or a solid is broken or of an unknown kind.
   */
  List<Placement> placements();

  /** Returns the colour that the file gives to one edge of its faces. */
  default OptionalInt colourOf(Edge edge) {
    return OptionalInt.empty();
  }

  /** Reads its bodies anew. What is broken is left out and named. */
  Contents read();
}
