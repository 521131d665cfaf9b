package dev.stepdown.quality.distance;

import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.parametric.Vector3;

/** A small piece of an element, within a box. */
interface Cell {
  Box box();

  /**
   * Returns a place of the element that is locally nearest to a point, starting from this piece. It
   * is null if the search has left the element.
   */
  Place nearest(Vector3 point, double slack);
}
