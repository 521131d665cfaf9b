package dev.stepdown.fit.internal;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.BandedCholesky;
import dev.stepdown.geometry.algebra.Basis;
import dev.stepdown.geometry.algebra.Cubics;
import dev.stepdown.geometry.algebra.Equidistribution;
import dev.stepdown.geometry.algebra.Spread;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A cubic with few knots that is within a distance of each measurement at its parameter. It is a
 * least-squares fit, which Lawson's reweighting takes towards the least largest error. The number
 * of knots is low but not the least possible.
 */
public final class SparseFit {
  private static final int ORDER = 4;
  private static final int GROWTH_ROUNDS = 12;
  private static final int HALVING_ROUNDS = 50;
  private static final int BALANCE_ROUNDS = 4;
  private static final double PULL = 0.7;

  /** Lawson's steps are spent on small tables, where they cost nothing that a user would notice. */
  private static final int LAWSON_NUMBERS = 6_000_000;

  private static final int MOST_LAWSON_STEPS = 30;
  private static final double LAWSON_REACH = 2;

  /**
   * The weight of the poles' second differences. It only decides those poles that no measurement
   * does.
   */
  private static final double FAIRING = 1e-10;

  /** Leaves room for the rounding of the poles. */
  private static final double SAFE = 1 - 1e-6;

  private final Measurements data;
  private final double[] breaks;
  private final KnotVector knots;
  private final int unknowns;
  private final int[] firstPoles;
  private final double[] basis;
  private final double[] weights;
  private final double[] demands;
  private BandedCholesky system;
  private double excess;

  private SparseFit(Measurements data, double[] breaks, double distance) {
    this.data = data;
    this.breaks = breaks;
    int spans = breaks.length - 1;
    double period = breaks[spans] - breaks[0];
    knots =
        data.periodic()
            ? KnotVector.of(
                3,
                IntStream.rangeClosed(-3, spans + 3)
                    .mapToDouble(
                        i ->
                            i == spans
                                ? breaks[i]
                                : breaks[Math.floorMod(i, spans)]
                                    + period * Math.floorDiv(i, spans))
                    .toArray())
            : Cubics.knots(3, breaks);
    unknowns = data.periodic() ? spans : spans + 3;
    firstPoles = new int[data.at().length];
    basis = new double[ORDER * firstPoles.length];
    for (int i = 0, span = 0; i < firstPoles.length; i++) {
      while (span + 1 < spans && data.at()[i] >= breaks[span + 1]) {
        span++;
      }
      firstPoles[i] = span;
      Basis.values(knots, span + 3, data.at()[i], basis, ORDER * i);
    }
    weights = Arrays.stream(data.slack()).map(slack -> 1 / (slack * slack)).toArray();
    demands = new double[spans];
    reweigh(SAFE * distance);
  }

  /** Returns nothing if it finds no fit with fewer than some poles. */
  public static Optional<SparseFit> search(Measurements data, double distance, int poles) {
    double[] ends = {data.at()[0], data.at()[data.at().length - 1]};
    double[] breaks =
        data.periodic()
            ? Equidistribution.breaks(new Spread(ends, new double[] {1}), ends, 3, 1)
            : ends;
    for (int round = 0;
        round < GROWTH_ROUNDS + HALVING_ROUNDS && breaks.length < 2L * poles;
        round++) {
      SparseFit fit = new SparseFit(data, breaks, distance);
      if (fit.excess <= 1) {
        return Optional.of(fit.thinned(ends, distance))
            .filter(found -> found.knots.poleCount() < poles);
      }
      int spans = fit.demands.length;
      breaks =
          round < GROWTH_ROUNDS
              ? Equidistribution.breaks(
                  fit.spread(),
                  ends,
                  (int)
                      Math.max(spans + 1 + spans / 8, Math.min(8.0 * spans, fit.spread().demand())),
                  1)
              : Equidistribution.halveFailing(fit.spread());
    }
    return Optional.empty();
  }

  private Spread spread() {
    return new Spread(breaks, demands);
  }

  private SparseFit thinned(double[] ends, double distance) {
    SparseFit best = this;
    int least = data.periodic() ? 3 : 1;
    for (int step = Math.max(1, demands.length / 6);
        step > best.demands.length / 48 && best.demands.length > least; ) {
      int spans = Math.max(least, best.demands.length - step);
      SparseFit trial = best;
      for (int round = 0; round < BALANCE_ROUNDS && (round == 0 || trial.excess > 1); round++) {
        trial =
            new SparseFit(
                data, Equidistribution.breaks(trial.spread(), ends, spans, PULL), distance);
      }
      best = trial.excess <= 1 ? trial : best;
      step = trial.excess <= 1 ? step : step / 2;
    }
    return best;
  }

