package dev.stepdown.geometry.parametric;

/** A surface moved by a distance along its unit normal, with the same parameters. */
public record OffsetSurface(Surface basis, double distance) implements Surface {
  @Override
  public String kind() {
    return "offset surface";
  }

  @Override
  public Domain domainU() {
    return basis.domainU();
  }

  @Override
  public Domain domainV() {
    return basis.domainV();
  }

  @Override
  public Vector3 derivativeAt(double u, double v, int orderU, int orderV) {
    return basis
        .derivativeAt(u, v, orderU, orderV)
        .plus(distance, UnitField.normal(basis, u, v, orderU, orderV));
  }
}
