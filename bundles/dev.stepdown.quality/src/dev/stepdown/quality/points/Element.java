package dev.stepdown.quality.points;

import dev.stepdown.geometry.parametric.Tangents;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.List;

/**
 * One face, curve or triangle of a model, where it stands. A place on it is given by two
 * parameters, of which a curve uses the first.
 */
public sealed interface Element permits FaceElement, CurveElement, Facet {
  /** Names its part and its record. */
  String name();

  Tangents at(double u, double v);

  /** Tells whether some parameters are within its trimming. */
  boolean holds(double u, double v);

  /**
   * Returns the place that is locally nearest to a point, starting from one of its own. It is null
   * if the search leaves the element.
   */
  Place near(Vector3 point, Place start, double slack);

  /** Returns the pieces that a search for nearest points looks at. */
  List<Fragment> cells();

  /** Returns places that are spread over it closely enough to show each swing of its shape. */
  List<Place> places();

  /** Returns the curves that bound it, which are elements of their own. */
  default List<CurveElement> borders() {
    return List.of();
  }

  /**
   * Returns points in its tangent planes at some distance beyond its borders, at up to three places
   * of each.
   */
  default List<Vector3> besideBorders(double distance, int count) {
    return List.of();
  }
}
