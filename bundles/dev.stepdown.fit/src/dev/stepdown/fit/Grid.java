package dev.stepdown.fit;

import dev.stepdown.fit.internal.Smoother;
import dev.stepdown.fit.internal.SparseGrid;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.algebra.Cubics;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Points in rows and columns, and the bicubic C2 surface through them, after Nazarov's notes on
 * interpolating splines (1990). The parameter u runs from row to row, and v along a row.
 */
public final class Grid {
  private final double[] us;
  private final double[] vs;
  private final double[] points;

  /** What a surface does across its boundary. */
  public enum Boundary {
    /** It has no curvature there. */
    NATURAL,
    /** It has no derivative there, as in the paper, and so no normal. */
    FLAT
  }

  private Grid(double[] us, double[] vs, double[] points) {
    this.us = us;
    this.vs = vs;
    this.points = points;
  }

  /**
   * Takes three coordinates for each point, row after row. Parameters follow the mean distances.
   */
  public static Grid of(Parameters rule, int rows, int columns, double... coordinates) {
    Nodes.require(rows >= 2 && columns >= 2, "a grid has at least 2 rows and 2 columns");
    int count = Nodes.count(3, coordinates);
    Nodes.require(
        (long) rows * columns == count,
        "a grid of "
            + rows
            + " by "
            + columns
            + " takes "
            + (long) rows * columns
            + " points, not "
            + count);
    return new Grid(
        parameters(rule, rows, coordinates, "rows"),
        parameters(rule, columns, Vectors.transposed(coordinates, rows, columns, 3), "columns"),
        coordinates.clone());
  }

  /**
   * Takes parameters of the caller's own, which must rise: one for each row, and one for each
   * column.
   */
  public static Grid of(double[] us, double[] vs, double... coordinates) {
    Grid even = of(Parameters.UNIFORM, us.length, vs.length, coordinates);
    return new Grid(Nodes.of(us, 1, us).at, Nodes.of(vs, 1, vs).at, even.points);
  }

  private static double[] parameters(Parameters rule, int lines, double[] points, String what) {
    int length = points.length / 3 / lines;
    double[] at =
        rule.of(
            lines,
            i ->
                IntStream.range(i * length, (i + 1) * length)
                    .mapToDouble(k -> Nodes.distance(points, k, points, k + length, 3))
                    .sum());
    for (int i = 1; i < lines; i++) {
      Nodes.require(
          at[i] > at[i - 1], what + " " + i + " and " + (i + 1) + " of the grid coincide");
    }
    return at;
  }

  public double u(int row) {
    return us[row];
  }

  public double v(int column) {
    return vs[column];
  }

  /** Returns the grid smoothed in both directions, as {@link Smoothing#of} does a curve. */
  public Grid smoothed(double p) {
    return new Grid(us, vs, values(Smoothing.stiffness(p)));
  }

  /** Returns the grid smoothed as far as keeps each point within a distance of where it was. */
  public Grid smoothedWithin(double distance) {
    return new Grid(us, vs, values(Smoothing.stiffestWithin(this::values, points, 3, distance)));
  }

  private double[] values(double stiffness) {
    return inBothDirections(
        0,
        (at, lines) ->
            new Smoother(at, lines, lines.length / at.length)
                .values(DoubleStream.generate(() -> 1).limit(at.length).toArray(), stiffness));
  }

  /** Returns the surface through the points. */
  public SplineSurface surface(Boundary boundary) {
    double[] poles =
        inBothDirections(
            2,
            (at, lines) -> {
              int width = lines.length / at.length;
              Optional<double[]> slope =
                  boundary == Boundary.FLAT ? Optional.of(new double[width]) : Optional.empty();
              Cubics cubics = new Cubics(at, lines, width);
              return cubics.poles(cubics.slopes(slope, slope));
            });
    return SplineSurface.of(Cubics.knots(3, us), Cubics.knots(3, vs), 3, poles);
  }

  /**
   * Returns a surface with few poles that is within a distance of each point, and does not wave
   * between them.
   */
  public SplineSurface approximatedWithin(double distance) {
    return SparseGrid.within(
        us, vs, points, smoothedWithin(distance).surface(Boundary.NATURAL), distance);
  }

  /**
   * Returns the surface through the points that has given derivatives across its boundary.
   *
   * @param derivatives three coordinates each: by u along the first and the last row, and then by v
   *     along the first and the last column. The mixed derivatives at the four corners may follow,
   *     row after row; else they are estimated from the others.
   */
  public SplineSurface surface(double... derivatives) {
    int row = 3 * vs.length;
    int column = 3 * us.length;
    int given = 2 * (row + column);
    Nodes.require(
        derivatives.length == given || derivatives.length == given + 12,
        "this grid takes " + given / 3 + " derivatives, and maybe 4 at its corners");
    double[][] byU = {
      Arrays.copyOfRange(derivatives, 0, row), Arrays.copyOfRange(derivatives, row, 2 * row)
    };
    double[][] byV = {
      Arrays.copyOfRange(derivatives, 2 * row, 2 * row + column),
      Arrays.copyOfRange(derivatives, 2 * row + column, given)
    };
    double[] twists =
        derivatives.length > given
            ? Arrays.copyOfRange(derivatives, given, given + 12)
            : twistsOf(byU, byV);
    double[][] slopes =
        IntStream.range(0, 2)
            .mapToObj(
                side ->
                    polesAlong(
                        us,
                        byV[side],
                        Arrays.copyOfRange(twists, 3 * side, 3 * side + 3),
                        Arrays.copyOfRange(twists, 6 + 3 * side, 9 + 3 * side)))
            .toArray(double[][]::new);
    double[] half =
        Vectors.transposed(polesAlong(us, points, byU[0], byU[1]), us.length + 2, vs.length, 3);
    return SplineSurface.of(
        Cubics.knots(3, us),
        Cubics.knots(3, vs),
        3,
        Vectors.transposed(
            polesAlong(vs, half, slopes[0], slopes[1]), vs.length + 2, us.length + 2, 3));
  }

  private static double[] polesAlong(double[] at, double[] lines, double[] first, double[] last) {
    Cubics cubics = new Cubics(at, lines, first.length);
    return cubics.poles(cubics.slopes(Optional.of(first), Optional.of(last)));
  }

  /** Each of the two sides that meet in a corner tells how its derivative changes there. */
  private double[] twistsOf(double[][] byU, double[][] byV) {
    double[] twists = new double[12];
    for (int corner = 0; corner < 4; corner++) {
      double[] alongRow =
          new Cubics(vs, byU[corner / 2], 3).slopes(Optional.empty(), Optional.empty());
      double[] alongColumn =
          new Cubics(us, byV[corner % 2], 3).slopes(Optional.empty(), Optional.empty());
      Vectors.addScaled(twists, 3 * corner, 0.5, alongRow, corner % 2 * (alongRow.length - 3), 3);
      Vectors.addScaled(
          twists, 3 * corner, 0.5, alongColumn, corner / 2 * (alongColumn.length - 3), 3);
    }
    return twists;
  }

  /**
   * Applies an operation on whole lines of points, which adds some lines, along u and then along v.
   */
  private double[] inBothDirections(int added, BinaryOperator<double[]> operation) {
    double[] columns =
        Vectors.transposed(operation.apply(us, points), us.length + added, vs.length, 3);
    return Vectors.transposed(
        operation.apply(vs, columns), vs.length + added, us.length + added, 3);
  }
}
