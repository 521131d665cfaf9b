package dev.stepdown.reduce.shape;

import dev.stepdown.geometry.KnotVector;
import java.util.Arrays;

/**
 * How often an inner knot may be repeated.
 *
 * @param continuity the least degree minus multiplicity, such as 2 for C2
 * @param multiplicity the greatest multiplicity in any degree
 */
public record KnotLimit(int continuity, int multiplicity) {
  /** Allows any knots. */
  public static final KnotLimit NONE = new KnotLimit(-Short.MAX_VALUE, Integer.MAX_VALUE);

  /**
   * Returns the greatest multiplicity in a degree, which is below 1 if no inner knot is allowed.
   */
  public int inDegree(int degree) {
    return Math.min(multiplicity, degree - continuity);
  }

  /** Returns the inner knots that are repeated too often. */
  public double[] offenders(KnotVector knots) {
    return Arrays.stream(knots.breakpoints())
        .filter(
            t ->
                t > knots.start()
                    && t < knots.end()
                    && knots.multiplicity(t) > inDegree(knots.degree()))
        .toArray();
  }

  public boolean isLimit() {
    return continuity != NONE.continuity || multiplicity != NONE.multiplicity;
  }
}
