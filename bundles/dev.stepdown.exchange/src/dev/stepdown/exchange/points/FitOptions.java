package dev.stepdown.exchange.points;

import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Problem;
import dev.stepdown.exchange.format.Remedy;
import dev.stepdown.fit.Grid;
import dev.stepdown.fit.Parameters;
import dev.stepdown.fit.PeriodicSpline;
import dev.stepdown.geometry.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * What to make of a table of points; by default, the natural cubic spline through them. Each {@code
 * with} method returns a changed copy. Messages name the options as the command line does.
 */
public final class FitOptions {
  TableOptions table = TableOptions.DETECT;
  Optional<Parameters> parameters = Optional.empty();
  Optional<Integer> degree = Optional.empty();
  boolean lagrange;
  Optional<Double> smoothing = Optional.empty();
  Optional<double[]> startTangent = Optional.empty();
  Optional<double[]> endTangent = Optional.empty();
  Optional<int[]> grid = Optional.empty();
  Grid.Boundary boundary = Grid.Boundary.NATURAL;
  boolean closed;
  Optional<Integer> order = Optional.empty();
  Optional<Integer> steps = Optional.empty();
  boolean poles;
  boolean simplify;
  boolean alongX;
  Optional<Double> cornerDegrees = Optional.empty();
  Optional<double[]> startDerivative = Optional.empty();
  Optional<double[]> endDerivative = Optional.empty();
  Optional<double[]> boundaryDerivatives = Optional.empty();

  private FitOptions() {}

  public static FitOptions defaults() {
    return new FitOptions();
  }

  private FitOptions changed(Consumer<FitOptions> change) {
    FitOptions copy = new FitOptions();
    copy.table = table;
    copy.parameters = parameters;
    copy.degree = degree;
    copy.lagrange = lagrange;
    copy.smoothing = smoothing;
    copy.startTangent = startTangent;
    copy.endTangent = endTangent;
    copy.grid = grid;
    copy.boundary = boundary;
    copy.closed = closed;
    copy.order = order;
    copy.steps = steps;
    copy.poles = poles;
    copy.simplify = simplify;
    copy.alongX = alongX;
    copy.cornerDegrees = cornerDegrees;
    copy.startDerivative = startDerivative;
    copy.endDerivative = endDerivative;
    copy.boundaryDerivatives = boundaryDerivatives;
    change.accept(copy);
    return copy;
  }

  public FitOptions withTable(TableOptions options) {
    return changed(copy -> copy.table = options);
  }

  public TableOptions table() {
    return table;
  }

  /** Sets the parameters. The default is chord length, and for closed curves uniform. */
  public FitOptions withParameters(Parameters rule) {
    return changed(copy -> copy.parameters = Optional.of(rule));
  }

  /** Sets whether x is the parameter, which makes the curve a function y(x). */
  public FitOptions withParametersFromX(boolean fromX) {
    return changed(copy -> copy.alongX = fromX);
  }

  /**
   * Makes each point a corner that turns by more than an angle, in place of the usual rule. At 180
   * there are none.
   */
  public FitOptions withCorners(double degrees) {
    require(degrees >= 0 && degrees <= 180, "a corner turns by 0 to 180 degrees");
    return changed(copy -> copy.cornerDegrees = Optional.of(degrees));
  }

  /** Sets whether a tolerance asks for few poles, in place of the smoothest spline. */
  public FitOptions withSimplify(boolean few) {
    return changed(copy -> copy.simplify = few);
  }

  /**
   * Sets the derivatives at the ends, whose lengths count too. They are in the table's unit for one
   * unit of the parameter.
   */
  public FitOptions withDerivatives(Optional<double[]> start, Optional<double[]> end) {
    require(
        Stream.concat(start.stream(), end.stream())
            .allMatch(each -> each.length == 2 || each.length == 3),
        "a derivative has two or three coordinates");
    return changed(
        copy -> {
          copy.startDerivative = start.map(double[]::clone);
          copy.endDerivative = end.map(double[]::clone);
        });
  }

  /**
   * Sets the derivatives across the boundary of the grid that has been set, in the order of {@link
   * Grid#surface(double...)}.
   *
   * @throws FormatException if the table has too few or too many
   */
  public FitOptions withBoundaryDerivatives(PointTable derivatives) throws FormatException {
    require(grid.isPresent(), "a boundary condition belongs to a grid", Remedy.GIVE_GRID);
    long needed = 2L * grid.get()[0] + 2L * grid.get()[1];
    int count = derivatives.count();
    if (count != needed && count != needed + 4) {
      throw new FormatException(
          derivatives.placeOf((int) Math.min(count - 1, count > needed + 4 ? needed + 4 : needed)),
          "a grid of "
              + grid.get()[0]
              + " by "
              + grid.get()[1]
              + " takes "
              + needed
              + " derivatives, or "
              + (needed + 4)
              + " with the twists at its corners, and this table has "
              + count);
    }
    return changed(copy -> copy.boundaryDerivatives = Optional.of(derivatives.coordinates()));
  }

  public FitOptions withDegree(int newDegree) {
    require(
        newDegree >= 1 && newDegree <= 3,
        "the degree is 1, 2 or 3",
        Remedy.RAISE_DEGREE_ANOTHER_WAY);
    return changed(copy -> copy.degree = Optional.of(newDegree));
  }

  /** Asks for the single polynomial through all points. */
  public FitOptions withLagrange(boolean single) {
    return changed(copy -> copy.lagrange = single);
  }

  /** Sets the p of {@code Smoothing.of}. */
  public FitOptions withSmoothing(double p) {
    require(
        p >= 0 && p <= 1, "the smoothing runs from 0, a straight line, to 1, through every point");
    return changed(copy -> copy.smoothing = Optional.of(p));
  }

