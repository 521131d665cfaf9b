package dev.stepdown.reduce.task;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.Basis;
import dev.stepdown.geometry.algebra.HomogeneousSpline;
import dev.stepdown.geometry.algebra.Jets;
import dev.stepdown.geometry.work.Lazy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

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
  private static final int MAX_SWEEPS = 60;

  /** Going a little past a hold's limit lets its neighbours move without undoing it. */
  private static final double AIM = 0.9;

  /** Holds that have not gained this share in so many sweeps ask for more knots. */
  private static final double LEAST_GAIN = 0.03;

  private static final int PATIENCE = 6;

  private final int dimension;
  private final double[] moves;
  private final double longestMove;
  private final List<Row> rows = new ArrayList<>();

  /** For each pole, the count of moves at which it was last moved. */
  private final int[] movedAt;

  private int count = 1;

  /**
   * A hold in terms of the moves of some poles. Most are never disturbed, so their factors are
   * worked out only when one is.
   */
  private static final class Row {
    private final int[] poles;
    private final boolean oneWay;

    /** Its two numbers before any move. */
    private final double[] sum;

    /** For each of the two, those on the coordinates of the poles. */
    private final Supplier<double[][]> factors;

    /** The two numbers, as they were at some count of moves. */
    private double first;

    private double second;
    private int seenAt = 1;

    Row(int[] poles, double[] sum, Supplier<double[][]> factors, boolean oneWay) {
      this.poles = poles;
      this.sum = sum;
      this.factors = new Lazy<>(factors);
      this.oneWay = oneWay;
      first = sum[0];
      second = sum[1];
    }
  }

  /** An approximation, and how many times its limit its worst hold is. */
  record Relaxed(Spline spline, double excess) {}

  private Relaxation(Spline fitted, double longestMove) {
    dimension = fitted.dimension();
    moves = new double[fitted.poleCount() * dimension];
    this.longestMove = longestMove;
    movedAt = new int[fitted.poleCount()];
  }

  static Relaxed of(ReductionTask task, Spline fitted, HoldSamples holds, double longestMove) {
    Relaxation relaxation = new Relaxation(fitted, longestMove);
    HomogeneousSpline net = HomogeneousSpline.from(fitted);
    PoleFreedom freedom = new PoleFreedom(task, fitted);
    holds
        .forKnotsOf(net)
        .forEach(sample -> relaxation.rows.add(relaxation.rowOf(sample, fitted, net, freedom)));
    double best = Double.POSITIVE_INFINITY;
    for (int sweep = 0, idle = 0; sweep < MAX_SWEEPS && idle < PATIENCE; sweep++) {
      task.checkCancelled();
      double worst = relaxation.sweep();
      if (worst <= 1) {
        break;
      }
      idle = worst < (1 - LEAST_GAIN) * best ? 0 : idle + 1;
      best = idle == 0 ? worst : best;
    }
    double excess = relaxation.rows.stream().mapToDouble(relaxation::lengthOf).max().orElse(0);
    return new Relaxed(
        Double.isFinite(excess)
            ? fitted.withCoordinates(Vectors.plus(fitted.coordinates(), 1, relaxation.moves))
            : fitted,
        Double.isNaN(excess) ? Double.POSITIVE_INFINITY : excess);
  }

  private Row rowOf(
      HoldSamples.Sample sample, Spline fitted, HomogeneousSpline net, PoleFreedom freedom) {
    Hold hold = sample.hold();
    int columns = net.v().poleCount();
    int width = net.v().degree() + 1;
    int corner =
        (net.u().span(hold.u()) - net.u().degree()) * columns
            + net.v().span(hold.v())
            - net.v().degree();
    int[] poles = new int[(net.u().degree() + 1) * width];
    for (int k = 0; k < poles.length; k++) {
      poles[k] = corner + k / width * columns + k % width;
    }
    double[] jet = Jets.first(net, hold.u(), hold.v());
    return new Row(
        poles,
        new double[] {sample.sum(0, jet), sample.sum(1, jet)},
        () -> factorsOf(hold, poles, fitted, net, freedom),
        hold.oneWay());
  }

  private double[][] factorsOf(
      Hold hold, int[] poles, Spline fitted, HomogeneousSpline net, PoleFreedom freedom) {
    double[][] alongU = valuesAndSlopes(net.u(), hold.u());
    double[][] alongV = valuesAndSlopes(net.v(), hold.v());
    double[][] basis = new double[3][poles.length];
    double[] weight = new double[3];
    for (int i = 0, k = 0; i < alongU[0].length; i++) {
      for (int j = 0; j < alongV[0].length; j++, k++) {
        double own = fitted.weight(poles[k]);
        basis[0][k] = own * alongU[0][i] * alongV[0][j];
        basis[1][k] = own * alongU[1][i] * alongV[0][j];
        basis[2][k] = own * alongU[0][i] * alongV[1][j];
        weight[0] += basis[0][k];
        weight[1] += basis[1][k];
        weight[2] += basis[2][k];
      }
    }
    double[][] factors = new double[2][poles.length * dimension];
    for (int k = 0; k < poles.length; k++) {
      double value = basis[0][k] / weight[0];
      double byU = (basis[1][k] - value * weight[1]) / weight[0];
      double byV = (basis[2][k] - value * weight[2]) / weight[0];
      for (int row = 0; row < 2; row++) {
        double[] of = hold.rows()[row];
        for (int c = 0; c < dimension; c++) {
          factors[row][k * dimension + c] = value * of[c] + byU * of[3 + c] + byV * of[6 + c];
        }
        freedom.restrict(poles[k], factors[row], k * dimension);
      }
    }
    return factors;
  }

  /** Brings a row up to date, if one of its poles has moved. */
  private double lengthOf(Row row) {
    for (int pole : row.poles) {
      if (movedAt[pole] > row.seenAt) {
        update(row);
        break;
      }
    }
    return Hold.length(row.first, row.second, row.oneWay);
  }

  private void update(Row row) {
    double[][] factors = row.factors.get();
    double[] ofFirst = factors[0];
    double[] ofSecond = factors[1];
    double[] moved = moves;
    int size = dimension;
    double first = row.sum[0];
    double second = row.sum[1];
    int at = 0;
    for (int pole : row.poles) {
      for (int c = pole * size, end = c + size; c < end; c++, at++) {
        first += ofFirst[at] * moved[c];
        second += ofSecond[at] * moved[c];
      }
    }
    row.first = first;
    row.second = second;
    row.seenAt = count;
  }

  /** Returns the worst excess that it has met. */
  private double sweep() {
    double worst = 0;
    for (Row row : rows) {
      double length = lengthOf(row);
      worst = Math.max(worst, length);
      if (length > 1) {
        double[][] factors = row.factors.get();
        double second = row.oneWay ? Math.max(0, row.second) : row.second;
        meet(
            row,
            Vectors.plus(
                Vectors.scaled(row.first / length, factors[0]), second / length, factors[1]),
            length - AIM);
      }
    }
    return worst;
  }

  private void meet(Row row, double[] gradient, double surplus) {
    double square = Vectors.dot(gradient, gradient);
    count++;
    for (int k = 0; k < row.poles.length && square > 0; k++) {
      int at = row.poles[k] * dimension;
      movedAt[row.poles[k]] = count;
      Vectors.addScaled(moves, at, -surplus / square, gradient, k * dimension, dimension);
      double length = 0;
      for (int c = 0; c < dimension; c++) {
        length += moves[at + c] * moves[at + c];
      }
      for (int c = 0; c < dimension && length > longestMove * longestMove; c++) {
        moves[at + c] *= longestMove / Math.sqrt(length);
      }
    }
  }

  private static double[][] valuesAndSlopes(KnotVector knots, double t) {
    int size = knots.degree() + 1;
    double[] both = new double[2 * size];
    Basis.derivatives(knots, knots.span(t), t, 1, both, 0);
    return new double[][] {Arrays.copyOf(both, size), Arrays.copyOfRange(both, size, 2 * size)};
  }
}
