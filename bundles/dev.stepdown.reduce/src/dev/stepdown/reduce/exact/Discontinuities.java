package dev.stepdown.reduce.exact;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.HomogeneousSpline;
import dev.stepdown.geometry.algebra.Refinement;
import dev.stepdown.reduce.ReductionException;
import dev.stepdown.reduce.pieces.Directional;
import dev.stepdown.reduce.task.ReductionTask;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Finds and closes the breaks that a knot of multiplicity above the degree allows. */
public final class Discontinuities {
  /** Of a model's tolerance, a surface under trim curves gets little more than this share. */
  private static final double LEAST_SHARE = 0.8;

  private Discontinuities() {}

  /** Returns the largest jump between neighbouring pieces, which is zero for most splines. */
  public static double largest(Spline spline) {
    if (spline.knotVectors().stream().allMatch(knots -> breaks(knots).length == 0)) {
      return 0;
    }
    HomogeneousSpline net = Directional.both(HomogeneousSpline.from(spline), Refinement::clamp);
    double largest = 0;
    for (int axis = 0; axis < spline.knotVectors().size(); axis++) {
      HomogeneousSpline along = Directional.along(net, axis);
      for (double t : breaks(along.u())) {
        largest = Math.max(largest, jump(along, t));
      }
    }
    return largest;
  }

  /** Joins the pieces of a clamped spline, unless they are so far apart that the gap is meant. */
  public static HomogeneousSpline close(HomogeneousSpline net, ReductionTask task)
      throws ReductionException {
    for (int axis = 0; axis < (net.isCurve() ? 1 : 2); axis++) {
      HomogeneousSpline along = Directional.along(net, axis);
      for (double t : wide(along, task)) {
        double needed =
            2 * largest(task.original()) * task.tolerance() / task.ownTolerance() / LEAST_SHARE;
        throw new ReductionException(
            String.format(
                Locale.ROOT,
                "its pieces do not meet at parameter %s: there is a gap of %.3g units, which a"
                    + " tolerance of %s or more would close",
                t,
                jump(along, t),
                BigDecimal.valueOf(needed)
                    .round(new MathContext(2, RoundingMode.UP))
                    .toPlainString()));
      }
    }
    return Directional.both(net, Discontinuities::join);
  }

  private static double[] wide(HomogeneousSpline net, ReductionTask task) {
    return Arrays.stream(breaks(net.u()))
        .filter(t -> jump(net, t) > task.ownTolerance() / 2)
        .toArray();
  }

  /**
   * Returns the parts of a curve between the gaps that are too wide to close, which for most curves
   * is the whole.
   */
  public static List<SplineCurve> partsBetweenWide(SplineCurve curve, ReductionTask task) {
    if (breaks(curve.knots()).length == 0) {
      return List.of(curve);
    }
    HomogeneousSpline net = Refinement.clamp(HomogeneousSpline.from(curve));
    KnotVector knots = net.u();
    int[] firstPoles =
        IntStream.concat(
                IntStream.concat(
                    IntStream.of(0),
                    Arrays.stream(wide(net, task)).mapToInt(t -> knots.span(t) - knots.degree())),
                IntStream.of(knots.poleCount()))
            .toArray();
    return IntStream.range(1, firstPoles.length)
        .mapToObj(
            i ->
                (SplineCurve)
                    net.withRows(
                            KnotVector.of(
                                knots.degree(),
                                Arrays.copyOfRange(
                                    knots.toArray(),
                                    firstPoles[i - 1],
                                    firstPoles[i] + knots.degree() + 1)),
                            Arrays.copyOfRange(
                                net.data(),
                                firstPoles[i - 1] * net.width(),
                                firstPoles[i] * net.width()))
                        .toSpline())
        .toList();
  }

  /** Lines up clamped curves that follow each other, each keeping its own ends. */
  public static SplineCurve lineUp(List<SplineCurve> parts) {
    int degree = parts.stream().mapToInt(SplineCurve::degree).max().orElseThrow();
    List<SplineCurve> raised =
        parts.stream()
            .map(part -> part.degree() < degree ? part.elevatedTo(degree) : part)
            .toList();
    double[] knots =
        IntStream.range(0, raised.size())
            .boxed()
            .flatMapToDouble(
                i -> Arrays.stream(raised.get(i).knots().toArray()).skip(i == 0 ? 0 : degree + 1))
            .toArray();
    return SplineCurve.of(
            KnotVector.of(degree, knots),
            parts.get(0).dimension(),
            raised.stream().flatMapToDouble(part -> Arrays.stream(part.coordinates())).toArray())
        .withWeights(
            raised.stream().flatMapToDouble(part -> Arrays.stream(part.weights())).toArray());
  }

  private static double[] breaks(KnotVector knots) {
    return Arrays.stream(knots.breakpoints())
        .filter(t -> t > knots.start() && t < knots.end() && knots.multiplicity(t) > knots.degree())
        .toArray();
  }

  private static double jump(HomogeneousSpline net, double t) {
    int columns = net.v().poleCount();
    int after = (net.u().span(t) - net.u().degree()) * columns;
    double largest = 0;
    for (int j = after; j < after + columns; j++) {
      largest =
          Math.max(
              largest,
              Vectors.distance(
                  Directional.point(net, net.data(), j - columns),
                  Directional.point(net, net.data(), j)));
    }
    return largest;
  }

  private static HomogeneousSpline join(HomogeneousSpline net) {
    KnotVector knots = net.u();
    if (breaks(knots).length == 0) {
      return net;
    }
    double[] values = knots.distinct();
    int row = net.rowLength();
    int[] multiplicities = Arrays.stream(values).mapToInt(knots::multiplicity).toArray();
    for (int i = 1; i < values.length - 1; i++) {
      multiplicities[i] = Math.min(multiplicities[i], knots.degree());
    }
    KnotVector joined = KnotVector.of(knots.degree(), values, multiplicities);
    double[] rows = new double[joined.poleCount() * row];
    // Each side of a break may have its own scale of weights, which the join must carry over.
    double scale = 1;
    for (int from = 0, to = 0; from < knots.poleCount(); from++) {
      if (from > 0 && knots.knot(from) == knots.knot(from + knots.degree())) {
        scale = net.rational() ? rows[to * row - 1] / net.data()[(from + 1) * row - 1] : 1;
      } else {
        Vectors.addScaled(rows, to++ * row, scale, net.data(), from * row, row);
      }
    }
    return net.withRows(joined, rows);
  }
}
