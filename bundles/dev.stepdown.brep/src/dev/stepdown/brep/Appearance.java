package dev.stepdown.brep;

import java.util.OptionalInt;

/**
 * How a viewer shows an element. What an element leaves open comes from the one that holds it.
 *
 * @param colour as 0xRRGGBB
 * @param layer empty for none
 */
public record Appearance(OptionalInt colour, String layer, boolean visible) {
  public static final Appearance PLAIN = new Appearance(OptionalInt.empty(), "", true);
}
