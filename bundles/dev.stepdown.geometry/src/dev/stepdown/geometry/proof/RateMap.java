package dev.stepdown.geometry.proof;

import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.Bernstein;
import dev.stepdown.geometry.algebra.Cell;
import dev.stepdown.geometry.algebra.HomogeneousSpline;
import dev.stepdown.geometry.algebra.Piece;
import dev.stepdown.geometry.algebra.PieceCutter;
import dev.stepdown.geometry.algebra.VectorPolynomial;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Lipschitz bounds of a spline, or of a direction field on it, kept for each of its pieces.
 *
 * <p>The rates of points are rigorous. Those of directions are measured, and marked so, where the
 * direction vanishes.
 */
public final class RateMap {
  /** Rates only scale a tolerance, of which the number of poles takes a high root. */
  private static final double SLACK = 0.1;

  private static final int MAX_TURN_DEPTH = 8;

  private final HomogeneousSpline net;
  private final Function<Cell, Rates> ofPiece;
  private final List<Cell> cells;
  private final Map<Cell, Rates> known = new IdentityHashMap<>();

  private RateMap(HomogeneousSpline net, Function<Cell, Rates> ofPiece) {
    this.net = net;
    this.ofPiece = ofPiece;
    this.cells = Cell.common(net, net);
  }

  /** Bounds the lengths of a spline's partial derivatives. */
  public static RateMap ofPoints(Spline spline) {
    HomogeneousSpline net = HomogeneousSpline.from(spline);
    PieceCutter pieces = new PieceCutter(net);
    double error = Rounding.relative(2 * Rounding.degreeSum(spline)) * spline.box().reach();
    return new RateMap(
        net,
        cell -> {
          Piece piece = pieces.over(cell);
          return Rates.of(speed(piece, cell, 0, error), speed(piece, cell, 1, error));
        });
  }

  /** Bounds how fast a direction field turns, in radians for each unit of a parameter. */
  public static RateMap ofDirections(Spline spline, DirectionField field) {
    FieldCutter fields = new FieldCutter(spline, field);
    return new RateMap(fields.net(), cell -> turning(fields.over(cell), cell, 0));
  }

  /**
   * Returns bounds over a region. One that leaves the domain may wrap round, and gets all of it.
   */
  public synchronized Rates over(Cell region) {
    Rates rates = Rates.NONE;
    for (Cell cell : cells) {
      if (meets(cell, region, 0, net.u()) && meets(cell, region, 1, net.v())) {
        rates = rates.max(known.computeIfAbsent(cell, ofPiece));
      }
    }
    return rates;
  }

  private static boolean meets(Cell cell, Cell region, int axis, KnotVector knots) {
    return region.from(axis) < knots.start()
        || region.to(axis) > knots.end()
        || cell.from(axis) <= region.to(axis) && region.from(axis) <= cell.to(axis);
  }

  private static double speed(Piece piece, Cell cell, int axis, double error) {
    Directions tangents = Directions.tangents(piece, axis, error);
    Bernstein square = piece.weight().times(piece.weight());
    RatioMaximum maximum = new RatioMaximum(SLACK, tangents.error());
    maximum.include(cell, tangents.vectors(), square, 0);
    return (maximum.result().bound() + tangents.error() / square.min()) / cell.length(axis);
  }

  /**
   * The unit vector along n turns no faster than |n'| / |n|, and |n| is at least n . (unit vector).
   */
  private static Rates turning(Directions field, Cell cell, int depth) {
    VectorPolynomial n = field.vectors();
    double[] centre = n.centre();
    double length = Vectors.norm(centre);
    double least =
        length > 0 ? n.dot(VectorPolynomial.constant(centre)).min() / length - field.error() : 0;
    if (least < n.maxLength() / 2 && depth < MAX_TURN_DEPTH) {
      int axis = n.get(0).degreeV() == 0 ? 0 : depth % 2;
      VectorPolynomial[] halves = n.halves(axis);
      Cell[] parts = cell.halves(axis);
      return turning(new Directions(halves[0], field.error()), parts[0], depth + 1)
          .max(turning(new Directions(halves[1], field.error()), parts[1], depth + 1));
    }
    if (length <= field.error()) {
      return new Rates(0, 0, false);
    }
    double divisor = least > 0 ? least : length;
    return new Rates(change(field, cell, 0) / divisor, change(field, cell, 1) / divisor, least > 0);
  }

  private static double change(Directions field, Cell cell, int axis) {
    Bernstein first = field.vectors().get(0);
    double noise = 2 * (axis == 0 ? first.degreeU() : first.degreeV()) * field.error();
    return (field.vectors().map(c -> c.derivative(axis)).maxLength() + noise) / cell.length(axis);
  }
}
