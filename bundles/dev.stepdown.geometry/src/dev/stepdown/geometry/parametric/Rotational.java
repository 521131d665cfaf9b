package dev.stepdown.geometry.parametric;

import dev.stepdown.geometry.algebra.Cell;
import dev.stepdown.geometry.proof.Rates;
import java.util.function.Function;

/**
 * A cylinder, cone, sphere or torus: (r(v) cos u, r(v) sin u, z(v)) in some axes. The curve (r, z)
 * is its meridian, and inversion has a closed form.
 */
public sealed interface Rotational extends Surface permits Cylinder, Cone, Sphere, Torus {
  Axes axes();

  /** Returns a derivative of the meridian, with r as x and z as y. */
  Vector3 meridianAt(double v, int order);

  /** Returns where the meridian is nearest to a point of its plane. */
  double meridianParameterOf(double r, double z);

  @Override
  default Domain domainU() {
    return Domain.TURN;
  }

  @Override
  default Vector3 derivativeAt(double u, double v, int orderU, int orderV) {
    Vector3 meridian = meridianAt(v, orderV);
    return axes()
        .toWorld(
            Series.circle(u, orderU)
                .times(meridian.x())
                .plus(orderU == 0 ? meridian.y() : 0, Vector3.Z),
            orderU + orderV);
  }

  /** A meridian may cross the axis, as a cone's does, so both halves of its plane are tried. */
  @Override
  default Parameters parametersOf(Vector3 point) {
    Vector3 local = axes().toLocal(point);
    double r = StrictMath.hypot(local.x(), local.y());
    double u = StrictMath.atan2(local.y(), local.x());
    double here = domainV().inside(meridianParameterOf(r, local.z()));
    double across = domainV().inside(meridianParameterOf(-r, local.z()));
    return meridianAt(here, 0).distanceTo(new Vector3(r, local.z(), 0))
            <= meridianAt(across, 0).distanceTo(new Vector3(-r, local.z(), 0))
        ? new Parameters(Domain.TURN.inside(u), here)
        : new Parameters(Domain.TURN.inside(u + Math.PI), across);
  }

  @Override
  default Function<Vector3, Parameters> inverse() {
    return this::parametersOf;
  }

  @Override
  default Rates turning(Cell region, double radians) {
    return Rates.of(radians, domainV().isBounded() ? radians : 0);
  }

  @Override
  default Tangents tangentsAt(double u, double v) {
    Vector3 turn = Series.circle(u, 0);
    Vector3 meridian = meridianAt(v, 0);
    Vector3 slope = meridianAt(v, 1);
    Axes axes = axes();
    return new Tangents(
        axes.toWorld(turn.x() * meridian.x(), turn.y() * meridian.x(), meridian.y(), 0),
        axes.toWorld(-turn.y() * meridian.x(), turn.x() * meridian.x(), 0, 1),
        axes.toWorld(turn.x() * slope.x(), turn.y() * slope.x(), slope.y(), 1));
  }
}
