package dev.stepdown.format.gcode.internal;

import dev.stepdown.exchange.format.Content;
import dev.stepdown.exchange.format.Exporter;
import dev.stepdown.exchange.format.Rewrite;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.exchange.scene.Geometry;
import dev.stepdown.exchange.scene.Outline;
import dev.stepdown.geometry.EllipticArc;
import dev.stepdown.geometry.SplineCurve;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;

/**
 * Writes a path in the xy plane for LinuxCNC: G1 lines, G2 and G3 arcs, G5.1 quadratics and G5
 * cubics.
 */
@Component
public final class GcodeExporter implements Exporter {
  /**
   * Within what {@code SplineEntity.Trait.ROUNDED_TO_SIZE} allows. Offsets are differences of
   * rounded numbers.
   */
  private static final int DECIMALS = 9;

  /** LinuxCNC refuses a feed move with no feed rate. */
  private static final int FEED_MM_PER_MINUTE = 600;

  private static final int MAX_COMMENT_LENGTH = 60;

  @Override
  public String name() {
    return "G-code";
  }

  @Override
  public List<String> endings() {
    return List.of("ngc", "nc", "gcode", "tap");
  }

  @Override
  public Set<Ability> abilities() {
    return EnumSet.of(
        Ability.CURVES, Ability.LINES, Ability.CIRCLES, Ability.NAMES, Ability.LAYERS);
  }

  @Override
  public int maxDegree() {
    return 3;
  }

  @Override
  public boolean roundsToSize() {
    return true;
  }

  @Override
  public Rewrite write(List<Figure> figures) {
    List<String> lines =
        new ArrayList<>(
            List.of(
                "(path in the XY plane only: no tool, depth or spindle)",
                "G21 G90 G17 G94",
                "F" + FEED_MM_PER_MINUTE));
    for (Outline outline : Outline.join(figures)) {
      comment("layer", outline.layer(), lines);
      comment("name", outline.name(), lines);
      double[] at = outline.tip(0);
      lines.add("G0" + words("XY", at));
      for (Geometry.Curve segment : outline.segments()) {
        at =
            segment instanceof Geometry.Arc arc
                ? arc(arc.arc(), at, lines)
                : bezier(segment.toSpline(), at, lines);
      }
    }
    lines.add("M2\n");
    return new Rewrite(
        Content.of(String.join("\n", lines)),
        List.of(
            "It is a bare path at "
                + FEED_MM_PER_MINUTE
                + " mm/min; add the tool, the depth and the lifts before running it."),
        List.of());
  }

  /** The leading word keeps a name such as "MSG, ..." from being a command. */
  private static void comment(String kind, String text, List<String> lines) {
    if (!text.isEmpty()) {
      lines.add(
          "("
              + kind
              + " "
              + text.substring(0, Math.min(MAX_COMMENT_LENGTH, text.length()))
                  .replaceAll("[^ -~]|[();%#!?~]", "_")
              + ")");
    }
  }

  /**
   * Writes half a turn at most in one move, so that no move depends on whether its ends coincide.
   */
  private static double[] arc(EllipticArc arc, double[] start, List<String> lines) {
    int parts = arc.sweep() > Math.PI * 1.001 ? 2 : 1;
    double[] at = start;
    for (int i = 1; i <= parts; i++) {
      double[] end = arc.pointAt(arc.from() + arc.sweep() * i / parts);
      if (!words("XY", end).equals(words("XY", at))) {
        lines.add(
            (arc.normal()[2] > 0 ? "G3" : "G2")
                + words("XY", end)
                + offset("IJ", at, arc.centre()));
      }
      at = end;
    }
    return at;
  }

  private static double[] bezier(SplineCurve bezier, double[] start, List<String> lines) {
    double[] end = bezier.pole(bezier.degree());
    String first = offset("IJ", start, bezier.pole(1));
    if (bezier.degree() == 3) {
      lines.add("G5" + words("XY", end) + first + offset("PQ", end, bezier.pole(2)));
    } else if (bezier.degree() == 2 && !first.equals(" I0 J0")) {
      lines.add("G5.1" + words("XY", end) + first);
    } else {
      // G5.1 takes no zero offset, and with one the quadratic is a line.
      lines.add("G1" + words("XY", end));
    }
    return end;
  }

  private static String words(String letters, double[] point) {
    return offset(letters, new double[2], point);
  }

  private static String offset(String letters, double[] from, double[] to) {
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

  private static BigDecimal rounded(double value) {
    return BigDecimal.valueOf(value).setScale(DECIMALS, RoundingMode.HALF_EVEN);
  }
}
