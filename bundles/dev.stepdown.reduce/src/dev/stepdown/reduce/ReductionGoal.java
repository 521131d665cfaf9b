package dev.stepdown.reduce;

import java.util.Objects;

/**
 * What a reduced spline must meet, and by which method. Lengths are in the units of the spline's
 * coordinates. Each {@code with} method returns a changed copy.
 */
public final class ReductionGoal {
  /** Far above what real models need, and low enough to give up on a hopeless tolerance quickly. */
  public static final int DEFAULT_MAX_POLES = 100_000;

  private final int maxDegree;
  private final double tolerance;
  private final int maxPoles;
  private final Method method;
  private final Ends ends;

  private ReductionGoal(int maxDegree, double tolerance, int maxPoles, Method method, Ends ends) {
    if (maxDegree < 1) {
      throw new IllegalArgumentException("the degree limit must be at least 1, not " + maxDegree);
    }
    if (!(tolerance > 0) || Double.isInfinite(tolerance)) {
      throw new IllegalArgumentException("the tolerance must be above zero, not " + tolerance);
    }
    if (maxPoles < 2) {
      throw new IllegalArgumentException("the pole limit must be at least 2, not " + maxPoles);
    }
    checkEnds(maxDegree, method, ends);
    this.maxDegree = maxDegree;
    this.tolerance = tolerance;
    this.maxPoles = maxPoles;
    this.method = method;
    this.ends = ends;
  }

  /** The default method can add knots until both ends fit; a classical one has a single Bézier. */
  private static void checkEnds(int maxDegree, Method method, Ends ends) {
    int highest = Math.max(ends.startOrder(), ends.endOrder());
    if (method != Method.AUTO) {
      ends.checkFits(maxDegree);
    } else if (highest > maxDegree) {
      throw new IllegalArgumentException(
          "keeping ends "
              + ends
              + " takes degree "
              + highest
              + " or more; at degree "
              + maxDegree
              + " keep at most order "
              + maxDegree);
    }
  }

  /**
   * Asks for at most this degree and this distance at equal parameters, with the end points kept.
   */
  public static ReductionGoal of(int maxDegree, double tolerance) {
    return new ReductionGoal(maxDegree, tolerance, DEFAULT_MAX_POLES, Method.AUTO, Ends.POINTS);
  }

  public ReductionGoal withMaxDegree(int newMaxDegree) {
    return new ReductionGoal(newMaxDegree, tolerance, maxPoles, method, ends);
  }

  public ReductionGoal withTolerance(double newTolerance) {
    return new ReductionGoal(maxDegree, newTolerance, maxPoles, method, ends);
  }

  /** Sets the number of poles at which the reduction gives up. */
  public ReductionGoal withMaxPoles(int newMaxPoles) {
    return new ReductionGoal(maxDegree, tolerance, newMaxPoles, method, ends);
  }

  public ReductionGoal withMethod(Method newMethod) {
    return new ReductionGoal(
        maxDegree, tolerance, maxPoles, Objects.requireNonNull(newMethod), ends);
  }

  /**
   * Sets what is kept at the ends.
   *
   * @throws IllegalArgumentException saying what would work, if the degree does not allow that much
   */
  public ReductionGoal withEnds(Ends newEnds) {
    return new ReductionGoal(maxDegree, tolerance, maxPoles, method, newEnds);
  }

  public int maxDegree() {
    return maxDegree;
  }

  public double tolerance() {
    return tolerance;
  }

  public int maxPoles() {
    return maxPoles;
  }

  public Method method() {
    return method;
  }

  public Ends ends() {
    return ends;
  }
}
