package dev.stepdown.brep.layout;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.parametric.CurveOnSurface;
import dev.stepdown.geometry.parametric.Foot;
import dev.stepdown.geometry.parametric.Parameters;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.Tangents;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.LUDecomposition;

/**
 * The projection of a curve into the parameters of a surface that it lies on or near.
 *
 * @param spline gives (u, v) at the curve's own parameter. It runs on past seams. Its image is
 *     within 1e-8 of the curve's length, or a twentieth of the gap, from the true projection at the
 *     places tested, which is no proof
 * @param gap the largest distance that was found between the curve and the surface
 */
public record ParameterCurve(SplineCurve spline, double gap) {
  private static final int DEGREE = 5;
  private static final double ACCURACY = 1e-8;

  /** Nothing is gained by following a curve much more closely than it follows its surface. */
  private static final double SHARE_OF_GAP = 0.05;

  /** A piece across a crease or a pole never fits, and is this many halvings short in the end. */
  private static final int MAX_DEPTH = 14;

  /** Bounds the work for a curve that is nowhere near its surface. */
  private static final int MAX_PIECES = 2000;

  /** Chebyshev's points, at which interpolation is well conditioned. */
  private static final double[] NODES =
      IntStream.rangeClosed(0, DEGREE)
          .mapToDouble(i -> (1 - StrictMath.cos(Math.PI * i / DEGREE)) / 2)
          .toArray();

  /** What the value at each node adds to the poles. */
  private static final double[][] TO_POLES =
      new LUDecomposition(
              new Array2DRowRealMatrix(
                  Arrays.stream(NODES)
                      .mapToObj(ParameterCurve::bernstein)
                      .toArray(double[][]::new)))
          .getSolver()
          .getInverse()
          .transpose()
          .getData();

  private static double[] bernstein(double t) {
    return IntStream.rangeClosed(0, DEGREE)
        .mapToDouble(
            i ->
                SplineCurve.bezier(
                        1,
                        IntStream.rangeClosed(0, DEGREE).mapToDouble(k -> k == i ? 1 : 0).toArray())
                    .pointAt(t)[0])
        .toArray();
  }

  /**
   * The curve must have a domain of some length, and the inverse is that of the surface.
   *
   * @param guide a curve in (u, v) that keeps pace with it, from which each search starts
   * @param enough a distance from the true projection that will do, which saves time; may be zero
   */
  static ParameterCurve of(
      TrimmedCurve curve,
      Optional<TrimmedCurve> guide,
      Surface surface,
      Function<Vector3, Parameters> inverse,
      double enough) {
    return new Tracer(curve, guide, surface, inverse, enough).trace(inverse, 0);
  }

  /**
   * Does the same from a place near the curve's start, and keeps to that part of the surface while
   * the gap is within some slack.
   */
  static ParameterCurve from(
      Parameters start,
      double slack,
      TrimmedCurve curve,
      Surface surface,
      Function<Vector3, Parameters> inverse,
      double enough) {
    return new Tracer(curve, Optional.empty(), surface, inverse, enough)
        .trace(point -> surface.parametersNear(point, start), slack);
  }

  /** Interpolates piece after piece, and halves a piece until it fits between the nodes too. */
  private static final class Tracer {
    /** A crease of the surface near an end of a piece hardly shows in its middle. */
    private static final double[] TESTS = {0.5, 0.04, 0.96};

    private static final double[][] AT_TESTS =
        Arrays.stream(TESTS).mapToObj(ParameterCurve::bernstein).toArray(double[][]::new);

    /** A surface that is narrower than this share of its length may have a pole there. */
    private static final double COLLAPSED = 1e-3;

    /** Pieces of a spline's domain that one interpolant can usually follow. */
    private static final int CUTS_PER_PIECE = 3;

    /** A search may end this share of the accuracy short. */
    private static final double SLACK = 0.01;

    private final TrimmedCurve curve;
    private final Optional<TrimmedCurve> guide;
    private final Surface surface;
    private final Function<Vector3, Parameters> inverse;
    private final double[] cuts;
    private final double accuracy;
    private final List<Double> breaks = new ArrayList<>(List.of(0.0));
    private final DoubleStream.Builder poles = DoubleStream.builder();
    private double gap;

    /**
     * The gap as far as a global search has agreed. A search that has stalled widens the other step
     * by step.
     */
    private double confirmedGap;

    Tracer(
        TrimmedCurve curve,
        Optional<TrimmedCurve> guide,
        Surface surface,
        Function<Vector3, Parameters> inverse,
        double enough) {
      this.inverse = inverse;
      this.guide = guide;
      this.curve = curve;
      this.surface = surface;
      cuts = curve.domain().cuts(0, curve.span());
      double length =
          IntStream.range(1, cuts.length)
              .mapToDouble(i -> curve.pointAt(cuts[i]).distanceTo(curve.pointAt(cuts[i - 1])))
              .sum();
      accuracy = Math.max(enough, ACCURACY * length);
    }

