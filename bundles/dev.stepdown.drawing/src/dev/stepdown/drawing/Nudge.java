package dev.stepdown.drawing;

import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.parametric.EllipticArc;
import dev.stepdown.geometry.parametric.FreeFormCurve;
import dev.stepdown.geometry.parametric.PlainCurve;
import dev.stepdown.geometry.parametric.Polyline;
import java.util.stream.IntStream;

/**
 * A curve whose ends have been shifted a little.
 *
 * @param moved how far any of its points has moved at most
 */
public record Nudge(PlainCurve curve, double moved) {
  /** The middle of an arc whose ends are close together would swing far. */
  public static boolean suits(PlainCurve curve) {
    return !(curve instanceof EllipticArc arc)
        || arc.isCircular() && arc.sweep() <= Math.PI * (1 + 1e-9);
  }

  /** An arc stays one, and a spline keeps its end tangents if it has the poles for that. */
  public static Nudge of(PlainCurve curve, double[] atStart, double[] atEnd) {
    double most = Math.max(Vectors.norm(atStart), Vectors.norm(atEnd));
    if (most == 0) {
      return new Nudge(curve, 0);
    } else if (curve instanceof EllipticArc arc) {
      return ofArc(arc, atStart, atEnd);
    }
    SplineCurve given = curve.toSpline();
    SplineCurve spline =
        given.knots().isClamped()
            ? given
            : given.segment(given.knots().start(), given.knots().end());
    double[] poles = spline.coordinates();
    int count = spline.degree() > 1 && spline.poleCount() > 3 ? 2 : 1;
    for (int k = 0; k < 3 * count; k++) {
      poles[k] += atStart[k % 3];
      poles[poles.length - 3 * count + k] += atEnd[k % 3];
    }
    return new Nudge(
        curve instanceof Polyline
            ? new Polyline(poles)
            : FreeFormCurve.of(spline.withCoordinates(poles)),
        most);
  }

  /** Applies the similarity that takes the old chord to the new one. */
  private static Nudge ofArc(EllipticArc arc, double[] atStart, double[] atEnd) {
    double[] start = arc.tip(0);
    double[] chord = Vectors.plus(arc.tip(1), -1, start);
    double[] newChord = Vectors.plus(Vectors.plus(chord, 1, atEnd), -1, atStart);
    Affine map =
        frame(Vectors.plus(start, 1, atStart), newChord, arc.normal())
            .after(frame(start, chord, arc.normal()).inverse());
    SplineCurve hull = arc.toSpline();
    return new Nudge(
        arc.under(map),
        IntStream.range(0, hull.poleCount())
            .mapToDouble(i -> Vectors.distance(hull.pole(i), map.apply(hull.pole(i))))
            .max()
            .orElseThrow());
  }

  private static Affine frame(double[] origin, double[] chord, double[] normal) {
    double[] aside =
        Vectors.scaled(Vectors.norm(chord), Vectors.unit(Vectors.cross(normal, chord)));
    return Affine.frame(
        origin,
        chord,
        aside,
        Vectors.scaled(Vectors.norm(chord), Vectors.unit(Vectors.cross(chord, aside))));
  }
}
