package dev.stepdown.geometry.parametric;

import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.proof.DirectionField;
import dev.stepdown.geometry.proof.Rates;

/** The line origin + t vector. */
public record Line(Vector3 origin, Vector3 vector) implements Curve {
  @Override
  public Domain domain() {
    return Domain.LINE;
  }

  @Override
  public Vector3 derivativeAt(double t, int order) {
    return order == 0 ? origin.plus(t, vector) : order == 1 ? vector : Vector3.ZERO;
  }

  @Override
  public double parameterOf(Vector3 point) {
    double square = vector.dot(vector);
    return square > 0 ? point.minus(origin).dot(vector) / square : 0;
  }

  @Override
  public boolean isStraight() {
    return true;
  }

  @Override
  public Rates speed(double reach, double radians) {
    return Rates.of(vector.length(), 0);
  }

  @Override
  public Rates turning(DirectionField sweep, double radians) {
    return new Rates(
        0,
        0,
        !(sweep instanceof DirectionField.Revolved turn)
            || turn.liesIn(origin.toArray(), Vectors.cross(vector.toArray(), turn.axis())));
  }

  @Override
  public double radiusRound(DirectionField.Revolved axis, double reach) {
    return axis.radiusOf(origin.toArray()) + reach * vector.cross(Vector3.of(axis.axis())).length();
  }
}
