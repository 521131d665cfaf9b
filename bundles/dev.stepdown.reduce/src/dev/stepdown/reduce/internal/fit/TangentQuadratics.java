package dev.stepdown.reduce.internal.fit;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.BandedCholesky;
import dev.stepdown.geometry.algebra.HomogeneousSpline;
import dev.stepdown.geometry.proof.Rounding;
import dev.stepdown.reduce.Ends;
import dev.stepdown.reduce.Reduced;
import dev.stepdown.reduce.task.ReductionTask;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Fits a C1 chain of quadratics to one cubic, as fonts and drawings need it. The outer poles slide
 * along the cubic's end tangents, which keeps their directions with fewer pieces than keeping
 * derivatives would.
 *
 * <p>A result keeps both end points and the parameter range, and its distance at equal parameters
 * is proven.
 */
final class TangentQuadratics {

  private static final int LAWSON_STEPS = 12;

  /** Samples miss the peak of an error by less than this share. */
  private static final double SEEN = 0.93;

  /** The best chain of n spans is off by this times the third derivative over n^3, or more. */
  private static final double LEAST_ERROR_FACTOR = 0.008;

  /**
   * A leg keeps this share of its natural length, so that no point is repeated and no tangent lost.
   */
  private static final double LEAST_LEG = 0.02;

  private final SplineCurve cubic;
  private final int dimension;

  /** From each end towards the next distinct pole. */
  private final double[][] legs;

  private TangentQuadratics(SplineCurve cubic) {
    this.cubic = cubic;
    dimension = cubic.dimension();
    legs = new double[][] {leg(0, 1), leg(3, -1)};
  }

  static boolean applies(ReductionTask task, HomogeneousSpline net) {
    return net.isCurve()
        && !net.rational()
        && net.u().degree() == 3
        && net.u().poleCount() == 4
        && task.goal().maxDegree() == 2
        && task.goal().ends().isGeometric()
        && task.goal().knotLimit().inDegree(2) >= 1
        && task.isPlain();
  }

  static Optional<Reduced<Spline>> fit(ReductionTask task, HomogeneousSpline net) {
    TangentQuadratics fitter = new TangentQuadratics((SplineCurve) net.toSpline());
    double range = net.u().end() - net.u().start();
    double third =
        Vectors.norm(fitter.cubic.derivativeAt(net.u().start(), 3)) * range * range * range;
    int fewest =
        (int)
            Math.max(1, Math.min(1e9, Math.cbrt(LEAST_ERROR_FACTOR * third / task.ownTolerance())));
    for (int spans = fewest;
        spans <= Math.min(task.goal().maxPoles() - 2, 2L * fewest + 3);
        spans += 1 + spans / 50) {
      // A tangent that need not be kept is given up only where that saves a piece.
      for (Ends ends : Stream.of(Ends.G1, task.goal().ends()).distinct().toList()) {
        Optional<Reduced<Spline>> result =
            (spans == 1 && ends.equals(Ends.G1)
                    ? fitter.single()
                    : fitter.chain(spans, ends, task.ownTolerance()))
                .flatMap(curve -> task.provePinned(HomogeneousSpline.from(curve)))
                .filter(task::accepts);
        if (result.isPresent()) {
          return result;
        }
      }
    }
    return Optional.empty();
  }

  private double[] leg(int end, int step) {
    return IntStream.rangeClosed(1, 3)
        .mapToObj(k -> Vectors.plus(cubic.pole(end + k * step), -1, cubic.pole(end)))
        .filter(leg -> Vectors.norm(leg) > Rounding.OF_FILES * cubic.box().diagonal())
        .findFirst()
        .orElse(new double[dimension]);
  }

  /**
   * One quadratic has its middle pole where the tangents meet; on a straight cubic, anywhere
   * between.
   */
  private Optional<SplineCurve> single() {
    double[] chord = Vectors.plus(cubic.pole(3), -1, cubic.pole(0));
    double[] normal = Vectors.cross(legs[0], legs[1]);
    double[] middle =
        Vectors.norm(normal) <= 1e-12 * Vectors.norm(legs[0]) * Vectors.norm(legs[1])
            ? Vectors.plus(
                Vectors.scaled(0.75, Vectors.plus(cubic.pole(1), 1, cubic.pole(2))),
                -0.25,
                Vectors.plus(cubic.pole(0), 1, cubic.pole(3)))
            : Vectors.plus(
                cubic.pole(0),
                Vectors.dot(Vectors.cross(chord, legs[1]), normal) / Vectors.dot(normal, normal),
                legs[0]);
    boolean keepsBoth =
        IntStream.range(0, 2)
            .allMatch(
                end -> {
                  double[] leg = Vectors.plus(middle, -1, cubic.pole(3 * end));
                  return Vectors.norm(leg) >= LEAST_LEG * Vectors.norm(legs[end])
                      && Vectors.angle(leg, legs[end]) < 1e-7;
                });
    return keepsBoth
        ? Optional.of(
            SplineCurve.of(
                knots(1),
                dimension,
                Stream.of(cubic.pole(0), middle, cubic.pole(3))
                    .flatMapToDouble(Arrays::stream)
                    .toArray()))
        : Optional.empty();
  }

