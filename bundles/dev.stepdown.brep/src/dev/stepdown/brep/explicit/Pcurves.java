package dev.stepdown.brep.explicit;

import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.Parametrisation;
import dev.stepdown.brep.Trim;
import dev.stepdown.brep.analysis.ParameterCurve;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.algebra.PointGrid;
import dev.stepdown.geometry.algebra.Splines;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.Domain;
import dev.stepdown.geometry.parametric.FreeFormCurve;
import dev.stepdown.geometry.parametric.Parameters;
import dev.stepdown.geometry.parametric.Plane;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The parameter curves of the coedges of explicit faces. */
public final class Pcurves {
  /**
   * On a plane they only tell inside from outside, so this share of an edge's size is close enough.
   */
  private static final double ROUGH = 1e-3;

  /** Nothing is gained by following an edge much more closely than it follows its surface. */
  private static final double SHARE_OF_GAP = 0.2;

  /** A circle of a surface that is smaller than this share of an edge is a pole. */
  private static final double POLE = 1e-4;

  /** A step of more than this share of a loop between two parameter curves is no rounding. */
  private static final double OPEN = 0.05;

  private Pcurves() {}

  /**
   * Along a pole a loop has no edge. Returns for each coedge any line that must follow it in (u,
   * v).
   */
  public static List<Optional<SplineCurve>> closings(Loop loop) {
    List<Coedge> all = loop.coedges();
    Box box = boxOf(List.of(loop));
    return IntStream.range(0, all.size())
        .mapToObj(
            i -> {
              double[] end = end(all.get(i));
              double[] next = start(all.get((i + 1) % all.size()));
              return IntStream.range(0, 2)
                      .anyMatch(
                          axis ->
                              Math.abs(next[axis] - end[axis])
                                  > OPEN * (box.max(axis) - box.min(axis)))
                  ? Optional.of(SplineCurve.bezier(2, end[0], end[1], next[0], next[1]))
                  : Optional.<SplineCurve>empty();
            })
        .toList();
  }

  /** Returns the curve in (u, v), which runs with the edge and has its parameter. */
  public static SplineCurve of(Coedge coedge) {
    return ((FreeFormCurve) coedge.trims().get(0).curve()).spline();
  }

  /** Returns the same in the direction of the loop. */
  public static SplineCurve alongLoop(Coedge coedge) {
    return coedge.forwards() ? of(coedge) : Splines.reversed(of(coedge));
  }

  public static double[] start(Coedge coedge) {
    return of(coedge).pole(coedge.forwards() ? 0 : of(coedge).poleCount() - 1);
  }

  public static double[] end(Coedge coedge) {
    return start(coedge.reversed());
  }

  static Coedge coedge(Edge edge, boolean forwards, SplineCurve pcurve, Surface surface) {
    return new Coedge(
        edge,
        forwards,
        List.of(
            new Trim(
                FreeFormCurve.of(Splines.over(pcurve, edge.curve().from(), edge.curve().to())),
                surface,
                Parametrisation.SAME)));
  }

  static Coedge shifted(Coedge coedge, double[] shift) {
    return shift[0] == 0 && shift[1] == 0
        ? coedge
        : coedge(
            coedge.edge(),
            coedge.forwards(),
            Splines.flat(of(coedge), Affine.shift(shift[0], shift[1], 0)),
            coedge.trims().get(0).surface());
  }

  /** Projects an edge on a surface, within the accuracy at the places tested. */
  static Coedge projected(
      Edge edge,
      boolean forwards,
      Surface surface,
      Function<Vector3, Parameters> inverse,
      Fidelity fidelity) {
    TrimmedCurve curve = edge.curve();
    if (surface instanceof Plane plane) {
      Curve local = curve.under(plane.axes().toAffine().inverse());
      SplineCurve flat =
          curve.basis() instanceof FreeFormCurve free
              ? (SplineCurve) plane.axes().toAffine().inverse().apply(free.spline())
              : Hermite.of(
                      local,
                      (exact, fitted) ->
                          exact.distanceTo(fitted)
                              / (ROUGH * curve.span() * local.derivativeAt(0, 1).length()))
                  .spline();
      fidelity.gap(
          Arrays.stream(local.domain().cuts(0, curve.span()))
              .map(t -> Math.abs(local.pointAt(t).z()))
              .max()
              .orElseThrow());
      return coedge(edge, forwards, Splines.flat(flat, Affine.IDENTITY), surface);
    }
    ParameterCurve traced = ParameterCurve.of(curve, surface, inverse, fidelity.accuracy() / 4);
    double allowed = Math.max(fidelity.accuracy(), SHARE_OF_GAP * traced.gap());
    Hermite.Fit fit =
        Hermite.of(
            ExactCurves.whole(traced.spline()),
            (exact, fitted) ->
                surface
                        .pointAt(exact.x(), exact.y())
                        .distanceTo(surface.pointAt(fitted.x(), fitted.y()))
                    / allowed);
    fidelity.gap(traced.gap() + Math.min(1, fit.misfit()) * allowed);
    return coedge(edge, forwards, Splines.flat(fit.spline(), Affine.IDENTITY), surface);
  }

