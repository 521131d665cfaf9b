package dev.stepdown.quality.proof;

import dev.stepdown.brep.layout.Pcurves;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.Domain;
import dev.stepdown.geometry.parametric.Extrusion;
import dev.stepdown.geometry.parametric.FreeFormCurve;
import dev.stepdown.geometry.parametric.FreeFormSurface;
import dev.stepdown.geometry.parametric.Parameters;
import dev.stepdown.geometry.parametric.Plane;
import dev.stepdown.geometry.parametric.Revolution;
import dev.stepdown.geometry.parametric.Rotational;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.Tangents;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.geometry.proof.Rounding;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Two faces whose surfaces correspond parameter by parameter, under an affine map of (u, v).
 *
 * <p>The difference of the two surfaces is then, in each parameter, linear, a sinusoid or a spline.
 * A linear difference is greatest at an end. A sinusoid exceeds its greatest value at n even steps
 * by at most the factor 1 / cos(pi / n). That of splines is bounded by {@link DistanceProver}. All
 * bounds are rigorous.
 *
 * @param map from the parameters of the first to those of the second
 */
record Mates(Surface first, Surface second, Affine map, List<Law> laws) {
  /** At so many steps, a bound is 1.25 % above what they show. */
  private static final int STEPS = 20;

  /** Domains that differ by this share of their length differ only by rounding. */
  private static final double SAME_END = 1e-12;

  /** How a surface depends on one parameter. */
  enum Law {
    LINEAR,
    SINUSOID,
    SPLINE
  }

  /**
   * Takes a place of each surface, which are to correspond. Returns nothing for surfaces of
   * different kinds.
   */
  static Optional<Mates> of(Surface first, Parameters here, Surface second, Parameters there) {
    List<Law> laws = lawsOf(first);
    if (laws.isEmpty() || first.getClass() != second.getClass()) {
      return Optional.empty();
    }
    if (first instanceof Plane one) {
      return Optional.of(
          new Mates(
              first,
              second,
              Affine.scaling(1, 1, 0)
                  .after(((Plane) second).axes().toAffine().inverse())
                  .after(one.axes().toAffine()),
              laws));
    }
    Tangents from = first.tangentsAt(here.u(), here.v());
    Tangents to = second.tangentsAt(there.u(), there.v());
    boolean keepsU = laws.get(0) == Law.SPLINE;
    boolean keepsV = laws.get(1) == Law.SPLINE;
    double signU = keepsU || from.alongU().dot(to.alongU()) >= 0 ? 1 : -1;
    double signV = keepsV || from.alongV().dot(to.alongV()) >= 0 ? 1 : -1;
    return Optional.of(
        new Mates(
            first,
            second,
            Affine.shift(
                    keepsU ? 0 : there.u() - signU * here.u(),
                    keepsV ? 0 : there.v() - signV * here.v(),
                    0)
                .after(Affine.scaling(signU, signV, 0)),
            laws));
  }

  private static List<Law> lawsOf(Surface surface) {
    if (surface instanceof Plane) {
      return List.of(Law.LINEAR, Law.LINEAR);
    } else if (surface instanceof Rotational) {
      return List.of(Law.SINUSOID, surface.domainV().isBounded() ? Law.SINUSOID : Law.LINEAR);
    } else if (surface instanceof Extrusion) {
      return List.of(Law.SPLINE, Law.LINEAR);
    } else if (surface instanceof Revolution) {
      return List.of(Law.SINUSOID, Law.SPLINE);
    }
    return surface instanceof FreeFormSurface ? List.of(Law.SPLINE, Law.SPLINE) : List.of();
  }

  /** Returns the map from the parameters of the second surface to those of the first. */
  Affine back() {
    return Affine.frame(
            map.apply(), map.applyToVector(1), map.applyToVector(0, 1), Vector3.Z.toArray())
        .inverse();
  }

