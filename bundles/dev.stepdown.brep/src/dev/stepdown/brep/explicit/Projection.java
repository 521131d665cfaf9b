package dev.stepdown.brep.explicit;

import dev.stepdown.brep.Coedge;
import dev.stepdown.brep.Edge;
import dev.stepdown.brep.layout.Guides;
import dev.stepdown.brep.layout.LoopProjection;
import dev.stepdown.brep.layout.ParameterCurve;
import dev.stepdown.brep.layout.Pcurves;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.algebra.Splines;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.FreeFormCurve;
import dev.stepdown.geometry.parametric.Parameters;
import dev.stepdown.geometry.parametric.Plane;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Gives explicit edges their parameter curves on one surface, within the accuracy at the places
 * tested.
 */
public final class Projection {
  /**
   * On a plane they only tell inside from outside, so this share of an edge's size is close enough.
   */
  private static final double ROUGH = 1e-4;

  /** Nothing is gained by following an edge much more closely than it follows its surface. */
  private static final double SHARE_OF_GAP = 0.2;

  private final Surface surface;
  private final Function<Vector3, Parameters> inverse;
  private final Fidelity fidelity;

  public Projection(Surface surface, Fidelity fidelity) {
    this.surface = surface;
    this.fidelity = fidelity;
    inverse = surface.inverse();
  }

  public Coedge of(Coedge use) {
    return of(List.of(use), Guides.NONE).get(0);
  }

  /** Projects a coedge to where another one lies that runs beside it. */
  public Coedge inPlaceOf(Coedge old, Coedge use) {
    return surface instanceof Plane
        ? of(use)
        : with(
            use,
            lighter(LoopProjection.beside(old, use, surface, inverse, fidelity.accuracy() / 4)));
  }

  /** Takes the coedges of one loop. */
  List<Coedge> of(List<Coedge> uses, Guides guides) {
    if (surface instanceof Plane plane) {
      return uses.stream().map(use -> with(use, onPlane(use.edge(), plane))).toList();
    }
    List<ParameterCurve> traced =
        LoopProjection.of(uses, guides, surface, inverse, fidelity.accuracy() / 4);
    return IntStream.range(0, uses.size())
        .mapToObj(i -> with(uses.get(i), lighter(traced.get(i))))
        .toList();
  }

  /**
   * Receivers drop a parameter curve whose ends are further from the vertices than the file
   * declares.
   */
  private Coedge with(Coedge use, SplineCurve flat) {
    Coedge made =
        Pcurves.coedge(use.edge(), use.forwards(), Splines.flat(flat, Affine.IDENTITY), surface);
    for (Coedge way : List.of(made, made.reversed())) {
      double[] at = Pcurves.start(way);
      fidelity.gap(surface.pointAt(at[0], at[1]).distanceTo(way.start().point()));
    }
    return made;
  }

  private SplineCurve onPlane(Edge edge, Plane plane) {
    TrimmedCurve curve = edge.curve();
    Affine back = plane.axes().toAffine().inverse();
    Curve local = curve.under(back);
    fidelity.gap(
        Arrays.stream(local.domain().cuts(0, curve.span()))
            .map(t -> Math.abs(local.pointAt(t).z()))
            .max()
            .orElseThrow());
    return curve.basis() instanceof FreeFormCurve free
        ? (SplineCurve) back.apply(free.toSpline())
        : Hermite.of(local, (exact, fitted) -> exact.distanceTo(fitted) / (ROUGH * edge.length()))
            .spline();
  }

  private SplineCurve lighter(ParameterCurve traced) {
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
    return fit.spline();
  }
}
