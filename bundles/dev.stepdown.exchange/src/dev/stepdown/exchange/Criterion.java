package dev.stepdown.exchange;

import java.util.Optional;

/**
 * One quality of a model before and after a conversion. A criterion that is missed does not fail
 * the conversion unless the user has set its limit.
 *
 * @param limit empty if there is none
 * @param met empty if there is nothing to judge by
 */
public record Criterion(
    Kind kind,
    Optional<Double> limit,
    Optional<Double> before,
    Optional<Double> after,
    Optional<Boolean> met) {
  /** What its numbers are. */
  public enum Quantity {
    COUNT,
    MILLIMETRES,
    DEGREES,
    SQUARE_MILLIMETRES,
    CUBIC_MILLIMETRES
  }

  /** What is judged. The limit of the area and of the volume is on their change. */
  public enum Kind {
    CURVE_DEGREE("Highest degree of a curve", "G-CU-HD", Quantity.COUNT),
    SURFACE_DEGREE("Highest degree of a surface", "G-SU-HD", Quantity.COUNT),
    DEVIATION("Deviation", "", Quantity.MILLIMETRES),
    GAP("Widest gap", "G-FA-EG, G-SH-LG", Quantity.MILLIMETRES),
    KINK("Largest kink at a tangent join", "G-SH-NT", Quantity.DEGREES),
    TINY_SEGMENTS("Tiny segments of curves", "G-CU-TI", Quantity.COUNT),
    NARROW_PATCHES("Narrow strips of surfaces", "G-SU-NA", Quantity.COUNT),
    FOLDS("New folds", "G-SU-FO", Quantity.COUNT),
    AREA("Area", "", Quantity.SQUARE_MILLIMETRES),
    VOLUME("Volume", "", Quantity.CUBIC_MILLIMETRES),
    CENTROID("Shift of the centroid", "", Quantity.MILLIMETRES);

    private final String title;
    private final String code;
    private final Quantity quantity;

    Kind(String title, String code, Quantity quantity) {
      this.title = title;
      this.code = code;
      this.quantity = quantity;
    }

    public String title() {
      return title;
    }

    /**
     * Returns its codes in SASIG's guideline on the quality of product data, ISO/PAS 26183; may be
     * empty.
     */
    public String code() {
      return code;
    }

    public Quantity quantity() {
      return quantity;
    }
  }
}
