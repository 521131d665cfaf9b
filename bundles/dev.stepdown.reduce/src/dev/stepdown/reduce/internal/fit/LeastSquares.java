package dev.stepdown.reduce.internal.fit;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.BandedCholesky;
import dev.stepdown.geometry.algebra.Basis;
import dev.stepdown.reduce.shape.FitTarget;
import dev.stepdown.reduce.shape.SamplePlaces;
import dev.stepdown.reduce.shape.SmoothStretch;
import java.util.Arrays;
import java.util.List;

/**
 * The weighted least-squares fit on one space with its ends held. It is a linear map from readings
 * to poles, so it keeps planes, and a surface can be fitted one direction after the other.
 */
final class LeastSquares {
  /** Above this degree the normal equations lose enough digits to be worth a second pass. */
  private static final int WELL_CONDITIONED_DEGREE = 6;

  /** Keeps samples with no error from dropping out, which would make the system singular. */
  private static final double LEAST_EMPHASIS = 0.1;

  private final SmoothStretch stretch;
  private final FitSpace space;
  private final Samples samples;
  private final SamplePlaces probes;
  private final int order;
  private final int[] firstPoles;
  private final double[] basis;
  private final int firstFree;
  private final int freeCount;
  private final int firstSampleRow;
  private BandedCholesky system;

  LeastSquares(SmoothStretch stretch, FitSpace space, Samples samples) {
    this.stretch = stretch;
    this.space = space;
    this.samples = samples;
    KnotVector knots = space.knots();
    order = knots.degree() + 1;
    firstFree = stretch.start().heldPoles();
    freeCount = knots.poleCount() - firstFree - stretch.end().heldPoles();
    firstSampleRow = stretch.start().order() + 1;
    probes =
        SamplePlaces.concat(
            List.of(
                SamplePlaces.series(stretch.start().t(), stretch.start().order(), false),
                SamplePlaces.values(samples.parameters()),
                SamplePlaces.series(stretch.end().t(), stretch.end().order(), true)));
    firstPoles = new int[samples.count()];
    basis = new double[samples.count() * order];
    for (int i = 0; i < firstPoles.length; i++) {
      double s = space.scaled(samples.spans()[i], samples.parameters()[i]);
      int span = knots.span(s);
      firstPoles[i] = span - knots.degree();
      Basis.values(knots, span, s, basis, i * order);
    }
    factor();
  }

  FitSpace space() {
    return space;
  }

  Samples samples() {
    return samples;
  }

  /** Returns the row of the readings that belongs to a sample. */
  int rowOfSample(int sample) {
    return firstSampleRow + sample;
  }

  /** Returns the places at which the original must be read. */
  SamplePlaces probes() {
    return probes;
  }

  /** One step of Lawson's algorithm, which moves the fit towards the least largest error. */
  void emphasise(double[] errors, double largest) {
    for (int i = 0; i < errors.length; i++) {
      samples.weights()[i] *= LEAST_EMPHASIS + errors[i] / largest;
    }
    factor();
  }

  private void factor() {
    double[] lower = new double[freeCount * order];
    double[] weights = samples.weights();
    // The samples of one span share their poles, so each entry is summed over them at once.
    for (int from = 0, to = 0; from < firstPoles.length; from = to) {
      while (to < firstPoles.length && firstPoles[to] == firstPoles[from]) {
        to++;
      }
      int offset = firstPoles[from] - firstFree;
      int first = Math.max(0, -offset);
      for (int a = first; a < Math.min(order, freeCount - offset); a++) {
        for (int b = first; b <= a; b++) {
          lower[(offset + a) * order + a - b] += productOf(weights, from, to, a, b);
        }
      }
    }
    system = new BandedCholesky(freeCount, order, lower);
  }

  private double productOf(double[] weights, int from, int to, int a, int b) {
    double[] values = basis;
    int step = order;
    double sum = 0;
    for (int i = from, at = from * step; i < to; i++, at += step) {
      sum += weights[i] * values[at + a] * values[at + b];
    }
    return sum;
  }

