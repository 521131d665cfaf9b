package dev.stepdown.analytic;

import dev.stepdown.brep.explicit.Fidelity;

/**
 * How far recognition may go, in the unit of the bodies that it works on.
 *
 * @param gap within which an edge may always end up from its faces
 * @param kink in radians, within which faces count as tangent
 * @param shared whether splines are reduced afterwards, which then get half of each limit on joins
 * @param unitMm the millimetres in that unit
 */
public record Allowance(double tolerance, double gap, double kink, boolean shared, double unitMm) {
  /** Files round their numbers by about this many millimetres, so a closer fit is no better one. */
  private static final double EXACT_MM = 2e-7;

  /** Samples see at least this share of a gap or a kink. */
  private static final double SEEN = 0.9;

  /** Takes the limits of a conversion. */
  public static Allowance of(double toleranceMm, double gapMm, double kinkRadians, boolean shared) {
    return new Allowance(
        toleranceMm,
        Math.min(toleranceMm, gapMm),
        Math.min(kinkRadians, Math.toRadians(2)),
        shared,
        1);
  }

  Allowance in(double otherMm) {
    return new Allowance(
        tolerance * unitMm / otherMm, gap * unitMm / otherMm, kink, shared, otherMm);
  }

  /**
   * Returns how far anything may move. The rest of the tolerance is for following an offset, and
   * for a second proof of the result, which cuts other cells.
   */
  double reach() {
    return 0.95 * tolerance;
  }

  Allowance tight() {
    return new Allowance(tolerance, gap / 2, kink / 2, shared, unitMm);
  }

  /** Returns how wide a gap may end up, given whether a spline is left at it. */
  double widest(double before, boolean hasSpline) {
    return (shared && hasSpline
            ? Math.max(gap / 2, before)
            : Math.max(SEEN * gap, before + SEEN * gap / 2))
        + exact();
  }

  /** Returns the angle within which tangent faces must still meet. */
  double sharpest(boolean hasSpline) {
    return shared && hasSpline ? kink / 2 : SEEN * kink;
  }

  double exact() {
    return Math.min(EXACT_MM / unitMm, tolerance / 1000);
  }

  Fidelity fidelity() {
    return new Fidelity(Fidelity.accuracyFor(tolerance * unitMm) / unitMm);
  }
}
