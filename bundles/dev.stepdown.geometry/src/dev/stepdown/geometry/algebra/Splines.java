package dev.stepdown.geometry.algebra;

import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineCurve;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Exact changes of the parameter of spline curves. */
public final class Splines {
  private static final double SAME_KNOT = 1e-8;

  private Splines() {}

  /** Returns the curve backwards over the same range. */
  public static SplineCurve reversed(SplineCurve curve) {
    return over(curve.reversed(), curve.knots().start(), curve.knots().end());
  }

  /** Returns the curve over another range. */
  public static SplineCurve over(SplineCurve curve, double from, double to) {
    KnotVector knots = curve.knots();
    if (knots.start() == from && knots.end() == to) {
      return curve;
    }
    return withWeightsOf(
        curve,
        SplineCurve.of(
            KnotVector.of(
                knots.degree(),
                Arrays.stream(knots.toArray()).map(t -> between(knots, t, from, to)).toArray()),
            curve.dimension(),
            curve.coordinates()));
  }

  private static double between(KnotVector knots, double t, double from, double to) {
    double inner = from + (to - from) * ((t - knots.start()) / (knots.end() - knots.start()));
    return t == knots.end() ? to : Math.max(from, Math.min(to, inner));
  }

  private static SplineCurve withWeightsOf(SplineCurve model, SplineCurve plain) {
    return model.isRational() ? plain.withWeights(model.weights()) : plain;
  }

  /**
   * Returns the part between two rising parameters. One that misses a knot only by rounding cuts at
   * the knot, and leaves no sliver of a span.
   */
  public static SplineCurve part(SplineCurve curve, double from, double to) {
    double slack = SAME_KNOT * (to - from);
    return over(
        curve.segment(snapped(curve.knots(), from, slack), snapped(curve.knots(), to, slack)),
        from,
        to);
  }

  private static double snapped(KnotVector knots, double t, double slack) {
    return Arrays.stream(knots.breakpoints())
        .filter(knot -> Math.abs(knot - t) <= slack)
        .findFirst()
        .orElse(t);
  }

  /** Returns the x and y of a curve's image under a map. */
  public static SplineCurve flat(SplineCurve curve, Affine map) {
    return withWeightsOf(
        curve,
        SplineCurve.of(
            curve.knots(),
            2,
            IntStream.range(0, curve.poleCount())
                .boxed()
                .flatMapToDouble(i -> Arrays.stream(map.apply(curve.pole(i)), 0, 2))
                .toArray()));
  }

  /**
   * Joins clamped curves in space. Each starts where the one before it ends, whatever the gap
   * between them.
   */
  public static SplineCurve joined(List<SplineCurve> pieces) {
    if (pieces.size() == 1) {
      return pieces.get(0);
    }
    int degree = pieces.stream().mapToInt(SplineCurve::degree).max().orElseThrow();
    DoubleStream.Builder knots = DoubleStream.builder();
    DoubleStream.Builder poles = DoubleStream.builder();
    DoubleStream.Builder weights = DoubleStream.builder();
    double end = pieces.get(0).knots().start();
    double weight = pieces.get(0).weight(0);
    for (int k = 0; k < pieces.size(); k++) {
      SplineCurve own = pieces.get(k);
      SplineCurve piece =
          over(
              own.degree() < degree ? own.elevatedTo(degree) : own,
              end,
              end + (own.knots().end() - own.knots().start()));
      Arrays.stream(piece.knots().toArray(), k == 0 ? 0 : degree + 1, piece.poleCount() + degree)
          .forEach(knots);
      double scale = weight / piece.weight(0);
      for (int i = k == 0 ? 0 : 1; i < piece.poleCount(); i++) {
        Arrays.stream(piece.pole(i)).forEach(poles);
        weight = scale * piece.weight(i);
        weights.add(weight);
      }
      end = piece.knots().end();
    }
    SplineCurve plain =
        SplineCurve.of(
            KnotVector.of(degree, knots.add(end).build().toArray()), 3, poles.build().toArray());
    return pieces.stream().anyMatch(SplineCurve::isRational)
        ? plain.withWeights(weights.build().toArray())
        : plain;
  }
}
