package dev.stepdown.reduce;

/** What a reduced spline must meet. Lengths are in the units of the spline's coordinates. */
public final class ReductionGoal {
  /** Far above what real models need, and low enough to give up on a hopeless tolerance quickly. */
  public static final int DEFAULT_MAX_POLES = 100_000;

  private final int maxDegree;
  private final double tolerance;
  private final int maxPoles;

  private ReductionGoal(int maxDegree, double tolerance, int maxPoles) {
    if (maxDegree < 1) {
      throw new IllegalArgumentException("the degree limit must be at least 1, not " + maxDegree);
    }
    if (!(tolerance > 0) || Double.isInfinite(tolerance)) {
      throw new IllegalArgumentException("the tolerance must be above zero, not " + tolerance);
    }
    if (maxPoles < 2) {
      throw new IllegalArgumentException("the pole limit must be at least 2, not " + maxPoles);
    }
    this.maxDegree = maxDegree;
    this.tolerance = tolerance;
    this.maxPoles = maxPoles;
  }

  /** Asks for at most this degree, and at most this distance at equal parameters. */
  public static ReductionGoal of(int maxDegree, double tolerance) {
    return new ReductionGoal(maxDegree, tolerance, DEFAULT_MAX_POLES);
  }

  public ReductionGoal withMaxDegree(int newMaxDegree) {
    return new ReductionGoal(newMaxDegree, tolerance, maxPoles);
  }

  public ReductionGoal withTolerance(double newTolerance) {
    return new ReductionGoal(maxDegree, newTolerance, maxPoles);
  }

  /** Sets the number of poles at which the reduction gives up. */
  public ReductionGoal withMaxPoles(int newMaxPoles) {
    return new ReductionGoal(maxDegree, tolerance, newMaxPoles);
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
}
