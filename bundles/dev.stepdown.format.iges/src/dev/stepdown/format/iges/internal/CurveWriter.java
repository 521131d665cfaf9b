package dev.stepdown.format.iges.internal;

import dev.stepdown.brep.Edge;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.explicit.ExactCurves;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.Planes;
import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.Domain;
import dev.stepdown.geometry.parametric.Ellipse;
import dev.stepdown.geometry.parametric.FreeFormSurface;
import dev.stepdown.geometry.parametric.Line;
import dev.stepdown.geometry.parametric.Polyline;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes lines, arcs and splines. Each method returns the pointer to what it has added. */
final class CurveWriter {
  private final Sections out;
  private final Map<String, Source> sources = new HashMap<>();

  /** Gives the attributes of the curve of a face's edge. */
  interface EdgeStyle {
    EdgeStyle PLAIN = (face, edge) -> Sections.Attributes.DEPENDENT;

    Sections.Attributes of(Face face, Edge edge);
  }

  CurveWriter(Sections out) {
    this.out = out;
  }

  /** Returns the face or edge that each spline was written for. */
  Map<String, Source> sources() {
    return sources;
  }

  /** Writes the curve of an explicit edge. A circle starts at the angle zero. */
  int add(TrimmedCurve curve, Sections.Attributes attributes, Source source) {
    if (curve.basis() instanceof Polyline lines) {
      return lines.count() == 2
          ? out.add(0, 0, attributes, Entity.LINE, lines.points())
          : out.add(12, 0, attributes, Entity.POINTS, 2, lines.count(), lines.points());
    } else if (curve.basis() instanceof Line) {
      return out.add(0, 0, attributes, Entity.LINE, curve.start(), curve.end());
    } else if (curve.basis() instanceof Ellipse conic && !losesItsStart(curve, conic)) {
      double a = conic.radiusA();
      double b = conic.radiusB();
      double from = a == b ? 0 : curve.from();
      double to = from + (isWhole(curve) ? 0 : curve.span());
      double[] ends = {
        a * StrictMath.cos(from),
        b * StrictMath.sin(from),
        a * StrictMath.cos(to),
        b * StrictMath.sin(to)
      };
      Axes axes = conic.axes();
      return a == b
          ? out.add(
              0,
              matrix(Axes.of(axes.origin(), axes.z(), curve.start().minus(axes.origin()))),
              attributes,
              Entity.ARC,
              new double[3],
              ends)
          : out.add(
              1,
              matrix(axes),
              attributes,
              Entity.CONIC,
              b / a,
              0.0,
              a / b,
              0.0,
              0.0,
              -a * b,
              0.0,
              ends);
    }
    return spline(ExactCurves.toSpline(curve), attributes, source);
  }

  private static boolean isWhole(TrimmedCurve arc) {
    return arc.span() >= 2 * Math.PI * (1 - ExactCurves.SAME_PLACE);
  }

  /** Receivers start a whole ellipse on its first axis, wherever its vertex is. */
  private static boolean losesItsStart(TrimmedCurve arc, Ellipse conic) {
    return conic.radiusA() != conic.radiusB()
        && isWhole(arc)
        && Math.abs(Domain.TURN.nearestTo(arc.from(), 0)) > ExactCurves.SAME_PLACE;
  }

  /** Writes a curve or a surface. A curve with two coordinates lies in the plane z = 0. */
  int spline(Spline spline, Sections.Attributes attributes, Source source) {
    int pointer =
        out.add(
            0,
            0,
            attributes,
            spline instanceof SplineCurve curve
                ? curveValues(curve)
                : SplineRecord.values(
                    spline, surfaceFlags((SplineSurface) spline), List.of(), List.of()));
    sources.put("D" + pointer, source);
    return pointer;
  }

  private static List<String> curveValues(SplineCurve curve) {
    SplineCurve inSpace =
        curve.dimension() == 2 ? (SplineCurve) Affine.IDENTITY.apply(curve) : curve;
    double near = ExactCurves.SAME_PLACE * inSpace.box().diagonal();
    Optional<double[]> normal =
        Planes.through(inSpace.coordinates(), near).map(plane -> plane.applyToVector(0, 0, 1));
    boolean closed =
        Vectors.distance(curve.pointAt(curve.knots().start()), curve.pointAt(curve.knots().end()))
            <= near;
    return SplineRecord.values(
        inSpace,
        List.of(normal.isPresent() ? "1" : "0", closed ? "1" : "0", "0", "0"),
        List.of(),
        Sections.wordsOf(normal.orElse(new double[3])).toList());
  }

  private static List<String> surfaceFlags(SplineSurface spline) {
    Surface surface = FreeFormSurface.of(spline);
    return List.of(
        surface.domainU().isPeriodic() ? "1" : "0",
        surface.domainV().isPeriodic() ? "1" : "0",
        "0",
        "0",
        "0");
  }

  int matrix(Axes axes) {
    return out.add(
        0,
        0,
        Sections.Attributes.INDEPENDENT,
        Entity.MATRIX,
        IntStream.range(0, 3)
            .boxed()
            .flatMap(
                row ->
                    Stream.of(axes.x(), axes.y(), axes.z(), axes.origin())
                        .map(column -> column.toArray()[row]))
            .toList());
  }
}
