package dev.stepdown.format.iges.internal;

/**
 * A directory entry.
 *
 * @param number the sequence number of its first directory line, by which others point at it
 * @param firstCard the card on which its parameters start
 * @param matrix the number of its transformation, or zero
 * @param level its layer if above zero
 * @param colour a number from 1 to 8, a negated pointer to a definition, or zero
 * @param dependent true if it exists only as a part of another
 * @param blanked true if a viewer does not show it
 */
record Entity(
    int number,
    int type,
    int form,
    int firstCard,
    int cardCount,
    int matrix,
    String label,
    int level,
    int colour,
    boolean dependent,
    boolean blanked) {
  static final int ARC = 100;
  static final int COMPOSITE = 102;
  static final int CONIC = 104;
  static final int POINTS = 106;
  static final int PLANE = 108;
  static final int LINE = 110;
  static final int POWER_CURVE = 112;
  static final int POWER_SURFACE = 114;

  static final int POINT = 116;
  static final int RULED = 118;
  static final int REVOLVED = 120;
  static final int TABULATED = 122;
  static final int MATRIX = 124;
  static final int CURVE = 126;
  static final int SURFACE = 128;
  static final int OFFSET_CURVE = 130;
  static final int OFFSET_SURFACE = 140;
  static final int BOUNDARY = 141;
  static final int CURVE_ON_SURFACE = 142;
  static final int BOUNDED_SURFACE = 143;
  static final int TRIMMED_SURFACE = 144;
  static final int SOLID_ASSEMBLY = 184;
  static final int SOLID = 186;
  static final int EDGE_LIST = 504;
  static final int LOOP = 508;
  static final int FACE = 510;
  static final int SHELL = 514;

  /** The number says all, and linking a record's own comparison costs a short run 30 ms. */
  @Override
  public boolean equals(Object other) {
    return other instanceof Entity that && number == that.number;
  }

  @Override
  public int hashCode() {
    return number;
  }

  String id() {
    return "D" + number;
  }

  String layer() {
    return level > 0 ? Integer.toString(level) : "";
  }

  boolean isSpline() {
    return type == CURVE || type == SURFACE || type == POWER_CURVE || type == POWER_SURFACE;
  }

  /** Tells whether it is a surface that is a spline or may be built on one. */
  boolean isFreeFormSurface() {
    return type == SURFACE
        || type == POWER_SURFACE
        || type == RULED
        || type == REVOLVED
        || type == TABULATED
        || type == OFFSET_SURFACE;
  }

  boolean isTrimmedSurface() {
    return type == TRIMMED_SURFACE || type == BOUNDED_SURFACE;
  }

  /** Tells whether it places a subfigure or some solids. */
  boolean isInstance() {
    return type == 408 || type == 420 || type == 430 || type == SOLID_ASSEMBLY;
  }

  boolean isSubfigure() {
    return type == 308 || type == 320;
  }

  /** Tells whether it is a group whose matrix moves its members. */
  boolean isMovedGroup() {
    return type == Links.GROUP && matrix != 0;
  }
}
