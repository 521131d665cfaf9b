package dev.stepdown.geometry.parametric;

import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The surfaces that a moving curve leaves behind, as exact splines with the curve's parameter as u.
 */
public final class Sweeps {
  private Sweeps() {}

  /** Returns the surface curve(u) + v vector for v in a range. */
  public static SplineSurface extrude(SplineCurve curve, double[] vector, double from, double to) {
    return sweep(
        curve,
        pole ->
            SplineCurve.of(
                KnotVector.bezier(1, from, to),
                3,
                DoubleStream.of(from, to)
                    .flatMap(v -> Arrays.stream(Vectors.plus(pole, v, vector)))
                    .toArray()));
  }

  /**
   * Returns the curve turned anticlockwise round an axis, from an angle through a sweep in radians.
   */
  public static SplineSurface revolve(
      SplineCurve curve, double[] origin, double[] axis, double from, double sweep) {
    double[] up = Vectors.unit(axis);
    return sweep(
        curve,
        pole -> {
          double[] centre =
              Vectors.plus(origin, Vectors.dot(Vectors.plus(pole, -1, origin), up), up);
          double[] arm = Vectors.plus(pole, -1, centre);
          return (SplineCurve)
              Affine.frame(centre, arm, Vectors.cross(up, arm), up)
                  .apply(EllipticArc.of(1, 1, from, sweep).toSpline());
        });
  }

  private static SplineSurface sweep(
      SplineCurve curve, Function<double[], SplineCurve> pathOfPole) {
    List<SplineCurve> paths =
        IntStream.range(0, curve.poleCount())
            .mapToObj(i -> pathOfPole.apply(Arrays.copyOf(curve.pole(i), 3)))
            .toList();
    SplineCurve first = paths.get(0);
    return SplineSurface.of(
            curve.knots(),
            first.knots(),
            3,
            paths.stream().flatMapToDouble(path -> Arrays.stream(path.coordinates())).toArray())
        .withWeights(
            Arrays.stream(curve.weights())
                .flatMap(weight -> Arrays.stream(first.weights()).map(own -> own * weight))
                .toArray());
  }
}
