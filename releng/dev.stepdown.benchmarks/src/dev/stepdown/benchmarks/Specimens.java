package dev.stepdown.benchmarks;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Wavy quintics of any size. */
final class Specimens {
  private static final int DEGREE = 5;

  private Specimens() {}

  private static KnotVector knots(int spans) {
    return KnotVector.of(
        DEGREE,
        IntStream.rangeClosed(-DEGREE, spans + DEGREE)
            .mapToDouble(k -> Math.max(0, Math.min(spans, k)))
            .toArray());
  }

  static SplineCurve curve(int spans, double phase) {
    return SplineCurve.of(
        knots(spans),
        3,
        IntStream.range(0, spans + DEGREE)
            .boxed()
            .flatMapToDouble(
                i ->
                    DoubleStream.of(
                        10 * i + Math.cos(i + phase),
                        8 * Math.sin(0.7 * i + phase),
                        Math.cos(0.3 * i)))
            .toArray());
  }

  static SplineSurface surface(int spansU, int spansV) {
    int columns = spansV + DEGREE;
    return SplineSurface.of(
        knots(spansU),
        knots(spansV),
        3,
        IntStream.range(0, (spansU + DEGREE) * columns)
            .boxed()
            .flatMapToDouble(
                k ->
                    DoubleStream.of(
                        10 * (k / columns),
                        10 * (k % columns),
                        4 * Math.sin(0.7 * (k / columns)) * Math.cos(0.5 * (k % columns))))
            .toArray());
  }
}
