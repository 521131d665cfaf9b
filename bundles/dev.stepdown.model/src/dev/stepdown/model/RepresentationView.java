package dev.stepdown.model;

import dev.stepdown.brep.Contents;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Placement;
import dev.stepdown.brep.Representation;
import dev.stepdown.brep.Source;
import java.util.List;
import java.util.OptionalInt;

/** A representation that is as another, but for what it overrides. */
public interface RepresentationView extends Representation {
  Representation basis();

  @Override
  default Source source() {
    return basis().source();
  }

  @Override
  default boolean isVisible() {
    return basis().isVisible();
  }

  @Override
  default OptionalInt colourOf(Edge edge) {
    return basis().colourOf(edge);
  }

  @Override
  default List<Placement> placements() {
    return basis().placements();
  }

  @Override
  default Contents read() {
    return basis().read();
  }
}
