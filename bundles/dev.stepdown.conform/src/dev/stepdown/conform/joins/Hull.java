package dev.stepdown.conform.joins;

import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.parametric.Vector3;

/**
 * The poles of a curve in the world, with its ends. They settle most questions about two curves
 * without a search.
 */
record Hull(double[] poles, Vector3 start, Vector3 end, Box box) {
  /**
   * Curves that leave a point on either side of a plane, and at least this steeply, part at once.
   */
  private static final double LEAST_SINE = 0.3;

  /** The curve is in space. */
  static Hull of(SplineCurve curve) {
    boolean clamped = curve.knots().isClamped();
    return new Hull(
        curve.coordinates(),
        Vector3.of(clamped ? curve.pole(0) : curve.pointAt(curve.knots().start())),
        Vector3.of(
            clamped ? curve.pole(curve.poleCount() - 1) : curve.pointAt(curve.knots().end())),
        curve.box());
  }

  /**
   * Tells whether its poles all advance along its chord, so that it never comes back to a place.
   */
  boolean advances() {
    Vector3 chord = end.minus(start);
    for (int at = 3; at < poles.length; at += 3) {
      if (!(Vector3.at(poles, at - 3).wayTo(Vector3.at(poles, at), chord) > 0)) {
        return false;
      }
    }
    return true;
  }

  boolean sharesEnd(Hull other, double distance) {
    return start.distanceTo(other.start) <= distance
        || start.distanceTo(other.end) <= distance
        || end.distanceTo(other.start) <= distance
        || end.distanceTo(other.end) <= distance;
  }

  /** Tells whether the two share an end, and lead away from each other there and all along. */
  boolean leadsAwayFrom(Hull other, double distance) {
    for (int k = 0; k < 4; k++) {
      Vector3 tip = k < 2 ? start : end;
      Vector3 otherTip = k % 2 == 0 ? other.start : other.end;
      if (tip.distanceTo(otherTip) <= distance) {
        Vector3 way =
            (k < 2 ? end : start)
                .minus(tip)
                .unit()
                .minus((k % 2 == 0 ? other.end : other.start).minus(otherTip).unit())
                .unit();
        return staysAhead(tip, way) && other.staysAhead(otherTip, way.times(-1));
      }
    }
    return false;
  }

  private boolean staysAhead(Vector3 tip, Vector3 way) {
    for (int at = 0; at < poles.length; at += 3) {
      Vector3 pole = Vector3.at(poles, at);
      if (tip.wayTo(pole, way) < LEAST_SINE * tip.distanceTo(pole)) {
        return false;
      }
    }
    return true;
  }

  /**
   * Tells whether another in the same plane lies beside the strip round its chord, by more than a
   * distance.
   */
  boolean isBeside(Hull other, double distance) {
    Vector3 across = across(other.start.plus(other.end).times(0.5).minus(start));
    return -other.reach(start, across.times(-1)) - reach(start, across) > distance;
  }

  /**
   * Tells whether the ends of another lie on either side of that strip, by more than a distance.
   */
  boolean isStraddledBy(Hull other, double distance) {
    Vector3 across = across(other.end.minus(other.start));
    return start.wayTo(other.end, across) - reach(start, across) > distance
        && -start.wayTo(other.start, across) - reach(start, across.times(-1)) > distance;
  }

  private Vector3 across(Vector3 way) {
    Vector3 chord = end.minus(start).unit();
    return way.plus(-way.dot(chord), chord).unit();
  }

  private double reach(Vector3 from, Vector3 way) {
    double reach = Double.NEGATIVE_INFINITY;
    for (int at = 0; at < poles.length; at += 3) {
      double own = from.wayTo(Vector3.at(poles, at), way);
      reach = own > reach ? own : reach;
    }
    return reach;
  }
}
