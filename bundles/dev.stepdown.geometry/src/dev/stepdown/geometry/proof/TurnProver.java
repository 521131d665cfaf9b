package dev.stepdown.geometry.proof;

import dev.stepdown.geometry.Deviation;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.algebra.Cell;

/**
 * Proves a bound on the angle between the direction fields of two splines at equal parameters.
 *
 * <p>The angle's tangent is |m x n| / (m . n), a quotient of polynomials. Where a direction
 * vanishes there is no proof, and the result is marked as measured.
 */
public final class TurnProver {
  private static final double SLACK = 0.02;
  private static final double NEGLIGIBLE_RADIANS = 1e-9;

  private static final double HOPELESS = 20;

  private TurnProver() {}

  /** Returns the angle in radians; it also bounds the distance of the two unit vectors. */
  public static Deviation prove(Spline a, Spline b, DirectionField field) {
    return prove(a, b, field, Double.POSITIVE_INFINITY, () -> {});
  }

  /**
   * Does the same, more quickly where only a limit matters: the bound is narrowed to a small share
   * of that, and no further, and it is half a turn as soon as one place is far beyond the limit.
   *
   * @param pause is run often, and may end the work by throwing
   */
  public static Deviation prove(
      Spline a, Spline b, DirectionField field, double limit, Runnable pause) {
    FieldCutter left = new FieldCutter(a, field);
    FieldCutter right = new FieldCutter(b, field);
    RatioMaximum maximum =
        new RatioMaximum(SLACK, Double.isFinite(limit) ? SLACK * limit : NEGLIGIBLE_RADIANS);
    for (Cell cell : Cell.common(left.net(), right.net())) {
      pause.run();
      Directions m = left.over(cell);
      Directions n = right.over(cell);
      maximum.include(
          cell,
          m.vectors().cross(n.vectors()),
          m.vectors().dot(n.vectors()),
          m.errorOfProductWith(n));
      Deviation sofar = maximum.result();
      if (sofar.witness() > HOPELESS * StrictMath.tan(Math.min(limit, Math.PI / 2))) {
        return new Deviation(
            Math.PI, StrictMath.atan(sofar.witness()), sofar.u(), sofar.v(), sofar.proven());
      }
    }
    Deviation tangent = maximum.result();
    double bound = Double.isInfinite(tangent.bound()) ? Math.PI : StrictMath.atan(tangent.bound());
    return new Deviation(
        bound, StrictMath.atan(tangent.witness()), tangent.u(), tangent.v(), tangent.proven());
  }
}
