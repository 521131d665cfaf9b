package dev.stepdown.analytic;

import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.layout.Pcurves;
import dev.stepdown.brep.layout.Poles;
import dev.stepdown.brep.layout.Region;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.Plane;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Turns a surface about its own axis so that it suits a face: a seam of the face becomes its seam,
 * and any other face lies away from that.
 */
final class Seating {

  private static final int CHORDS = 16;

  private Seating() {}

  static Surface of(Elementary fit, Candidate candidate) {
    Face face = candidate.face();
    Axes axes = fit.axes();
    Vector3 centre = candidate.samples().centre();
    if (fit.kind() == Elementary.Kind.PLANE) {
      return new Plane(Axes.of(fit.footOf(centre), axes.z(), Vector3.X));
    }
    List<Edge> seams = seamsOf(face);
    Vector3 up =
        fit.kind() == Elementary.Kind.SPHERE
            ? axisOfBall(axes.origin(), candidate, !seams.isEmpty())
            : axes.z().times(fit.second() < 0 ? -1 : 1);
    Vector3 origin =
        fit.kind() == Elementary.Kind.CYLINDER || fit.kind() == Elementary.Kind.CONE
            ? axes.origin().plus(axes.origin().wayTo(centre, up), up)
            : axes.origin();
    // A ring has two seams, and that along its meridian keeps to one side.
    Vector3 side =
        seams.stream()
            .max(
                Comparator.comparingDouble(
                    edge ->
                        outwards(edge.curve().pointAt(0.3 * edge.curve().span()), origin, up)
                            .dot(
                                outwards(
                                    edge.curve().pointAt(0.7 * edge.curve().span()), origin, up))))
            .map(edge -> outwards(edge.middle(), origin, up))
            .orElse(origin.minus(centre));
    double radius =
        fit.kind() == Elementary.Kind.CONE
            ? fit.radius() + axes.toLocal(origin).z() * StrictMath.tan(fit.second())
            : fit.radius();
    return new Elementary(fit.kind(), Axes.of(origin, up, side), radius, Math.abs(fit.second()))
        .toSurface();
  }

  /** Returns the edges along which a face meets itself, which a loose face does not share. */
  static List<Edge> seamsOf(Face face) {
    return Region.of(face).chains().stream().flatMap(chain -> chain.seams().stream()).toList();
  }

  private static Vector3 outwards(Vector3 point, Vector3 origin, Vector3 up) {
    return point.minus(origin).plus(-origin.wayTo(point, up), up).unit();
  }

  /**
   * A small face lies on the equator, and a larger one round a pole. One with a seam keeps the
   * poles of its spline, or the axis round which that closes.
   */
  private static Vector3 axisOfBall(Vector3 centre, Candidate candidate, boolean hasSeam) {
    Vector3 mean = candidate.samples().centre().minus(centre).unit();
    if (!hasSeam
        && candidate.samples().points().stream()
            .allMatch(point -> point.minus(centre).unit().dot(mean) > 0.2)) {
      return Axes.of(centre, mean, Vector3.Z).x();
    }
    // Receivers take a loop that leaves both poles in the face for the border of its hole.
    Optional<Vector3> throughLoop =
        candidate.face().loops().stream()
            .map(loop -> areaOf(loop, centre))
            .filter(area -> !hasSeam && area.length() > 0)
            .max(Comparator.comparingDouble(Vector3::length));
    if (throughLoop.isPresent()) {
      return throughLoop.get().times(throughLoop.get().dot(mean) < 0 ? -1 : 1).unit();
    }
    Surface old = candidate.face().surface();
    return Stream.concat(
            candidate.face().loops().stream()
                .filter(loop -> !loop.coedges().isEmpty())
                .flatMap(loop -> Pcurves.closings(loop).stream())
                .flatMap(Optional::stream)
                .filter(any -> Region.of(candidate.face()).isFlat())
                .map(line -> old.pointAt(line.pole(0)[0], line.pole(0)[1])),
            Poles.atBorders(old).stream())
        .map(pole -> pole.minus(centre).unit())
        .findFirst()
        .orElseGet(
            () -> {
              Box box = Pcurves.boxOf(candidate.face().loops());
              // Of the two families of lines, the parallels keep their plane's direction.
              return IntStream.range(0, 2)
                  .mapToObj(
                      axis ->
                          List.of(
                              normalOfLine(old, box, axis, 0.3), normalOfLine(old, box, axis, 0.6)))
                  .min(Comparator.comparingDouble(both -> both.get(0).cross(both.get(1)).length()))
                  .orElseThrow()
                  .get(0);
            });
  }

  private static Vector3 normalOfLine(Surface surface, Box box, int axis, double across) {
    List<Vector3> three =
        DoubleStream.of(0.1, 0.4, 0.75)
            .mapToObj(
                along ->
                    surface.pointAt(
                        box.min(0) + (box.max(0) - box.min(0)) * (axis == 0 ? along : across),
                        box.min(1) + (box.max(1) - box.min(1)) * (axis == 0 ? across : along)))
            .toList();
    return three.get(1).minus(three.get(0)).cross(three.get(2).minus(three.get(0))).unit();
  }

  /** Returns twice the vector area within a loop. */
  private static Vector3 areaOf(Loop loop, Vector3 centre) {
    return loop.coedges().stream()
        .map(Coedge::curve)
        .flatMap(
            curve ->
                IntStream.range(0, CHORDS)
                    .mapToObj(
                        i ->
                            curve
                                .pointAt(curve.span() * i / CHORDS)
                                .minus(centre)
                                .cross(
                                    curve.pointAt(curve.span() * (i + 1) / CHORDS).minus(centre))))
        .reduce(Vector3.ZERO, Vector3::plus);
  }
}
