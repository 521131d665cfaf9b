package dev.stepdown.format.dxf.internal;

import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.Cubics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The C2 cubic through fit points, with parameters by chord length. */
final class FitPointCurve {
  private FitPointCurve() {}

  /** A tangent that is absent or zero leaves its end natural. Repeated points count once. */
  static Optional<SplineCurve> through(
      double[] coordinates, double[] startTangent, double[] endTangent, boolean closed) {
    List<double[]> points = new ArrayList<>();
    for (int at = 0;
        at < coordinates.length + (closed && coordinates.length > 0 ? 3 : 0);
        at += 3) {
      double[] point =
          Arrays.stream(coordinates, at % coordinates.length, at % coordinates.length + 3)
              .map(x -> x + 0.0)
              .toArray();
      if (points.isEmpty() || !Arrays.equals(point, points.get(points.size() - 1))) {
        points.add(point);
      }
    }
    if (points.size() < 2) {
      return Optional.empty();
    }
    double[] at = new double[points.size()];
    Arrays.setAll(
        at, i -> i == 0 ? 0 : at[i - 1] + Vectors.distance(points.get(i - 1), points.get(i)));
    Cubics cubics = new Cubics(at, points.stream().flatMapToDouble(Arrays::stream).toArray(), 3);
    return Optional.of(
        SplineCurve.of(
            Cubics.knots(3, at),
            3,
            cubics.poles(
                closed
                    ? cubics.closedSlopes()
                    : cubics.slopes(unit(startTangent), unit(endTangent)))));
  }

  private static Optional<double[]> unit(double[] tangent) {
    return Vectors.norm(tangent) > 0 ? Optional.of(Vectors.unit(tangent)) : Optional.empty();
  }
}
