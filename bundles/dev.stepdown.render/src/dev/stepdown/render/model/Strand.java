package dev.stepdown.render.model;

import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.PointGrid;
import dev.stepdown.geometry.parametric.FreeFormCurve;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * A curve as it is drawn.
 *
 * @param figure whose placement leads to the millimetres of its part
 * @param points three numbers each, in those millimetres
 * @param parameters those of the figure's spline at the points
 * @param boundsFace true if a mesh draws the same edge, so that it needs drawing only to stand out
 */
public record Strand(Figure figure, double[] points, double[] parameters, boolean boundsFace) {
  /** The steps are the most for a curve of few poles. */
  static Strand of(Figure figure, int steps, boolean boundsFace) {
    SplineCurve spline = figure.curve().toSpline();
    PointGrid grid =
        PointGrid.of(
            spline,
            spline.degree() == 1
                ? spline.knots().breakpoints()
                : PointGrid.bySpan(
                    spline.knots(),
                    16 * spline.degree(),
                    Math.max(steps, Math.min(4 * steps, 2 * spline.poleCount()))),
            new double[1]);
    return new Strand(
        figure, figure.placement().applyToAll(3, grid.points()), grid.us(), boundsFace);
  }

  public String id() {
    return figure.id();
  }

  /** Tells whether it is a part of a spline, in that spline's own coordinates and parameters. */
  public boolean follows(Spline spline) {
    return spline instanceof SplineCurve curve
        && figure.isCurve()
        && Vectors.distance(
                figure.placement().apply(curve.pointAt(parameters[0])), Arrays.copyOf(points, 3))
            <= 1e-7 * figure.placement().stretch() * (1 + curve.box().reach());
  }

  /** Returns what of some curves, which have its spline's parameters, stands in its place. */
  Stream<Strand> replacedBy(List<Spline> pieces) {
    double from = parameters[0];
    double to = parameters[parameters.length - 1];
    return pieces.stream()
        .map(SplineCurve.class::cast)
        .filter(piece -> piece.knots().start() < to && piece.knots().end() > from)
        .map(
            piece ->
                of(
                    figure
                        .with(
                            FreeFormCurve.of(
                                piece.segment(
                                    Math.max(from, piece.knots().start()),
                                    Math.min(to, piece.knots().end()))))
                        .within(figure.placement()),
                    Math.max(8, parameters.length / pieces.size()),
                    boundsFace));
  }
}
