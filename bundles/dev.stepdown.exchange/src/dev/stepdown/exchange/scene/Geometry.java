package dev.stepdown.exchange.scene;

import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.BezierTriangle;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Patch;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.parametric.EllipticArc;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One curve or surface of a scene. */
public interface Geometry {
  /** Returns a whole spline curve or surface. */
  static Geometry of(Spline spline) {
    return spline instanceof SplineCurve curve
        ? new FreeForm(curve)
        : new Face((SplineSurface) spline, List.of());
  }

  /** Returns a whole rectangle or triangle. */
  static Geometry ofPatch(Patch patch) {
    return patch instanceof BezierTriangle triangle
        ? new Triangle(triangle)
        : of((SplineSurface) patch);
  }

  /** Returns the image under a map. */
  Geometry under(Affine map);

  /** A curve in space, or in the parameters of a surface. */
  interface Curve extends Geometry {
    @Override
    Curve under(Affine map);

    /** Returns the same shape as a spline. */
    SplineCurve toSpline();
  }

  /** A spline curve. */
  record FreeForm(SplineCurve spline) implements Curve {
    /** Returns the part of a curve between two parameters, in either order, if they leave any. */
    public static FreeForm within(SplineCurve curve, double t, double otherT) {
      double from = Math.max(curve.knots().start(), Math.min(t, otherT));
      double to = Math.min(curve.knots().end(), Math.max(t, otherT));
      return new FreeForm(
          from < to && to - from < (1 - 1e-9) * (curve.knots().end() - curve.knots().start())
              ? curve.segment(from, to)
              : curve);
    }

    @Override
    public FreeForm under(Affine map) {
      return new FreeForm((SplineCurve) map.apply(spline));
    }

    @Override
    public SplineCurve toSpline() {
      return spline;
    }
  }

  /** Straight lines through two or more points, three numbers each. */
  record Lines(double[] points) implements Curve {
    /** Makes one line; coordinates that are left out are zero. */
    public static Lines between(double[] from, double[] to) {
      double[] points = Arrays.copyOf(from, 6);
      System.arraycopy(to, 0, points, 3, to.length);
      return new Lines(points);
    }

    public int count() {
      return points.length / 3;
    }

    public double[] point(int index) {
      return Arrays.copyOfRange(points, 3 * index, 3 * index + 3);
    }

    @Override
    public Lines under(Affine map) {
      return new Lines(map.applyToAll(3, points));
    }

    @Override
    public SplineCurve toSpline() {
      return SplineCurve.of(
          KnotVector.bezier(1, IntStream.range(0, count()).asDoubleStream().toArray()), 3, points);
    }
  }

  /** A circle, an ellipse, or a part of one. */
  record Arc(EllipticArc arc) implements Curve {
    @Override
    public Arc under(Affine map) {
      return new Arc(arc.under(map));
    }

    @Override
    public SplineCurve toSpline() {
      return arc.toSpline();
    }
  }

  /** A spline surface, cut to its loops if it has any. */
  record Face(SplineSurface surface, List<Loop> loops) implements Geometry {

    /** Returns the part of a surface between two values of u and two of v, if they leave any. */
    public static Face within(
        SplineSurface surface, double u, double otherU, double v, double otherV) {
      double fromU = Math.max(surface.knotsU().start(), Math.min(u, otherU));
      double toU = Math.min(surface.knotsU().end(), Math.max(u, otherU));
      double fromV = Math.max(surface.knotsV().start(), Math.min(v, otherV));
      double toV = Math.min(surface.knotsV().end(), Math.max(v, otherV));
      double share =
          (toU - fromU)
              / (surface.knotsU().end() - surface.knotsU().start())
              * (toV - fromV)
              / (surface.knotsV().end() - surface.knotsV().start());
      // Files round a range more coarsely than their knots.
      return new Face(
          fromU < toU && fromV < toV && share < 1 - 1e-6
              ? surface.segment(fromU, toU, fromV, toV)
              : surface,
          List.of());
    }

    @Override
    public Face under(Affine map) {
      return new Face(
          (SplineSurface) map.apply(surface), loops.stream().map(loop -> loop.under(map)).toList());
    }
  }

  /**
   * A closed boundary of a face, in one or both of the forms that files have. Its curves are in
   * order, and each may run either way. A point is on the face if it is inside an odd number of
   * loops.
   */
  record Loop(List<Curve> inSpace, List<Curve> inParameters) {

    /** Returns the edge of a whole surface, in its parameters. */
    public static Loop around(SplineSurface surface) {
      double u = surface.knotsU().start();
      double v = surface.knotsV().start();
      double lastU = surface.knotsU().end();
      double lastV = surface.knotsV().end();
      return new Loop(
          List.of(),
          List.of(
              new Lines(
                  new double[] {u, v, 0, lastU, v, 0, lastU, lastV, 0, u, lastV, 0, u, v, 0})));
    }

    public Loop under(Affine map) {
      return new Loop(inSpace.stream().map(curve -> curve.under(map)).toList(), inParameters);
    }
  }

  /** A triangular Bézier patch. */
  record Triangle(BezierTriangle triangle) implements Geometry {
    @Override
    public Triangle under(Affine map) {
      return new Triangle(
          BezierTriangle.of(triangle.degree(), map.applyToAll(3, triangle.coordinates()))
              .withWeights(triangle.weights()));
    }
  }
}
