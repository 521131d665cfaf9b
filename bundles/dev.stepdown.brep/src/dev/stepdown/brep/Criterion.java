package dev.stepdown.brep;

import java.util.EnumSet;
import java.util.List;

/** Something by which a model is judged. */
public enum Criterion {
  CURVE_DEGREE("Highest degree of a curve", "G-CU-HD", Quantity.COUNT),
  SURFACE_DEGREE("Highest degree of a surface", "G-SU-HD", Quantity.COUNT),
  DEVIATION("Deviation", "", Quantity.MILLIMETRES),
  GAP("Widest gap", "G-FA-EG, G-SH-LG", Quantity.MILLIMETRES),
  KINK("Largest kink at a tangent join", "G-SH-NT", Quantity.DEGREES),
  TINY_SEGMENTS("Tiny segments of curves", "G-CU-TI", Quantity.COUNT),
  NARROW_PATCHES("Narrow strips of surfaces", "G-SU-NA", Quantity.COUNT),
  FOLDS("New folds", "G-SU-FO", Quantity.COUNT),
  /** Its limit is on its change, as is that of the volume. */
  AREA("Area", "", Quantity.SQUARE_MILLIMETRES),
  VOLUME("Volume", "", Quantity.CUBIC_MILLIMETRES),
  CENTROID("Shift of the centroid", "", Quantity.MILLIMETRES),
  TURN("Largest turn of a normal", "", Quantity.DEGREES),
  /** A record cannot be read, or its geometry cannot be evaluated. */
  UNREADABLE("it cannot be read"),
  OPEN_LOOP("the loop is open"),
  /** That is a flaw in a solid, and the rim of a sheet. */
  FREE_EDGE("the edge bounds only one face"),
  NON_MANIFOLD_EDGE("more than two faces meet at the edge"),
  WRONG_ORIENTATION("two faces run the same way along the edge"),
  // In the rest, a flag of a file contradicts its geometry. The geometry is followed, as viewers
  // do.
  EDGE_FLAGS(
      "The edges of a loop are flagged so that they do not follow each other, and are read end to"
          + " end"),
  CURVES_OFF_SURFACE(
      "The curves of a boundary in space are not on its surface, so its parameter curves are"
          + " followed"),
  LOOP_FLAG("A loop of a face is flagged the wrong way round, and is turned"),
  SENSE_FLAG("The sense of a face contradicts its boundary, which is followed"),
  TURNED_FACE("A face looks the other way than its neighbours, and is turned"),
  TURNED_SHELL("A shell of a solid is inside out, and is turned");

  /** Those that the report of a conversion tabulates. */
  public static final List<Criterion> OF_CONVERSION =
      List.copyOf(EnumSet.range(CURVE_DEGREE, CENTROID));

  private final String title;
  private final String code;
  private final Quantity quantity;

  /** What its numbers are. */
  public enum Quantity {
    COUNT,
    MILLIMETRES,
    DEGREES,
    SQUARE_MILLIMETRES,
    CUBIC_MILLIMETRES
  }

  Criterion(String title) {
    this(title, "", Quantity.COUNT);
  }

  Criterion(String title, String code, Quantity quantity) {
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
