package dev.stepdown.conform.stations;

import dev.stepdown.geometry.parametric.Vector3;
import java.util.List;

/**
 * One place along a join: a point of its edge, and of the other edge if two loose faces meet there.
 */
final class Station {
  /** A bend of a radius below the tolerance over this is a corner, as far as any gap can tell. */
  static final double TIGHTEST = 5;

  /**
   * The sine of 20 degrees. No change within a tolerance turns faces that meet at more from convex
   * to concave.
   */
  static final double SHARP = 0.342;

  private final EdgePoint first;
  private final EdgePoint second;
  private final double gap;
  private final double trimGap;
  private final double kink;
  private final double twist;
  private volatile List<Relation> relations;

  /** The second point is null unless loose faces meet. */
  Station(EdgePoint first, EdgePoint second) {
    this.first = first;
    this.second = second;
    // Many receivers bound a loose face by its parameter curves alone.
    trimGap =
        second == null || first.trims()[0] == null || second.trims()[0] == null
            ? Double.NaN
            : first.across(first.trims()[0].point(), second.trims()[0].point());
    gap =
        second == null
            ? first.gap()
            : Math.max(
                first.across(first.point(), second.feet()[0].point()),
                Math.max(
                    second.across(second.point(), first.feet()[0].point()),
                    trimGap > 0 ? trimGap : 0));
    boolean paired =
        (second != null || first.feet().length == 2) && one().isRegular() && other().isRegular();
    Vector3 turn = paired ? one().normal().cross(other().normal()) : Vector3.ZERO;
    kink = paired ? turn.length() : Double.NaN;
    twist = turn.dot(first.direction());
  }

  EdgePoint first() {
    return first;
  }

  EdgePoint second() {
    return second;
  }

  /** Returns the foot on the first of the two faces that meet. */
  FacePoint one() {
    return first.feet()[0];
  }

  FacePoint other() {
    return second == null ? first.feet()[1] : second.feet()[0];
  }

  double gap() {
    return gap;
  }

  /** Returns the gap between the images of the parameter curves of two loose faces, or NaN. */
  double trimGap() {
    return trimGap;
  }

  /**
   * Returns the sine of the angle between the faces, or NaN unless there are two and both have a
   * normal.
   */
  double kink() {
    return kink;
  }

  /** Returns that sine with a sign that tells convex from concave; zero if there is none. */
  double twist() {
    return twist;
  }

  /**
   * Tells whether a face bends too tightly here to have a normal, for splines that may move by some
   * millimetres.
   */
  boolean bendsWithin(double tolerance) {
    return kink >= 0
        && !(one().curvature() * tolerance <= TIGHTEST
            && other().curvature() * tolerance <= TIGHTEST);
  }

  List<Relation> relations(double tolerance) {
    List<Relation> known = relations;
    if (known == null) {
      known = new Linearisation(this, tolerance).relations();
      relations = known;
    }
    return known;
  }
}
