package dev.stepdown.model;

import dev.stepdown.brep.Edge;
import dev.stepdown.brep.StoredCurve;
import dev.stepdown.brep.explicit.ExactCurves;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.parametric.CompositeCurve;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.CurveReplica;
import dev.stepdown.geometry.parametric.Ellipse;
import dev.stepdown.geometry.parametric.EllipticArc;
import dev.stepdown.geometry.parametric.FreeFormCurve;
import dev.stepdown.geometry.parametric.Line;
import dev.stepdown.geometry.parametric.PlainCurve;
import dev.stepdown.geometry.parametric.Polyline;
import dev.stepdown.geometry.parametric.Primitive;
import dev.stepdown.geometry.parametric.Shape;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import java.util.List;

/**
 * Views the curves of a model as figures. Each figure runs the way of the record that it comes
 * from.
 */
public final class CurveFigures {

  private CurveFigures() {}

  /** Returns none for an edge that has no exact form as lines, arcs and splines. */
  public static List<Figure> of(Edge edge) {
    if (edge.isCutByVertices()
        && edge.basis() instanceof StoredCurve stored
        && stored.basis() instanceof Line line) {
      // The vertices are where the neighbours end, so that outlines close.
      Vector3 start = edge.start().point();
      Vector3 end = edge.end().point();
      return List.of(
          figure(
              stored,
              end.minus(start).dot(line.vector()) < 0
                  ? Polyline.between(end.toArray(), start.toArray())
                  : Polyline.between(start.toArray(), end.toArray())));
    }
    return hasFigures(edge.basis()) ? of(edge.curve()) : List.of();
  }

  /** Returns none for a curve that is endless or has no exact form. */
  static List<Figure> of(Curve curve) {
    return hasFigures(curve) && curve.domain().isBounded()
        ? between(curve, curve.domain().start(), curve.domain().end())
        : List.of();
  }

  private static boolean hasFigures(Shape curve) {
    return curve instanceof StoredCurve
        || (curve instanceof TrimmedCurve
                || curve instanceof CurveReplica
                || curve instanceof CompositeCurve)
            && curve.parts().stream().allMatch(CurveFigures::hasFigures);
  }

  private static List<Figure> between(Curve curve, double low, double high) {
    if (curve instanceof TrimmedCurve part) {
      double from = part.basisParameter(low);
      double to = high == part.span() ? part.to() : part.basisParameter(high);
      return between(part.basis(), Math.min(from, to), Math.max(from, to));
    } else if (curve instanceof CurveReplica replica) {
      return between(replica.basis(), low, high).stream()
          .map(figure -> figure.within(replica.map()))
          .toList();
    } else if (curve instanceof CompositeCurve chain) {
      return ExactCurves.partsOf(chain, low, high).stream()
          .flatMap(part -> between(part.basis(), part.from(), part.to()).stream())
          .toList();
    }
    StoredCurve stored = (StoredCurve) curve;
    return geometry(stored, low, high).stream().map(piece -> figure(stored, piece)).toList();
  }

  private static Figure figure(StoredCurve curve, Primitive geometry) {
    return new Figure(curve.source().id(), curve.source().name(), curve.layer(), geometry);
  }

  private static List<? extends Primitive> geometry(StoredCurve stored, double low, double high) {
    Curve curve = stored.basis();
    if (curve instanceof FreeFormCurve free) {
      boolean polyline = !stored.isSpline() && free.toSpline().degree() == 1;
      return ExactCurves.splinesOf(free, low, high).stream()
          .map(piece -> polyline ? new Polyline(piece.coordinates()) : Primitive.of(piece))
          .toList();
    } else if (curve instanceof Ellipse ellipse) {
      return List.of(arcOf(ellipse, low, high));
    } else if (!(curve instanceof Line)) {
      return ExactCurves.splinesOf(curve, low, high).stream().map(Primitive::of).toList();
    }
    return List.of(Polyline.between(curve.pointAt(low).toArray(), curve.pointAt(high).toArray()));
  }

  private static EllipticArc arcOf(Ellipse ellipse, double low, double high) {
    return EllipticArc.of(1, 1, low, EllipticArc.sweepBetween(low, high))
        .under(
            ellipse
                .axes()
                .toAffine()
                .after(Affine.scaling(ellipse.radiusA(), ellipse.radiusB(), 1)));
  }

  /**
   * Views the curve of an explicit edge, which runs along its basis. A straight spline becomes a
   * line.
   */
  public static PlainCurve plain(TrimmedCurve curve) {
    if (curve.basis() instanceof Ellipse ellipse) {
      return arcOf(ellipse, curve.from(), curve.to());
    }
    SplineCurve spline = ExactCurves.toSpline(curve);
    return spline.poleCount() == 2 ? new Polyline(spline.coordinates()) : FreeFormCurve.of(spline);
  }
}
