package dev.stepdown.geometry.parametric;

import java.util.stream.Stream;

/** The image on a surface of a curve whose x and y are the surface's parameters. */
public record CurveOnSurface(Curve parameterCurve, Surface surface) implements Curve {
  /**
   * A straight parameter curve can go right round a surface, so each of its pieces is cut further.
   */
  @Override
  public Domain domain() {
    return parameterCurve.domain().divided(8);
  }

  /** Puts the Taylor series of the curve into that of the surface. */
  @Override
  public Vector3 derivativeAt(double t, int order) {
    if (order == 1) {
      return tangentAt(t).alongU();
    }
    Vector3 at = parameterCurve.pointAt(t);
    double[] du = new double[order + 1];
    double[] dv = new double[order + 1];
    double factorial = 1;
    for (int k = 1; k <= order; k++) {
      factorial *= k;
      Vector3 derivative = parameterCurve.derivativeAt(t, k);
      du[k] = derivative.x() / factorial;
      dv[k] = derivative.y() / factorial;
    }
    Vector3 sum = Vector3.ZERO;
    double[] powerU = new double[order + 1];
    powerU[0] = factorial;
    for (int i = 0; i <= order; i++) {
      double[] term = powerU;
      for (int j = 0; i + j <= order; j++) {
        sum =
            term[order] == 0
                ? sum
                : sum.plus(term[order], surface.derivativeAt(at.x(), at.y(), i, j));
        term = product(term, dv, j + 1);
      }
      powerU = product(powerU, du, i + 1);
    }
    return sum;
  }

  private static double[] product(double[] a, double[] b, int divisor) {
    double[] product = new double[a.length];
    for (int n = 0; n < a.length; n++) {
      for (int k = 0; k <= n; k++) {
        product[n] += a[k] * b[n - k] / divisor;
      }
    }
    return product;
  }

  @Override
  public CurveOnSurface mapParts(PartMap parts) {
    return new CurveOnSurface(parts.apply(parameterCurve), parts.apply(surface));
  }

  /** It is bounded only where it is itself placed, and not as a part of more. */
  @Override
  public Stream<Sensitivity> sensitivities() {
    return Curve.super.sensitivities().map(each -> each.with(each.normal(), false));
  }

  @Override
  public Vector3 pointAt(double t) {
    Vector3 at = parameterCurve.pointAt(t);
    return surface.pointAt(at.x(), at.y());
  }

  @Override
  public Tangents tangentAt(double t) {
    Tangents flat = parameterCurve.tangentAt(t);
    Tangents there = surface.tangentsAt(flat.point().x(), flat.point().y());
    return Tangents.ofCurve(
        there.point(),
        there.alongU().times(flat.alongU().x()).plus(flat.alongU().y(), there.alongV()));
  }
}
