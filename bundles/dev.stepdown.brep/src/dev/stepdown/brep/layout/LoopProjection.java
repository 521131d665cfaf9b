package dev.stepdown.brep.layout;

import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Loop;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.algebra.Splines;
import dev.stepdown.geometry.parametric.Parameters;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Projects the edges of a loop into the parameters of a surface, so that each starts where the one
 * before it ends.
 *
 * <p>A surface may touch itself without being closed, as at a seam that has a gap or at a sharp
 * trailing edge. An edge there fits on two sides, and only its neighbours tell which.
 */
public final class LoopProjection {
  /** Two sides of a surface that are closer than this share of an edge both fit it. */
  private static final double TOUCHING = 2e-3;

  /**
   * A step between two curves is a jump if it leads further off than this share of the longer edge.
   */
  private static final double JUMP = 0.02;

  private final List<Coedge> coedges;
  private final Surface surface;
  private final Function<Vector3, Parameters> inverse;
  private final double enough;
  private final List<ParameterCurve> curves = new ArrayList<>();

  private LoopProjection(
      List<Coedge> coedges, Surface surface, Function<Vector3, Parameters> inverse, double enough) {
    this.coedges = coedges;
    this.surface = surface;
    this.inverse = inverse;
    this.enough = enough;
  }

  /**
   * Returns a curve for each coedge, which runs with its edge.
   *
   * @param enough a distance from the true projection that will do; may be zero
   */
  public static List<ParameterCurve> of(
      List<Coedge> coedges,
      Guides guides,
      Surface surface,
      Function<Vector3, Parameters> inverse,
      double enough) {
    return new LoopProjection(coedges, surface, inverse, enough)
        .project(guides.along(coedges, surface));
  }

  /**
   * Returns the curve for one coedge, on that part of the surface where another has its parameter
   * curve. Both run the same way.
   */
  public static ParameterCurve beside(
      Coedge old,
      Coedge use,
      Surface surface,
      Function<Vector3, Parameters> inverse,
      double enough) {
    Optional<TrimmedCurve> guide =
        Guides.of(Loop.of(old.edge().source(), List.of(old))).along(List.of(use), surface).get(0);
    double[] start = use.forwards() ? Pcurves.start(old) : Pcurves.end(old);
    return guide.isPresent()
        ? ParameterCurve.of(use.edge().curve(), guide, surface, inverse, enough)
        : ParameterCurve.from(
            new Parameters(start[0], start[1]),
            TOUCHING * use.edge().length(),
            use.edge().curve(),
            surface,
            inverse,
            enough);
  }

  private List<ParameterCurve> project(List<Optional<TrimmedCurve>> guides) {
    for (int i = 0; i < coedges.size(); i++) {
      curves.add(
          ParameterCurve.of(
              coedges.get(i).edge().curve(), guides.get(i), surface, inverse, enough));
    }
    // The first lap reaches an edge that fits in only one place, and the second goes on from that.
    for (int step = 0; step < 2 * coedges.size(); step++) {
      follow(step % coedges.size(), (step + 1) % coedges.size());
    }
    return curves;
  }

  private void follow(int before, int after) {
    Coedge use = coedges.get(after);
    double[] end = tipOf(before, true);
    if (!jumps(end, tipOf(after, false), JUMP * Math.max(sizeOf(before), sizeOf(after)))) {
      return;
    }
    double slack = TOUCHING * sizeOf(after) + 2 * curves.get(after).gap();
    ParameterCurve other =
        ParameterCurve.from(
            new Parameters(end[0], end[1]), slack, use.curve(), surface, inverse, enough);
    if (other.gap() <= slack) {
      curves.set(
          after,
          use.forwards()
              ? other
              : new ParameterCurve(Splines.reversed(other.spline()), other.gap()));
    }
  }

  private double[] tipOf(int index, boolean end) {
    SplineCurve spline = curves.get(index).spline();
    return spline.pole(coedges.get(index).forwards() == end ? spline.poleCount() - 1 : 0);
  }

  private double sizeOf(int index) {
    return coedges.get(index).edge().length();
  }

  /** A step along a pole stays at its point. */
  private boolean jumps(double[] from, double[] to, double least) {
    Vector3 start = surface.pointAt(from[0], from[1]);
    return start.distanceTo(surface.pointAt(to[0], to[1])) <= least
        && start.distanceTo(
                surface.pointAt(
                    (from[0] + surface.domainU().nearestTo(to[0], from[0])) / 2,
                    (from[1] + surface.domainV().nearestTo(to[1], from[1])) / 2))
            > least;
  }
}
