package dev.stepdown.geometry.algebra;

import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Vectors;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Exact changes of a spline's basis along u: more knots, a higher degree, a part of the domain.
 *
 * <p>The shape and its parameters stay the same but for rounding.
 */
public final class Refinement {
  private Refinement() {}

  public static HomogeneousSpline insert(HomogeneousSpline net, double t, int times) {
    KnotVector knots = net.u();
    if (!(t > knots.start() && t < knots.end()) || times < 0) {
      throw new IllegalArgumentException(
          "a new knot must lie inside the domain, and " + t + " does not");
    }
    HomogeneousSpline result = net;
    for (int i = 0; i < times; i++) {
      result = insertOnce(result, t);
    }
    return result;
  }

  /** Boehm's algorithm, which unlike the Oslo algorithm is stable on unclamped ends too. */
  private static HomogeneousSpline insertOnce(HomogeneousSpline net, double t) {
    KnotVector knots = net.u();
    int p = knots.degree();
    int span = knots.span(t);
    int row = net.rowLength();
    double[] rows = new double[net.data().length + row];
    System.arraycopy(net.data(), 0, rows, 0, (span - p + 1) * row);
    System.arraycopy(
        net.data(), span * row, rows, (span + 1) * row, net.data().length - span * row);
    for (int i = span - p + 1; i <= span; i++) {
      double share = (t - knots.knot(i)) / (knots.knot(i + p) - knots.knot(i));
      Vectors.addScaled(rows, i * row, 1 - share, net.data(), (i - 1) * row, row);
      Vectors.addScaled(rows, i * row, share, net.data(), i * row, row);
    }
    return net.withRows(
        KnotVector.of(
            p,
            DoubleStream.concat(Arrays.stream(knots.toArray()), DoubleStream.of(t))
                .sorted()
                .toArray()),
        rows);
  }

  public static HomogeneousSpline segment(HomogeneousSpline net, double from, double to) {
    KnotVector knots = net.u();
    if (!(knots.start() <= from && from < to && to <= knots.end())) {
      throw new GeometryException("[" + from + ", " + to + "] is not a part of the domain");
    }
    double[] values =
        DoubleStream.concat(
                DoubleStream.of(from, to),
                Arrays.stream(knots.breakpoints()).filter(t -> t > from && t < to))
            .sorted()
            .toArray();
    int full = knots.degree() + 1;
    int[] multiplicities =
        Arrays.stream(values)
            .mapToInt(t -> t == from || t == to ? full : Math.min(full, knots.multiplicity(t)))
            .toArray();
    KnotVector part = KnotVector.of(knots.degree(), values, multiplicities);
    return part.equals(knots) ? net : onto(net, part);
  }

  /** Clamps u, and drops the poles that surplus knots have cut off from the shape. */
  public static HomogeneousSpline clamp(HomogeneousSpline net) {
    return segment(net, net.u().start(), net.u().end());
  }

  /** Writes the spline on clamped knots that hold all of its own within their domain. */
  public static HomogeneousSpline onto(HomogeneousSpline net, KnotVector finer) {
    int p = finer.degree();
    double[] knots = finer.toArray();
    double[] rows = new double[finer.poleCount() * net.rowLength()];
    for (int i = 0; i < finer.poleCount(); i++) {
      addBlossom(net, knots[i], Arrays.copyOfRange(knots, i + 1, i + p + 1), 1, rows, i);
    }
    return net.withRows(finer, rows);
  }

  /** Raises the degree. A new pole is the mean of the blossoms that leave out one of its knots. */
  public static HomogeneousSpline elevate(HomogeneousSpline net, int degree) {
    if (degree < net.u().degree()) {
      throw new IllegalArgumentException(
          "degree " + net.u().degree() + " cannot be elevated to " + degree);
    }
    HomogeneousSpline result = clamp(net);
    while (result.u().degree() < degree) {
      result = elevateOnce(result);
    }
    return result;
  }

  private static HomogeneousSpline elevateOnce(HomogeneousSpline net) {
    int p = net.u().degree();
    double[] values = net.u().distinct();
    KnotVector raised =
        KnotVector.of(
            p + 1,
            values,
            Arrays.stream(values).mapToInt(t -> net.u().multiplicity(t) + 1).toArray());
    double[] rows = new double[raised.poleCount() * net.rowLength()];
    double[] arguments = new double[p];
    for (int i = 0; i < raised.poleCount(); i++) {
      for (int omitted = 0; omitted <= p; omitted++) {
        for (int k = 0; k < p; k++) {
          arguments[k] = raised.knot(i + 1 + (k < omitted ? k : k + 1));
        }
        addBlossom(net, raised.knot(i), arguments, 1.0 / (p + 1), rows, i);
      }
    }
    return net.withRows(raised, rows);
  }

  /**
   * Returns the n rows whose elevation gives the n + 1 rows of a Bézier, if there are any. It works
   * from both ends, because each recurrence loses digits beyond the middle.
   */
  public static double[] undoElevation(double[] rows, int n) {
    int row = rows.length / (n + 1);
    double[] lower = new double[n * row];
    int half = (n + 1) / 2;
    for (int i = 0; i < half; i++) {
      Vectors.addScaled(lower, i * row, (double) n / (n - i), rows, i * row, row);
      Vectors.addScaled(
          lower, i * row, (double) -i / (n - i), lower, Math.max(0, i - 1) * row, row);
    }
    for (int i = n; i > half; i--) {
      Vectors.addScaled(lower, (i - 1) * row, (double) n / i, rows, i * row, row);
      Vectors.addScaled(
          lower, (i - 1) * row, (double) (i - n) / i, lower, Math.min(n - 1, i) * row, row);
    }
    return lower;
  }

  private static void addBlossom(
      HomogeneousSpline net,
      double inSpan,
      double[] arguments,
      double share,
      double[] rows,
      int index) {
    int span = net.u().span(inSpan);
    double[] factors = Vectors.scaled(share, Basis.blossoms(net.u(), span, arguments));
    net.combineRows(span, factors, rows, index * net.rowLength());
  }
}
