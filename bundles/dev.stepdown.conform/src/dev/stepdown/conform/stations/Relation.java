package dev.stepdown.conform.stations;

import java.util.List;

/**
 * A gap in millimetres or a kink in radians at one place, as a vector of two numbers that follows
 * the splines there to first order.
 *
 * @param first with the second, the vector as it is with the original splines
 * @param oneWay true if its second number counts only above zero, as when an edge leaves a surface
 */
public record Relation(Kind kind, double first, double second, boolean oneWay, List<Term> terms) {
  /** What a relation measures. */
  public enum Kind {
    GAP,
    /**
     * The gap between the parameter curves of two loose faces. It seldom opens if the others hold.
     */
    TRIM_GAP,
    KINK
  }

  /**
   * What one spline adds to the vector.
   *
   * @param factors two for each change at (u, v): of the spline's point, and if they count, of its
   *     two derivatives
   */
  public record Term(String id, double u, double v, double[] factors) {}
}
