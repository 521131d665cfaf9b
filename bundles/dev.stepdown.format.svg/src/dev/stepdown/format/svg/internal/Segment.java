package dev.stepdown.format.svg.internal;

import dev.stepdown.exchange.format.Decimals;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.parametric.EllipticArc;
import dev.stepdown.geometry.parametric.FreeFormCurve;
import dev.stepdown.geometry.parametric.PlainCurve;
import dev.stepdown.geometry.parametric.Polyline;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * One command of a path, or one repeat of it.
 *
 * @param letter the command in effect
 * @param start where it starts in the text: at its letter, or for a repeat at the end of what is
 *     before it
 * @param numbers where its numbers start, if it is a repeat; else as {@code start}
 * @param poles absolute and exact, x and y in turn, from the point before it to its end
 * @param arc of an arc, the two radii, the angle and the two flags
 */
record Segment(char letter, int start, int numbers, int end, List<BigDecimal> poles, double[] arc) {
  /**
   * A reader finds the centre of an arc from its ends, which it cannot do well near half a turn.
   */
  static final double WIDEST_RADIANS = 0.7 * Math.PI;

  char kind() {
    return Character.toUpperCase(letter);
  }

  boolean isBezier() {
    return poles.size() > 4;
  }

  /**
   * Returns an arc that is no circle as a spline from 0 to 1, with the very ends of the segment.
   */
  Optional<SplineCurve> asEllipse() {
    return (kind() == 'A' ? curve() : Optional.<PlainCurve>empty())
        .filter(curve -> curve instanceof EllipticArc round && !round.isCircular())
        .map(PlainCurve::toSpline)
        .map(
            spline -> {
              double[] flat =
                  IntStream.range(0, 2 * spline.poleCount())
                      .mapToDouble(k -> spline.pole(k / 2)[k % 2])
                      .toArray();
              System.arraycopy(coordinates(), 0, flat, 0, 2);
              System.arraycopy(coordinates(), 2, flat, flat.length - 2, 2);
              return SplineCurve.of(
                      KnotVector.of(
                          2, Vectors.scaled(1 / spline.knots().end(), spline.knots().toArray())),
                      2,
                      flat)
                  .withWeights(spline.weights());
            });
  }

  double[] coordinates() {
    return poles.stream().mapToDouble(BigDecimal::doubleValue).toArray();
  }

  /** Returns what it draws, which is nothing for a move or a line of no length. */
  Optional<PlainCurve> curve() {
    double[] xy = coordinates();
    if (isBezier()) {
      return Optional.of(FreeFormCurve.of(SplineCurve.bezier(2, xy)));
    }
    if (kind() == 'M' || xy[0] == xy[2] && xy[1] == xy[3]) {
      return Optional.empty();
    }
    return Optional.of(
        kind() == 'A' && arc[0] != 0 && arc[1] != 0
            ? ellipse(xy)
            : new Polyline(new double[] {xy[0], xy[1], 0, xy[2], xy[3], 0}));
  }

  /**
   * Works where the ellipse is a circle of radius 1. Radii that cannot span the chord grow until
   * they do.
   */
  private EllipticArc ellipse(double[] xy) {
    Affine fromCircle =
        Affine.shift((xy[0] + xy[2]) / 2, (xy[1] + xy[3]) / 2, 0)
            .after(Affine.turn(Math.toRadians(arc[2])))
            .after(Affine.scaling(Math.abs(arc[0]), Math.abs(arc[1]), 1));
    double[] from = fromCircle.inverse().applyToVector((xy[0] - xy[2]) / 2, (xy[1] - xy[3]) / 2);
    double halfChord = StrictMath.hypot(from[0], from[1]);
    double radius = Math.max(1, halfChord);
    double across =
        (arc[3] == arc[4] ? -1 : 1)
            * Math.sqrt(radius * radius - halfChord * halfChord)
            / halfChord;
    double[] centre = {across * from[1], -across * from[0], 0};
    double small = 2 * StrictMath.asin(halfChord / radius);
    return EllipticArc.of(
            centre,
            new double[] {radius, 0, 0},
            new double[] {0, radius, 0},
            StrictMath.atan2(from[1] - centre[1], from[0] - centre[0]),
            (arc[4] == 1 ? 1 : -1) * (arc[3] == 1 ? 2 * Math.PI - small : small))
        .under(fromCircle);
  }

  /** Returns the way from one end to the next distinct pole, or zero if it draws nothing. */
  double[] leg(boolean fromEnd) {
    for (SplineCurve curve : curve().map(PlainCurve::toSpline).stream().toList()) {
      int last = curve.poleCount() - 1;
      double[] end = curve.pole(fromEnd ? last : 0);
      for (int i = 1; i <= last; i++) {
        double[] pole = curve.pole(fromEnd ? last - i : i);
        if (!Arrays.equals(pole, end)) {
          return new double[] {pole[0] - end[0], pole[1] - end[1]};
        }
      }
    }
    return new double[2];
  }

  /** Returns a Bézier as a command that does not depend on the one before it. */
  String explicit() {
    return (poles.size() == 6 ? "Q" : "C")
        + poles.stream().skip(2).map(Decimals::write).collect(Collectors.joining(" "));
  }
}
