package dev.stepdown.exchange.typed;

import dev.stepdown.fit.Variation;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.parametric.FreeFormCurve;
import dev.stepdown.geometry.parametric.Vector3;

/**
 * A point of a curve and where it is to go. Each method throws an {@link IllegalArgumentException}
 * that says what would work.
 *
 * @param from a parameter, or a point near the curve
 */
public record Move(double[] from, double[] to) {
  /** Reads a text such as 0.25=15,2,0. */
  public static Move parse(String text) {
    String[] sides = text.strip().split("\\s*=\\s*", -1);
    if (sides.length != 2) {
      throw new IllegalArgumentException(
          "'" + text + "' is not a move such as 0.25=15,2,0 or 14,1,0=15,2,0");
    }
    return new Move(
        sides[0].matches(".*[,;].*")
            ? Numbers.point(sides[0])
            : new double[] {Numbers.number(sides[0])},
        Numbers.point(sides[1]));
  }

  /** A coordinate that is left out stays as it is. */
  public Variation.Pin on(SplineCurve curve) {
    double t = from.length == 1 ? from[0] : FreeFormCurve.of(curve).parameterOf(Vector3.of(from));
    KnotVector knots = curve.knots();
    if (t < knots.start() || t > knots.end()) {
      throw new IllegalArgumentException(
          "the parameter "
              + t
              + " is outside the curve's range of "
              + knots.start()
              + " to "
              + knots.end());
    }
    double[] point = curve.pointAt(t);
    if (to.length > point.length && to[2] != 0) {
      throw new IllegalArgumentException("the curve has only two coordinates");
    }
    System.arraycopy(to, 0, point, 0, Math.min(to.length, point.length));
    return new Variation.Pin(t, point);
  }
}
