package dev.stepdown.format.gcode.internal;

import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.algebra.PlaneBeziers;
import dev.stepdown.geometry.algebra.Ray;
import dev.stepdown.geometry.arcs.ArcChain;
import dev.stepdown.geometry.arcs.ArcProver;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Halves Béziers until LinuxCNC follows them closely. It cuts each spline move as four biarcs for
 * each pole, with tangents of equal length, whatever the error. That error is measured at samples.
 */
final class SplineMoves {
  private static final int BIARCS_PER_POLE = 4;
  private static final int SAMPLES = 8;

  /** At a cusp the biarcs never fit, and are tiny after so many halvings. */
  private static final int MAX_DEPTH = 10;

  private SplineMoves() {}

  static Stream<SplineCurve> within(SplineCurve bezier, double distance) {
    return within(bezier, distance, 0);
  }

  private static Stream<SplineCurve> within(SplineCurve bezier, double distance, int depth) {
    if (bezier.degree() == 1 || depth == MAX_DEPTH || errorOf(bezier) <= distance) {
      return Stream.of(bezier);
    }
    double from = bezier.knots().start();
    double to = bezier.knots().end();
    return Stream.of(bezier.segment(from, (from + to) / 2), bezier.segment((from + to) / 2, to))
        .flatMap(half -> within(half, distance, depth + 1));
  }

  private static double errorOf(SplineCurve bezier) {
    PlaneBeziers curve = new PlaneBeziers(bezier);
    int count = BIARCS_PER_POLE * bezier.poleCount();
    double worst = 0;
    for (int i = 0; i < count; i++) {
      ArcChain biarc =
          biarc(rayAt(curve, (double) i / count), rayAt(curve, (i + 1.0) / count))
              .halvedAbove(ArcProver.MAX_BULGE);
      for (int k = 1; k < SAMPLES; k++) {
        double[] point = curve.at(0, (i + (double) k / SAMPLES) / count);
        worst =
            Math.max(
                worst,
                IntStream.range(0, biarc.size())
                    .mapToDouble(arc -> ArcProver.distance(biarc, arc, point))
                    .min()
                    .orElseThrow());
      }
    }
    return worst;
  }

  private static Ray rayAt(PlaneBeziers curve, double share) {
    double[] at = curve.at(0, share);
    double[] near = curve.at(0, Math.max(1e-5, Math.min(1 - 1e-5, share)));
    return Ray.towards(at[0], at[1], near[2], near[3]);
  }

  private static ArcChain biarc(Ray from, Ray to) {
    double chord = from.distanceTo(to.x(), to.y());
    double along = from.ahead(to.x(), to.y()) - to.ahead(from.x(), from.y());
    double apart = 2 - 2 * (from.dx() * to.dx() + from.dy() * to.dy());
    double arm =
        chord * chord / (along + Math.sqrt(along * along + Math.max(0, apart) * chord * chord));
    double x = (from.x() + to.x() + arm * (from.dx() - to.dx())) / 2;
    double y = (from.y() + to.y() + arm * (from.dy() - to.dy())) / 2;
    double[] bulges = {from.bulgeTo(x, y), -to.reversed().bulgeTo(x, y)};
    return Double.isFinite(x + y + bulges[0] + bulges[1])
        ? ArcChain.of(
            Affine.IDENTITY, new double[] {from.x(), from.y(), x, y, to.x(), to.y()}, bulges)
        : ArcChain.of(
            Affine.IDENTITY, new double[] {from.x(), from.y(), to.x(), to.y()}, new double[1]);
  }
}
