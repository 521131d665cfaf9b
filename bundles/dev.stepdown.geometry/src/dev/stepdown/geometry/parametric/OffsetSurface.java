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
  public Foot footNear(Vector3 point, Parameters start, double slack) {
    Foot foot = basis.footNear(point, start, slack);
    return new Foot(foot.u(), foot.v(), tangentsAt(foot.u(), foot.v()));
  }

  @Override
  public Tangents tangentsAt(double u, double v) {
    Bends own = basis.bendsAt(u, v);
    return moved(own.tangents(), UnitField.normalWithSlopes(basis, own, u, v));
  }

  private Tangents moved(Tangents own, Tangents normal) {
    return new Tangents(
        own.point().plus(distance, normal.point()),
        own.alongU().plus(distance, normal.alongU()),
        own.alongV().plus(distance, normal.alongV()));
  }

  /** Weingarten's equations spare the third derivatives of the basis. */
  @Override
  public Form formAt(double u, double v) {
    Bends own = basis.bendsAt(u, v);
    Tangents normal = UnitField.normalWithSlopes(basis, own, u, v);
    Tangents moved = moved(own.tangents(), normal);
    return new Form(
        normal.point(),
        -moved.alongU().dot(normal.alongU()),
        -moved.alongU().dot(normal.alongV()),
        -moved.alongV().dot(normal.alongV()));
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
