package dev.stepdown.brep;

import java.util.Arrays;
import java.util.OptionalInt;

/**
 * How a viewer shows an element. What an element leaves open comes from the one that holds it.
 *
 * @param colour as 0xRRGGBB
 * @param layer empty for none
 * @param transparency from 0 for opaque to 1; it goes with the colour
 * @param edgeColour that of the edges of its faces
 */
public record Appearance(
    OptionalInt colour,
    String layer,
    boolean visible,
    double transparency,
    OptionalInt edgeColour) {
  public static final Appearance PLAIN = new Appearance(OptionalInt.empty(), "", true);

  /** Makes one that is opaque, and says nothing of edges. */
  public Appearance(OptionalInt colour, String layer, boolean visible) {
    this(colour, layer, visible, 0, OptionalInt.empty());
  }

  /** Returns it as it shows inside something else. */
  public Appearance within(Appearance holder) {
    Appearance painted = holder.under(this);
    return new Appearance(
        painted.colour,
        layer.isEmpty() ? holder.layer : layer,
        visible && holder.visible,
        painted.transparency,
        painted.edgeColour);
  }

  /** Returns it with the colours of something else, as far as that has any. */
  public Appearance under(Appearance other) {
    Appearance paint = other.colour.isPresent() ? other : this;
    return new Appearance(
        paint.colour,
        layer,
        visible,
        paint.transparency,
        other.edgeColour.isPresent() ? other.edgeColour : edgeColour);
  }

  /** Returns it as the curves in it show, which take a colour for edges before one for faces. */
  public Appearance ofCurves() {
    return new Appearance(edgeColour.isPresent() ? edgeColour : colour, layer, visible);
  }

  public Appearance shown(boolean newVisible) {
    return new Appearance(colour, layer, newVisible, transparency, edgeColour);
  }

  public static Appearance onLayer(String layer) {
    return new Appearance(OptionalInt.empty(), layer, true);
  }

  /** Returns the colour with some shares of red, green and blue, each from 0 to 1. */
  public static int colour(double... shares) {
    return Arrays.stream(shares)
        .mapToInt(share -> (int) Math.round(255 * Math.max(0, Math.min(1, share))))
        .reduce(0, (rgb, channel) -> rgb << 8 | channel);
  }
}
