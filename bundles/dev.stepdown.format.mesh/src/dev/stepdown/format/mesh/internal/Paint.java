package dev.stepdown.format.mesh.internal;

import dev.stepdown.brep.Appearance;
import java.util.Comparator;

/** The colour of some triangles, as 0xRRGGBB. */
record Paint(int colour, double transparency) {
  static final Comparator<Paint> ORDER =
      Comparator.comparingInt(Paint::colour).thenComparingDouble(Paint::transparency);
  private static final int PLAIN_COLOUR = 0xc8ccd2;

  static Paint of(Appearance look) {
    return new Paint(look.colour().orElse(PLAIN_COLOUR), look.transparency());
  }
}
