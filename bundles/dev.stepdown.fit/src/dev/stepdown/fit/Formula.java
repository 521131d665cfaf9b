package dev.stepdown.fit;

import dev.stepdown.fit.internal.AbsoluteForm;
import dev.stepdown.fit.internal.Graphs;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A whole piecewise curve as one expression for each coordinate, with absolute values and no cases,
 * after Dolya. A rational curve is a quotient of two such expressions.
 */
public final class Formula {
  /** Each sample costs a pass over all terms, so of many spans only this many are sampled. */
  private static final int MAX_SAMPLED_SPANS = 200;

  private final SplineCurve curve;
  private final List<AbsoluteForm> coordinates;
  private final Optional<AbsoluteForm> denominator;

  /** Present if the curve is a function y(x). */
  private final Optional<Graphs.Graph> graph;

  private Formula(SplineCurve curve, Optional<Graphs.Graph> graph) {
    this.graph = graph;
    this.curve = curve;
    coordinates =
        IntStream.range(0, curve.dimension())
            .mapToObj(axis -> AbsoluteForm.of(curve, axis))
            .toList();
    denominator = curve.isRational() ? Optional.of(AbsoluteForm.of(curve, -1)) : Optional.empty();
  }

  /** Returns the formula of a curve in its own parameter. */
  public static Formula of(SplineCurve curve) {
    boolean equalWeights =
        Arrays.stream(curve.weights()).allMatch(weight -> weight == curve.weight(0));
    return new Formula(
        equalWeights
            ? SplineCurve.of(curve.knots(), curve.dimension(), curve.coordinates())
            : curve,
        Optional.empty());
  }

  /**
   * Returns the formula y(x) of a curve that is a function. It is exact if x runs evenly along each
   * piece, as on a polyline. Else y(x) is no polynomial, and the formula is that of a cubic spline
   * within about half a distance of it.
   *
   * @throws IllegalArgumentException if the curve is no function
   */
  public Formula explicit(double distance) {
    Graphs.Graph found = graph.orElseGet(() -> Graphs.of(curve, distance / 2));
    return new Formula(found.function(), Optional.of(found));
  }

  private String variable() {
    return graph.isPresent() ? "x" : "t";
  }

  /**
   * Returns the formula of curves that follow on from each other. Bézier piece k runs from t = k to
   * k + 1.
   */
  public static Formula ofChain(List<SplineCurve> curves) {
    int degree = curves.stream().mapToInt(SplineCurve::degree).max().orElseThrow();
    List<SplineCurve> pieces =
        curves.stream()
            .flatMap(each -> each.bezierPieces().stream())
            .map(piece -> piece.elevatedTo(degree))
            .toList();
    DoubleStream.Builder poles = DoubleStream.builder();
    double[] weights = new double[degree * pieces.size() + 1];
    weights[0] = 1;
    Arrays.stream(pieces.get(0).pole(0)).forEach(poles);
    for (int k = 0; k < pieces.size(); k++) {
      SplineCurve piece = pieces.get(k);
      for (int i = 1; i <= degree; i++) {
        Arrays.stream(piece.pole(i)).forEach(poles);
        weights[k * degree + i] = piece.weight(i) / piece.weight(0) * weights[k * degree];
      }
    }
    KnotVector knots =
        KnotVector.bezier(
            degree, IntStream.rangeClosed(0, pieces.size()).asDoubleStream().toArray());
    return of(
        SplineCurve.of(knots, pieces.get(0).dimension(), poles.build().toArray())
            .withWeights(weights));
  }

  /** Returns the expression for one coordinate, counted from 0. */
  public String expression(int axis, Syntax syntax) {
    String numerator = syntax.sum(coordinates.get(axis), variable());
    return denominator.isEmpty() || numerator.equals("0")
        ? numerator
        : syntax.quotient(numerator, syntax.sum(denominator.get(), variable()));
  }

  /**
   * Returns the definitions of x, y and z, and the range of t.
   *
   * @param suffix letters or digits that tell the names of several curves apart in one program
   */
  public List<String> lines(Syntax syntax, String suffix) {
    List<String> lines =
        syntax.declarations(
            variable(),
            Stream.concat(coordinates.stream(), denominator.stream())
                .anyMatch(AbsoluteForm::jumps));
    if (graph.filter(found -> found.points().length > 0).isPresent()) {
      lines.add(
          syntax.comment("This function is no polynomial in x, so the formula approximates it."));
    }
    for (int axis = 0; axis < coordinates.size(); axis++) {
      lines.add(
          syntax.definition(
              graph.isPresent() ? "y" : "xyz".substring(axis, axis + 1),
              suffix,
              expression(axis, syntax),
              variable()));
    }
    lines.add(syntax.range(curve.knots().start(), curve.knots().end(), suffix, variable()));
    return List.copyOf(lines);
  }

  /**
   * Returns how far the printed formula is from the curve when it is worked out in double
   * precision. Terms cancel more as spans and degree grow. The figure is sampled, not proven.
   */
  public double measuredError() {
    double[] breaks = curve.knots().breakpoints();
    int spans = breaks.length - 1;
    int sampled = Math.min(spans, MAX_SAMPLED_SPANS);
    int steps = 2 * curve.degree() + 3;
    double error = 0;
    for (int k = 0; k < sampled; k++) {
      int span = (int) ((long) k * (spans - 1) / Math.max(1, sampled - 1));
      for (int step = 0; step <= steps; step++) {
        double t =
            Math.min(
                breaks[span + 1], breaks[span] + (breaks[span + 1] - breaks[span]) * step / steps);
        double weight = denominator.map(form -> form.at(t)).orElse(1.0);
        error =
            Math.max(
                error,
                Vectors.distance(
                    coordinates.stream().mapToDouble(form -> form.at(t) / weight).toArray(),
                    curve.pointAt(t)));
      }
    }
    double[] points = graph.map(Graphs.Graph::points).orElse(new double[0]);
    for (int i = 0; i < points.length; i += 2 * (1 + points.length / (100 * MAX_SAMPLED_SPANS))) {
      error = Math.max(error, Math.abs(coordinates.get(0).at(points[i]) - points[i + 1]));
    }
    return Double.isNaN(error) ? Double.POSITIVE_INFINITY : error;
  }
}
