package dev.stepdown.brep.explicit;

import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.layout.Pcurves;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.algebra.Splines;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.Domain;
import dev.stepdown.geometry.parametric.FreeFormCurve;
import dev.stepdown.geometry.parametric.FreeFormSurface;
import dev.stepdown.geometry.parametric.Plane;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.TrimmedSurface;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Gives a face to a format that has nothing but splines. */
public final class SplineFace {
  private static final Affine SWAP = Affine.of(0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0);

  /** A piece of a loop, in both its forms, which run the same way. At a pole it is one point. */
  private record Side(SplineCurve inParameters, SplineCurve inSpace) {}

  /** A parameter curve of a surface, in the parameters of its spline. */
  private record Scaled(Curve flat, SplineSheet sheet) implements Curve {
    @Override
    public Domain domain() {
      return flat.domain();
    }

    @Override
    public Vector3 derivativeAt(double t, int order) {
      Vector3 at = flat.pointAt(t);
      Vector3 chain = order == 0 ? Vector3.of(1, 1) : flat.derivativeAt(t, order);
      return Vector3.of(
          chain.x() * sheet.u().at(at.x(), order), chain.y() * sheet.v().at(at.y(), order));
    }
  }

  private SplineFace() {}

  /**
   * The face is explicit, with any seam that {@link FaceSplits#withSeams} gives it. The normal of
   * the result points outwards. Its outer loop comes first, the face lies to the left of each, and
   * each closes in (u, v).
   */
  public static TrimmedSurface of(Face face, Fidelity fidelity) {
    List<List<Side>> sides =
        face.loops().stream()
            .filter(loop -> !loop.coedges().isEmpty())
            .map(loop -> sidesOf(loop, face.surface()))
            .toList();
    SplineSheet sheet =
        SplineSheet.under(
            face,
            Box.around(
                2,
                sides.stream()
                    .flatMap(List::stream)
                    .flatMapToDouble(side -> Arrays.stream(side.inParameters.coordinates()))
                    .toArray()),
            fidelity);
    Affine map = face.sameSense() ? Affine.IDENTITY : SWAP;
    return new TrimmedSurface(
        face.sameSense() ? sheet.spline() : sheet.spline().transposed(),
        sides.stream()
            .map(
                loop ->
                    loop.stream()
                        .map(side -> Splines.flat(scaled(side.inParameters, sheet, fidelity), map))
                        .toList())
            .toList(),
        sides.stream().map(loop -> loop.stream().map(Side::inSpace).toList()).toList());
  }

  private static List<Side> sidesOf(Loop loop, Surface surface) {
    List<Side> sides = new ArrayList<>();
    List<Optional<SplineCurve>> closings = Pcurves.closings(loop);
    for (int i = 0; i < closings.size(); i++) {
      Coedge use = loop.coedges().get(i);
      SplineCurve edge = ExactCurves.toSpline(use.edge().curve());
      SplineCurve inSpace = use.forwards() ? edge : Splines.reversed(edge);
      sides.add(
          new Side(
              surface instanceof Plane plane
                  ? Splines.flat(inSpace, plane.axes().toAffine().inverse())
                  : Pcurves.alongLoop(use),
              inSpace));
      Vector3 pole = use.end().point();
      closings
          .get(i)
          .map(
              line ->
                  new Side(
                      line,
                      SplineCurve.bezier(
                          3, pole.x(), pole.y(), pole.z(), pole.x(), pole.y(), pole.z())))
          .ifPresent(sides::add);
    }
    return sides;
  }

  private static SplineCurve scaled(SplineCurve flat, SplineSheet sheet, Fidelity fidelity) {
    if (sheet.u() == SplineSheet.Scale.SAME && sheet.v() == SplineSheet.Scale.SAME) {
      return flat;
    }
    Curve exact = new Scaled(FreeFormCurve.of(flat), sheet);
    Surface spline = FreeFormSurface.of(sheet.spline());
    Hermite.Misfit misfit =
        (own, fitted) ->
            spline.pointAt(own.x(), own.y()).distanceTo(spline.pointAt(fitted.x(), fitted.y()))
                / fidelity.accuracy();
    Vector3 start = exact.pointAt(flat.knots().start());
    Vector3 end = exact.pointAt(flat.knots().end());
    // A line of constant u or v stays one, though its speed changes.
    boolean straight =
        flat.poleCount() == 2
            && Math.min(
                    misfit.of(start, Vector3.of(start.x(), end.y())),
                    misfit.of(start, Vector3.of(end.x(), start.y())))
                <= 1;
    return straight
        ? SplineCurve.bezier(2, start.x(), start.y(), end.x(), end.y())
        : Hermite.of(exact, misfit).spline();
  }
}
