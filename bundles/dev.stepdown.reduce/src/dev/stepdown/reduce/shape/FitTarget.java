package dev.stepdown.reduce.shape;

import dev.stepdown.geometry.algebra.Evaluation;
import dev.stepdown.geometry.algebra.HomogeneousSpline;
import dev.stepdown.reduce.pieces.PieceChain;
import java.util.Arrays;

/** The functions along u that a fit follows, and the distance that a misfit amounts to. */
public final class FitTarget {
  private final Isocurves isocurves;
  private final HomogeneousSpline curves;

  /**
   * The same curves with a Bézier for each span, which are quicker to read if their degree is high.
   */
  private final HomogeneousSpline pieces;

  private final boolean divides;
  private final int width;
  private final double[] axisScales;

  /** If {@code keepWeights}, numerators and weights are followed; else the points themselves. */
  public FitTarget(Isocurves isocurves, boolean keepWeights, double[] axisScales) {
    this.isocurves = isocurves;
    this.curves = isocurves.curves();
    PieceChain chain = isocurves.chain();
    this.pieces = chain.degree() > 3 ? chain.sideBySide() : curves;
    this.divides = curves.rational() && !keepWeights;
    this.width = divides ? curves.dimension() : curves.width();
    this.axisScales = axisScales;
  }

  public Isocurves isocurves() {
    return isocurves;
  }

  /** Returns the number of functions. */
  public int rowLength() {
    return isocurves.count() * width;
  }

  /** Returns a row of all functions for each probe. */
  public double[] read(SamplePlaces probes) {
    double[] rows = probes.read(pieces);
    return divides
        ? Evaluation.divide(rows, probes.orders(), new int[isocurves.count()], width)
        : rows;
  }

  /**
   * Returns the largest distance on any curve if the row at {@code at} were off by {@code misfit}.
   */
  public double distance(double[] rows, int at, double[] misfit) {
    int dimension = curves.dimension();
    if (width == 3 && dimension == 3) {
      return distanceInSpace(misfit);
    }
    double largest = 0;
    for (int k = 0; k < misfit.length; k += width) {
      double weight = width > dimension ? rows[at + k + dimension] : 1;
      double weightShare = width > dimension ? misfit[k + dimension] / weight : 0;
      double square = 0;
      for (int c = 0; c < dimension; c++) {
        double moved = (misfit[k + c] - weightShare * rows[at + k + c]) * axisScales[c];
        square += moved * moved;
      }
      largest = Math.max(largest, square / (weight * weight));
    }
    return Math.sqrt(largest);
  }

  /**
   * Does the same for the misfit of a combination of four consecutive rows of poles, without a
   * table in between.
   */
  public double distanceOfCubic(
      double[] rows, int at, double[] basis, int first, double[] poles, int from) {
    int row = rowLength();
    double f0 = basis[first];
    double f1 = basis[first + 1];
    double f2 = basis[first + 2];
    double f3 = basis[first + 3];
    double largest = 0;
    for (int k = 0; k < row; k += width) {
      double square = 0;
      for (int c = 0, pole = from + k; c < width; c++, pole++) {
        double moved =
            axisScales[c]
                * (rows[at + k + c]
                    - (f0 * poles[pole]
                        + f1 * poles[pole + row]
                        + f2 * poles[pole + 2 * row]
                        + f3 * poles[pole + 3 * row]));
        square += moved * moved;
      }
      largest = square > largest || Double.isNaN(square) ? square : largest;
    }
    return Math.sqrt(largest);
  }

  /** Tells whether the functions are the coordinates of points, with no weights among them. */
  public boolean followsPoints() {
    return width == curves.dimension();
  }

  /** Returns the points in some rows, with three numbers each. */
  public double[] points(double[] rows, int firstRow, int rowCount) {
    int dimension = curves.dimension();
    if (width == 3 && dimension == 3) {
      return Arrays.copyOfRange(rows, firstRow * rowLength(), (firstRow + rowCount) * rowLength());
    }
    double[] points = new double[3 * rowCount * isocurves.count()];
    for (int k = 0, from = firstRow * rowLength(); k < points.length; k += 3, from += width) {
      for (int c = 0; c < dimension; c++) {
        points[k + c] =
            width > dimension ? rows[from + c] / rows[from + dimension] : rows[from + c];
      }
    }
    return points;
  }

  /** The usual case, which is worth a loop with no divisions. */
  private double distanceInSpace(double[] misfit) {
    double scaleX = axisScales[0];
    double scaleY = axisScales[1];
    double scaleZ = axisScales[2];
    double largest = 0;
    for (int k = 0; k < misfit.length; k += 3) {
      double x = misfit[k] * scaleX;
      double y = misfit[k + 1] * scaleY;
      double z = misfit[k + 2] * scaleZ;
      double square = x * x + y * y + z * z;
      largest = square > largest || Double.isNaN(square) ? square : largest;
    }
    return Math.sqrt(largest);
  }
}
