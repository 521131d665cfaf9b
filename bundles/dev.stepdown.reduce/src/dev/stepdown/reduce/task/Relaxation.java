package dev.stepdown.reduce.task;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.Basis;
import dev.stepdown.geometry.algebra.HomogeneousSpline;
import dev.stepdown.geometry.algebra.PointGrid;
import dev.stepdown.geometry.algebra.Spread;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Moves the poles of an approximation until it meets its holds, by the relaxation method of Agmon,
 * Motzkin and Schoenberg (1954): each hold that fails is met in turn, by the least move that does
 * so.
 *
 * <p>A fit spreads its error evenly, but a join minds only some of it: that along the normal, or
 * across an edge. This trades the one for the other, on the same knots. No pole moves further than
 * a given distance, so no point does. The result may still fail its holds, and is not proven.
 */
final class Relaxation {
  /** Each round takes in the worst of the holds that fail, meets them, and looks at all again. */
  private static final int MAX_ROUNDS = 12;

  private static final int MAX_SWEEPS = 30;

  /** Going a little past a hold's limit lets its neighbours move without undoing it. */
  private static final double AIM = 0.96;

  /** Holds that have not gained this share in so many sweeps ask for more knots. */
  private static final double LEAST_GAIN = 0.03;

  private static final int PATIENCE = 6;

  private final Spline fitted;
  private final PoleFreedom freedom;
  private final int dimension;
  private final double[] moves;
  private final double longestMove;
  private final List<Row> rows = new ArrayList<>();

  /**
   * A hold in terms of the moves of some poles.
   *
   * @param at where the move of each coordinate of those poles is kept
   * @param first with the second, its two numbers before any move
   */
  private record Row(
      int[] at, double[] ofFirst, double[] ofSecond, double first, double second, boolean oneWay) {}

  /**
   * An approximation, and how many times its limit its worst hold is.
   *
   * @param strains for u and for v, the worst hold in each span before any move
   */
  record Relaxed(Spline spline, double excess, List<Spread> strains) {}

  private Relaxation(ReductionTask task, Spline fitted, double longestMove) {
    this.fitted = fitted;
    freedom = new PoleFreedom(task, fitted);
    dimension = fitted.dimension();
    moves = new double[fitted.poleCount() * dimension];
    this.longestMove = longestMove;
  }

  static Relaxed of(ReductionTask task, Spline fitted, HoldSamples holds, double longestMove) {
    HomogeneousSpline net = HomogeneousSpline.from(fitted);
    List<HoldSamples.Sample> samples = holds.forKnotsOf(net);
    double[] excesses = HoldSamples.excesses(samples, net);
    double worst = largest(excesses);
    List<Spread> strains =
        List.of(
            strainOf(samples, excesses, net.u(), Hold::u),
            strainOf(samples, excesses, net.v(), Hold::v));
    if (worst <= 1 || Double.isInfinite(worst)) {
      return new Relaxed(fitted, worst, strains);
    }
    Relaxation relaxation = new Relaxation(task, fitted, longestMove);
    BitSet taken = new BitSet();
    Spline moved = fitted;
    for (int round = 0; round < MAX_ROUNDS && worst > 1 + HoldLoop.ROUNDING; round++) {
      task.checkCancelled();
      for (int i : peaksOf(excesses)) {
        if (!taken.get(i)) {
          taken.set(i);
          relaxation.rows.add(relaxation.rowOf(samples.get(i), net));
        }
      }
      double left = relaxation.solve();
      if (!(left <= 1)) {
        return new Relaxed(fitted, Double.isNaN(left) ? Double.POSITIVE_INFINITY : left, strains);
      }
      moved = fitted.withCoordinates(Vectors.plus(fitted.coordinates(), 1, relaxation.moves));
      excesses = HoldSamples.excesses(samples, HomogeneousSpline.from(moved));
      worst = largest(excesses);
    }
    return new Relaxed(moved, worst <= 1 + HoldLoop.ROUNDING ? Math.min(1, worst) : worst, strains);
  }

  private static double largest(double[] excesses) {
    double largest = 0;
    for (double each : excesses) {
      largest = each > largest ? each : each >= 0 ? largest : Double.POSITIVE_INFINITY;
    }
    return largest;
  }

  private static List<Integer> peaksOf(double[] excesses) {
    List<Integer> peaks = new ArrayList<>();
    for (int i = 0; i < excesses.length; i++) {
      if (excesses[i] > AIM
          && (i == 0 || excesses[i - 1] <= excesses[i])
          && (i + 1 == excesses.length || excesses[i + 1] <= excesses[i])) {
        peaks.add(i);
      }
    }
    return peaks;
  }

