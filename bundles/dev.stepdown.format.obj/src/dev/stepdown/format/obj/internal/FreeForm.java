package dev.stepdown.format.obj.internal;

import dev.stepdown.exchange.format.Decimals;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import java.util.List;
import java.util.Set;

/**
 * A curve, trim curve or surface.
 *
 * @param type the cstype statement in effect
 * @param degree the deg statement in effect
 * @param body the statements between its own and its end
 */
record FreeForm(
    SplineEntity entity,
    String layer,
    Statement head,
    Statement type,
    Statement degree,
    List<Statement> body,
    List<Vertices.Reference> poles) {
  static final Set<String> KEYWORDS = Set.of("curv", "curv2", "surf");

  /** Returns the spline that the statements describe. */
  static Spline spline(
      Statement head,
      Statement type,
      Statement degree,
      List<Statement> body,
      List<Vertices.Reference> poles)
      throws FormatException {
    boolean rational = type.word(1).equals("rat");
    String basis = type.word(rational ? 2 : 1);
    if (!basis.equals("bspline") && !basis.equals("bezier")) {
      throw type.error("only the types bezier and bspline can be read, not " + basis);
    }
    boolean surface = head.keyword().equals("surf");
    int dimension = head.keyword().equals("curv2") ? 2 : 3;
    try {
      KnotVector u = knots(head, basis, degree, 0, body);
      KnotVector v = surface ? knots(head, basis, degree, 1, body) : KnotVector.of(0, 0, 1);
      if ((long) u.poleCount() * v.poleCount() != poles.size()) {
        throw head.error(
            "it has "
                + poles.size()
                + " vertices, but its degree and parm values call for "
                + (long) u.poleCount() * v.poleCount());
      }
      double[] coordinates = new double[dimension * poles.size()];
      double[] weights = new double[poles.size()];
      for (int i = 0; i < weights.length; i++) {
        Statement vertex =
            poles.get(i / v.poleCount() + i % v.poleCount() * u.poleCount()).vertex();
        for (int axis = 0; axis < dimension; axis++) {
          coordinates[dimension * i + axis] = vertex.number(1 + axis);
        }
        // Three more numbers are a colour.
        weights[i] =
            rational && vertex.words().size() == dimension + 2 ? vertex.number(dimension + 1) : 1;
      }
      return surface
          ? SplineSurface.of(u, v, 3, coordinates).withWeights(weights)
          : SplineCurve.of(u, dimension, coordinates).withWeights(weights);
    } catch (GeometryException e) {
      throw head.error(e.getMessage());
    }
  }

  private static KnotVector knots(
      Statement head, String basis, Statement degrees, int axis, List<Statement> body)
      throws FormatException {
    String name = axis == 0 ? "u" : "v";
    int degree =
        Decimals.parse(
            degrees.word(1 + axis), 1, KnotVector.MAX_DEGREE, "the degree", degrees::place);
    double[] values =
        body.stream()
            .filter(each -> each.keyword().equals("parm") && each.words().indexOf(name) == 1)
            .findFirst()
            .orElseThrow(() -> head.error("it has no parm " + name))
            .numbersFrom(2);
    if (values.length < 2) {
      throw head.error("parm " + name + " has too few values");
    }
    return basis.equals("bezier")
        ? KnotVector.bezier(degree, values)
        : KnotVector.of(degree, values);
  }

  /** Returns the words of its statement before the vertices: the keyword and the range. */
  List<String> opening() {
    return head.words().subList(0, poles.get(0).word());
  }
}