  /** Sets the directions at the ends; an end without one is natural. */
  public FitOptions withTangents(Optional<double[]> start, Optional<double[]> end) {
    require(
        Stream.concat(start.stream(), end.stream())
            .allMatch(each -> each.length <= 3 && Vectors.norm(each) > 0),
        "a tangent has two or three coordinates, not all zero");
    return changed(
        copy -> {
          copy.startTangent = start.map(each -> Arrays.copyOf(each, 3));
          copy.endTangent = end.map(each -> Arrays.copyOf(each, 3));
        });
  }

  /** Asks for a surface through points that come row after row. */
  public FitOptions withGrid(int rows, int columns) {
    require(rows >= 2 && columns >= 2, "a grid has at least 2 rows and 2 columns");
    return changed(copy -> copy.grid = Optional.of(new int[] {rows, columns}));
  }

  public FitOptions withBoundary(Grid.Boundary newBoundary) {
    return changed(copy -> copy.boundary = newBoundary);
  }

  public FitOptions withClosed(boolean periodic) {
    return changed(copy -> copy.closed = periodic);
  }

  /** Sets the order r of a closed curve, whose degree is 2r - 1. */
  public FitOptions withOrder(int r) {
    require(
        r >= 1 && r <= PeriodicSpline.MAX_ORDER,
        "the order runs from 1 to " + PeriodicSpline.MAX_ORDER);
    return changed(copy -> copy.order = Optional.of(r));
  }

  /** Asks for the closed polygon with this many sides from one point to the next. */
  public FitOptions withSteps(int sides) {
    require(sides >= 1, "the number of steps must be at least 1");
    return changed(copy -> copy.steps = Optional.of(sides));
  }

  /** Sets whether the points of a closed curve are its poles. */
  public FitOptions withPoles(boolean arePoles) {
    return changed(copy -> copy.poles = arePoles);
  }

  /** Throws an {@link IllegalArgumentException} if the options do not go together. */
  public FitOptions checked() {
    boolean tangents = holdsStart() || holdsEnd();
    require(
        (startTangent.isEmpty() || startDerivative.isEmpty())
            && (endTangent.isEmpty() || endDerivative.isEmpty()),
        "an end takes a tangent or a derivative, not both");
    require(
        boundaryDerivatives.isEmpty() || boundary == Grid.Boundary.NATURAL,
        "a boundary is flat or has given derivatives, not both");
    require(
        !alongX || !closed && grid.isEmpty() && parameters.isEmpty(),
        "x can be the parameter of an open curve only, and of none that has other parameters");
    require(
        !simplify
            || canSmooth()
                && smoothing.isEmpty()
                && steps.isEmpty()
                && boundary == Grid.Boundary.NATURAL
                && boundaryDerivatives.isEmpty(),
        "simplifying gives a cubic with free ends, so it takes no other degree, no smoothing, no"
            + " steps, no given poles and no derivatives");
    require(
        closed || order.isEmpty() && steps.isEmpty() && !poles,
        "an order, steps and given poles belong to a closed curve",
        Remedy.CLOSE_CURVE);
    require(
        grid.isPresent() || boundary == Grid.Boundary.NATURAL,
        "a boundary condition belongs to a grid",
        Remedy.GIVE_GRID);
    require(
        Stream.of(closed, grid.isPresent(), lagrange, tangents).filter(set -> set).count() <= 1,
        "these kinds of fit do not go together",
        Remedy.CHOOSE_ONE_KIND);
    require(
        degree.isEmpty() || !lagrange && order.isEmpty() && (grid.isEmpty() || isCubic()),
        "this kind of fit has a degree of its own",
        Remedy.DROP_DEGREE);
    require(!closed || degree.orElse(3) != 2, "a closed curve has an odd degree");
    require(!tangents || degree.orElse(3) > 1, "a polyline takes no tangents");
    require(
        degree.orElse(3) != 2 || !holdsStart() || !holdsEnd(),
        "a quadratic spline takes a tangent at one end only");
    require(
        smoothing.isEmpty() || canSmooth(),
        "smoothing gives a cubic, with neither tangents nor given poles",
        Remedy.DROP_SMOOTHING);
    require(
        !isUnevenlyClosed() || isCubic() && steps.isEmpty() && !poles,
        "an order, steps and given poles take even steps",
        Remedy.USE_UNIFORM_PARAMETERS);
    require(
        cornerDegrees.orElse(180.0) == 180 || takesCorners(),
        "corners belong to a cubic curve with free ends, no smoothing and no steps");
    return this;
  }

  boolean takesCorners() {
    return canSmooth() && grid.isEmpty() && smoothing.isEmpty() && steps.isEmpty();
  }

  int orderOfClosed() {
    return order.orElse((degree.orElse(3) + 1) / 2);
  }

  boolean isUnevenlyClosed() {
    return closed && parameters.orElse(Parameters.UNIFORM) != Parameters.UNIFORM;
  }

  boolean canSmooth() {
    return isCubic() && !poles && !holdsStart() && !holdsEnd();
  }

  private boolean holdsStart() {
    return startTangent.isPresent() || startDerivative.isPresent();
  }

  private boolean holdsEnd() {
    return endTangent.isPresent() || endDerivative.isPresent();
  }

  private boolean isCubic() {
    return !lagrange && degree.orElse(3) == 3 && order.orElse(2) == 2;
  }

  private static void require(boolean condition, String message) {
    if (!condition) {
      throw new OptionException(Problem.of(message));
    }
  }

  private static void require(boolean condition, String cause, Remedy remedy) {
    if (!condition) {
      throw new OptionException(Problem.of(cause).with(remedy));
    }
  }
}
