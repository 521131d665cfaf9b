package dev.stepdown.geometry.algebra;

import dev.stepdown.geometry.KnotVector;

/** The B-splines that are not zero on one span, by the Cox-de Boor recurrence. */
public final class Basis {
  private Basis() {}

  /** Writes the degree + 1 values at {@code t} to {@code out}, starting at {@code at}. */
  public static void values(KnotVector knots, int span, double t, double[] out, int at) {
    ofDegree(knots, span, knots.degree(), t, out, at);
  }

  /** Most of a conversion's time goes here, so the two usual cases have shorter ways. */
  private static void ofDegree(
      KnotVector knots, int span, int degree, double t, double[] out, int at) {
    if (degree > 3
        && knots.knot(span + 1 - degree) == knots.knot(span)
        && knots.knot(span + degree) == knots.knot(span + 1)) {
      bernstein(degree, knots.knot(span), knots.knot(span + 1), t, out, at);
      return;
    }
    out[at] = 1;
    int level = 1;
    if (degree >= 2) {
      double before = knots.knot(span - 1);
      double left = knots.knot(span);
      double right = knots.knot(span + 1);
      double after = knots.knot(span + 2);
      double share = 1 / (right - left);
      double first = (right - t) * share / (right - before);
      double second = (t - left) * share / (after - left);
      out[at] = (right - t) * first;
      out[at + 1] = (t - before) * first + (after - t) * second;
      out[at + 2] = (t - left) * second;
      level = 3;
    }
    for (; level <= degree; level++) {
      raise(knots, span, level, t, out, at);
    }
  }

  /** On a Bézier piece the values are products of powers, which take linear time. */
  private static void bernstein(
      int degree, double left, double right, double t, double[] out, int at) {
    double[] binomials = Binomials.row(degree);
    double gone = (t - left) / (right - left);
    double ahead = (right - t) / (right - left);
    double power = 1;
    for (int i = 0; i <= degree; i++, power *= gone) {
      out[at + i] = binomials[i] * power;
    }
    power = ahead;
    for (int i = degree - 1; i >= 0; i--, power *= ahead) {
      out[at + i] *= power;
    }
  }

  /** Returns the Taylor coefficients of one order at {@code t}: derivatives over order!. */
  public static double[] taylor(KnotVector knots, int span, double t, int order) {
    int degree = knots.degree();
    double[] out = new double[degree + 1];
    if (order > degree) {
      return out;
    }
    ofDegree(knots, span, degree - order, t, out, 0);
    for (int level = degree - order + 1; level <= degree; level++) {
      differentiate(knots, span, level, (double) level / (level - degree + order), out, 0, 0);
    }
    return out;
  }

  /**
   * Writes the values and their derivatives up to an order into zeros, degree + 1 numbers for each
   * order. That costs little more than the values alone.
   */
  public static void derivatives(
      KnotVector knots, int span, double t, int order, double[] out, int at) {
    int degree = knots.degree();
    int size = degree + 1;
    int lowest = degree > order ? degree - order : 0;
    ofDegree(knots, span, lowest, t, out, at);
    // The quotients of each further step of the recurrence are also those of a derivative.
    for (int level = lowest + 1; level <= degree; level++) {
      double carried = 0;
      double slope = 0;
      int top = level - lowest;
      for (int k = top; k > 1; k--) {
        differentiate(knots, span, level, level, out, at + (k - 1) * size, at + k * size);
      }
      for (int r = 0; r < level; r++) {
        double left = knots.knot(span + r + 1 - level);
        double right = knots.knot(span + r + 1);
        double share = out[at + r] / (right - left);
        out[at + size + r] = slope - level * share;
        slope = level * share;
        out[at + r] = carried + (right - t) * share;
        carried = (t - left) * share;
      }
      out[at + level] = carried;
      out[at + size + level] = slope;
    }
  }

  private static void differentiate(
      KnotVector knots, int span, int level, double factor, double[] table, int from, int to) {
    double carried = 0;
    for (int r = 0; r < level; r++) {
      double share =
          factor * table[from + r] / (knots.knot(span + r + 1) - knots.knot(span + r + 1 - level));
      table[to + r] = carried - share;
      carried = share;
    }
    table[to + level] = carried;
  }

  /** Returns the blossoms of the B-splines at {@code degree} arguments (the Oslo algorithm). */
  public static double[] blossoms(KnotVector knots, int span, double[] arguments) {
    double[] out = new double[knots.degree() + 1];
    out[0] = 1;
    for (int level = 1; level <= knots.degree(); level++) {
      raise(knots, span, level, arguments[level - 1], out, 0);
    }
    return out;
  }

  private static void raise(KnotVector knots, int span, int level, double t, double[] out, int at) {
    double carried = 0;
    for (int r = 0; r < level; r++) {
      double left = knots.knot(span + r + 1 - level);
      double right = knots.knot(span + r + 1);
      double share = out[at + r] / (right - left);
      out[at + r] = carried + (right - t) * share;
      carried = (t - left) * share;
    }
    out[at + level] = carried;
  }
}
