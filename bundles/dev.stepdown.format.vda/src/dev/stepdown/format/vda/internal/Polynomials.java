package dev.stepdown.format.vda.internal;

import dev.stepdown.exchange.format.Decimals;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.PowerPieces;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The values of CURVE, SURF and the parameter curve of CONS: breaks, then each piece's orders and
 * coefficients.
 */
final class Polynomials {
  /** The values of a CONS before its parameter curve: a surface, a curve and a range. */
  private static final int CONS_PREFIX = 4;

  /** Pieces of mixed orders are held in the highest, which a small file must not make huge. */
  private static final long MAX_POLES = 20_000_000;

  /**
   * A tenth of what {@code SplineEntity.Trait.ROUNDED} allows, of the size and of the distance from
   * the origin.
   */
  private static final double ROUNDING = 1e-10;

  private static final double ROUNDING_OF_PLACE = 2e-15;

  private Polynomials() {}

  /** Returns the values of an element that come before its spline. */
  static List<String> prefixOf(Command command) {
    return command.values().subList(0, command.keyword().equals("CONS") ? CONS_PREFIX : 0);
  }

  static SplineEntity read(Command command) throws FormatException {
    boolean surface = command.keyword().equals("SURF");
    int dimension = command.keyword().equals("CONS") ? 2 : 3;
    int at = dimension == 2 ? CONS_PREFIX : 0;
    int alongU = command.count(at++);
    int alongV = surface ? command.count(at++) : 1;
    double[][] breaks = {
      command.numbers(at, alongU + 1),
      surface ? command.numbers(at + alongU + 1, alongV + 1) : new double[] {0, 1}
    };
    at += alongU + 1 + (surface ? alongV + 1 : 0);
    if (Arrays.stream(breaks)
        .anyMatch(each -> IntStream.range(1, each.length).anyMatch(i -> each[i] <= each[i - 1]))) {
      throw command.error("its parameters do not increase");
    }
    List<int[]> pieces = new ArrayList<>();
    int[] degrees = {1, surface ? 1 : 0};
    while (pieces.size() < (long) alongU * alongV) {
      int[] orders = {order(command, at++), surface ? order(command, at++) : 1, at};
      Arrays.setAll(degrees, axis -> Math.max(degrees[axis], orders[axis] - 1));
      pieces.add(orders);
      at += dimension * orders[0] * orders[1];
      command.value(at - 1);
    }
    if (at < command.values().size()
        || (long) pieces.size() * (degrees[0] + 1) * (degrees[1] + 1) > MAX_POLES) {
      throw command.error(
          at < command.values().size()
              ? "it has more values than its counts promise"
              : "it has more than " + MAX_POLES + " poles");
    }
    try {
      return new PowerPieces(breaks, degrees, dimension, new Values(command, pieces, alongU))
          .toEntity(command.name(), "", command.line(), Set.of(SplineEntity.Trait.ROUNDED));
    } catch (GeometryException e) {
      throw command.error(e.getMessage());
    }
  }

  /**
   * The first parameter varies fastest, from piece to piece and from power to power. Each piece has
   * its two orders and the index of its first value.
   */
  private record Values(Command command, List<int[]> pieces, int alongU)
      implements PowerPieces.Coefficients {
    @Override
    public double of(int i, int j, int coordinate, int k, int l) throws FormatException {
      return exactly(i, j, coordinate, k, l).doubleValue();
    }

    @Override
    public BigDecimal exactly(int i, int j, int coordinate, int k, int l) throws FormatException {
      int[] piece = pieces.get(j * alongU + i);
      return k < piece[0] && l < piece[1]
          ? command.decimal(piece[2] + (coordinate * piece[1] + l) * piece[0] + k)
          : BigDecimal.ZERO;
    }
  }

  private static int order(Command command, int index) throws FormatException {
    return Decimals.parse(
        command.value(index), 1, KnotVector.MAX_DEGREE + 1, "the order", command::place);
  }

  /**
   * Returns the values of a spline, or fails if powers cannot hold it as well as the proof assumes.
   *
   * @param keepsRange whether the ends of its parameters stay exact even if that takes 17 digits
   */
  static List<String> values(Spline spline, boolean keepsRange, String place)
      throws FormatException {
    List<String> values = new ArrayList<>();
    spline
        .knotVectors()
        .forEach(knots -> values.add(Integer.toString(knots.breakpoints().length - 1)));
    double allowed =
        ROUNDING * (1 + spline.box().diagonal()) + ROUNDING_OF_PLACE * spline.box().reach();
    for (KnotVector knots : spline.knotVectors()) {
      for (double t : knots.breakpoints()) {
        boolean exact =
            keepsRange
                && (t == knots.start() || t == knots.end())
                && Double.parseDouble(Command.real(t)) != t;
        values.add(exact ? Double.toString(t) : Command.real(t));
      }
    }
    for (Spline piece :
        spline instanceof SplineSurface surface
            ? surface.transposed().bezierPieces()
            : ((SplineCurve) spline).bezierPieces()) {
      spline.knotVectors().forEach(knots -> values.add(Integer.toString(knots.degree() + 1)));
      for (int coordinate = 0; coordinate < spline.dimension(); coordinate++) {
        double[] powers =
            Arrays.stream(PowerPieces.powersOf(piece, coordinate))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        // The first coefficient is a pole, and the others are differences of poles.
        if (Command.ROUNDING
                * (Math.abs(powers[0])
                    + Arrays.stream(powers).skip(1).map(Math::abs).sum() * (spline.maxDegree() + 1))
            > allowed) {
          throw new FormatException(
              place,
              "in degree "
                  + spline.maxDegree()
                  + " the coefficients of VDA-FS would lose too many digits; lower the degree"
                  + " limit");
        }
        Arrays.stream(powers).mapToObj(Command::real).forEach(values::add);
      }
    }
    return values;
  }
}
