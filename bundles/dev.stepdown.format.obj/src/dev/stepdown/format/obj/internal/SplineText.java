package dev.stepdown.format.obj.internal;

import dev.stepdown.exchange.format.Decimals;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The statements that describe one spline, on vertices of its own. */
final class SplineText {
  private SplineText() {}

  /**
   * Returns the vertices, the type, the degree, the element and its knots, with the vertices
   * numbered from {@code first}.
   */
  static List<String> lines(Spline spline, List<String> opening, long first) {
    List<KnotVector> knots = spline.knotVectors();
    int alongU = knots.get(0).poleCount();
    List<String> lines = new ArrayList<>();
    for (int k = 0; k < spline.poleCount(); k++) {
      int pole = k % alongU * (spline.poleCount() / alongU) + k / alongU;
      lines.add(
          (spline.dimension() == 2 ? "vp " : "v ")
              + Decimals.join(" ", spline.pole(pole))
              + (spline.isRational() ? " " + Decimals.write(spline.weight(pole)) : ""));
    }
    lines.add(spline.isRational() ? "cstype rat bspline" : "cstype bspline");
    lines.add(
        knots.stream().map(each -> " " + each.degree()).collect(Collectors.joining("", "deg", "")));
    lines.add(
        String.join(" ", opening)
            + LongStream.range(first, first + spline.poleCount())
                .mapToObj(number -> " " + number)
                .collect(Collectors.joining()));
    IntStream.range(0, knots.size())
        .forEach(
            axis ->
                lines.add(
                    "parm "
                        + "uv".charAt(axis)
                        + " "
                        + Decimals.join(" ", knots.get(axis).toArray())));
    return lines;
  }
}