  private Row rowOf(HoldSamples.Sample sample, HomogeneousSpline net) {
    Hold hold = sample.hold();
    int spanU = net.u().span(hold.u());
    int spanV = net.v().span(hold.v());
    int sizeU = net.u().degree() + 1;
    int sizeV = net.v().degree() + 1;
    double[] basis = new double[2 * (sizeU + sizeV)];
    Basis.derivatives(net.u(), spanU, hold.u(), 1, basis, 0);
    Basis.derivatives(net.v(), spanV, hold.v(), 1, basis, 2 * sizeU);
    int[] at = new int[sizeU * sizeV * dimension];
    double[] jets = new double[3 * sizeU * sizeV];
    double[] weight = new double[3];
    for (int i = 0, k = 0; i < sizeU; i++) {
      for (int j = 0; j < sizeV; j++, k++) {
        int pole = (spanU + 1 - sizeU + i) * net.v().poleCount() + spanV + 1 - sizeV + j;
        double own = fitted.weight(pole);
        double value = basis[2 * sizeU + j];
        jets[3 * k] = own * basis[i] * value;
        jets[3 * k + 1] = own * basis[sizeU + i] * value;
        jets[3 * k + 2] = own * basis[i] * basis[2 * sizeU + sizeV + j];
        Vectors.addScaled(weight, 0, 1, jets, 3 * k, 3);
        for (int c = 0; c < dimension; c++) {
          at[k * dimension + c] = pole * dimension + c;
        }
      }
    }
    double[] change = HoldSamples.changeAt(sample, net);
    return new Row(
        at,
        factorsOf(hold, 0, at, jets, weight),
        factorsOf(hold, 1, at, jets, weight),
        hold.first() + hold.scale() * Hold.product(hold.factors(), 0, change),
        hold.second() + hold.scale() * Hold.product(hold.factors(), 1, change),
        hold.oneWay());
  }

  /** Takes the weighted basis function of each pole with its two derivatives, and their sums. */
  private double[] factorsOf(Hold hold, int row, int[] at, double[] jets, double[] weight) {
    double[] of = Arrays.copyOf(hold.factors(), 18);
    double[] factors = new double[at.length];
    double scale = hold.scale() / weight[0];
    for (int k = 0, to = 0; k < jets.length; k += 3, to += dimension) {
      double share = jets[k] / weight[0];
      double byU = jets[k + 1] - share * weight[1];
      double byV = jets[k + 2] - share * weight[2];
      for (int c = 0; c < dimension; c++) {
        factors[to + c] =
            scale
                * (jets[k] * of[2 * c + row]
                    + byU * of[6 + 2 * c + row]
                    + byV * of[12 + 2 * c + row]);
      }
      freedom.restrict(at[to] / dimension, factors, to);
    }
    return factors;
  }

  /**
   * Sweeps until all rows are met or they stop gaining, and returns the worst excess that is left.
   */
  private double solve() {
    double best = Double.POSITIVE_INFINITY;
    for (int sweep = 0, idle = 0; sweep < MAX_SWEEPS && idle < PATIENCE; sweep++) {
      double worst = 0;
      for (int i = 0; i < rows.size(); i++) {
        double excess = meet(rows.get(i));
        worst = excess <= worst ? worst : excess;
      }
      if (!(worst > 1)) {
        return worst;
      }
      idle = worst < (1 - LEAST_GAIN) * best ? 0 : idle + 1;
      best = idle == 0 ? worst : best;
    }
    return best;
  }

  /** Returns how many times its limit the row was. */
  private double meet(Row row) {
    int[] at = row.at;
    double[] ofFirst = row.ofFirst;
    double[] ofSecond = row.ofSecond;
    double[] moved = moves;
    double first = row.first;
    double second = row.second;
    for (int k = 0; k < at.length; k++) {
      double move = moved[at[k]];
      first += ofFirst[k] * move;
      second += ofSecond[k] * move;
    }
    double length = Hold.length(first, second, row.oneWay);
    if (length > 1) {
      first /= length;
      second = row.oneWay && second < 0 ? 0 : second / length;
      double square = 0;
      for (int k = 0; k < at.length; k++) {
        double slope = first * ofFirst[k] + second * ofSecond[k];
        square += slope * slope;
      }
      double step = square > 0 ? (AIM - length) / square : 0;
      for (int k = 0; k < at.length; k += dimension) {
        double reach = 0;
        for (int c = k; c < k + dimension; c++) {
          double move = moved[at[c]] + step * (first * ofFirst[c] + second * ofSecond[c]);
          moved[at[c]] = move;
          reach += move * move;
        }
        for (int c = k; c < k + dimension && reach > longestMove * longestMove; c++) {
          moved[at[c]] *= longestMove / Math.sqrt(reach);
        }
      }
    }
    return length;
  }

  private static Spread strainOf(
      List<HoldSamples.Sample> samples,
      double[] excesses,
      KnotVector knots,
      ToDoubleFunction<Hold> parameter) {
    double[] breaks = knots.breakpoints();
    double[] worst = new double[breaks.length - 1];
    for (int i = 0; i < excesses.length; i++) {
      int span =
          Math.min(
              worst.length - 1,
              (int) PointGrid.positionOf(parameter.applyAsDouble(samples.get(i).hold()), breaks));
      worst[span] = excesses[i] > worst[span] ? excesses[i] : worst[span];
    }
    return new Spread(breaks, worst);
  }
}
