package dev.stepdown.geometry.parametric;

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
}