  private KnotVector knots(int spans) {
    KnotVector own = cubic.knots();
    return KnotVector.of(
        2,
        IntStream.rangeClosed(-2, spans + 2)
            .mapToDouble(
                i ->
                    i >= spans
                        ? own.end()
                        : own.start() + (own.end() - own.start()) * Math.max(0, i) / spans)
            .toArray());
  }

  /** A pole of the chain: a fixed point, plus unknown multiples of some directions. */
  private record Pole(double[] origin, List<double[]> directions) {}

  /**
   * Lawson's reweighted least squares. It stops when the samples are well within a tolerance, or
   * show that no chain can be.
   */
  private Optional<SplineCurve> chain(int spans, Ends ends, double tolerance) {
    KnotVector knots = knots(spans);
    List<double[]> axes =
        IntStream.range(0, dimension)
            .mapToObj(
                axis -> IntStream.range(0, dimension).mapToDouble(k -> k == axis ? 1 : 0).toArray())
            .toList();
    Pole[] poles = new Pole[spans + 2];
    Arrays.setAll(
        poles,
        i ->
            i == 0 || i > spans
                ? new Pole(cubic.pole(i == 0 ? 0 : 3), List.of())
                : new Pole(new double[dimension], axes));
    int[] kept =
        IntStream.range(0, 2)
            .filter(end -> (end == 0 ? ends.startOrder() : ends.endOrder()) > 0)
            .toArray();
    Arrays.stream(kept)
        .forEach(
            end -> poles[end == 0 ? 1 : spans] = new Pole(cubic.pole(3 * end), List.of(legs[end])));
    QuadraticSamples samples = new QuadraticSamples(cubic, knots);
    for (int step = 0; ; step++) {
      double[][] solved = solve(poles, samples);
      for (int end : kept) {
        int index = end == 0 ? 1 : spans;
        double[] least = Vectors.plus(cubic.pole(3 * end), LEAST_LEG / spans, legs[end]);
        if (!(Vectors.dot(Vectors.plus(solved[index], -1, least), legs[end]) >= 0)) {
          poles[index] = new Pole(least, List.of());
          solved[index] = least;
        }
      }
      double largest = samples.measure(solved);
      if (samples.meanError() > tolerance) {
        return Optional.empty();
      } else if (step == LAWSON_STEPS || largest <= SEEN * tolerance) {
        return Optional.of(
            SplineCurve.of(
                knots, dimension, Arrays.stream(solved).flatMapToDouble(Arrays::stream).toArray()));
      }
      samples.emphasise(largest);
    }
  }

  /** The normal equations for free poles are projected on the directions in which each may go. */
  private double[][] solve(Pole[] poles, QuadraticSamples samples) {
    int[] first = new int[poles.length + 1];
    for (int i = 0; i < poles.length; i++) {
      first[i + 1] = first[i] + poles[i].directions.size();
    }
    int band = 3 * dimension;
    double[] lower = new double[first[poles.length] * band];
    double[] unknowns = new double[first[poles.length]];
    double[][] products = samples.products();
    double[][] pulls = samples.pulls();
    for (int i = 0; i < poles.length; i++) {
      for (int j = Math.max(0, i - 2); j < Math.min(poles.length, i + 3); j++) {
        Vectors.addScaled(
            pulls[i], 0, -products[Math.max(i, j)][Math.abs(i - j)], poles[j].origin, 0, dimension);
      }
      for (int a = first[i]; a < first[i + 1]; a++) {
        double[] direction = poles[i].directions.get(a - first[i]);
        unknowns[a] = Vectors.dot(direction, pulls[i]);
        for (int j = Math.max(0, i - 2); j <= i; j++) {
          for (int b = first[j]; b < Math.min(a + 1, first[j + 1]); b++) {
            lower[a * band + a - b] =
                products[i][i - j] * Vectors.dot(direction, poles[j].directions.get(b - first[j]));
          }
        }
      }
    }
    new BandedCholesky(unknowns.length, band, lower).solve(unknowns, 1);
    return IntStream.range(0, poles.length)
        .mapToObj(
            i -> {
              double[] pole = poles[i].origin;
              for (int a = first[i]; a < first[i + 1]; a++) {
                pole = Vectors.plus(pole, unknowns[a], poles[i].directions.get(a - first[i]));
              }
              return pole;
            })
        .toArray(double[][]::new);
  }
}
