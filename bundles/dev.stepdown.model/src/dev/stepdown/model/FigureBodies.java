package dev.stepdown.model;

import dev.stepdown.brep.Appearance;
import dev.stepdown.brep.Body;
import dev.stepdown.brep.Face;
import dev.stepdown.brep.Loop;
import dev.stepdown.brep.Parametrisation;
import dev.stepdown.brep.Source;
import dev.stepdown.brep.StoredSurface;
import dev.stepdown.brep.Trim;
import dev.stepdown.brep.explicit.ExactCurves;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.Affine;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.parametric.EllipticArc;
import dev.stepdown.geometry.parametric.FreeFormSurface;
import dev.stepdown.geometry.parametric.PlainCurve;
import dev.stepdown.geometry.parametric.Polyline;
import dev.stepdown.geometry.parametric.Surface;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Views the figures of a format that has no topology as bodies. */
public final class FigureBodies {
  /** At this share of its size, a model that fills a screen shows no facets. */
  private static final double USUAL_CHORD_SHARE = 1.0 / 2000;

  private FigureBodies() {}

  /** Returns the chord tolerance for a model of some size, where nobody has given one. */
  public static double usualChord(double sizeMm) {
    return BigDecimal.valueOf(USUAL_CHORD_SHARE * (sizeMm > 0 ? sizeMm : 1))
        .round(new MathContext(1, RoundingMode.DOWN))
        .doubleValue();
  }

  /** Returns a wire or a sheet, whose map to its part is the figure's placement. */
  public static Body of(Figure figure) {
    Source source = new Source(figure.id(), 0, figure.name());
    Appearance appearance = new Appearance(figure.colour(), figure.layer(), true);
    if (figure.geometry() instanceof PlainCurve curve) {
      return Body.ofCurves(
          source, List.of(whole(curve.toSpline())), figure.placement(), appearance);
    }
    Surface surface =
        StoredSurface.of(source, (SplineSurface) Affine.IDENTITY.apply(figure.spline()));

    return Body.ofTrimmed(
        new Face(
            source,
            surface,
            Optional.empty(),
            true,
            figure.loops().stream()
                .map(
                    loop ->
                        Loop.over(
                            source,
                            chained(loop).stream()
                                .map(curve -> new Trim(curve, surface, Parametrisation.SAME))
                                .toList()))
                .toList(),
            appearance),
        figure.placement());
  }

  /** Returns a placed figure as an explicit body with no boundary. A polyline stays one. */
  static Body bare(Figure figure) {
    Source source = new Source(figure.id(), 0, figure.name());
    Appearance appearance = new Appearance(figure.colour(), figure.layer(), true);
    if (!figure.isCurve()) {
      return Body.ofTrimmed(
          new Face(
              source,
              FreeFormSurface.of((SplineSurface) figure.spline()),
              Optional.empty(),
              true,
              List.of(),
              appearance),
          Affine.IDENTITY);
    }
    TrimmedCurve curve =
        figure.curve() instanceof EllipticArc arc
            ? ExactCurves.of(arc)
            : figure.curve() instanceof Polyline lines
                ? TrimmedCurve.whole(lines)
                : whole(figure.curve().toSpline());
    return Body.ofCurves(source, List.of(curve), Affine.IDENTITY, appearance);
  }

  private static TrimmedCurve whole(SplineCurve curve) {
    return ExactCurves.whole((SplineCurve) Affine.IDENTITY.apply(curve));
  }

  /** Turns each curve so that it leads to the next. */
  private static List<TrimmedCurve> chained(List<SplineCurve> curves) {
    List<TrimmedCurve> all = curves.stream().map(FigureBodies::whole).toList();
    return IntStream.range(0, all.size())
        .mapToObj(
            i -> {
              TrimmedCurve next = all.get((i + 1) % all.size());
              ToDoubleFunction<Vector3> gap =
                  point -> Math.min(point.distanceTo(next.start()), point.distanceTo(next.end()));
              return gap.applyAsDouble(all.get(i).start()) < gap.applyAsDouble(all.get(i).end()) / 2
                      && all.size() > 2
                  ? all.get(i).reversed()
                  : all.get(i);
            })
        .toList();
  }
}
