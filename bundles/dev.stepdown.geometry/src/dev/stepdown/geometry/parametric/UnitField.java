package dev.stepdown.geometry.parametric;

/**
 * Derivatives of a vector field that is scaled to length 1, such as a normal. With N = s n,
 * Leibniz's rule on s s = N . N and on s n = N gives each derivative from the lower ones.
 */
final class UnitField {
  /**
   * Below this share of the other tangent, one has vanished. It is the root of a double's
   * precision, at which taking the limit errs as much as not taking it.
   */
  private static final double VANISHED = 1e-8;

  /** The partial derivatives of a field at one place. */
  interface Derivatives {
    Vector3 of(int orderU, int orderV);
  }

  private UnitField() {}

  /** Returns a derivative of the unit normal, which is zero where there is no normal. */
  static Vector3 normal(Surface surface, double u, double v, int orderU, int orderV) {
    if (orderU + orderV == 0) {
      Tangents first = surface.tangentsAt(u, v);
      if (isRegular(surface, first)) {
        return first.alongU().cross(first.alongV()).unit();
      }
    }
    return derivative(normals(surface, u, v, Math.max(orderU, orderV)), orderU, orderV);
  }

  /**
   * Returns the unit normal and its two first derivatives, given the surface's own at that place.
   */
  static Tangents normalWithSlopes(Surface surface, Bends own, double u, double v) {
    if (isRegular(surface, own.tangents())) {
      return own.normal();
    }
    Derivatives field = normals(surface, u, v, 1);
    return new Tangents(derivative(field, 0, 0), derivative(field, 1, 0), derivative(field, 0, 1));
  }

  private static boolean isRegular(Surface surface, Tangents first) {
    double alongU = first.alongU().length() * surface.domainU().scale();
    double alongV = first.alongV().length() * surface.domainV().scale();
    return alongU >= VANISHED * alongV
        && alongV >= VANISHED * alongU
        && first.alongU().cross(first.alongV()).length() > 0;
  }

  /** Returns a field along the normal that does not vanish at a pole, up to some order. */
  private static Derivatives normals(Surface surface, double u, double v, int order) {
    Vector3[][] known = new Vector3[order + 3][order + 3];
    Tangents first = surface.tangentsAt(u, v);
    known[1][0] = first.alongU();
    known[0][1] = first.alongV();
    Derivatives point =
        (i, j) -> {
          known[i][j] = known[i][j] == null ? surface.derivativeAt(u, v, i, j) : known[i][j];
          return known[i][j];
        };
    double alongU = point.of(1, 0).length() * surface.domainU().scale();
    double alongV = point.of(0, 1).length() * surface.domainV().scale();
    // At a pole the product of the tangents has a factor such as (v - v0), which is divided out.
    if (alongU < VANISHED * alongV) {
      double side = v > surface.domainV().middle() ? -1 : 1;
      return (i, j) -> product(point, i, j + 1).times(side / (j + 1));
    }
    if (alongV < VANISHED * alongU) {
      double side = u > surface.domainU().middle() ? -1 : 1;
      return (i, j) -> product(point, i + 1, j).times(side / (i + 1));
    }
    return (i, j) -> product(point, i, j);
  }

  /** Returns a derivative of the cross product of the two tangents. */
  private static Vector3 product(Derivatives point, int orderU, int orderV) {
    Vector3 sum = Vector3.ZERO;
    for (int i = 0; i <= orderU; i++) {
      for (int j = 0; j <= orderV; j++) {
        sum =
            sum.plus(
                Series.leibniz(orderU, i, orderV, j),
                point.of(i + 1, j).cross(point.of(orderU - i, orderV - j + 1)));
      }
    }
    return sum;
  }

  /** Returns a derivative of the field at length 1, which is zero where the field vanishes. */
  static Vector3 derivative(Derivatives field, int orderU, int orderV) {
    Vector3[][] raw = new Vector3[orderU + 1][orderV + 1];
    Vector3[][] unit = new Vector3[orderU + 1][orderV + 1];
    double[][] length = new double[orderU + 1][orderV + 1];
    raw[0][0] = field.of(0, 0);
    unit[0][0] = raw[0][0].unit();
    length[0][0] = raw[0][0].length();
    if (length[0][0] == 0) {
      return Vector3.ZERO;
    }
    for (int a = 0; a <= orderU; a++) {
      for (int b = a == 0 ? 1 : 0; b <= orderV; b++) {
        raw[a][b] = field.of(a, b);
        // The two terms that hold the length sought add nothing yet, since it is still zero.
        double square = 0;
        for (int i = 0; i <= a; i++) {
          for (int j = 0; j <= b; j++) {
            square +=
                Series.leibniz(a, i, b, j)
                    * (raw[i][j].dot(raw[a - i][b - j]) - length[i][j] * length[a - i][b - j]);
          }
        }
        length[a][b] = square / (2 * length[0][0]);
        Vector3 rest = raw[a][b];
        for (int i = 0; i <= a; i++) {
          for (int j = i == 0 ? 1 : 0; j <= b; j++) {
            rest = rest.plus(-Series.leibniz(a, i, b, j) * length[i][j], unit[a - i][b - j]);
          }
        }
        unit[a][b] = rest.times(1 / length[0][0]);
      }
    }
    return unit[orderU][orderV];
  }
}