  /** Returns points along a loop, close enough to stand for it as a polygon. */
  static List<double[]> polygon(List<Coedge> coedges) {
    return coedges.stream()
        .map(Pcurves::alongLoop)
        .flatMap(
            curve ->
                Arrays.stream(PointGrid.bySpan(curve.knots(), curve.degree() == 1 ? 1 : 4, 400))
                    .mapToObj(curve::pointAt))
        .toList();
  }

  /** Returns the box round the parameter curves of some loops, which must have an edge. */
  public static Box boxOf(List<Loop> loops) {
    return Box.around(
        2,
        loops.stream()
            .flatMap(loop -> polygon(loop.coedges()).stream())
            .flatMapToDouble(Arrays::stream)
            .toArray());
  }

  /** Tells whether a loop that closes in (u, v) runs round a place, as far as its polygon shows. */
  static boolean encloses(Loop loop, Surface surface, double[] place) {
    List<double[]> polygon = polygon(loop.coedges());
    Box box = boxOf(List.of(loop));
    double u = surface.domainU().nearestTo(place[0], (box.min(0) + box.max(0)) / 2);
    double v = surface.domainV().nearestTo(place[1], (box.min(1) + box.max(1)) / 2);
    boolean inside = false;
    for (int i = 0; i < polygon.size(); i++) {
      double[] a = polygon.get(i);
      double[] b = polygon.get((i + 1) % polygon.size());
      inside ^= a[1] > v != b[1] > v && u < a[0] + (v - a[1]) * (b[0] - a[0]) / (b[1] - a[1]);
    }
    return inside;
  }

  public static Domain domainOf(Surface surface, int axis) {
    return axis == 0 ? surface.domainU() : surface.domainV();
  }

  /** Returns how often a loop runs round its surface along an axis. */
  public static int turns(Loop loop, Surface surface, int axis) {
    Domain domain = domainOf(surface, axis);
    List<Coedge> all = loop.coedges();
    int turns =
        all.isEmpty() || !domain.isPeriodic()
            ? 0
            : (int)
                Math.rint(
                    (end(all.get(all.size() - 1))[axis] - start(all.get(0))[axis])
                        / domain.length());
    return turns != 0 && startsAtPole(all.get(0), axis) ? 0 : turns;
  }

  /** Tells whether going round a closed surface along an axis stays at the start of a coedge. */
  static boolean startsAtPole(Coedge coedge, int axis) {
    Surface surface = coedge.trims().get(0).surface();
    double[] at = start(coedge);
    double half = domainOf(surface, axis).length() / 2;
    Vector3 point = surface.pointAt(at[0], at[1]);
    return point.distanceTo(surface.pointAt(at[0] + (1 - axis) * half, at[1] + axis * half))
        <= POLE * point.distanceTo(coedge.curve().pointAt(coedge.curve().span() / 2));
  }

  /** Returns twice the area that a loop encloses, which is negative if it runs clockwise. */
  static double twiceArea(Loop loop) {
    List<double[]> points = polygon(loop.coedges());
    double sum = 0;
    for (int i = 2; i < points.size(); i++) {
      sum +=
          (points.get(i - 1)[0] - points.get(0)[0]) * (points.get(i)[1] - points.get(0)[1])
              - (points.get(i)[0] - points.get(0)[0]) * (points.get(i - 1)[1] - points.get(0)[1]);
    }
    return sum;
  }
}
