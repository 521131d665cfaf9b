package dev.stepdown.geometry.arcs;

import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.Planes;
import dev.stepdown.geometry.parametric.EllipticArc;
import dev.stepdown.geometry.parametric.PlainCurve;
import dev.stepdown.geometry.parametric.Polyline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Lines and circular arcs that follow on from each other in a plane. It is immutable.
 *
 * <p>Each segment is given by its ends and its bulge, the tangent of a quarter of the angle through
 * which it turns anticlockwise. A line has the bulge 0, and a half circle 1 or -1.
 */
public final class ArcChain {
  private final Affine plane;
  private final double[] points;
  private final double[] bulges;

  private ArcChain(Affine plane, double[] points, double[] bulges) {
    this.plane = plane;
    this.points = points;
    this.bulges = bulges;
  }

  /**
   * Makes a chain of at least one segment.
   *
   * @param plane a rigid map that takes the xy plane to the chain's
   * @param points x and y in turn, for one point more than there are bulges
   */
  public static ArcChain of(Affine plane, double[] points, double[] bulges) {
    if (bulges.length == 0 || points.length != 2 * bulges.length + 2) {
      throw new GeometryException(
          bulges.length + " segments cannot have " + points.length / 2 + " points");
    }
    if (!DoubleStream.concat(Arrays.stream(points), Arrays.stream(bulges))
        .allMatch(Double::isFinite)) {
      throw new GeometryException("a number of the chain is not finite");
    }
    return new ArcChain(plane, points.clone(), bulges.clone());
  }

  public Affine plane() {
    return plane;
  }

  /** Returns the number of segments. */
  public int size() {
    return bulges.length;
  }

  /** Returns x and y in the plane of the start of a segment, or for {@code size()} of the end. */
  public double[] point(int index) {
    return new double[] {points[2 * index], points[2 * index + 1]};
  }

  public double bulge(int segment) {
    return bulges[segment];
  }

  public boolean isClosed() {
    return size() > 1 && Arrays.equals(point(0), point(size()));
  }

  /** Returns a segment as it lies in space, or nothing if it is a line. */
  public Optional<EllipticArc> arc(int segment) {
    double[] chord = Vectors.plus(point(segment + 1), -1, point(segment));
    double bulge = bulges[segment];
    if (bulge == 0 || Vectors.norm(chord) == 0) {
      return Optional.empty();
    }
    double aside = (1 - bulge * bulge) / (4 * bulge);
    double[] arm = {aside * chord[1] - chord[0] / 2, -aside * chord[0] - chord[1] / 2};
    return Optional.of(
        EllipticArc.of(
                Vectors.plus(point(segment), -1, arm),
                arm,
                new double[] {-arm[1], arm[0]},
                0,
                4 * StrictMath.atan(bulge))
            .under(plane));
  }

  /** Returns the same shape with each arc halved that has a larger bulge than some. */
  public ArcChain halvedAbove(double bulge) {
    DoubleStream.Builder newPoints = DoubleStream.builder().add(points[0]).add(points[1]);
    DoubleStream.Builder newBulges = DoubleStream.builder();
    for (int i = 0; i < size(); i++) {
      double[] from = point(i);
      double[] to = point(i + 1);
      double own = bulges[i];
      if (Math.abs(own) > bulge) {
        newPoints
            .add((from[0] + to[0] + own * (to[1] - from[1])) / 2)
            .add((from[1] + to[1] - own * (to[0] - from[0])) / 2);
        own /= 1 + Math.sqrt(1 + own * own);
        newBulges.add(own);
      }
      newPoints.add(to[0]).add(to[1]);
      newBulges.add(own);
    }
    return new ArcChain(plane, newPoints.build().toArray(), newBulges.build().toArray());
  }

  public PlainCurve segment(int index) {
    return arc(index)
        .<PlainCurve>map(arc -> arc)
        .orElseGet(
            () -> Polyline.between(plane.apply(point(index)), plane.apply(point(index + 1))));
  }

  /** Returns the segments in order, or the one circle that they make. */
  public List<PlainCurve> curves() {
    return circle()
        .map(List::<PlainCurve>of)
        .orElseGet(() -> IntStream.range(0, size()).mapToObj(this::segment).toList());
  }

  public Optional<EllipticArc> circle() {
    return size() == 2 && isClosed() && Math.abs(bulges[0]) == 1 && bulges[0] == bulges[1]
        ? arc(0).map(half -> half.part(0, 2))
        : Optional.empty();
  }

  /**
   * Joins single lines and circular arcs that follow on from each other. Returns nothing if they
   * leave a plane by more than some distance, which is also the one within which they count as
   * closed.
   */
  public static Optional<ArcChain> of(List<PlainCurve> segments, double rounding) {
    double[] all =
        segments.stream()
            .flatMap(
                each ->
                    each instanceof EllipticArc arc
                        ? DoubleStream.of(0, 0.3, 0.7, 1)
                            .mapToObj(share -> arc.coordinatesAt(arc.from() + share * arc.sweep()))
                        : Stream.of(each.tip(0), each.tip(1)))
            .flatMapToDouble(Arrays::stream)
            .toArray();
    return Planes.through(all, rounding).map(plane -> inPlane(segments, plane, rounding));
  }

  private static ArcChain inPlane(List<PlainCurve> segments, Affine plane, double rounding) {
    Affine toPlane = plane.inverse();
    List<double[]> points = new ArrayList<>(List.of(segments.get(0).tip(0)));
    DoubleStream.Builder bulges = DoubleStream.builder();
    for (PlainCurve segment : segments) {
      double bulge = 0;
      if (segment instanceof EllipticArc arc) {

        int parts = arc.sweep() > 1.95 * Math.PI ? 2 : 1;
        bulge =
            Math.copySign(
                arc.isClosed() ? 1 : StrictMath.tan(arc.sweep() / 4 / parts),
                toPlane.applyToVector(arc.normal())[2]);
        if (parts == 2) {
          points.add(arc.coordinatesAt(arc.from() + arc.sweep() / 2));
          bulges.add(bulge);
        }
      }
      points.add(segment.tip(1));
      bulges.add(bulge);
    }
    if (points.size() > 2
        && Vectors.distance(points.get(0), points.get(points.size() - 1)) <= rounding) {
      points.set(points.size() - 1, points.get(0));
    }
    return of(
        plane,
        points.stream()
            .flatMapToDouble(point -> Arrays.stream(toPlane.apply(point), 0, 2))
            .toArray(),
        bulges.build().toArray());
  }
}
