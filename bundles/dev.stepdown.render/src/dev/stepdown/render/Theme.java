package dev.stepdown.render;

import dev.stepdown.brep.Criterion;
import java.util.OptionalInt;

/**
 * The colours of a picture, as 0xRRGGBB. Orange and blue stay apart in every kind of
 * colour-blindness.
 */
public record Theme(int background, int face, int edge, int curve, int text) {
  public static final Theme LIGHT = new Theme(0xfafbfc, 0xdfe2e7, 0x3a4048, 0x3a4048, 0x202428);
  public static final Theme DARK = new Theme(0x1e2126, 0xc9cdd4, 0x24282e, 0xc4cad2, 0xe6e9ed);
  public static final Theme PAPER = new Theme(0xffffff, 0xe4e6ea, 0x4a5058, 0x6a7078, 0x1c2127);

  public static final int OFFENDER = 0xf0952b;
  public static final int OFFENDING_CURVE = 0xd9600f;
  public static final int REWRITTEN = 0x3d8bd9;
  public static final int SELECTED = 0xe0339c;

  /** Returns the colour that marks a kind of finding. */
  public static int of(Criterion kind) {
    return switch (kind) {
      case GAP -> 0xd32f2f;
      case KINK -> 0x9c4dcc;
      default -> 0x00a152;
    };
  }

  /** Returns a curve's own colour, unless it would not show on the background. */
  int legible(OptionalInt colour) {
    return colour.isPresent()
            && Math.abs(brightness(colour.getAsInt()) - brightness(background)) > 40
        ? colour.getAsInt()
        : curve;
  }

  private static int brightness(int rgb) {
    return (3 * (rgb >> 16) + 6 * (rgb >> 8 & 0xff) + (rgb & 0xff)) / 10;
  }
}
