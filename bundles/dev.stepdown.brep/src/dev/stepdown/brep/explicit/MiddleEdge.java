package dev.stepdown.brep.explicit;

import dev.stepdown.brep.Edge;
import dev.stepdown.geometry.parametric.Curve;
import dev.stepdown.geometry.parametric.Domain;
import dev.stepdown.geometry.parametric.Inversion;
import dev.stepdown.geometry.parametric.TrimmedCurve;
import dev.stepdown.geometry.parametric.Vector3;

/** The curve halfway between two edges. It serves where they part by more than either may move. */
record MiddleEdge(TrimmedCurve first, TrimmedCurve second, Inversion search) implements Curve {
  /** It only has to stay near both edges, so it is followed within so many accuracies. */
  private static final double ACCURACIES = 10;

  /** Returns an edge with the vertices of the first. */
  static Edge between(Edge first, Edge second, Fidelity fidelity) {
    Hermite.Fit fit =
        Hermite.of(
            new MiddleEdge(first.curve(), second.curve(), Inversion.of(second.curve())),
            (exact, fitted) -> exact.distanceTo(fitted) / (ACCURACIES * fidelity.accuracy()));
    return Edge.of(first.source(), first.start(), first.end(), ExactCurves.whole(fit.spline()));
  }

  @Override
  public Domain domain() {
    return first.domain();
  }

  /**
   * Its derivatives are those of the first edge, turned halfway to the other. That serves for the
   * first order only.
   */
  @Override
  public Vector3 derivativeAt(double t, int order) {
    Vector3 own = first.derivativeAt(t, order);
    Vector3 other = second.derivativeAt(search.nearest(first.pointAt(t)).u(), order);
    return own.plus(order == 0 ? other : other.unit().times(own.dot(other.unit()))).times(0.5);
  }
}
