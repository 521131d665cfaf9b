package dev.stepdown.ui.internal.view;

import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.format.Decimals;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.render.Camera;
import dev.stepdown.render.Palette;
import dev.stepdown.render.Showing;
import dev.stepdown.render.Theme;
import dev.stepdown.ui.internal.Messages;
import dev.stepdown.ui.internal.Names;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleToIntFunction;
import org.eclipse.osgi.util.NLS;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;

/** Draws what explains a frame: the colours, the axes and the scale. */
final class Legend {
  private static final int MARGIN = 12;
  private static final int BAR_HEIGHT = 120;
  private static final int SWATCH = 12;
  private static final int AXIS_LENGTH = 26;
  private static final int[] AXIS_COLOURS = {0xd9483e, 0x3c9a4e, 0x3d8bd9};

  private static final int RESHAPING = 0xc62828;

  private final GC gc;
  private final Theme theme;
  private final int line;
  private int top = MARGIN;

  Legend(GC gc, Theme theme) {
    this.gc = gc;
    this.theme = theme;
    line = gc.getFontMetrics().getHeight();
  }

  static Color colour(int rgb) {
    return new Color(rgb >> 16, rgb >> 8 & 0xff, rgb & 0xff);
  }

  void colours(Showing showing, double combFactor) {
    Showing.Shading shading = showing.style().shading();
    boolean judged = shading == Showing.Shading.DEVIATION && !showing.offenders().isEmpty();
    if (judged && (showing.shownResult().isEmpty() || showing.panes() > 1)) {
      swatch(Theme.OFFENDER, Messages.legendOffends);
    }
    showing
        .shownResult()
        .filter(any -> judged || showing.shows(Showing.Extra.COMB))
        .ifPresent(
            result -> {
              ramp(
                  result.edited() ? Messages.legendDeviationAfterEdit : Messages.legendDeviation,
                  Palette::of,
                  2,
                  share -> new Length(share * result.toleranceMm()).rounded());
              if (showing.original().sizeMm() > 0) {
                swatch(theme.face(), Messages.legendUnchanged);
              }
            });
    if (shading == Showing.Shading.CURVATURE && showing.original().sizeMm() > 0) {
      ramp(
          Messages.legendCurvature,
          share -> Palette.ofLevel(2 * share - 1),
          4,
          share ->
              share == 0.5
                  ? Messages.legendFlat
                  : NLS.bind(
                      share > 0.5 ? Messages.legendConvex : Messages.legendConcave,
                      new Length(
                              showing.original().sizeMm()
                                  * Palette.radiusAt(Math.abs(2 * share - 1)))
                          .rounded()));
    }
    if (showing.shownResult().isPresent() && showing.shows(Showing.Extra.NETS)) {
      swatch(Theme.REWRITTEN, Messages.legendResult);
    }
    if (showing.style().mode() == Showing.Mode.BOTH) {
      swatch(Theme.OFFENDING_CURVE, Messages.legendOriginal);
    }
    showing.marks().stream()
        .map(mark -> mark.finding().criterion())
        .distinct()
        .forEach(kind -> swatch(Theme.of(kind), Names.of(kind).name()));
    if (showing.shows(Showing.Extra.COMB)) {
      text(
          NLS.bind(
              Messages.legendComb,
              new BigDecimal(combFactor).round(new MathContext(2)).toPlainString()),
          MARGIN,
          top);
    }
  }

  /** Divides the view in two, and names the halves. */
  void panes(Rectangle area) {
    gc.setForeground(colour(theme.curve()));
    gc.setLineWidth(1);
    gc.drawLine(area.width / 2, 0, area.width / 2, area.height);
    text(
        Messages.modeOriginal,
        area.width / 2 - MARGIN - gc.stringExtent(Messages.modeOriginal).x,
        MARGIN);
    text(Messages.modeResult, area.width / 2 + MARGIN, MARGIN);
  }

