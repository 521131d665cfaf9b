package dev.stepdown.geometry;

/** Arcs of the open conics as single quadratic Béziers in the xy plane, between two values of y. */
public final class Conics {

  private Conics() {}

  /** Returns an arc of x = y². */
  public static SplineCurve parabola(double fromY, double toY) {
    return SplineCurve.bezier(
        2, fromY * fromY, fromY, fromY * toY, (fromY + toY) / 2, toY * toY, toY);
  }

  /** Returns an arc of x² - y² = 1 with x above zero. */
  public static SplineCurve hyperbola(double fromY, double toY) {
    double fromX = StrictMath.hypot(1, fromY);
    double toX = StrictMath.hypot(1, toY);
    // The weight is the cosh of half the hyperbolic angle between the ends.
    double square = (1 + fromX * toX - fromY * toY) / 2;
    return SplineCurve.bezier(
            2, fromX, fromY, (fromX + toX) / (2 * square), (fromY + toY) / (2 * square), toX, toY)
        .withWeights(1, Math.sqrt(square), 1);
  }
}