  /** Tells whether both surfaces have the same part of a rectangle of the first's parameters. */
  boolean cover(Box cell) {
    return IntStream.range(0, 2)
        .filter(axis -> laws.get(axis) == Law.SPLINE)
        .allMatch(
            axis -> {
              Domain one = Pcurves.domainOf(first, axis);
              Domain other = Pcurves.domainOf(second, axis);
              double slack = SAME_END * one.length();
              return (Math.abs(one.start() - other.start()) <= slack
                      || cell.min(axis) >= Math.max(one.start(), other.start()))
                  && (Math.abs(one.end() - other.end()) <= slack
                      || cell.max(axis) <= Math.min(one.end(), other.end()));
            });
  }

  /** Bounds their distance at corresponding places, on all of a window that they cover. */
  double boundOver(Box window) {
    double[][] stations = {stations(window, 0), stations(window, 1)};
    if (IntStream.range(0, 2)
        .anyMatch(
            axis -> laws.get(axis) == Law.SPLINE && !(stations[axis][0] < stations[axis][1]))) {
      return Double.POSITIVE_INFINITY;
    }
    double greatest = 0;
    if (first instanceof FreeFormSurface one) {
      greatest =
          SplineDistance.bound(
              partOf(one.toSpline(), stations),
              partOf(((FreeFormSurface) second).toSpline(), stations),
              1,
              1);
    } else if (laws.contains(Law.SPLINE)) {
      int along = laws.indexOf(Law.SPLINE);
      for (double t : stations[1 - along]) {
        greatest =
            Math.max(
                greatest,
                SplineDistance.bound(
                    profileOf(first, t, stations[along]),
                    profileOf(second, map.apply(t, t)[1 - along], stations[along]),
                    1,
                    1));
      }
    } else {
      for (double u : stations[0]) {
        for (double v : stations[1]) {
          double[] other = map.apply(u, v);
          Vector3 point = first.pointAt(u, v);
          greatest =
              Math.max(
                  greatest,
                  point.distanceTo(second.pointAt(other[0], other[1]))
                      + Rounding.OF_PLACE * point.length());
        }
      }
    }
    return greatest
        / StrictMath.pow(
            StrictMath.cos(Math.PI / STEPS), Collections.frequency(laws, Law.SINUSOID));
  }

  private double[] stations(Box window, int axis) {
    Domain one = Pcurves.domainOf(first, axis);
    Domain other = Pcurves.domainOf(second, axis);
    boolean wraps =
        one.isPeriodic() && (window.min(axis) < one.start() || window.max(axis) > one.end());
    return switch (laws.get(axis)) {
      case LINEAR -> new double[] {window.min(axis), window.max(axis)};
      case SINUSOID ->
          IntStream.range(0, STEPS).mapToDouble(k -> 2 * Math.PI * k / STEPS).toArray();
      case SPLINE ->
          new double[] {
            Math.max(Math.max(one.start(), other.start()), wraps ? one.start() : window.min(axis)),
            Math.min(Math.min(one.end(), other.end()), wraps ? one.end() : window.max(axis))
          };
    };
  }

  private static Spline partOf(SplineSurface spline, double[][] ranges) {
    return spline.segment(ranges[0][0], ranges[0][1], ranges[1][0], ranges[1][1]);
  }

  /** Returns a part of the profile of a sweep, where the sweep has taken it at some parameter. */
  private static Spline profileOf(Surface sweep, double t, double[] range) {
    Affine move;
    Curve profile;
    if (sweep instanceof Revolution turned) {
      Affine axes = turned.axes().toAffine();
      move = axes.after(Affine.turn(t)).after(axes.inverse());
      profile = turned.profile();
    } else {
      Vector3 way = ((Extrusion) sweep).vector().times(t);
      move = Affine.shift(way.x(), way.y(), way.z());
      profile = ((Extrusion) sweep).profile();
    }
    return move.apply(((FreeFormCurve) profile).toSpline().segment(range[0], range[1]));
  }
}
