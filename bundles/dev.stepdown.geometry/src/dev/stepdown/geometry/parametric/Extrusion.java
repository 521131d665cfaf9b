package dev.stepdown.geometry.parametric;

/** The surface profile(u) + v vector. */
public record Extrusion(Curve profile, Vector3 vector) implements Surface {
  @Override
  public String kind() {
    return "extrusion";
  }

  @Override
  public Domain domainU() {
    return profile.sweptDomain();
  }

  @Override
  public Domain domainV() {
    return Domain.LINE;
  }

  @Override
  public Vector3 derivativeAt(double u, double v, int orderU, int orderV) {
    return (orderV == 0 ? profile.derivativeAt(domainU().wrapped(u), orderU) : Vector3.ZERO)
        .plus(orderU == 0 ? Series.linear(0, 1, v, orderV) : 0, vector);
  }
}
