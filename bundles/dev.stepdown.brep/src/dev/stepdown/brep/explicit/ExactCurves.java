package dev.stepdown.brep.explicit;

import dev.stepdown.brep.Source;
import dev.stepdown.brep.StoredCurve;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.Conics;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.Splines;
import dev.stepdown.geometry.parametric.Axes;
import dev.stepdown.geometry.parametric.CompositeCurve;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.CurveOnSurface;
import dev.stepdown.geometry.parametric.CurveReplica;
import dev.stepdown.geometry.parametric.Domain;
import dev.stepdown.geometry.parametric.Ellipse;
import dev.stepdown.geometry.parametric.EllipticArc;
import dev.stepdown.geometry.parametric.FreeFormCurve;
import dev.stepdown.geometry.parametric.Hyperbola;
import dev.stepdown.geometry.parametric.Line;
import dev.stepdown.geometry.parametric.Parabola;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import dev.stepdown.geometry.proof.Rounding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Gives a part of any curve as a line, an elliptic arc or a clamped spline that runs forwards. It
 * is exact where the curve allows.
 */
public final class ExactCurves {
  /** Parameters closer than this share of a curve's range are the same place. */
  public static final double SAME_PLACE = 1e-7;

  private final Source source;
  private final Fidelity fidelity;

  /** The source is the record that is named if the curve has to be approximated. */
  public ExactCurves(Source source, Fidelity fidelity) {
    this.source = source;
    this.fidelity = fidelity;
  }

  /** Returns the image of a curve under a map. A line has unit speed. */
  public TrimmedCurve of(TrimmedCurve curve, Affine map) {
    return between(curve.basis(), curve.from(), curve.to(), map);
  }

  private TrimmedCurve between(Curve curve, double from, double to, Affine map) {
    if (curve instanceof TrimmedCurve part) {
      return between(
          part.basis(),
          from == part.span() ? part.to() : part.basisParameter(from),
          to == part.span() ? part.to() : part.basisParameter(to),
          map);
    } else if (curve instanceof StoredCurve stored) {
      return between(stored.basis(), from, to, map);
    } else if (curve instanceof CurveReplica replica) {
      return between(replica.basis(), from, to, map.after(replica.map()));
    } else if (curve instanceof Line
        || curve instanceof FreeFormCurve
            && Math.abs(to - from) <= SAME_PLACE * curve.domain().length()) {
      return segment(
          Vector3.of(map.apply(curve.pointAt(from).toArray())),
          Vector3.of(map.apply(curve.pointAt(to).toArray())));
    } else if (curve instanceof Ellipse ellipse) {
      return arc(ellipse, from, to, map);
    } else if (curve instanceof CurveOnSurface on) {
      return IsoCurves.along(on, from, to)
          .map(iso -> of(iso, map))
          .orElseGet(() -> approximated(curve, from, to, map));
    }
    double low = Math.min(from, to);
    double high = Math.max(from, to);
    List<SplineCurve> pieces =
        curve instanceof CompositeCurve chain
            ? segments(chain, low, high, map)
            : splinesOf(curve, low, high).stream()
                .map(piece -> (SplineCurve) map.apply(piece))
                .toList();
    if (pieces.isEmpty()) {
      return approximated(curve, from, to, map);
    }
    SplineCurve joined =
        Splines.joined(
            pieces.stream()
                .map(
                    piece ->
                        piece.knots().isClamped()
                            ? piece
                            : piece.segment(piece.knots().start(), piece.knots().end()))
                .toList());
    return whole(to >= from ? joined : Splines.reversed(joined));
  }

  /** A closed spline has a domain without ends, so the range is taken from its knots. */
  public static TrimmedCurve whole(SplineCurve spline) {
    return new TrimmedCurve(FreeFormCurve.of(spline), spline.knots().start(), spline.knots().end());
  }

  public static TrimmedCurve segment(Vector3 start, Vector3 end) {
    double length = start.distanceTo(end);
    return new TrimmedCurve(
        new Line(start, length > 0 ? end.minus(start).times(1 / length) : Vector3.X), 0, length);
  }

  private static TrimmedCurve arc(Ellipse ellipse, double from, double to, Affine map) {
    double sense = to >= from ? 1 : -1;
    Affine frame =
        map.after(ellipse.axes().toAffine())
            .after(Affine.scaling(ellipse.radiusA(), sense * ellipse.radiusB(), 1));
    if (from == to || ellipse.radiusA() == 0 || ellipse.radiusB() == 0) {
      Vector3 point = Vector3.of(map.apply(ellipse.pointAt(from).toArray()));
      return segment(point, point);
    }
    return of(
        EllipticArc.of(1, 1, sense * from, Math.min(2 * Math.PI, Math.abs(to - from)))
            .under(frame));
  }

  public static TrimmedCurve of(EllipticArc arc) {
    Axes axes =
        Axes.of(Vector3.of(arc.centre()), Vector3.of(arc.normal()), Vector3.of(arc.major()));
    double start = Domain.TURN.inside(arc.from());
    return new TrimmedCurve(
        new Ellipse(
            axes, arc.majorRadius(), arc.isCircular() ? arc.majorRadius() : arc.minorRadius()),
        start,
        start + arc.sweep());
  }

