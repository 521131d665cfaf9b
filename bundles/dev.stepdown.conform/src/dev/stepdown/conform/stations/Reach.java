package dev.stepdown.conform.stations;

/**
 * The distances in a part that the searches along its joins go by, in millimetres.
 *
 * @param ofFaces within which loose faces meet
 * @param ofTrims a parameter curve that is further off than this belongs to another edge, or is
 *     wrong
 * @param tolerance how far the splines may move
 */
record Reach(double ofFaces, double ofTrims, double tolerance) {
  /** Receivers do not sew beyond this. */
  private static final double SEWN_MM = 0.1;

  /**
   * In a tiny part all edges would be within that, so the reach is at most this share of the size.
   */
  private static final double MOST_SHARE = 2e-3;

  private static final double STRAY_SHARE = 0.02;
  private static final double SETTLED_SHARE = 2e-4;

  /**
   * Returns the step with which a search may end. It leaves a normal right to a twentieth of a
   * degree at the tightest bend that counts.
   */
  double settled() {
    return SETTLED_SHARE * (tolerance > 0 ? Math.min(tolerance, ofFaces) : ofFaces);
  }

  static Reach inPart(double size, double tolerance) {
    return new Reach(Math.min(MOST_SHARE * size, SEWN_MM), STRAY_SHARE * size, tolerance);
  }
}
