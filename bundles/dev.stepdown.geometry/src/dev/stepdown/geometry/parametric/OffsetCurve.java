package dev.stepdown.geometry.parametric;

import dev.stepdown.geometry.proof.DirectionField;
import dev.stepdown.geometry.proof.Rates;
import java.util.stream.Stream;

/** A curve moved sideways by a distance, along the cross product of a direction and its tangent. */
public record OffsetCurve(Curve basis, double distance, Vector3 direction) implements Curve {
  @Override
  public Domain domain() {
    return basis.domain();
  }

  @Override
  public Vector3 derivativeAt(double t, int order) {
    return basis.derivativeAt(t, order).plus(distance, across(basis, direction, t, order));
  }

  /** Returns a derivative of the unit vector along which a curve is moved. */
  static Vector3 across(Curve basis, Vector3 direction, double t, int order) {
    return UnitField.derivative((i, j) -> direction.cross(basis.derivativeAt(t, i + 1)), order, 0);
  }

  @Override
  public OffsetCurve mapParts(PartMap parts) {
    return new OffsetCurve(parts.apply(basis), distance, direction);
  }

  @Override
  public Stream<Sensitivity> sensitivities() {
    return sensitivities(0);
  }

  /** A curve with two coordinates is moved across its tangent, whatever the direction. */
  Stream<Sensitivity> sensitivities(double slide) {
    boolean flat = basis.sensitivities().allMatch(Sensitivity::flat);
    return basis
        .sliding(slide)
        .map(
            each ->
                (flat ? each : each.swept(new DirectionField.Extruded(direction.toArray())))
                    .offsetBy(distance));
  }

  @Override
  public Rates speed(double reach, double radians) {
    return basis
        .speed(reach, radians)
        .plus(
            basis
                .turning(new DirectionField.Extruded(direction.toArray()), radians)
                .times(Math.abs(distance)));
  }

  @Override
  public double radiusRound(DirectionField.Revolved axis, double reach) {
    return basis.radiusRound(axis, reach) + Math.abs(distance);
  }
}
