package dev.stepdown.exchange.format;

import dev.stepdown.geometry.Deviation;
import dev.stepdown.geometry.KnotVector;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.algebra.Binomials;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A curve or surface that a file gives as polynomial pieces in powers of their own parameters, each
 * of which runs from 0 to 1.
 *
 * @param breaks the rising ends of the pieces, for u and for v; a curve has 0 and 1 for v
 * @param degrees for u and for v; a curve has 0 for v
 */
public record PowerPieces(
    double[][] breaks, int[] degrees, int dimension, Coefficients coefficients) {
  /** Pieces whose ends are closer than this share of the size are meant to meet. */
  private static final double MEANT_TO_MEET = 1e-4;

  /**
   * Coefficients of up to 1e50 can cancel by 4 to the power of the degree in each direction; this
   * leaves a double's digits.
   */
  private static final MathContext AMPLE = new MathContext(200);

  /** The numbers of a file. */
  public interface Coefficients {
    /** Returns the coefficient of s^k t^l in one coordinate of the piece (i, j). */
    double of(int i, int j, int coordinate, int k, int l) throws FormatException;

    /** Returns the same coefficient with all the digits that the file gives. */
    default BigDecimal exactly(int i, int j, int coordinate, int k, int l) throws FormatException {
      return new BigDecimal(of(i, j, coordinate, k, l));
    }
  }

  /** Returns the entity, whose shape keeps any gaps between the pieces. */
  public SplineEntity toEntity(String id, String name, int line, Set<SplineEntity.Trait> traits)
      throws FormatException {
    Spline apart = spline(false);
    Spline joined = spline(true);
    boolean meets =
        apart.equals(joined)
            || Deviation.between(apart, joined).bound() <= MEANT_TO_MEET * apart.box().diagonal();
    return new SplineEntity(id, name, line, meets ? joined : apart, apart, traits);
  }

  /** If {@code joined}, pieces share their poles; else each keeps its own, gaps and all. */
  public Spline spline(boolean joined) throws FormatException {
    KnotVector u = knots(0, joined);
    KnotVector v = knots(1, joined);
    double[] poles = new double[Math.multiplyExact(dimension * u.poleCount(), v.poleCount())];
    for (int i = 0; i + 1 < breaks[0].length; i++) {
      for (int j = 0; j + 1 < breaks[1].length; j++) {
        int corner =
            (u.span(breaks[0][i]) - degrees[0]) * v.poleCount() + v.span(breaks[1][j]) - degrees[1];
        for (int coordinate = 0; coordinate < dimension; coordinate++) {
          double[][] piece = piece(i, j, coordinate);
          for (int a = 0; a <= degrees[0]; a++) {
            for (int b = 0; b <= degrees[1]; b++) {
              poles[dimension * (corner + a * v.poleCount() + b) + coordinate] = piece[a][b];
            }
          }
        }
      }
    }
    return degrees[1] == 0
        ? SplineCurve.of(u, dimension, poles)
        : SplineSurface.of(u, v, dimension, poles);
  }

  private KnotVector knots(int axis, boolean joined) {
    int last = breaks[axis].length - 1;
    return KnotVector.of(
        degrees[axis],
        breaks[axis],
        IntStream.rangeClosed(0, last)
            .map(i -> joined && i > 0 && i < last ? degrees[axis] : degrees[axis] + 1)
            .toArray());
  }

  /**
   * Large powers cancel, so each pole is summed exactly and rounded once. Factorials keep the sums
   * free of fractions.
   */
  private double[][] piece(int i, int j, int coordinate) throws FormatException {
    BigDecimal[] alongU = factorials(degrees[0]);
    BigDecimal[] alongV = factorials(degrees[1]);
    BigDecimal[][] rows = new BigDecimal[degrees[0] + 1][degrees[1] + 1];
    for (int k = 0; k <= degrees[0]; k++) {
      for (int l = 0; l <= degrees[1]; l++) {
        rows[k][l] =
            coefficients
                .exactly(i, j, coordinate, k, l)
                .multiply(alongU[k].multiply(alongU[degrees[0] - k]))
                .multiply(alongV[l].multiply(alongV[degrees[1] - l]));
      }
      sumUp(rows[k]);
    }
    BigDecimal divisor = alongU[degrees[0]].multiply(alongV[degrees[1]]);
    double[][] poles = new double[degrees[0] + 1][degrees[1] + 1];
    for (int l = 0; l <= degrees[1]; l++) {
      int index = l;
      BigDecimal[] column = Arrays.stream(rows).map(row -> row[index]).toArray(BigDecimal[]::new);
      sumUp(column);
      for (int k = 0; k <= degrees[0]; k++) {
        poles[k][l] = column[k].divide(divisor, MathContext.DECIMAL128).doubleValue();
      }
    }
    return poles;
  }

  private static BigDecimal[] factorials(int last) {
    BigDecimal[] factorials = new BigDecimal[last + 1];
    Arrays.setAll(
        factorials,
        n -> n == 0 ? BigDecimal.ONE : factorials[n - 1].multiply(BigDecimal.valueOf(n)));
    return factorials;
  }

  /** Turns the differences at the first pole into the poles. */
  private static void sumUp(BigDecimal[] values) {
    for (int k = values.length - 1; k >= 1; k--) {
      for (int i = k; i < values.length; i++) {
        values[i] = values[i].add(values[i - 1], AMPLE);
      }
    }
  }

  /**
   * Returns one coordinate of a polynomial Bézier curve or patch as the coefficients [k][l] of s^k
   * t^l.
   */
  public static double[][] powersOf(Spline bezier, int coordinate) {
    int rows = bezier.knotVectors().get(0).poleCount();
    double[][] poles = new double[rows][bezier.poleCount() / rows];
    for (int k = 0; k < bezier.poleCount(); k++) {
      poles[k / poles[0].length][k % poles[0].length] = bezier.pole(k)[coordinate];
    }
    return bothWays(poles, PowerPieces::toPowers);
  }

  private static double[][] bothWays(double[][] rows, UnaryOperator<double[]> change) {
    double[][] changed = Arrays.stream(rows).map(change).toArray(double[][]::new);
    for (int l = 0; l < changed[0].length; l++) {
      int index = l;
      double[] column =
          change.apply(Arrays.stream(changed).mapToDouble(row -> row[index]).toArray());
      IntStream.range(0, column.length).forEach(k -> changed[k][index] = column[k]);
    }
    return changed;
  }

  /** The k-th coefficient is a binomial times the k-th difference of the poles. */
  private static double[] toPowers(double[] poles) {
    double[] values = poles.clone();
    for (int k = 1; k < values.length; k++) {
      for (int i = values.length - 1; i >= k; i--) {
        values[i] -= values[i - 1];
      }
    }
    Arrays.setAll(values, k -> values[k] * Binomials.row(values.length - 1)[k]);
    return values;
  }
}
