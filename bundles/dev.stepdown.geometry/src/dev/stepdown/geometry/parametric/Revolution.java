package dev.stepdown.geometry.parametric;

/** A profile, with the parameter v, turned by the angle u round the z axis of some axes. */
public record Revolution(Curve profile, Axes axes) implements Surface {
  @Override
  public String kind() {
    return "revolution";
  }

  @Override
  public Domain domainU() {
    return Domain.TURN;
  }

  @Override
  public Domain domainV() {
    return profile.sweptDomain();
  }

  @Override
  public Vector3 derivativeAt(double u, double v, int orderU, int orderV) {
    Vector3 arm =
        profile
            .derivativeAt(domainV().wrapped(v), orderV)
            .plus(orderV == 0 ? -1 : 0, axes.origin());
    Vector3 along = axes.z().times(arm.dot(axes.z()));
    Vector3 turn = Series.circle(u, orderU);
    return arm.minus(along)
        .times(turn.x())
        .plus(turn.y(), axes.z().cross(arm))
        .plus(orderU == 0 ? 1 : 0, along)
        .plus(orderU + orderV == 0 ? 1 : 0, axes.origin());
  }
}
