package dev.stepdown.geometry.parametric;

import dev.stepdown.geometry.algebra.Cell;
import dev.stepdown.geometry.proof.DirectionField;
import dev.stepdown.geometry.proof.Rates;
import java.util.stream.Stream;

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
    return turned(arm, Series.circle(u, orderU), orderU)
        .plus(orderU + orderV == 0 ? 1 : 0, axes.origin());
  }

  @Override
  public Tangents tangentsAt(double u, double v) {
    Tangents own = profile.tangentAt(domainV().wrapped(v));
    Vector3 turn = Series.circle(u, 0);
    Vector3 arm = turned(own.point().minus(axes.origin()), turn, 0);
    return new Tangents(
        arm.plus(axes.origin()), axes.z().cross(arm), turned(own.alongU(), turn, 0));
  }

  /** Takes a derivative of the cosine and the sine, of some order. */
  private Vector3 turned(Vector3 arm, Vector3 turn, int order) {
    Vector3 along = axes.z().times(arm.dot(axes.z()));
    return arm.minus(along)
        .times(turn.x())
        .plus(turn.y(), axes.z().cross(arm))
        .plus(order == 0 ? 1 : 0, along);
  }

  @Override
  public Revolution mapParts(PartMap parts) {
    return new Revolution(parts.apply(profile), axes);
  }

  @Override
  public Stream<Sensitivity> sensitivities() {
    return profile.sensitivities().map(each -> each.swept(axis()));
  }

  @Override
  public Rates speeds(Cell region, double radians) {
    return profile
        .speed(region.reach(1), radians)
        .swapped()
        .plus(Rates.of(profile.radiusRound(axis(), region.reach(1)) * radians, 0));
  }

  @Override
  public Rates turning(Cell region, double radians) {
    return profile.turning(axis(), radians).swapped().plus(Rates.of(radians, 0));
  }

  private DirectionField.Revolved axis() {
    return new DirectionField.Revolved(axes.origin().toArray(), axes.z().unit().toArray());
  }
}