  /** Draws the points that have been picked, and the distance between two. */
  void ruler(List<Vector3> points, Affine toScreen) {
    List<double[]> seen = points.stream().map(point -> toScreen.apply(point.toArray())).toList();
    gc.setForeground(colour(Theme.SELECTED));
    gc.setBackground(colour(Theme.SELECTED));
    gc.setLineWidth(2);
    seen.forEach(at -> gc.fillOval((int) at[0] - 4, (int) at[1] - 4, 8, 8));
    if (seen.size() == 2) {
      gc.drawLine(
          (int) seen.get(0)[0], (int) seen.get(0)[1], (int) seen.get(1)[0], (int) seen.get(1)[1]);
      Vector3 run = points.get(1).minus(points.get(0));
      DoubleFunction<String> number =
          x -> Decimals.write(Math.abs(x) < 1e-6 * run.length() ? 0 : Math.abs(x), 5);
      text(
          NLS.bind(
              Messages.viewDistance,
              number.apply(run.length()),
              number.apply(run.x()),
              number.apply(run.y()),
              number.apply(run.z())),
          (int) (seen.get(0)[0] + seen.get(1)[0]) / 2 + 8,
          (int) (seen.get(0)[1] + seen.get(1)[1]) / 2 - line - 4);
    }
  }

  private void swatch(int colour, String meaning) {
    gc.setBackground(colour(colour));
    gc.fillRectangle(MARGIN, top + (line - SWATCH) / 2, SWATCH, SWATCH);
    text(meaning, MARGIN + SWATCH + 6, top);
    top += line + 2;
  }

  private void ramp(
      String title, DoubleToIntFunction colours, int steps, DoubleFunction<String> labels) {
    text(title, MARGIN, top);
    top += line + line / 2;
    for (int y = 0; y < BAR_HEIGHT; y++) {
      gc.setBackground(colour(colours.applyAsInt(1 - (double) y / BAR_HEIGHT)));
      gc.fillRectangle(MARGIN, top + y, SWATCH, 1);
    }
    for (int step = 0; step <= steps; step++) {
      text(
          labels.apply((double) step / steps),
          MARGIN + SWATCH + 6,
          top + BAR_HEIGHT * (steps - step) / steps - line / 2);
    }
    top += BAR_HEIGHT + line;
  }

  /** Frames the view, and names the mode that the frame stands for. */
  void mode(String name, Rectangle area) {
    gc.setForeground(colour(RESHAPING));
    gc.setBackground(colour(RESHAPING));
    gc.setLineWidth(6);
    gc.drawRectangle(0, 0, area.width, area.height);
    int width = gc.stringExtent(name).x;
    int left = (area.width - width) / 2;
    gc.fillRectangle(left - MARGIN, 0, width + 2 * MARGIN, line + 8);
    gc.setForeground(colour(0xffffff));
    gc.drawString(name, left, 4, true);
  }

  void axes(Camera camera, Rectangle area) {
    int x = MARGIN + AXIS_LENGTH + line / 2;
    int y = area.height - x;
    if (y - AXIS_LENGTH - line < top) {
      return;
    }
    gc.setLineWidth(2);
    for (int axis = 0; axis < 3; axis++) {
      double[] unit = new double[3];
      unit[axis] = AXIS_LENGTH;
      double[] seen = camera.turn().applyToVector(unit);
      if (Math.hypot(seen[0], seen[1]) > 2) {
        gc.setForeground(colour(AXIS_COLOURS[axis]));
        gc.drawLine(x, y, x + (int) seen[0], y - (int) seen[1]);
        gc.drawString(
            "XYZ".substring(axis, axis + 1),
            x + (int) (1.35 * seen[0]) - line / 4,
            y - (int) (1.35 * seen[1]) - line / 2,
            true);
      }
    }
  }

  /** Draws a bar of a round length. */
  void scale(Camera camera, Rectangle area) {
    double most = 120 / camera.scale();
    double decade = Math.pow(10, Math.floor(Math.log10(most)));
    double length = decade * (most >= 5 * decade ? 5 : most >= 2 * decade ? 2 : 1);
    int right = area.width - MARGIN;
    int left = right - (int) (length * camera.scale());
    int y = area.height - MARGIN;
    String label = new Length(length).rounded();
    text(label, right - gc.stringExtent(label).x, y - line - 5);
    gc.setLineWidth(1);
    gc.drawPolyline(new int[] {left, y - 4, left, y, right, y, right, y - 4});
  }

  void marker(double[] at, String label) {
    int x = (int) at[0];
    int y = (int) at[1];
    for (int width : new int[] {6, 2}) {
      gc.setLineWidth(width);
      gc.setForeground(colour(width > 2 ? theme.background() : AXIS_COLOURS[0]));
      gc.drawOval(x - 10, y - 10, 20, 20);
    }
    text(label, x + 14, y - line - 6);
  }

  /** Names from files are drawn as they are, with no mnemonics. */
  void text(String text, int x, int y) {
    gc.setForeground(colour(theme.text()));
    gc.setBackground(colour(theme.background()));
    gc.drawString(text, x, y);
  }
}
