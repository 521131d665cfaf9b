package dev.stepdown.format.gcode.internal;

import dev.stepdown.drawing.CutOrder;
import dev.stepdown.drawing.DrawingExporter;
import dev.stepdown.drawing.Outline;
import dev.stepdown.exchange.format.Content;
import dev.stepdown.exchange.format.Exporter;
import dev.stepdown.exchange.format.Rewrite;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.parametric.EllipticArc;
import dev.stepdown.geometry.parametric.PlainCurve;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.osgi.service.component.annotations.Component;

/**
 * Writes a path in the xy plane for LinuxCNC: G1 lines, G2 and G3 arcs, G5.1 quadratics and G5
 * cubics.
 */
@Component(service = Exporter.class)
public final class GcodeExporter implements DrawingExporter {
  /** In millimetres, this is within what {@code SplineEntity.Trait.ROUNDED} allows. */
  private static final int MOST_DECIMALS = 9;

  private static final int LEAST_DECIMALS = 4;

  /**
   * Rounding its ends and its centre, or taking its chord, moves an arc by so many last digits at
   * most.
   */
  private static final int DIGITS_MOVED = 4;

  private static final double ROUNDING_SHARE = 0.04;

  /** The shares of the tolerance for the machine's own biarcs, and for its rounding of corners. */
  private static final double BIARC_SHARE = 0.05;

  private static final double BLENDING_SHARE = 0.05;

  /**
   * The share of the tolerance for the lines that stand for an arc, where there are many digits.
   */
  private static final double CHORD_SHARE = 0.01;

  /** LinuxCNC takes an arc with a smaller radius for an error. */
  private static final double LEAST_RADIUS_MM = 0.0013;

  /**
   * Small controllers compute in single precision, which up to here errs by a quarter of the
   * tolerance.
   */
  private static final double MOST_RADIUS_IN_TOLERANCES = 0.25 / Math.ulp(1f);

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
  public List<Double> units() {
    return List.of(1.0, 25.4);
  }

  @Override
  public boolean isToolPath() {
    return true;
  }

  @Override
  public boolean hasColours() {
    return false;
  }

  /**
   * Controllers that take no splines have short lines and few digits, so they get no more than the
   * tolerance needs.
   */
  private static int decimals(Style style) {
    int more = style.unitMm() > 1 ? 1 : 0;
    double digit = ROUNDING_SHARE * style.toleranceMm() / DIGITS_MOVED / style.unitMm();
    return style.onlyArcs()
        ? (int)
            Math.max(
                LEAST_DECIMALS + more,
                Math.min(MOST_DECIMALS + 2 * more, Math.ceil(-StrictMath.log10(digit) - 1e-9)))
        : MOST_DECIMALS + 2 * more;
  }

  @Override
  public double roundingMm(Style style) {
    return digitMm(style) + chordMm(style);
  }

  private static double digitMm(Style style) {
    return style.unitMm() * StrictMath.pow(10, -decimals(style));
  }

  /** Returns how far lines may be from an arc that a controller cannot run. */
  private static double chordMm(Style style) {
    return Math.max(
        (DIGITS_MOVED - 1) * digitMm(style),
        style.onlyArcs() ? 0 : CHORD_SHARE * style.toleranceMm());
  }

  @Override
  public double reservedMm(Style style) {
    return biarcsMm(style) + (style.blends() ? BLENDING_SHARE * style.toleranceMm() : 0);
  }

  private static double biarcsMm(Style style) {
    return style.onlyArcs() ? 0 : BIARC_SHARE * style.toleranceMm();
  }

  @Override
  public Rewrite write(List<Figure> figures, Style style, double spareMm) {
    List<String> lines = new ArrayList<>();
    lines.add("(the path of the centre of the cut, with no allowance for its width)");
    lines.add((style.unitMm() == 1 ? "G21" : "G20") + " G90 G17 G94");
    lines.add("G91.1");
    if (style.blends()) {
      // Without Q0, LinuxCNC would also merge short lines within the same distance.
      BigDecimal blending =
          BigDecimal.valueOf((spareMm - biarcsMm(style)) / style.unitMm())
              .round(new MathContext(2, RoundingMode.DOWN));
      lines.add(
          blending.signum() > 0
              ? "G64 P" + blending.stripTrailingZeros().toPlainString() + " Q0"
              : "G61");
    }
    Head head = new Head(style.machining(), style.unitMm());
    lines.addAll(head.start());
    Moves moves =
        new Moves(
            decimals(style),
            new Moves.Radii(
                LEAST_RADIUS_MM / style.unitMm(),
                style.onlyArcs()
                    ? MOST_RADIUS_IN_TOLERANCES * style.toleranceMm() / style.unitMm()
                    : Double.POSITIVE_INFINITY,
                chordMm(style) / style.unitMm()),
            lines);
    for (Outline outline :
        CutOrder.of(Outline.join(style.inUnit(figures)), style.toleranceMm() / style.unitMm())) {
      comment("layer", outline.layer(), lines);
      comment("name", outline.name(), lines);
      moves.rapid(outline.tip(0));
      lines.addAll(head.enter());
      for (PlainCurve segment : outline.segments()) {
        if (segment instanceof EllipticArc arc) {
          moves.arc(arc);
        } else {
          SplineMoves.within(segment.toSpline(), biarcsMm(style) / style.unitMm())
              .forEach(moves::bezier);
        }
      }
      lines.add(head.leave());
    }
    lines.add("M5");
    lines.add("M2\n");
    return new Rewrite(Content.of(String.join("\n", lines)), List.of(head.note()), List.of());
  }

  @Override
  public Optional<List<Figure>> readBack(byte[] file) {
    return Optional.of(ToolPath.of(new String(file, StandardCharsets.US_ASCII)));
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
}
