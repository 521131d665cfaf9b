package dev.stepdown.exchange.reading;

import dev.stepdown.exchange.scene.Geometry;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.Planes;
import dev.stepdown.geometry.arcs.ArcChain;
import dev.stepdown.geometry.parametric.EllipticArc;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Chains of arcs as the curves of a scene, and back. */
public final class Chains {
  private Chains() {}

  public static Geometry.Curve segment(ArcChain chain, int index) {
    return chain
        .arc(index)
        .<Geometry.Curve>map(Geometry.Arc::new)
        .orElseGet(
            () ->
                Geometry.Lines.between(
                    chain.plane().apply(chain.point(index)),
                    chain.plane().apply(chain.point(index + 1))));
  }

  /** Returns the segments in order, or the one circle that they make. */
  public static List<Geometry.Curve> curvesOf(ArcChain chain) {
    return circleOf(chain)
        .map(circle -> List.<Geometry.Curve>of(new Geometry.Arc(circle)))
        .orElseGet(
            () -> IntStream.range(0, chain.size()).mapToObj(i -> segment(chain, i)).toList());
  }

  /** Returns the single lines of a polyline, and any other curve as it is. */
  public static Stream<Geometry.Curve> segmentsOf(Geometry.Curve curve) {
    return curve instanceof Geometry.Lines lines
        ? IntStream.range(1, lines.count())
            .mapToObj(i -> Geometry.Lines.between(lines.point(i - 1), lines.point(i)))
        : Stream.of(curve);
  }

  public static Optional<EllipticArc> circleOf(ArcChain chain) {
    return chain.size() == 2
            && chain.isClosed()
            && Math.abs(chain.bulge(0) + chain.bulge(1)) == 2
            && chain.bulge(0) == chain.bulge(1)
        ? chain.arc(0).map(half -> half.part(0, 2))
        : Optional.empty();
  }

  public static double[] startOf(Geometry.Curve curve) {
    return pointOf(curve, 0);
  }

  public static double[] endOf(Geometry.Curve curve) {
    return pointOf(curve, 1);
  }

  private static double[] pointOf(Geometry.Curve curve, int end) {
    if (curve instanceof Geometry.Lines lines) {
      return lines.point(end * (lines.count() - 1));
    } else if (curve instanceof Geometry.Arc arc) {
      return arc.arc().pointAt(arc.arc().from() + end * arc.arc().sweep());
    }
    SplineCurve spline = curve.toSpline();
    return Arrays.copyOf(
        spline.pointAt(end == 0 ? spline.knots().start() : spline.knots().end()), 3);
  }

  /**
   * Joins single lines and circular arcs that follow on from each other. Returns nothing if they
   * leave a plane by more than some distance, which is also the one within which they count as
   * closed.
   */
  public static Optional<ArcChain> of(List<Geometry.Curve> segments, double rounding) {
    double[] all =
        segments.stream()
            .flatMap(
                each ->
                    each instanceof Geometry.Arc arc
                        ? DoubleStream.of(0, 0.3, 0.7, 1)
                            .mapToObj(
                                share ->
                                    arc.arc().pointAt(arc.arc().from() + share * arc.arc().sweep()))
                        : Stream.of(startOf(each), endOf(each)))
            .flatMapToDouble(Arrays::stream)
            .toArray();
    return Planes.through(all, rounding).map(plane -> inPlane(segments, plane, rounding));
  }

  private static ArcChain inPlane(List<Geometry.Curve> segments, Affine plane, double rounding) {
    Affine toPlane = plane.inverse();
    List<double[]> points = new ArrayList<>(List.of(startOf(segments.get(0))));
    DoubleStream.Builder bulges = DoubleStream.builder();
    for (Geometry.Curve segment : segments) {
      double bulge = 0;
      if (segment instanceof Geometry.Arc round) {
        EllipticArc arc = round.arc();
        int parts = arc.sweep() > 1.95 * Math.PI ? 2 : 1;
        bulge =
            Math.copySign(
                arc.isClosed() ? 1 : StrictMath.tan(arc.sweep() / 4 / parts),
                toPlane.applyToVector(arc.normal())[2]);
        if (parts == 2) {
          points.add(arc.pointAt(arc.from() + arc.sweep() / 2));
          bulges.add(bulge);
        }
      }
      points.add(endOf(segment));
      bulges.add(bulge);
    }
    if (points.size() > 2
        && Vectors.distance(points.get(0), points.get(points.size() - 1)) <= rounding) {
      points.set(points.size() - 1, points.get(0));
    }
    return ArcChain.of(
        plane,
        points.stream()
            .flatMapToDouble(point -> Arrays.stream(toPlane.apply(point), 0, 2))
            .toArray(),
        bulges.build().toArray());
  }
}
