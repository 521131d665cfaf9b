package dev.stepdown.fit.internal;

import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.algebra.Cubics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Writes a plane curve as a function y(x), which is a spline of one coordinate whose parameter is
 * x.
 */
public final class Graphs {
  /** Files round their coordinates by about this share of their size. */
  private static final double SAME = 1e-9;

  private static final int SAMPLES_PER_PIECE = 64;
  private static final int LEAST_SAMPLES = 2000;

  private Graphs() {}

  /**
   * A function.
   *
   * @param points x and y of points of the curve, if the function only approximates it
   */
  public record Graph(SplineCurve function, double[] points) {}

  /**
   * The function is exact if x runs evenly along each piece, and a piece that is upright is then a
   * jump. Any other y(x) is no polynomial, and is fitted to within a distance in y.
   *
   * @throws GeometryException if the curve is no function
   */
  public static Graph of(SplineCurve curve, double distance) {
    Box box = curve.box();
    double noise = SAME * box.reach();
    if (curve.dimension() < 2 || curve.dimension() > 2 && box.max(2) - box.min(2) > noise) {
      throw new GeometryException("it does not lie in a plane of constant z");
    }
    List<SplineCurve> pieces = new ArrayList<>(curve.bezierPieces());
    if (curve.pointAt(curve.knots().end())[0] < curve.pointAt(curve.knots().start())[0]) {
      Collections.reverse(pieces);
      pieces.replaceAll(SplineCurve::reversed);
    }
    pieces.removeIf(piece -> piece.box().max(0) - piece.box().min(0) <= noise);
    if (pieces.isEmpty()) {
      throw new GeometryException("its x does not change");
    }
    double[] points = pointsOf(pieces, noise);
    return pieces.stream().allMatch(piece -> isEven(piece, noise))
        ? new Graph(exact(pieces), new double[0])
        : new Graph(fitted(points, distance), points);
  }

  private static boolean isEven(SplineCurve piece, double noise) {
    int n = piece.degree();
    double from = piece.pole(0)[0];
    return IntStream.rangeClosed(0, n)
        .allMatch(
            i ->
                piece.weight(i) == piece.weight(0)
                    && Math.abs(piece.pole(i)[0] - from - (piece.pole(n)[0] - from) * i / n)
                        <= noise);
  }

  private static SplineCurve exact(List<SplineCurve> pieces) {
    int order = pieces.get(0).degree() + 1;
    double[] breaks =
        DoubleStream.concat(
                pieces.stream().mapToDouble(piece -> piece.pole(0)[0]),
                DoubleStream.of(pieces.get(pieces.size() - 1).pole(order - 1)[0]))
            .map(AbsoluteForm::tidy)
            .toArray();
    return SplineCurve.of(
        KnotVector.of(order - 1, breaks, Arrays.stream(breaks).mapToInt(any -> order).toArray()),
        1,
        pieces.stream()
            .flatMapToDouble(piece -> IntStream.range(0, order).mapToDouble(i -> piece.pole(i)[1]))
            .toArray());
  }

  /** Returns points with rising x, which leaves out the start of each piece but the first. */
  private static double[] pointsOf(List<SplineCurve> pieces, double noise) {
    int steps = Math.max(SAMPLES_PER_PIECE, LEAST_SAMPLES / pieces.size());
    DoubleStream.Builder points = DoubleStream.builder();
    double reached = Double.NEGATIVE_INFINITY;
    for (SplineCurve piece : pieces) {
      KnotVector range = piece.knots();
      for (int i = 0; i <= steps; i++) {
        double[] point =
            piece.pointAt(
                Math.min(range.end(), range.start() + (range.end() - range.start()) * i / steps));
        if (point[0] < reached - noise) {
          throw new GeometryException("it turns back near x = " + (float) reached);
        } else if (point[0] > reached + noise) {
          points.add(point[0]).add(point[1]);
          reached = point[0];
        }
      }
    }
    return points.build().toArray();
  }

  private static SplineCurve fitted(double[] points, double distance) {
    double[] xs = IntStream.range(0, points.length / 2).mapToDouble(i -> points[2 * i]).toArray();
    double[] ys =
        IntStream.range(0, points.length / 2).mapToDouble(i -> points[2 * i + 1]).toArray();
    Cubics through = new Cubics(xs, ys, 1);
    return SparseFit.search(Measurements.of(xs, ys, 1, false), distance, xs.length)
        .map(fit -> fit.curve())
        .orElseGet(
            () ->
                SplineCurve.of(
                    Cubics.knots(3, xs),
                    1,
                    through.poles(through.slopes(Optional.empty(), Optional.empty()))));
  }
}
