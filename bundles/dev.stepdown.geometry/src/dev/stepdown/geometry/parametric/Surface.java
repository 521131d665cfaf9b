package dev.stepdown.geometry.parametric;

import dev.stepdown.geometry.algebra.Cell;
import dev.stepdown.geometry.proof.Rates;
import java.util.function.Function;

/**
 * A surface of any kind. Those that ISO 10303-42 defines have the parameters that it gives them.
 */
public interface Surface extends Shape {
  /** Returns what an engineer calls this kind of surface, such as "plane". */
  String kind();

  Domain domainU();

  Domain domainV();

  /** Returns a partial derivative of any order; with both orders zero, the point. */
  Vector3 derivativeAt(double u, double v, int orderU, int orderV);

  default Vector3 pointAt(double u, double v) {
    return derivativeAt(u, v, 0, 0);
  }

  /** Returns a point with its first derivatives. Splines do this far quicker than one by one. */
  default Tangents tangentsAt(double u, double v) {
    return new Tangents(pointAt(u, v), derivativeAt(u, v, 1, 0), derivativeAt(u, v, 0, 1));
  }

  /** Returns the unit normal. At a pole or an apex it is the limit from inside the domain. */
  default Vector3 normalAt(double u, double v) {
    return UnitField.normal(this, u, v, 0, 0);
  }

  /**
   * Returns the parameters in the domain at which the surface comes nearest to a point. Where there
   * is no closed form they are found by a search, with no proof; see {@link Inversion}.
   */
  default Parameters parametersOf(Vector3 point) {
    return inverse().apply(point);
  }

  /** Returns {@link #parametersOf} as a function that prepares its search only once. */
  default Function<Vector3, Parameters> inverse() {
    return Inversion.of(this)::nearest;
  }

  /**
   * Returns a place near a start at which the surface is locally nearest to a point. This is for
   * following a curve: the result runs on past a seam, and at a pole it keeps the start's free
   * parameter.
   */
  default Parameters parametersNear(Vector3 point, Parameters start) {
    return footNear(point, start, 0).at();
  }

  /**
   * Does the same, and ends at a step that is shorter than a slack. That step moves only the point,
   * along the tangents, since the parameters could cross a crease with it.
   */
  default Foot footNear(Vector3 point, Parameters start, double slack) {
    return new Descent(this, point, slack).from(start.u(), start.v());
  }

  default Bends bendsAt(double u, double v) {
    return new Bends(
        tangentsAt(u, v),
        derivativeAt(u, v, 2, 0),
        derivativeAt(u, v, 1, 1),
        derivativeAt(u, v, 0, 2));
  }

  /** Returns its second fundamental form, which is zero where it has no normal. */
  default Form formAt(double u, double v) {
    Bends bends = bendsAt(u, v);
    return bends.form(bends.tangents().alongU().cross(bends.tangents().alongV()).unit());
  }

  /** Returns its points on a grid, three numbers each, with v varying fastest. */
  default double[] pointsOn(double[] us, double[] vs) {
    double[] points = new double[3 * us.length * vs.length];
    for (int k = 0; k < points.length; k += 3) {
      Vector3 point = pointAt(us[k / 3 / vs.length], vs[k / 3 % vs.length]);
      points[k] = point.x();
      points[k + 1] = point.y();
      points[k + 2] = point.z();
    }
    return points;
  }

  @Override
  default Surface mapParts(PartMap map) {
    return this;
  }

  /**
   * Bounds how fast its point moves with each parameter in a region, where one unit of an angle has
   * so many radians.
   */
  default Rates speeds(Cell region, double radians) {
    throw unbounded();
  }

  /** Does the same for its unit normal. */
  default Rates turning(Cell region, double radians) {
    throw unbounded();
  }
}
