package dev.stepdown.brep.layout;

import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.Parametrisation;
import dev.stepdown.brep.Trim;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.algebra.PointGrid;
import dev.stepdown.geometry.algebra.Splines;
import dev.stepdown.geometry.parametric.Domain;
import dev.stepdown.geometry.parametric.FreeFormCurve;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The parameter curves of coedges that have exactly one each, as a spline in (u, v). */
public final class Pcurves {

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
    return ((FreeFormCurve) coedge.trims().get(0).curve()).toSpline();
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

  /** Returns a use of an edge with a curve in (u, v) that runs with the edge. */
  public static Coedge coedge(Edge edge, boolean forwards, SplineCurve pcurve, Surface surface) {
    TrimmedCurve curve = edge.curve();
    SplineCurve timed =
        Splines.over(
            pcurve, Math.min(curve.from(), curve.to()), Math.max(curve.from(), curve.to()));
    return new Coedge(
        edge, forwards, List.of(new Trim(FreeFormCurve.of(timed), surface, Parametrisation.SAME)));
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

  static Loop shifted(Loop loop, double[] shift) {
    return loop.replacing(coedge -> Stream.of(shifted(coedge, shift)));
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

  public static Domain domainOf(Surface surface, int axis) {
    return axis == 0 ? surface.domainU() : surface.domainV();
  }

  /** Returns the point of a surface at one parameter along an axis, and another across it. */
  static Vector3 pointAt(Surface surface, int axis, double along, double across) {
    return axis == 0 ? surface.pointAt(along, across) : surface.pointAt(across, along);
  }
}
