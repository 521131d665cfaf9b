package dev.stepdown.reduce.internal.shape;

import dev.stepdown.geometry.internal.algebra.Tensor;
import dev.stepdown.reduce.internal.Job;
import java.util.Arrays;

/**
 * Checks a direction that was left alone. Its knots of full multiplicity and its seam are smooth
 * only through the poles, and fitting the other direction can bend them.
 */
public final class SmoothJoints {
  /** About a thousandth of a degree. */
  private static final double NEW_KINK_RADIANS = 2e-5;

  private SmoothJoints() {}

  /** Tells whether no smooth joint along u has gained a kink. Both splines have the same u. */
  public static boolean survive(Tensor before, Tensor after, Job job) {
    double[] places = Isocurves.places(after.v(), 3);
    double reach = job.original().box().reach();
    Kinks old = new Kinks(new Isocurves(before, places), reach);
    Kinks fitted = new Kinks(new Isocurves(after, places), reach);
    double[] breaks = before.u().breakpoints();
    int pieces = breaks.length - 1;
    for (int right = 0; right < pieces; right++) {
      int left = (right + pieces - 1) % pieces;
      boolean atRisk =
          right == 0
              ? old.gap(left, right) <= job.ownTolerance()
              : before.u().multiplicity(breaks[right]) >= before.u().degree();
      if (atRisk
          && gainsKink(old.angles(left, right), fitted.angles(left, right), job.creaseAngle())) {
        return false;
      }
    }
    return true;
  }

  private static boolean gainsKink(double[] before, double[] after, double creaseAngle) {
    double worst =
        Arrays.stream(before).filter(angle -> !Double.isNaN(angle)).max().orElse(Math.PI);
    return worst <= creaseAngle
        && Arrays.stream(after).anyMatch(angle -> angle > 2 * worst + NEW_KINK_RADIANS);
  }
}
