package dev.stepdown.geometry.parametric;

import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.proof.Rates;
import dev.stepdown.geometry.work.Lazy;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A curve with ends, whose parameter is the length along it from its start. The length is that of a
 * quadrature, and has no proven bound.
 */
public final class ArcLengthCurve implements Curve {
  /**
   * On a quarter of a domain's piece, Gauss's rule of five points is good to about twelve digits.
   */
  private static final int STEPS_PER_PIECE = 4;

  private static final double[] PLACES = {
    -0.906179845938664, -0.5384693101056831, 0, 0.5384693101056831, 0.906179845938664
  };
  private static final double[] WEIGHTS = {
    0.23692688505618908, 0.47862867049936647, 128.0 / 225, 0.47862867049936647, 0.23692688505618908
  };
  private static final int MAX_STEPS = 50;

  private final TrimmedCurve basis;
  private final Lazy<Table> table = new Lazy<>(this::measure);

  /** The length up to each of some parameters of the basis. */
  private record Table(double[] parameters, double[] lengths, Domain domain) {}

  public ArcLengthCurve(TrimmedCurve basis) {
    this.basis = basis;
  }

  public TrimmedCurve basis() {
    return basis;
  }

  private Table measure() {
    double[] parameters = basis.domain().divided(STEPS_PER_PIECE).cuts();
    double[] lengths = new double[parameters.length];
    for (int i = 1; i < lengths.length; i++) {
      lengths[i] = lengths[i - 1] + length(parameters[i - 1], parameters[i]);
    }
    return new Table(
        parameters,
        lengths,
        Domain.through(
            IntStream.range(0, lengths.length)
                .filter(i -> i % STEPS_PER_PIECE == 0 || i == lengths.length - 1)
                .mapToDouble(i -> lengths[i])));
  }

  private double length(double from, double to) {
    double sum = 0;
    for (int i = 0; i < PLACES.length; i++) {
      sum += WEIGHTS[i] * speedAt((from + to + PLACES[i] * (to - from)) / 2);
    }
    return sum * (to - from) / 2;
  }

  private double speedAt(double t) {
    return basis.derivativeAt(t, 1).length();
  }

  @Override
  public Domain domain() {
    return table.get().domain;
  }

  /** Returns the parameter of the basis, by Newton's method within one step of the table. */
  public double parameterAt(double length) {
    Table known = table.get();
    int found = Arrays.binarySearch(known.lengths, length);
    int step = Math.max(0, Math.min(known.lengths.length - 2, found >= 0 ? found : -found - 2));
    double low = known.parameters[step];
    double high = known.parameters[Math.min(step + 1, known.parameters.length - 1)];
    double t = (low + high) / 2;
    for (int count = 0; count < MAX_STEPS; count++) {
      double miss = known.lengths[step] + length(known.parameters[step], t) - length;
      if (Math.abs(miss) <= 4 * Math.ulp(known.domain.end())) {
        break;
      }
      low = miss < 0 ? t : low;
      high = miss < 0 ? high : t;
      double next = t - miss / speedAt(t);
      t = next >= low && next <= high ? next : (low + high) / 2;
    }
    return t;
  }

  /** Each derivative is that of the last along the basis, over the speed, as Taylor series. */
  @Override
  public Vector3 derivativeAt(double t, int order) {
    double at = parameterAt(t);
    Vector3[] series = new Vector3[order + 1];
    double factorial = 1;
    for (int k = 0; k <= order; k++, factorial *= k) {
      series[k] = basis.derivativeAt(at, k).times(1 / factorial);
    }
    double[] slowness = overLength(slopes(series));
    for (int pass = 0; pass < order; pass++) {
      Vector3[] slopes = slopes(series);
      series =
          IntStream.range(0, slopes.length)
              .mapToObj(
                  n ->
                      IntStream.rangeClosed(0, n)
                          .mapToObj(k -> slopes[k].times(slowness[n - k]))
                          .reduce(Vector3.ZERO, Vector3::plus))
              .toArray(Vector3[]::new);
    }
    return series[0];
  }

  private static Vector3[] slopes(Vector3[] series) {
    return IntStream.range(1, series.length)
        .mapToObj(k -> series[k].times(k))
        .toArray(Vector3[]::new);
  }

  /** Returns the series of 1 / |v| by Miller's recurrence for a power, or zero where v vanishes. */
  private static double[] overLength(Vector3[] v) {
    double[] square = new double[v.length];
    Arrays.setAll(
        square, n -> IntStream.rangeClosed(0, n).mapToDouble(k -> v[k].dot(v[n - k])).sum());
    double[] power = new double[v.length];
    for (int n = 0; n < v.length && square[0] > 0; n++) {
      power[n] = n == 0 ? 1 / Math.sqrt(square[0]) : 0;
      for (int k = 1; k <= n; k++) {
        power[n] += (k / 2.0 - n) * square[k] * power[n - k] / (n * square[0]);
      }
    }
    return power;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof ArcLengthCurve that && basis.equals(that.basis);
  }

  @Override
  public int hashCode() {
    return basis.hashCode();
  }

  @Override
  public String toString() {
    return basis + " by its length";
  }

  @Override
  public ArcLengthCurve mapParts(PartMap parts) {
    return new ArcLengthCurve(parts.apply(basis));
  }

  /** The changes of length of all splines in a chain add up. */
  @Override
  public Stream<Sensitivity> sliding(double factor) {
    long count = splineIds().count();
    return sensitivities().map(each -> each.sliding(factor * count));
  }

  @Override
  public Optional<Box> hull() {
    return basis.hull();
  }

  /** This is the speed of its basis, whose parameter a file may mean. */
  @Override
  public Rates speed(double reach, double radians) {
    return basis.speed(reach, radians);
  }
}
