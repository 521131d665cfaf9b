package dev.stepdown.reduce.arcs;

import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Deviation;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.algebra.PlaneBeziers;
import dev.stepdown.geometry.algebra.Planes;
import dev.stepdown.geometry.arcs.ArcChain;
import dev.stepdown.geometry.arcs.ArcProver;
import dev.stepdown.reduce.ReductionException;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * A plane curve as lines and circular arcs, with a proven bound on the distance between the two
 * point sets, both ways.
 *
 * <p>The ends and corners of the curve stay where they are. The arcs are tangent to each other, and
 * keep the curve's direction at its ends and corners, to within {@link #LEAST_KINK_RADIANS}. A turn
 * that is tighter than the tolerance becomes a corner.
 *
 * @param parameters for each point of {@code chain.halvedAbove(ArcProver.MAX_BULGE)}, the one of
 *     the curve that it stands for
 */
public record ArcFit(ArcChain chain, double[] parameters, Deviation deviation) {
  /**
   * Two neighbours that each miss a common direction by this still meet within a quarter degree.
   */
  static final double LEAST_KINK_RADIANS = Math.toRadians(0.12);

  /** A curve counts as plane if flattening it takes no more than this share of the tolerance. */
  private static final double FLAT_SHARE = 0.1;

  /** Returns nothing for a curve that lies in no plane. */
  public static Optional<Affine> planeOf(SplineCurve curve, double tolerance) {
    return Planes.through(Affine.IDENTITY.apply(curve).coordinates(), 2 * FLAT_SHARE * tolerance);
  }

  /** Fits a spline, whose corners are the joints at which it turns by more than half a degree. */
  public static ArcFit of(
      SplineCurve curve, Affine plane, double tolerance, BooleanSupplier cancelled)
      throws ReductionException {
    return new ArcFitter(curve, plane, tolerance, false).fit(cancelled);
  }

  /** Returns the one line, arc or circle that a curve is within the tolerance, if any. */
  public static Optional<ArcFit> ofCircle(SplineCurve curve, Affine plane, double tolerance) {
    return new ArcFitter(curve, plane, tolerance, false).circle();
  }

  /** Proves a chain that was made for a curve, knowing nothing of how. */
  public static ArcFit measured(SplineCurve curve, ArcChain chain, double tolerance, double slack) {
    SplineCurve inPlane = (SplineCurve) chain.plane().inverse().apply(curve);
    PlaneBeziers pieces = new PlaneBeziers(inPlane);
    ArcChain halved = chain.halvedAbove(ArcProver.MAX_BULGE);
    double[] known = new double[halved.size() + 1];
    Arrays.fill(known, Double.NaN);
    known[0] = curve.knots().start();
    known[halved.size()] = curve.knots().end();
    double[] parameters = new ArcFeet(inPlane, pieces, tolerance).of(halved, known);
    return new ArcFit(
        chain,
        parameters,
        new ArcProver(inPlane, pieces, curve.box().reach(), slack).measure(halved, parameters));
  }

  /** Fits a polyline, taking it to stand for a smooth curve where its vertices are dense. */
  public static ArcFit ofPolyline(
      SplineCurve polyline, Affine plane, double tolerance, BooleanSupplier cancelled)
      throws ReductionException {
    return new ArcFitter(polyline, plane, tolerance, true).fit(cancelled);
  }
}
