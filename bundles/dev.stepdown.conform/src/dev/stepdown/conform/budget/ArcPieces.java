package dev.stepdown.conform.budget;

import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.algebra.Ray;
import dev.stepdown.geometry.algebra.Splines;
import dev.stepdown.geometry.arcs.ArcChain;
import dev.stepdown.geometry.arcs.ArcProver;
import dev.stepdown.geometry.proof.Rounding;
import dev.stepdown.reduce.arcs.ArcFit;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The segments of a chain as splines over the parameters of the curve that it stands for. They are
 * made on demand.
 */
public final class ArcPieces extends AbstractList<Spline> {
  private final ArcChain chain;
  private final double[] parameters;

  public ArcPieces(ArcFit fit) {
    chain = fit.chain().halvedAbove(ArcProver.MAX_BULGE);
    parameters = fit.parameters();
  }

  @Override
  public int size() {
    return chain.size();
  }

  @Override
  public Spline get(int index) {
    SplineCurve own = chain.segment(index).toSpline();
    return Splines.over(
        own,
        parameters[index],
        Math.max(
            parameters[index + 1], parameters[index] + 1e-9 * (1 + Math.abs(parameters[index]))));
  }

  public boolean hasCorner() {
    return IntStream.range(1, size())
        .anyMatch(
            i ->
                Math.abs(
                        Ray.leaving(chain.point(i), chain.point(i - 1), -chain.bulge(i - 1))
                            .reversed()
                            .angleTo(
                                Ray.leaving(chain.point(i), chain.point(i + 1), chain.bulge(i))))
                    > Rounding.SMOOTH_RADIANS);
  }

  /** Returns how far a point of the curve is from the segment that belongs to its parameter. */
  public double distanceOf(double t, double[] point) {
    int found = Arrays.binarySearch(parameters, t);
    double[] local = chain.plane().inverse().apply(point);
    return StrictMath.hypot(
        local[2],
        ArcProver.distance(
            chain, Math.max(0, Math.min(size() - 1, found >= 0 ? found : -found - 2)), local));
  }
}
