package dev.stepdown.brep;

import dev.stepdown.geometry.Affine;

/**
 * How a file's parameters on a surface stand to the surface's own. Writers disagree on that, so
 * beside the reading of the standard it has bounds that hold for every reading that is known.
 *
 * @param toSurface takes the file's parameters to those of the surface, by the standard
 * @param radians the most that one unit of an angle can be
 * @param stretch the most that the surface's u can advance for one unit of the file's
 * @param shift how far the file's origin can be from that of the surface
 */
public record Parametrisation(
    Affine toSurface, double radians, double stretch, double shift, Order order) {
  public static final Parametrisation SAME =
      new Parametrisation(Affine.IDENTITY, 1, 1, 0, Order.SAME);

  /** Which of the surface's parameters a file gives first. */
  public enum Order {
    SAME,
    SWAPPED,
    EITHER
  }

  /** Tells whether the normal by the file's parameters is that of the surface. */
  public boolean keepsSense() {
    return order != Order.SWAPPED;
  }

  Parametrisation followedBy(Affine map) {
    return new Parametrisation(map.after(toSurface), radians, stretch, shift, order);
  }
}
