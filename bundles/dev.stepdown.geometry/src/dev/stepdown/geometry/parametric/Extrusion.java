package dev.stepdown.geometry.parametric;

import dev.stepdown.geometry.algebra.Cell;
import dev.stepdown.geometry.proof.DirectionField;
import dev.stepdown.geometry.proof.Rates;
import java.util.stream.Stream;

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

  @Override
  public Extrusion mapParts(PartMap parts) {
    return new Extrusion(parts.apply(profile), vector);
  }

  @Override
  public Stream<Sensitivity> sensitivities() {
    return profile
        .sensitivities()
        .map(each -> each.swept(new DirectionField.Extruded(vector.toArray())));
  }

  @Override
  public Rates speeds(Cell region, double radians) {
    return profile.speed(region.reach(0), radians).plus(Rates.of(0, vector.length()));
  }

  @Override
  public Rates turning(Cell region, double radians) {
    return profile.turning(new DirectionField.Extruded(vector.toArray()), radians);
  }

  @Override
  public Tangents tangentsAt(double u, double v) {
    Tangents own = profile.tangentAt(domainU().wrapped(u));
    return new Tangents(own.point().plus(v, vector), own.alongU(), vector);
  }
}
