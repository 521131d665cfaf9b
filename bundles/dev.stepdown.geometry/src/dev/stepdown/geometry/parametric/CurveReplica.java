package dev.stepdown.geometry.parametric;

import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.proof.DirectionField;
import dev.stepdown.geometry.proof.Rates;
import java.util.Optional;
import java.util.stream.Stream;

/** The image of a curve under a map, with the same parameter. */
public record CurveReplica(Curve basis, Affine map) implements Curve {
  @Override
  public Domain domain() {
    return basis.domain();
  }

  @Override
  public Domain sweptDomain() {
    return basis.sweptDomain();
  }

  @Override
  public Vector3 derivativeAt(double t, int order) {
    Vector3 own = basis.derivativeAt(t, order);
    return order == 0 ? own.under(map) : own.turnedBy(map);
  }

  @Override
  public CurveReplica mapParts(PartMap parts) {
    return new CurveReplica(parts.apply(basis), map);
  }

  @Override
  public Stream<Sensitivity> sensitivities() {
    return basis.sensitivities().map(each -> each.under(map));
  }

  @Override
  public boolean isStraight() {
    return basis.isStraight();
  }

  @Override
  public Optional<Box> hull() {
    return basis.hull().map(box -> box.under(map));
  }

  @Override
  public Rates speed(double reach, double radians) {
    return basis.speed(reach, radians).times(map.stretch());
  }

  @Override
  public Rates turning(DirectionField sweep, double radians) {
    return basis.turning(sweep.under(map.inverse()), radians);
  }

  @Override
  public double radiusRound(DirectionField.Revolved axis, double reach) {
    return map.stretch() * basis.radiusRound(axis.under(map.inverse()), reach);
  }

  @Override
  public Tangents tangentAt(double t) {
    return basis.tangentAt(t).under(map);
  }
}
