package dev.stepdown.geometry.parametric;

import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.proof.DirectionField;
import dev.stepdown.geometry.proof.Rates;
import java.util.Optional;

/** The ellipse (a cos t, b sin t, 0) in some axes. It is a circle if the radii are the same. */
public record Ellipse(Axes axes, double radiusA, double radiusB) implements Curve {
  public static Ellipse circle(Axes axes, double radius) {
    return new Ellipse(axes, radius, radius);
  }

  @Override
  public Domain domain() {
    return Domain.TURN;
  }

  @Override
  public Vector3 derivativeAt(double t, int order) {
    Vector3 unit = Series.circle(t, order);
    return axes.toWorld(new Vector3(radiusA * unit.x(), radiusB * unit.y(), 0), order);
  }

  @Override
  public double parameterOf(Vector3 point) {
    if (radiusA != radiusB) {
      return Curve.super.parameterOf(point);
    }
    Vector3 local = axes.toLocal(point);
    return Domain.TURN.inside(StrictMath.atan2(local.y(), local.x()));
  }

  @Override
  public Optional<Box> hull() {
    return Optional.of(Box.around(3, axes.origin().toArray()).grown(Math.max(radiusA, radiusB)));
  }

  @Override
  public Rates speed(double reach, double radians) {
    return Rates.of(Math.max(radiusA, radiusB) * radians, 0);
  }

  /** Seen along a slanting sweep, an ellipse is flatter by the cosine of the slant. */
  @Override
  public Rates turning(DirectionField sweep, double radians) {
    double own = Math.max(radiusA / radiusB, 1 / (radiusA / radiusB)) * radians;
    double[] normal = axes.z().toArray();
    return sweep instanceof DirectionField.Extruded along
        ? Rates.of(own / Math.abs(StrictMath.cos(Vectors.angle(normal, along.vector()))), 0)
        : new Rates(
            own,
            0,
            sweep instanceof DirectionField.Revolved turn
                && turn.liesIn(axes.origin().toArray(), normal));
  }

  @Override
  public double radiusRound(DirectionField.Revolved axis, double reach) {
    return axis.radiusOf(axes.origin().toArray()) + Math.max(radiusA, radiusB);
  }

  @Override
  public Tangents tangentAt(double t) {
    Vector3 unit = Series.circle(t, 0);
    return Tangents.ofCurve(
        axes.toWorld(radiusA * unit.x(), radiusB * unit.y(), 0, 0),
        axes.toWorld(-radiusA * unit.y(), radiusB * unit.x(), 0, 1));
  }
}
