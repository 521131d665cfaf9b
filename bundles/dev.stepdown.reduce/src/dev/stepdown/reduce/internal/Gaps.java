package dev.stepdown.reduce.internal;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.internal.algebra.Refinement;
import dev.stepdown.geometry.internal.algebra.Tensor;
import dev.stepdown.geometry.internal.algebra.Vectors;
import dev.stepdown.reduce.ReductionException;
import java.util.Arrays;
import java.util.Locale;

/** Finds and closes the breaks that a knot of multiplicity above the degree allows. */
public final class Gaps {
  private Gaps() {}

  /** Returns the largest jump between neighbouring pieces, which is zero for most splines. */
  public static double largest(Spline spline) {
    if (spline.knotVectors().stream().allMatch(knots -> breaks(knots).length == 0)) {
      return 0;
    }
    Tensor net = Directional.both(Tensor.from(spline), Refinement::clamp);
    double largest = 0;
    for (int axis = 0; axis < spline.knotVectors().size(); axis++) {
      Tensor along = Directional.along(net, axis);
      for (double t : breaks(along.u())) {
        largest = Math.max(largest, jump(along, t));
      }
    }
    return largest;
  }

  /** Joins the pieces of a clamped spline, unless they are so far apart that the gap is meant. */
  static Tensor close(Tensor net, double tolerance) throws ReductionException {
    for (int axis = 0; axis < (net.isCurve() ? 1 : 2); axis++) {
      Tensor along = Directional.along(net, axis);
      for (double t : breaks(along.u())) {
        if (jump(along, t) > tolerance / 2) {
          throw new ReductionException(
              String.format(
                  Locale.ROOT,
                  "its pieces do not meet at parameter %s: there is a gap of %.3g units",
                  t,
                  jump(along, t)));
        }
      }
    }
    return Directional.both(net, Gaps::join);
  }

  private static double[] breaks(KnotVector knots) {
    return Arrays.stream(knots.breakpoints())
        .filter(t -> t > knots.start() && t < knots.end() && knots.multiplicity(t) > knots.degree())
        .toArray();
  }

  private static double jump(Tensor net, double t) {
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

  private static Tensor join(Tensor net) {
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
