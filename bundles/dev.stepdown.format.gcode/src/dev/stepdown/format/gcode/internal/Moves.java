package dev.stepdown.format.gcode.internal;

import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.arcs.ArcChain;
import dev.stepdown.geometry.parametric.EllipticArc;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Writes the moves of a program with some number of decimals. Offsets are differences of rounded
 * numbers.
 */
final class Moves {
  private final int decimals;
  private final Radii radii;
  private final List<String> lines;
  private double[] at = new double[2];

  /** The radii that a controller runs, and how far lines may be from an arc that has another. */
  record Radii(double least, double most, double chord) {}

  Moves(int decimals, Radii radii, List<String> lines) {
    this.radii = radii;
    this.decimals = decimals;
    this.lines = lines;
  }

  void rapid(double[] to) {
    go("G0", to, "");
  }

  private void go(String move, double[] to, String more) {
    lines.add(move + offset("XY", new double[2], to) + more);
    at = rounded(to);
  }

  /**
   * Writes half a turn at most in one move, so that no move depends on whether its ends coincide.
   */
  void arc(EllipticArc arc) {
    double radius = arc.majorRadius();
    // Rounding the ends of a tiny arc changes its radius by a digit or two.
    if (radius < radii.least + 2 * StrictMath.pow(10, -decimals) || radius > radii.most) {
      int chords = (int) Math.ceil(arc.sweep() / Math.sqrt(8 * radii.chord / radius));
      IntStream.rangeClosed(1, chords)
          .forEach(i -> line(arc.coordinatesAt(arc.from() + arc.sweep() * i / chords)));
      return;
    }
    int parts = arc.sweep() > Math.PI * 1.001 ? 2 : 1;
    for (int i = 1; i <= parts; i++) {
      arc(
          rounded(arc.coordinatesAt(arc.from() + arc.sweep() * i / parts)),
          Math.copySign(StrictMath.tan(arc.sweep() / parts / 4), arc.normal()[2]));
    }
  }

  /**
   * The centre is worked out from the rounded ends, so that the radii agree there. An arc that
   * rounding cannot tell from its chord is a line, since a controller might take it for a full
   * circle.
   */
  private void arc(double[] end, double bulge) {
    if (Math.abs(bulge) * Vectors.distance(at, end) / 2 <= StrictMath.pow(10, -decimals)) {
      line(end);
      return;
    }
    double[] centre =
        ArcChain.of(
                Affine.IDENTITY, new double[] {at[0], at[1], end[0], end[1]}, new double[] {bulge})
            .arc(0)
            .orElseThrow()
            .centre();
    go(bulge > 0 ? "G3" : "G2", end, offset("IJ", at, centre));
  }

  private void line(double[] end) {
    if (!Arrays.equals(at, rounded(end))) {
      go("G1", end, "");
    }
  }

  void bezier(SplineCurve bezier) {
    double[] end = bezier.pole(bezier.degree());
    String first = offset("IJ", at, bezier.pole(1));
    if (bezier.degree() == 3) {
      go("G5", end, first + offset("PQ", end, bezier.pole(2)));
    } else if (bezier.degree() == 2 && !first.equals(" I0 J0")) {
      go("G5.1", end, first);
    } else {
      // G5.1 takes no zero offset, and with one the quadratic is a line.
      line(end);
    }
  }

  private String offset(String letters, double[] from, double[] to) {
    return IntStream.range(0, 2)
        .mapToObj(
            axis ->
                " "
                    + letters.charAt(axis)
                    + rounded(to[axis])
                        .subtract(rounded(from[axis]))
                        .stripTrailingZeros()
                        .toPlainString())
        .collect(Collectors.joining());
  }

  private double[] rounded(double[] point) {
    return new double[] {rounded(point[0]).doubleValue(), rounded(point[1]).doubleValue()};
  }

  private BigDecimal rounded(double value) {
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN);
  }
}
