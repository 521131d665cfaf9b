package dev.stepdown.format.svg.internal;

import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import java.util.List;

/** What the markers of a path ask of it. */
final class Markers {
  static final List<String> PROPERTIES = List.of("marker-start", "marker-mid", "marker-end");

  private Markers() {}

  /**
   * Returns the units of a marker's content, with the marker's corner at the origin of its user's.
   */
  static Viewport units(Element marker, Setting user) {
    Viewport units =
        user.units()
            .after(
                Affine.scaling(
                    marker.get("markerUnits").equals("userSpaceOnUse") ? 1 : user.strokeWidth()));
    return units.fitted(
        marker, units.length(marker, "markerWidth", 3), units.length(marker, "markerHeight", 3));
  }

  /** Tells whether a marker turns with the tangent of its path. */
  static boolean turns(Element marker) {
    return marker.get("orient").startsWith("auto");
  }

  /**
   * Returns how far, in its user's units, a marker reaches from the point about which it turns,
   * given a box round its content in the world.
   */
  static double reach(Element marker, Setting user, Box content) {
    Viewport own = units(marker, user);
    double[] pivot = own.map().apply(own.length(marker, "refX", 0), own.length(marker, "refY", 0));
    double reach =
        StrictMath.hypot(
            Math.max(content.max(0) - pivot[0], pivot[0] - content.min(0)),
            Math.max(content.max(1) - pivot[1], pivot[1] - content.min(1)));
    double[] x = user.units().map().applyToVector(1, 0);
    double[] y = user.units().map().applyToVector(0, 1);
    // The area over the largest stretch is no more than the least stretch.
    double area = Math.abs(x[0] * y[1] - x[1] * y[0]);
    return area > 0 ? reach * user.units().map().stretch() / area : 0;
  }
}
