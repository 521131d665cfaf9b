package dev.stepdown.quality.distance;

import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.algebra.BoxTree;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.quality.points.FaceElement;
import dev.stepdown.quality.points.Place;
import dev.stepdown.quality.points.PointSet;
import java.util.List;

/**
 * The distance of one model from another at any of its places, for a picture. It may be asked from
 * any thread.
 */
public final class DistanceField {
  /** A distance below this share of the tolerance does not show. */
  private static final double UNSEEN = 0.02;

  private final PointSet own;
  private final PointSet other;
  private final double slack;
  private final BoxTree apart;
  private final int sense;

  /** The sense is 1 on the first model, and -1 on the second. */
  DistanceField(PointSet own, PointSet other, List<Sample> samples, double tolerance, int sense) {
    this.sense = sense;
    this.own = own;
    this.other = other;
    slack = UNSEEN * tolerance;
    apart =
        BoxTree.ofPoints(
            samples.stream()
                .filter(sample -> sample.distance() > slack)
                .map(sample -> sample.place().point().toArray())
                .toList());
  }

  /** Tells whether any distance worth showing has been found in a box. */
  public boolean showsIn(Box box) {
    return apart.anyTouching(box, any -> true);
  }

  /**
   * Returns the distance at the place that is nearest to a point. It is below zero where the second
   * model lies within a solid of the first.
   */
  public double at(Vector3 point) {
    Place here = own.nearest(point, null, slack, slack / 10);
    Place there = other.nearest(here.point(), null, slack, slack / 10);
    double side =
        here.element() instanceof FaceElement face
            ? face.sideOf(there.point(), here)
            : there.element() instanceof FaceElement face ? -face.sideOf(here.point(), there) : 0;
    return (sense * side < 0 ? -1 : 1) * here.point().distanceTo(there.point());
  }
}
