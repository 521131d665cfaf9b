package dev.stepdown.reduce.internal.classical;

import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.Binomials;
import dev.stepdown.geometry.algebra.HomogeneousSpline;
import dev.stepdown.geometry.algebra.Refinement;
import dev.stepdown.geometry.proof.Rounding;
import dev.stepdown.reduce.pieces.Beziers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The least perturbation that lowers a curve by one degree and keeps the directions of its end
 * tangents. The poles next to the ends slide along them, by the amounts that cost least.
 */
final class TangentPerturbation {
  /** A tangent may shrink to this share of its length, so it never vanishes or reverses. */
  private static final double LEAST_SHARE = 0.1;

  /** Where a curve stalls, its tangent is made this share of the way to the next distinct pole. */
  private static final double STALLED_SHARE = 1e-3;

  private final int n;
  private final int width;
  private final double[] poles;
  private final double[] difference;
  private final double squares;

  /**
   * One sliding pole.
   *
   * @param effect what sliding by one unit adds to the highest difference
   * @param least the furthest that it may slide back
   */
  private record Slide(int pole, double[] direction, double[] effect, double least) {}

  private TangentPerturbation(HomogeneousSpline curve) {
    n = curve.u().degree();
    width = curve.width();
    poles = curve.data().clone();
    difference = Beziers.highestDifference(curve);
    squares =
        IntStream.rangeClosed(2, n - 2)
            .mapToDouble(i -> Binomials.row(n)[i] * Binomials.row(n)[i])
            .sum();
  }

  /** Returns the poles one degree lower. The degree must be at least 4. */
  static double[] lower(HomogeneousSpline curve) {
    return new TangentPerturbation(curve).lower();
  }

  private double[] lower() {
    Slide a = slide(0, 1);
    Slide b = slide(n, -1);
    double[] best = cheapest(a, b);
    Vectors.addScaled(poles, a.pole * width, best[0], a.direction, 0, width);
    Vectors.addScaled(poles, b.pole * width, best[1], b.direction, 0, width);
    double[] left = remainder(a, b, best);
    for (int i = 2; i <= n - 2; i++) {
      Vectors.addScaled(poles, i * width, -Binomials.alternating(n, i) / squares, left, 0, width);
    }
    return Refinement.undoElevation(poles, n);
  }

  private Slide slide(int end, int inwards) {
    double[] direction = new double[width];
    double least = 0;
    for (int step = 1; step <= n; step++) {
      double[] vector = Vectors.plus(pole(end + step * inwards), -1, pole(end));
      double length = Vectors.norm(vector);
      if (length > Rounding.relative(n) * Vectors.norm(pole(end))) {
        direction = Vectors.scaled(1 / length, vector);
        least = length * (step == 1 ? LEAST_SHARE - 1 : STALLED_SHARE);
        break;
      }
    }
    return new Slide(
        end + inwards,
        direction,
        Vectors.scaled(Binomials.alternating(n, end + inwards), direction),
        least);
  }

  /** Minimises a convex quadratic over a quadrant: freely, or else along one of its two sides. */
  private double[] cheapest(Slide a, Slide b) {
    double aa = squares + Vectors.dot(a.effect, a.effect);
    double bb = squares + Vectors.dot(b.effect, b.effect);
    double ab = Vectors.dot(a.effect, b.effect);
    double fa = -Vectors.dot(a.effect, difference);
    double fb = -Vectors.dot(b.effect, difference);
    double determinant = aa * bb - ab * ab;
    return Stream.of(
            new double[] {(fa * bb - fb * ab) / determinant, (fb * aa - fa * ab) / determinant},
            new double[] {a.least, (fb - ab * a.least) / bb},
            new double[] {(fa - ab * b.least) / aa, b.least})
        .map(slides -> new double[] {Math.max(a.least, slides[0]), Math.max(b.least, slides[1])})
        .min(Comparator.comparingDouble(slides -> cost(a, b, slides)))
        .orElseThrow();
  }

  private double cost(Slide a, Slide b, double[] slides) {
    double[] left = remainder(a, b, slides);
    return Vectors.dot(slides, slides) + Vectors.dot(left, left) / squares;
  }

  /** Returns the highest difference that the inner poles still have to cancel. */
  private double[] remainder(Slide a, Slide b, double[] slides) {
    return Vectors.plus(Vectors.plus(difference, slides[0], a.effect), slides[1], b.effect);
  }

  private double[] pole(int index) {
    return Arrays.copyOfRange(poles, index * width, (index + 1) * width);
  }
}