  /** Returns the poles for readings at the probes; both are rows of {@code row} numbers. */
  double[] solve(double[] readings, int row) {
    double[] poles = new double[space.knots().poleCount() * row];
    double[] lastRows =
        Arrays.copyOfRange(readings, (firstSampleRow + samples.count()) * row, readings.length);
    stretch.start().setPoles(space.knots(), space.scale(0), false, readings, poles);
    stretch.end().setPoles(space.knots(), space.scale(space.spans() - 1), true, lastRows, poles);
    correct(readings, poles, row, true);
    if (order - 1 > WELL_CONDITIONED_DEGREE) {
      correct(readings, poles, row, false);
    }
    return poles;
  }

  /**
   * Adds to the free poles the fit of what the poles so far leave over. The samples under one pole
   * are consecutive, so each right-hand side is one combination of rows.
   */
  private void correct(double[] readings, double[] poles, int row, boolean freePolesAreZero) {
    double[] misfits = misfits(readings, poles, row, freePolesAreZero);
    double[] correction = new double[freeCount * row];
    int from = 0;
    int to = 0;
    for (int free = 0; free < freeCount; free++) {
      int pole = firstFree + free;
      while (from < firstPoles.length && firstPoles[from] + order <= pole) {
        from++;
      }
      while (to < firstPoles.length && firstPoles[to] <= pole) {
        to++;
      }
      double[] factors = new double[to - from];
      for (int i = from; i < to; i++) {
        factors[i - from] = samples.weights()[i] * basis[i * order + pole - firstPoles[i]];
      }
      Vectors.addRows(correction, free * row, factors, misfits, from * row, row);
    }
    system.solve(correction, row);
    Vectors.addScaled(poles, firstFree * row, 1, correction, 0, correction.length);
  }

  private double[] misfits(double[] readings, double[] poles, int row, boolean freePolesAreZero) {
    double[] misfits =
        Arrays.copyOfRange(
            readings, firstSampleRow * row, (firstSampleRow + firstPoles.length) * row);
    double[] factors = new double[order];
    for (int i = 0; i < firstPoles.length; i++) {
      if (!freePolesAreZero
          || firstPoles[i] < firstFree
          || firstPoles[i] + order > firstFree + freeCount) {
        subtractFit(i, poles, factors, misfits, i * row, row);
      }
    }
    return misfits;
  }

  /** Fits some readings, and returns a row of the fit for each sample. */
  double[] values(double[] readings, int row) {
    double[] poles = solve(readings, row);
    double[] values = new double[samples.count() * row];
    for (int i = 0; i < samples.count(); i++) {
      Vectors.addRows(
          values,
          i * row,
          Arrays.copyOfRange(basis, i * order, (i + 1) * order),
          poles,
          firstPoles[i] * row,
          row);
    }
    return values;
  }

  private void subtractFit(
      int sample, double[] poles, double[] factors, double[] from, int at, int row) {
    for (int a = 0; a < order; a++) {
      factors[a] = -basis[sample * order + a];
    }
    Vectors.addRows(from, at, factors, poles, firstPoles[sample] * row, row);
  }

  /**
   * Fits a target's readings, and returns each sample's distance times its strictness; infinite if
   * it failed.
   */
  double[] errors(FitTarget target, double[] readings, double[] strictness) {
    int row = target.rowLength();
    double[] poles = solve(readings, row);
    double[] misfit = new double[row];
    double[] factors = new double[order];
    double[] errors = new double[samples.count()];
    for (int i = 0; i < errors.length; i++) {
      int at = (firstSampleRow + i) * row;
      double distance;
      if (order == 4 && target.followsPoints()) {
        distance =
            strictness[i]
                * target.distanceOfCubic(
                    readings, at, basis, i * order, poles, firstPoles[i] * row);
      } else {
        System.arraycopy(readings, at, misfit, 0, row);
        subtractFit(i, poles, factors, misfit, 0, row);
        distance = strictness[i] * target.distance(readings, at, misfit);
      }
      errors[i] = Double.isNaN(distance) ? Double.POSITIVE_INFINITY : distance;
    }
    return errors;
  }
}
