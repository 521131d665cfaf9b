package dev.stepdown.geometry.parametric;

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
}
