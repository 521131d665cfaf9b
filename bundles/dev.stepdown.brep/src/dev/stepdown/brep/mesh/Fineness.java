package dev.stepdown.brep.mesh;

/**
 * How closely a mesh follows its faces. Both limits are checked at samples and are not proven.
 *
 * @param chord the greatest distance of a triangle from its face, in the unit of the body
 * @param radians the greatest turn of a tangent or normal along one side of a triangle. It does not
 *     hold at creases, or where a face is far flatter than the chord asks
 * @param effort how many times the usual number of samples to take
 */
public record Fineness(double chord, double radians, int effort) {
  public static final double USUAL_RADIANS = Math.toRadians(20);

  /** A triangle can be 4/3 as far from a quadric as its sides are, and samples miss a little. */
  private static final double SIDE_SHARE = 0.7;

  /** Below this share of the chord, a bend is not worth a triangle. */
  private static final double FLAT_SHARE = 0.02;

  private static final double MOST_OF_SIZE = 0.02;

  /** The share of the chord for making a body explicit. */
  private static final double EXPLICIT_SHARE = 0.01;

  public Fineness(double chord, double radians) {
    this(chord, radians, 1);
  }

  /** Returns the accuracy that the explicit form of a body needs. */
  public double accuracy() {
    return EXPLICIT_SHARE * chord;
  }

  /**
   * Returns it for a body of some size, which keeps its shape however coarse the chord of its
   * assembly. A size of zero is unknown.
   */
  Fineness forSize(double size) {
    return size > 0 ? new Fineness(Math.min(chord, MOST_OF_SIZE * size), radians, effort) : this;
  }

  double side() {
    return SIDE_SHARE * chord;
  }

  /**
   * Tells whether a side has to be divided that is at some distance, and along which something
   * turns.
   */
  boolean rejects(double distance, double turn) {
    return distance > side() || turn > radians && distance > FLAT_SHARE * chord;
  }
}