    ParameterCurve trace(Function<Vector3, Parameters> first, double slack) {
      // The start may be at a pole, where only a place further on can tell the free parameter.
      double step = NODES[1] * Math.max(cuts[1], curve.span() / cuts.length);
      Vector3 further = curve.pointAt(step);
      Parameters inside =
          given(step).or(() -> guided(step, further)).orElseGet(() -> first.apply(further));
      gap = distance(inside, further);
      confirmedGap = Math.max(gap, slack);
      Parameters at = project(0, inside);
      poles.add(at.u()).add(at.v());
      for (int i = 0; i + 1 < cuts.length; i += CUTS_PER_PIECE) {
        at = follow(cuts[i], cuts[Math.min(cuts.length - 1, i + CUTS_PER_PIECE)], at, 0);
      }
      KnotVector knots = KnotVector.bezier(DEGREE, breaks.stream().mapToDouble(t -> t).toArray());
      return new ParameterCurve(SplineCurve.of(knots, 2, poles.build().toArray()), gap);
    }

    private Parameters follow(double from, double to, Parameters start, int depth) {
      Parameters[] places = new Parameters[DEGREE + 1];
      double[] us = new double[DEGREE + 1];
      double[] vs = new double[DEGREE + 1];
      for (int i = 0; i <= DEGREE; i++) {
        places[i] = i == 0 ? start : project(from + NODES[i] * (to - from), places[i - 1]);
        Vectors.addScaled(us, 0, places[i].u(), TO_POLES[i], 0, DEGREE + 1);
        Vectors.addScaled(vs, 0, places[i].v(), TO_POLES[i], 0, DEGREE + 1);
      }
      double middle = (from + to) / 2;
      boolean fits = true;
      for (int k = 0; k < TESTS.length && fits; k++) {
        Parameters fitted =
            new Parameters(Vectors.dot(AT_TESTS[k], us), Vectors.dot(AT_TESTS[k], vs));
        Parameters exact =
            project(from + TESTS[k] * (to - from), places[(int) Math.round(TESTS[k] * DEGREE)]);
        fits =
            distance(fitted, surface.pointAt(exact.u(), exact.v()))
                <= Math.max(accuracy, SHARE_OF_GAP * gap);
      }
      boolean canHalve =
          depth < MAX_DEPTH && breaks.size() < MAX_PIECES && from < middle && middle < to;

      if (!fits && canHalve) {
        return follow(middle, to, follow(from, middle, start, depth + 1), depth + 1);
      }
      breaks.add(to);
      Parameters end = places[DEGREE];
      // Across a jump an interpolant would swing, so such a piece is straight.
      for (int i = 1; i <= DEGREE; i++) {
        poles.add(fits ? us[i] : start.u() + (end.u() - start.u()) * i / DEGREE);
        poles.add(fits ? vs[i] : start.v() + (end.v() - start.v()) * i / DEGREE);
      }
      return end;
    }

    /** An edge that a file gives by its parameter curve needs no search. */
    private Optional<Parameters> given(double t) {
      return curve.basis() instanceof CurveOnSurface on && on.surface() == surface
          ? Optional.of(on.parameterCurve().pointAt(curve.basisParameter(t)))
              .map(at -> new Parameters(at.x(), at.y()))
          : Optional.empty();
    }

    private Parameters project(double t, Parameters near) {
      return given(t).or(() -> fitting(t)).orElseGet(() -> search(t, near));
    }

    /**
     * A guide that is as good as a search is taken as it is, also where the surface has collapsed.
     */
    private Optional<Parameters> fitting(double t) {
      return guideAt(t).filter(at -> distance(at, curve.pointAt(t)) <= accuracy / 4);
    }

    private Optional<Parameters> guideAt(double t) {
      return guide
          .map(flat -> flat.pointAt(t / curve.span() * flat.span()))
          .map(at -> new Parameters(at.x(), at.y()));
    }

    private Optional<Parameters> guided(double t, Vector3 point) {
      return guideAt(t).map(at -> surface.parametersNear(point, at));
    }

    /**
     * A local search can stall at a pole or a crease, which shows as a gap far wider than before.
     */
    private Parameters search(double t, Parameters near) {
      Vector3 point = curve.pointAt(t);
      Foot foot = surface.footNear(point, guideAt(t).orElse(near), SLACK * accuracy);
      double distance = foot.point().distanceTo(point);
      if (guide.isEmpty() && distance > 2 * confirmedGap + accuracy) {
        Parameters best = inverse.apply(point);
        if (distance(best, point) < distance / 2) {
          distance = distance(best, point);
          foot = new Foot(best.u(), best.v(), surface.tangentsAt(best.u(), best.v()));
        }
        confirmedGap = Math.max(confirmedGap, distance);
      }
      Parameters found = steadied(foot, near, 2 * Math.max(gap, distance) + accuracy);
      gap = Math.max(gap, distance);
      return new Parameters(
          surface.domainU().nearestTo(found.u(), near.u()),
          surface.domainV().nearestTo(found.v(), near.v()));
    }

    /**
     * Within the gap of a pole, one parameter is only noise, and keeps the value that it came with.
     */
    private Parameters steadied(Foot found, Parameters near, double noise) {
      Tangents at = found.tangents();
      double acrossU = at.alongU().length() * surface.domainU().length();
      double acrossV = at.alongV().length() * surface.domainV().length();
      double least = Math.min(2 * Math.PI * noise, COLLAPSED * Math.max(acrossU, acrossV));
      return acrossU <= least
          ? new Parameters(near.u(), found.v())
          : acrossV <= least ? new Parameters(found.u(), near.v()) : found.at();
    }

    private double distance(Parameters at, Vector3 point) {
      return surface.pointAt(at.u(), at.v()).distanceTo(point);
    }
  }
}
