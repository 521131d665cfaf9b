package dev.stepdown.geometry.parametric;

import dev.stepdown.geometry.algebra.Cell;
import dev.stepdown.geometry.proof.Rates;
import java.util.stream.Stream;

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

  /** The normals of an offset are those of its basis, so a foot on one is a foot on the other. */
  @Override
  public Parameters parametersNear(Vector3 point, Parameters start) {
    return basis.parametersNear(point, start);
  }

  @Override
  public Tangents tangentsAt(double u, double v) {
    Tangents own = basis.tangentsAt(u, v);
    Tangents normal = UnitField.normalWithSlopes(basis, u, v);
    return new Tangents(
        own.point().plus(distance, normal.point()),
        own.alongU().plus(distance, normal.alongU()),
        own.alongV().plus(distance, normal.alongV()));
  }

  @Override
  public OffsetSurface mapParts(PartMap parts) {
    return new OffsetSurface(parts.apply(basis), distance);
  }

  @Override
  public Stream<Sensitivity> sensitivities() {
    return basis.sensitivities().map(each -> each.offsetBy(distance));
  }

  @Override
  public Rates speeds(Cell region, double radians) {
    return basis.speeds(region, radians).plus(turning(region, radians).times(Math.abs(distance)));
  }

  @Override
  public Rates turning(Cell region, double radians) {
    return basis.turning(region, radians);
  }
}
