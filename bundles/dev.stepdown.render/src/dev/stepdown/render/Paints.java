package dev.stepdown.render;

import dev.stepdown.exchange.DeviationMap;
import dev.stepdown.render.model.Branch;
import dev.stepdown.render.model.Sheet;
import java.util.Collections;
import java.util.Optional;
import java.util.stream.IntStream;

/** The colours of the faces of one picture. */
final class Paints {
  private static final double STRIPES = 7;

  /**
   * A stripe passes from black to white over this share of its width, which keeps its edge smooth.
   */
  private static final double SOFTNESS = 0.1;

  private static final int LEVELS = 256;

  /** By the root of the curvature times the size, which spares a logarithm for each pixel. */
  private static final int[] CURVATURES =
      IntStream.rangeClosed(-LEVELS, LEVELS)
          .map(i -> Palette.ofLevel(Palette.levelOf(i * Math.abs(i) / 512.0)))
          .toArray();

  private final int[] deviations;
  private final Showing showing;
  private final Theme theme;
  private final double[] shape = new double[4];

  /** It serves one thread. */
  Paints(Showing showing, Theme theme) {
    this.showing = showing;
    this.theme = theme;
    deviations =
        showing
            .result()
            .map(
                result ->
                    IntStream.rangeClosed(0, LEVELS)
                        .map(i -> result.colours().applyAsInt((double) i / LEVELS))
                        .toArray())
            .orElse(new int[0]);
  }

  int colourOf(Sheet sheet, Branch branch, boolean selected) {
    Showing.Shading shading = showing.style().shading();
    int own =
        sheet.mesh().face().appearance().colour().orElse(branch.colour().orElse(theme.face()));
    if (shading == Showing.Shading.DEVIATION && showing.shownResult().isEmpty()) {
      // The file's colours are paled, or an orange part would seem to break a rule.
      int pale = showing.offenders().isEmpty() ? own : Palette.mix(own, theme.face(), 0.6);
      own = Collections.disjoint(showing.offenders(), sheet.splineIds()) ? pale : Theme.OFFENDER;
    } else if (shading != Showing.Shading.COLOURS) {
      own = theme.face();
    }
    // A black face would show neither its shape nor its edges.
    return selected
        ? Palette.mix(own, Theme.SELECTED, 0.45)
        : Palette.mix(
            own,
            0xffffff,
            own < 0x500000 && (own & 0xff00) < 0x5000 && (own & 0xff) < 0x50 ? 0.25 : 0);
  }

  /** Returns nothing for a sheet of one colour. */
  Optional<FacePen.Paint> of(Sheet sheet, Projection view) {
    return switch (showing.style().shading()) {
      case COLOURS -> Optional.empty();
      case DEVIATION -> sheet.deviation().map(this::byDeviation);
      case ZEBRA -> Optional.of(zebra(sheet, view));
      case CURVATURE -> Optional.of(byCurvature(sheet));
    };
  }

  private FacePen.Paint byDeviation(DeviationMap map) {
    double tolerance = showing.result().orElseThrow().toleranceMm();
    return (u, v, light) -> {
      double share = map.at(u, v) / tolerance;
      return Palette.shaded(
          share > 1 ? Palette.of(share) : deviations[(int) (LEVELS * share)], 0.35 + 0.65 * light);
    };
  }

  /** The stripes are those of level bands in the sky, as the face mirrors them. */
  private FacePen.Paint zebra(Sheet sheet, Projection view) {
    double[] down = view.along(0.3, 0.954, 0);
    double[] eye = view.along(0, 0, 1);
    return (u, v, light) -> {
      sheet.shape().at(u, v, shape);
      double mirrored = 2 * dot(eye) * dot(down) / (dot(shape) + Double.MIN_NORMAL);
      double phase = STRIPES * mirrored + 0.25;
      double white =
          Math.max(
              0, Math.min(1, 0.5 + (Math.abs(phase - Math.floor(phase) - 0.5) - 0.25) / SOFTNESS));
      return 0x010101 * (int) ((45 + 205 * white) * (0.6 + 0.4 * light));
    };
  }

  private double dot(double[] other) {
    return shape[0] * other[0] + shape[1] * other[1] + shape[2] * other[2];
  }

  private FacePen.Paint byCurvature(Sheet sheet) {
    double size = showing.original().sizeMm();
    return (u, v, light) -> {
      sheet.shape().at(u, v, shape);
      int level =
          (int)
              Math.copySign(Math.min(LEVELS, Math.sqrt(512 * size * Math.abs(shape[3]))), shape[3]);
      return Palette.shaded(CURVATURES[LEVELS + level], 0.35 + 0.65 * light);
    };
  }
}
