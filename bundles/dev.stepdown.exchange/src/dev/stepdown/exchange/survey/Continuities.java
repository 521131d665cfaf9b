package dev.stepdown.exchange.survey;

import dev.stepdown.exchange.Survey;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.HomogeneousSpline;
import dev.stepdown.geometry.proof.ErrorMetric;
import dev.stepdown.reduce.pieces.Directional;
import dev.stepdown.reduce.shape.Creases;
import dev.stepdown.reduce.shape.FitTarget;
import dev.stepdown.reduce.shape.Isocurves;
import dev.stepdown.reduce.shape.KnotLimit;
import dev.stepdown.reduce.shape.SamplePlaces;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Judges the joints of a spline from its derivatives, since knots alone often understate them. */
final class Continuities {
  /** Derivatives that agree to this share are the same, as far as a file's digits can tell. */
  private static final double SAME = 1e-6;

  private Continuities() {}

  static Survey.Continuity of(List<Spline> pieces) {
    return pieces.stream()
        .flatMap(
            piece ->
                IntStream.range(0, piece.knotVectors().size())
                    .mapToObj(axis -> across(piece, axis)))
        .min(Comparator.naturalOrder())
        .orElseThrow();
  }

  private static Survey.Continuity across(Spline spline, int axis) {
    if (Creases.across(spline, axis).length > 0) {
      return Survey.Continuity.C0;
    }
    KnotVector knots = spline.knotVectors().get(axis);
    double[] suspects = new KnotLimit(2, Integer.MAX_VALUE).offenders(knots);
    if (suspects.length == 0) {
      return Survey.Continuity.C2;
    }
    HomogeneousSpline net = Directional.along(HomogeneousSpline.from(spline), axis);
    FitTarget target =
        new FitTarget(
            new Isocurves(net, Isocurves.places(net.v(), 1)),
            false,
            ErrorMetric.DISTANCE.axisScales());
    int order =
        Arrays.stream(suspects)
            .mapToInt(
                t -> Math.max(knots.degree() - knots.multiplicity(t), orderAt(target, t, knots)))
            .min()
            .orElseThrow();
    if (order < 1) {
      return Survey.Continuity.G1;
    }
    return order == 1 ? Survey.Continuity.C1 : Survey.Continuity.C2;
  }

  private static int orderAt(FitTarget target, double t, KnotVector knots) {
    double[] left = target.read(SamplePlaces.series(t, 2, true));
    double[] right = target.read(SamplePlaces.series(t, 2, false));
    int row = target.rowLength();
    double scale = 0;
    for (int order = 1; order <= 2; order++) {
      double[] before = Arrays.copyOfRange(left, order * row, (order + 1) * row);
      scale = Vectors.norm(before) + scale / (knots.end() - knots.start());
      if (Vectors.distance(before, Arrays.copyOfRange(right, order * row, (order + 1) * row))
          > SAME * scale) {
        return order - 1;
      }
    }
    return 2;
  }
}
