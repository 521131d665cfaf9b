package dev.stepdown.quality.points;

import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.List;
import java.util.Optional;

/** A small piece of an element, within a box. */
public interface Fragment {
  Box box();

  /**
   * Returns a place of the element that is locally nearest to a point, starting from this piece. It
   * is null if the search has left the element.
   */
  Place nearest(Vector3 point, double slack);

  /**
   * Returns smaller pieces that make it up, from which a search is less likely to end at the wrong
   * place.
   */
  default List<Fragment> pieces() {
    return List.of(this);
  }

  /** Returns the face that it is a piece of. */
  default Optional<FaceElement> whole() {
    return Optional.empty();
  }

  /** Returns the face that it bounds, if it is a piece of a border. */
  default Optional<FaceElement> bounded() {
    return Optional.empty();
  }
}
