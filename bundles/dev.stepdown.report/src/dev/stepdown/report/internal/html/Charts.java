package dev.stepdown.report.internal.html;

import dev.stepdown.exchange.DeviationMap;
import dev.stepdown.render.Palette;
import dev.stepdown.render.Raster;
import dev.stepdown.report.internal.Wording;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The small pictures of a page. All of them measure deviation as a share of the tolerance. */
final class Charts {

  private static final int BINS = 20;
  private static final int PLOT_STEPS = 96;
  private static final int PLOT_HEIGHT = 36;

  private Charts() {}

  /** Counts shares in equal bins up to the tolerance, and in one more beyond it. */
  static String histogram(DoubleStream shares, String things, String limit) {
    int[] counts = new int[BINS + 1];
    shares.forEach(
        share ->
            counts[share > 1 ? BINS : Math.max(0, Math.min(BINS - 1, (int) (share * BINS)))]++);
    int most = Math.max(1, Arrays.stream(counts).max().orElseThrow());
    StringBuilder svg =
        new StringBuilder(
            "<svg class=\"histogram\" viewBox=\"0 0 960 180\" role=\"img\" aria-label=\"Number of "
                + things
                + " by bound\">");
    for (int bin = 0; bin <= BINS; bin++) {
      int x = 20 + 42 * bin + (bin == BINS ? 10 : 0);
      int height = (int) Math.ceil(105.0 * counts[bin] / most);
      if (height > 0) {
        svg.append(
                "<rect x=\""
                    + (x + 1)
                    + "\" y=\""
                    + (140 - height)
                    + "\" width=\"40\" height=\""
                    + height
                    + "\" fill=\""
                    + Html.colour((bin + 0.5) / BINS)
                    + "\"/>")
            .append(label(x + 21, 135 - height, Integer.toString(counts[bin])));
      }
      if (bin % 5 == 0) {
        svg.append(label(20 + 42 * bin, 156, 100 * bin / BINS + "%"));
      }
    }
    return svg
        + "<path d=\"M20 140H940\"/><path class=\"limit\" d=\"M860 16V144\"/>"
        + label(860, 12, limit)
        + label(440, 176, "Number of " + things + " by bound, as a share of the tolerance")
        + "</svg>";
  }

  private static String label(int x, int y, String text) {
    return "<text x=\"" + x + "\" y=\"" + y + "\">" + Wording.escaped(text) + "</text>";
  }

  static String legend(String tolerance, boolean exceeded) {
    String ramp =
        IntStream.rangeClosed(0, 8)
            .mapToObj(step -> Html.colour(step / 8.0))
            .collect(Collectors.joining(","));
    return "<p class=\"legend\">0 <i class=\"ramp\" style=\"background:linear-gradient(90deg,"
        + ramp
        + ")\"></i> "
        + tolerance
        + (exceeded
            ? " <i style=\"background:" + Html.colour(2) + "\"></i> beyond the tolerance"
            : "")
        + " <i class=\"unchanged\"></i> unchanged</p>";
  }

  /** Returns a plot along a curve, or a heat map of a surface with u to the right and v upwards. */
  static String of(DeviationMap map, double toleranceMm) {
    int across = map.vs().length;
    if (across == 1) {
      return plot(map.millimetres(), toleranceMm);
    }
    Raster heat = new Raster(map.us().length, across, new int[map.millimetres().length]);
    Arrays.setAll(
        heat.pixels(),
        k ->
            Palette.stepped(
                map.millimetres()[k % heat.width() * across + across - 1 - k / heat.width()]
                    / toleranceMm));
    return Html.image(heat, "Heat map");
  }

  /** Each step shows the largest of its samples, so that no peak is lost. */
  private static String plot(double[] values, double toleranceMm) {
    double top = Math.max(toleranceMm, Arrays.stream(values).max().orElseThrow());
    int steps = Math.min(PLOT_STEPS, values.length);
    String points =
        IntStream.range(0, steps)
            .mapToObj(
                step ->
                    step
                        + " "
                        + Math.round(
                            PLOT_HEIGHT
                                * (1
                                    - Arrays.stream(
                                                values,
                                                step * values.length / steps,
                                                (step + 1) * values.length / steps)
                                            .max()
                                            .orElseThrow()
                                        / top)))
            .collect(Collectors.joining(" "));
    return "<svg viewBox=\"0 -2 "
        + (steps - 1)
        + " "
        + (PLOT_HEIGHT + 3)
        + "\" preserveAspectRatio=\"none\"><path d=\"M0 "
        + PLOT_HEIGHT
        + " "
        + points
        + "V"
        + PLOT_HEIGHT
        + "\"/><path class=\"limit\" d=\"M0 "
        + Math.round(PLOT_HEIGHT * (1 - toleranceMm / top))
        + "H"
        + steps
        + "\"/></svg>";
  }

  /** Returns a bar with the colours between two levels of signed distance. */
  static String ramp(double from, double to) {
    return " <i class=\"ramp\" style=\"background:linear-gradient(90deg,"
        + DoubleStream.of(from, (from + to) / 2, to)
            .mapToObj(level -> Html.hex(Palette.ofLevel(level)))
            .collect(Collectors.joining(","))
        + ")\"></i> ";
  }
}