  private void reweigh(double distance) {
    double[] errors = errors(distance);
    for (int i = 0; i < errors.length; i++) {
      demands[firstPoles[i]] = Math.max(demands[firstPoles[i]], errors[i]);
    }
    Arrays.setAll(demands, span -> Math.sqrt(Math.sqrt(demands[span])));
    int steps = Math.min(MOST_LAWSON_STEPS, LAWSON_NUMBERS / data.values().length);
    for (int step = 0;
        step < steps && excess > 1 && excess < 1 + LAWSON_REACH / (1 + step);
        step++) {
      for (int i = 0; i < errors.length; i++) {
        weights[i] *= 0.05 + errors[i];
      }
      errors = errors(distance);
    }
  }

  /** Fits with the present weights, and returns how many times its limit each row is missed by. */
  private double[] errors(double distance) {
    factor();
    int width = data.width();
    double[] poles = poles(data.values(), width);
    double[] errors = new double[firstPoles.length];
    excess = 0;
    for (int i = 0; i < errors.length; i++) {
      double largest = 0;
      double square = 0;
      for (int c = 0; c < width; c++) {
        double misfit = data.values()[i * width + c];
        for (int a = 0; a < ORDER; a++) {
          misfit -= basis[ORDER * i + a] * poles[(firstPoles[i] + a) * width + c];
        }
        square = (c % 3 == 0 ? 0 : square) + misfit * misfit;
        largest = Math.max(largest, square);
      }
      errors[i] = largest < 1e300 ? Math.sqrt(largest) / (distance * data.slack()[i]) : 1e12;
      excess = Math.max(excess, errors[i]);
    }
    return errors;
  }

  /** Going round from both sides at once keeps the matrix of a periodic spline a band. */
  private int unknownOf(int pole) {
    int own = pole % unknowns;
    return !data.periodic() ? own : 2 * own < unknowns ? 2 * own : 2 * (unknowns - own) - 1;
  }

  private void factor() {
    int band = data.periodic() ? 2 * ORDER : ORDER;
    double[] lower = new double[unknowns * band];
    double fairing = FAIRING * Arrays.stream(weights).sum() / unknowns;
    for (int span = 0, i = 0; span < demands.length; span++) {
      double[] block = new double[ORDER * ORDER];
      addSquare(block, fairing, new double[] {1, -2, 1, 0}, 0);
      addSquare(block, fairing, new double[] {0, 1, -2, 1}, 0);
      for (; i < firstPoles.length && firstPoles[i] == span; i++) {
        addSquare(block, weights[i], basis, ORDER * i);
      }
      for (int k = 0; k < block.length; k++) {
        int row = unknownOf(span + k / ORDER);
        int column = unknownOf(span + k % ORDER);
        if (row >= column) {
          lower[row * band + row - column] += block[k];
        }
      }
    }
    system = new BandedCholesky(unknowns, band, lower);
  }

  private static void addSquare(double[] block, double weight, double[] factors, int at) {
    for (int a = 0; a < ORDER; a++) {
      double weighted = weight * factors[at + a];
      for (int b = 0; b < ORDER; b++) {
        block[ORDER * a + b] += weighted * factors[at + b];
      }
    }
  }

  /** Returns the poles for any rows at the same parameters. Ends that meet stay where they are. */
  public double[] poles(double[] rows, int width) {
    int count = knots.poleCount();
    double[] sums = new double[count * width];
    for (int i = 0; i < firstPoles.length; i++) {
      for (int a = 0; a < ORDER; a++) {
        double factor = weights[i] * basis[ORDER * i + a];
        for (int c = 0; c < width; c++) {
          sums[(firstPoles[i] + a) * width + c] += factor * (rows[i * width + c] - rows[c]);
        }
      }
    }
    double[] solution = new double[unknowns * width];
    IntStream.range(0, count)
        .forEach(
            pole ->
                Vectors.addScaled(solution, unknownOf(pole) * width, 1, sums, pole * width, width));
    system.solve(solution, width);
    boolean held = !data.periodic() && data.endsMeet();
    Arrays.setAll(
        sums,
        k ->
            held && k / width % (count - 1) == 0
                ? rows[(k < width ? 0 : rows.length - width) + k % width]
                : rows[k % width] + solution[unknownOf(k / width) * width + k % width]);
    return sums;
  }

  public KnotVector knots() {
    return knots;
  }

  /** Returns the curve, with clamped ends. */
  public SplineCurve curve() {
    SplineCurve curve = SplineCurve.of(knots, data.width(), poles(data.values(), data.width()));
    if (!data.periodic()) {
      return curve;
    }
    SplineCurve clamped = curve.segment(knots.start(), knots.end());
    double[] poles = clamped.coordinates();
    System.arraycopy(poles, 0, poles, poles.length - data.width(), data.width());
    return clamped.withCoordinates(poles);
  }
}
