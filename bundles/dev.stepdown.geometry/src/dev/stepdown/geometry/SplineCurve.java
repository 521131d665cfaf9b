package dev.stepdown.geometry;

import dev.stepdown.geometry.algebra.Evaluation;
import dev.stepdown.geometry.algebra.HomogeneousSpline;
import dev.stepdown.geometry.algebra.Refinement;
import dev.stepdown.geometry.algebra.SplineProduct;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A B-spline curve, rational or not. A Bézier curve is one with a single span. */
public final class SplineCurve extends Spline {
  private SplineCurve(KnotVector knots, int dimension, double[] coordinates, double[] weights) {
    super(List.of(knots), dimension, coordinates, weights);
  }

  /**
   * Makes a polynomial curve from poles given one after the other.
   *
   * @throws IllegalArgumentException if the counts disagree or a number is not finite
   */
  public static SplineCurve of(KnotVector knots, int dimension, double... coordinates) {
    return new SplineCurve(knots, dimension, coordinates, null);
  }

  /** Makes a Bézier curve on [0, 1]; the number of poles decides its degree. */
  public static SplineCurve bezier(int dimension, double... coordinates) {
    return of(KnotVector.bezier(coordinates.length / dimension - 1, 0, 1), dimension, coordinates);
  }

  /** Returns the curve with the same poles and these weights, which must be above zero. */
  public SplineCurve withWeights(double... weights) {
    return new SplineCurve(knots(), dimension(), coordinates(), weights);
  }

  @Override
  public SplineCurve withCoordinates(double[] newCoordinates) {
    return new SplineCurve(knots(), dimension(), newCoordinates, weights());
  }

  public KnotVector knots() {
    return knotVectors().get(0);
  }

  public int degree() {
    return knots().degree();
  }

  /** Returns the point at {@code t}. Outside the domain the end pieces are continued. */
  public double[] pointAt(double t) {
    return derivativeAt(t, 0);
  }

  /** Returns the derivative of any order at {@code t}; at a knot, the one from the right. */
  public double[] derivativeAt(double t, int order) {
    return Evaluation.derivative(this, t, order, 0, 0);
  }

  /** Returns the same curve with a knot inserted {@code times} more times. */
  public SplineCurve withKnot(double t, int times) {
    return (SplineCurve) Refinement.insert(HomogeneousSpline.from(this), t, times).toSpline();
  }

  /** Returns the same curve written in a higher degree, as smooth as before. */
  public SplineCurve elevatedTo(int newDegree) {
    return (SplineCurve) Refinement.elevate(HomogeneousSpline.from(this), newDegree).toSpline();
  }

  /** Returns the part between two parameters, clamped, with its parametrisation kept. */
  public SplineCurve segment(double from, double to) {
    return (SplineCurve) Refinement.segment(HomogeneousSpline.from(this), from, to).toSpline();
  }

  /** Returns the polynomial or rational pieces as Bézier curves on their own parameter ranges. */
  public List<SplineCurve> bezierPieces() {
    HomogeneousSpline whole = HomogeneousSpline.from(this);
    double[] breaks = knots().breakpoints();
    return IntStream.range(1, breaks.length)
        .mapToObj(i -> (SplineCurve) whole.strip(breaks[i - 1], breaks[i]).toSpline())
        .toList();
  }

  /** Returns the product with a function: a curve of dimension 1 on the same domain. */
  public SplineCurve times(SplineCurve function) {
    return (SplineCurve) SplineProduct.of(this, function);
  }

  /** Returns the same points in the opposite order, at the negated parameters. */
  public SplineCurve reversed() {
    double[] own = knots().toArray();
    int last = poleCount() - 1;
    SplineCurve back =
        of(
            KnotVector.of(
                degree(),
                IntStream.range(0, own.length)
                    .mapToDouble(i -> 0 - own[own.length - 1 - i])
                    .toArray()),
            dimension(),
            IntStream.rangeClosed(0, last)
                .mapToObj(i -> pole(last - i))
                .flatMapToDouble(Arrays::stream)
                .toArray());
    return isRational()
        ? back.withWeights(
            IntStream.rangeClosed(0, last).mapToDouble(i -> weight(last - i)).toArray())
        : back;
  }
}
