package dev.stepdown.geometry.parametric;

import dev.stepdown.geometry.algebra.Cell;
import dev.stepdown.geometry.proof.Rates;
import java.util.function.Function;

/** The plane (u, v, 0) in some axes. */
public record Plane(Axes axes) implements Surface {
  @Override
  public String kind() {
    return "plane";
  }

  @Override
  public Domain domainU() {
    return Domain.LINE;
  }

  @Override
  public Domain domainV() {
    return Domain.LINE;
  }

  @Override
  public Vector3 derivativeAt(double u, double v, int orderU, int orderV) {
    return axes.toWorld(
        new Vector3(
            orderV == 0 ? Series.linear(0, 1, u, orderU) : 0,
            orderU == 0 ? Series.linear(0, 1, v, orderV) : 0,
            0),
        orderU + orderV);
  }

  @Override
  public Parameters parametersOf(Vector3 point) {
    Vector3 local = axes.toLocal(point);
    return new Parameters(local.x(), local.y());
  }

  @Override
  public Function<Vector3, Parameters> inverse() {
    return this::parametersOf;
  }

  @Override
  public Rates speeds(Cell region, double radians) {
    return Rates.of(1, 1);
  }

  @Override
  public Rates turning(Cell region, double radians) {
    return Rates.NONE;
  }

  @Override
  public Tangents tangentsAt(double u, double v) {
    return new Tangents(axes.toWorld(u, v, 0, 0), axes.x(), axes.y());
  }

  @Override
  public Foot footNear(Vector3 point, Parameters start, double slack) {
    Parameters at = parametersOf(point);
    return new Foot(at.u(), at.v(), tangentsAt(at.u(), at.v()));
  }
}
