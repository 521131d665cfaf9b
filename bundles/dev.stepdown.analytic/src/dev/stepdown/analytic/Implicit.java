package dev.stepdown.analytic;

import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.Bernstein;
import dev.stepdown.geometry.algebra.Piece;
import dev.stepdown.geometry.parametric.Ellipse;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/**
 * Bounds the distance of a rational Bézier piece from an analytic surface. The piece is put into
 * the surface's implicit equation, and the hull of the Bernstein coefficients of the result bounds
 * its value.
 */
final class Implicit {
  private final Bernstein x;
  private final Bernstein y;
  private final Bernstein z;
  private final Bernstein w;

  /** The piece is in the coordinates of the surface's axes. */
  Implicit(Piece piece) {
    x = piece.numerator().get(0);
    y = piece.numerator().get(1);
    z = piece.numerator().get(2);
    w = piece.weight();
  }

  /**
   * Returns the least and the greatest that a quotient can be, whose denominator has positive
   * coefficients.
   */
  private static double[] range(Bernstein numerator, Bernstein denominator) {
    int p = Math.max(numerator.degreeU(), denominator.degreeU());
    int q = Math.max(numerator.degreeV(), denominator.degreeV());
    double[] above = numerator.elevatedTo(p, q).coefficients();
    double[] below = denominator.elevatedTo(p, q).coefficients();
    DoubleSummaryStatistics all =
        IntStream.range(0, above.length).mapToDouble(i -> above[i] / below[i]).summaryStatistics();
    return new double[] {all.getMin(), all.getMax()};
  }

  private static double reach(double[] range) {
    return Math.max(-range[0], range[1]);
  }

  double[] rangeAlong(int axis) {
    return range(axis == 0 ? x : axis == 1 ? y : z, w);
  }

  /** Returns the bound on a root of some square that is nearest or furthest from a radius. */
  private static double fromRadius(double[] square, double radius) {
    return Math.max(
        radius - Math.sqrt(Math.max(0, square[0])), Math.sqrt(Math.max(0, square[1])) - radius);
  }

  double distanceFrom(Elementary surface) {
    if (surface.kind() == Elementary.Kind.PLANE) {
      return reach(range(z, w));
    }
    Bernstein round = x.times(x).plus(1, y.times(y));
    Bernstein square = w.times(w);
    return switch (surface.kind()) {
      case CYLINDER -> fromRadius(range(round, square), surface.radius());
      case SPHERE -> fromRadius(range(round.plus(1, z.times(z)), square), surface.radius());
      case CONE -> fromCone(round, square, surface);
      default -> fromTorus(round, square, surface);
    };
  }

  /**
   * With q as the cone's radius at a height, the equation is (rho - q)(rho + q), and the distance
   * is |rho - q| cos(angle). The cone is a double one, so the sign of q does not count.
   */
  private double fromCone(Bernstein round, Bernstein square, Elementary cone) {
    Bernstein radius = w.times(cone.radius()).plus(StrictMath.tan(cone.second()), z);
    double value = reach(range(round.plus(-1, radius.times(radius)), square));
    double[] radii = range(radius, w);
    double sum =
        Math.sqrt(Math.max(0, range(round, square)[0]))
            + Math.max(0, Math.max(radii[0], -radii[1]));
    return StrictMath.cos(cone.second())
        * Math.min(Math.sqrt(value), value / Math.max(sum, Double.MIN_NORMAL));
  }

  /**
   * With g = (rho - R)² + z² - r², the equation is g (g + 4 R rho), and the distance is at most |g|
   * / r. Where h = g + 2 R rho is positive, the second factor is at least h + 2 R rho.
   */
  private double fromTorus(Bernstein round, Bernstein square, Elementary torus) {
    double major = torus.second();
    double minor = torus.radius();
    Bernstein h = round.plus(1, z.times(z)).plus(major * major - minor * minor, square);
    double[] hs = range(h, square);
    double[] rounds = range(round, square);
    double least = Math.sqrt(Math.max(0, rounds[0]));
    double directly =
        Math.max(hs[1] - 2 * major * least, 2 * major * Math.sqrt(Math.max(0, rounds[1])) - hs[0]);
    return Math.min(
            directly,
            hs[0] > 0
                ? reach(
                        range(
                            h.times(h).plus(-4 * major * major, round.times(square)),
                            square.times(square)))
                    / (hs[0] + 2 * major * least)
                : directly)
        / minor;
  }

  /**
   * Bounds the distance from an ellipse in the plane z = 0. A point at s times a point of it is
   * within |s - 1| of its larger radius.
   */
  double distanceFrom(Ellipse ellipse) {
    double a = ellipse.radiusA();
    double b = ellipse.radiusB();
    return StrictMath.hypot(
        reach(range(z, w)),
        Math.max(a, b)
            * fromRadius(
                range(x.times(x).times(1 / (a * a)).plus(1 / (b * b), y.times(y)), w.times(w)), 1));
  }

  /** Bounds the distance from the z axis between two heights. */
  double distanceFromSegment(double from, double to) {
    double[] heights = range(z, w);
    return Vectors.norm(
        new double[] {
          reach(range(x, w)),
          reach(range(y, w)),
          Math.max(0, Math.max(from - heights[0], heights[1] - to))
        });
  }
}
