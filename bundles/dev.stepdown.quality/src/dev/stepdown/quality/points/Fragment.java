package dev.stepdown.quality.points;

import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.parametric.Vector3;

/** A small piece of an element, within a box. */
public interface Fragment {
  Box box();

  /**
   * Returns a place of the element that is locally nearest to a point, starting from this piece. It
   * is null if the search has left the element.
   */
  Place nearest(Vector3 point, double slack);
}