  private List<SplineCurve> segments(CompositeCurve chain, double low, double high, Affine map) {
    List<SplineCurve> pieces = new ArrayList<>();
    for (TrimmedCurve part : partsOf(chain, low, high)) {
      TrimmedCurve exact = of(part, map);
      if (exact.span() > 0) {
        SplineCurve piece = Splines.over(toSpline(exact), 0, part.span());
        SplineCurve last = pieces.isEmpty() ? piece : pieces.get(pieces.size() - 1);
        double gap =
            pieces.isEmpty() ? 0 : Vectors.distance(last.pole(last.poleCount() - 1), piece.pole(0));
        if (gap > Rounding.OF_FILES * piece.box().reach()) {
          fidelity.moved(source, gap);
        }
        pieces.add(piece);
      }
    }
    return pieces;
  }

  /** Returns the parts of a chain's segments between two rising parameters. */
  public static List<TrimmedCurve> partsOf(CompositeCurve chain, double low, double high) {
    List<TrimmedCurve> parts = new ArrayList<>();
    double start = 0;
    for (TrimmedCurve segment : chain.segments()) {
      double least = SAME_PLACE * segment.span();
      double from = low - start <= least ? 0 : low - start;
      double to = high - start >= segment.span() - least ? segment.span() : high - start;
      if (to - from > least) {
        parts.add(new TrimmedCurve(segment, from, to));
      }
      start += segment.span();
    }
    return parts;
  }

  /**
   * Returns a spline, a parabola or a hyperbola between two rising parameters, and nothing for any
   * other curve.
   */
  public static List<SplineCurve> splinesOf(Curve curve, double low, double high) {
    if (curve instanceof Parabola parabola) {
      return List.of(
          (SplineCurve)
              parabola
                  .axes()
                  .toAffine()
                  .after(Affine.scaling(parabola.focalDistance(), 2 * parabola.focalDistance(), 1))
                  .apply(Conics.parabola(low, high)));
    } else if (curve instanceof Hyperbola hyperbola) {
      return List.of(
          (SplineCurve)
              hyperbola
                  .axes()
                  .toAffine()
                  .after(Affine.scaling(hyperbola.radiusA(), hyperbola.radiusB(), 1))
                  .apply(Conics.hyperbola(StrictMath.sinh(low), StrictMath.sinh(high))));
    }
    return curve instanceof FreeFormCurve free ? pieces(free, low, high) : List.of();
  }

  /** A part of a closed curve may run across its seam, and is then two pieces. */
  private static List<SplineCurve> pieces(FreeFormCurve curve, double low, double high) {
    SplineCurve spline = curve.toSpline();
    double start = spline.knots().start();
    double end = spline.knots().end();
    double least = SAME_PLACE * (end - start);
    double from = curve.domain().inside(low);
    double to = curve.domain().isPeriodic() ? from + (high - low) : Math.min(end, high);
    if (to - from <= least
        || to - from >= end - start - 2 * least
            && (from - start <= 2 * least || end - from <= 2 * least)) {
      return List.of(spline);
    }
    double[] ranges = {from, Math.min(end, to), start, to - (end - start)};
    return IntStream.of(0, 2)
        .filter(i -> ranges[i + 1] - ranges[i] > least)
        .mapToObj(i -> Splines.part(spline, ranges[i], ranges[i + 1]))
        .toList();
  }

  private TrimmedCurve approximated(Curve curve, double from, double to, Affine map) {
    return whole(approximated(new TrimmedCurve(curve, from, to).under(map)));
  }

  /** Follows a curve at its own parameter. */
  SplineCurve approximated(TrimmedCurve curve) {
    Hermite.Fit fit =
        Hermite.of(curve, (exact, fitted) -> exact.distanceTo(fitted) / fidelity.accuracy());
    if (fit.misfit() * fidelity.accuracy() > Rounding.OF_FILES * fit.spline().box().diagonal()) {
      fidelity.moved(source, Math.max(1, fit.misfit()) * fidelity.accuracy());
    }
    return fit.spline();
  }

  /**
   * Returns a result of this class as a spline over the same range. Only an arc changes its speed.
   */
  public static SplineCurve toSpline(TrimmedCurve exact) {
    if (exact.basis() instanceof FreeFormCurve free) {
      return free.toSpline();
    }
    SplineCurve spline =
        exact.basis() instanceof Ellipse ellipse
            ? (SplineCurve)
                ellipse
                    .axes()
                    .toAffine()
                    .apply(
                        EllipticArc.of(
                                ellipse.radiusA(), ellipse.radiusB(), exact.from(), exact.span())
                            .toSpline())
            : SplineCurve.bezier(
                3,
                DoubleStream.concat(
                        Arrays.stream(exact.start().toArray()),
                        Arrays.stream(exact.end().toArray()))
                    .toArray());
    return Splines.over(spline, exact.from(), exact.to());
  }

  /** Tells whether a result of this class is no larger than an accuracy. */
  static boolean isPoint(TrimmedCurve exact, Fidelity fidelity) {
    return exact.span() == 0 || toSpline(exact).box().diagonal() <= fidelity.accuracy();
  }
}
