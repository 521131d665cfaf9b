package dev.stepdown.reduce.shape;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.algebra.Evaluation;
import dev.stepdown.geometry.algebra.HomogeneousSpline;
import dev.stepdown.geometry.algebra.PointGrid;
import dev.stepdown.reduce.pieces.Directional;
import dev.stepdown.reduce.pieces.PieceChain;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Curves along u that stand for a whole surface while its knots in u are chosen; or one curve. */
public final class Isocurves {
  /** More isocurves than this rarely move a knot, and the proof names those that are missing. */
  private static final int USUAL_MOST = 12;

  /** The share of a span between a curve and its twin. */
  private static final double TWIN = 1e-3;

  private final HomogeneousSpline source;
  private final double[] places;
  private final HomogeneousSpline curves;
  private final PieceChain chain;

  public Isocurves(HomogeneousSpline source, double[] places) {
    this.source = source;
    this.places = places;
    this.curves =
        source.isCurve() ? source : SamplePlaces.values(places).curves(source.transposed());
    this.chain = PieceChain.from(curves);
  }

  /** Spreads places for isocurves over the spans of v, {@code density} times as many as usual. */
  public static double[] places(KnotVector v, int density) {
    if (v.degree() == 0) {
      return new double[] {v.start()};
    }
    int spans = v.breakpoints().length - 1;
    int steps =
        density
            * Math.min(USUAL_MOST, Math.max(2 * v.degree() - 1, spans * Math.min(v.degree(), 4)));
    return PointGrid.bySpan(v, steps, steps);
  }

  /**
   * Returns the curves with a close neighbour after each, so that together they tell the normal.
   */
  public Isocurves twinned() {
    KnotVector v = source.v();
    return source.isCurve()
        ? this
        : new Isocurves(
            source,
            Arrays.stream(places)
                .flatMap(
                    place -> {
                      int span = v.span(place);
                      double step = TWIN * (v.knot(span + 1) - v.knot(span));
                      return place + step < v.knot(span + 1)
                          ? DoubleStream.of(place, place + step)
                          : DoubleStream.of(place - step, place);
                    })
                .toArray());
  }

  /** Returns the parameter of one curve. */
  public double place(int curve) {
    return places[curve];
  }

  public int count() {
    return places.length;
  }

  public boolean ofSurface() {
    return !source.isCurve();
  }

  /** Returns the curves as one spline with a column for each. */
  public HomogeneousSpline curves() {
    return curves;
  }

  public PieceChain chain() {
    return chain;
  }

  /** Returns one Bézier pole of one piece of one curve. */
  double[] pole(int piece, int index, int curve) {
    return Directional.point(curves, chain.pieces().get(piece), index * count() + curve);
  }

  /** Returns the surface's derivatives along v where the curves cross the parameter {@code t}. */
  double[][] crossDerivatives(double t) {
    HomogeneousSpline across = SamplePlaces.values(new double[] {t}).curves(source);
    int dimension = source.dimension();
    double[][] derivatives = new double[count()][];
    for (int k = 0; k < derivatives.length; k++) {
      SamplePlaces probes = SamplePlaces.series(places[k], 1, false);
      double[] series = probes.read(across);
      if (source.rational()) {
        series = Evaluation.divide(series, probes.orders(), new int[1], dimension);
      }
      derivatives[k] = Arrays.copyOfRange(series, dimension, 2 * dimension);
    }
    return derivatives;
  }
}
