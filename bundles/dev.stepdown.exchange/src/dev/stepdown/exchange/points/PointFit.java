package dev.stepdown.exchange.points;

import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.scene.Figure;
import dev.stepdown.fit.Approximation;
import dev.stepdown.fit.CornerFit;
import dev.stepdown.fit.Grid;
import dev.stepdown.fit.Interpolation;
import dev.stepdown.fit.Nodes;
import dev.stepdown.fit.Parameters;
import dev.stepdown.fit.PeriodicSpline;
import dev.stepdown.fit.Smoothing;
import dev.stepdown.geometry.Box;
import dev.stepdown.geometry.GeometryException;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import dev.stepdown.geometry.Vectors;
import dev.stepdown.geometry.parametric.Polyline;
import dev.stepdown.geometry.parametric.Primitive;
import dev.stepdown.model.units.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The curve or surface that a table of points gives. */
public final class PointFit {
  private final FitOptions options;
  private final Optional<Length> slack;
  private final List<String> notes = new ArrayList<>();
  private final double[] points;
  private final Optional<double[]> weights;
  private final PointTable table;
  private final Optional<double[]> own;
  private final Primitive geometry;
  private double farthestMm;

  private PointFit(PointTable table, FitOptions options, Optional<Length> tolerance) {
    this.options = options.checked();
    slack = tolerance.filter(given -> options.smoothing.isEmpty() && options.canSmooth());
    this.table = table;
    own =
        options.grid.isPresent() ? Optional.empty() : OwnParameters.ofCurve(table, options.alongX);
    check();
    int[] kept = distinct(table);
    points = new double[3 * kept.length];
    Arrays.setAll(points, i -> table.coordinates()[3 * kept[i / 3] + i % 3]);
    weights = table.weights().map(all -> Arrays.stream(kept).mapToDouble(i -> all[i]).toArray());
    geometry =
        options.grid.isPresent()
            ? surface()
            : cornered().orElseGet(() -> options.closed ? closed() : Primitive.of(open()));
    Spline spline = new Figure("", "", "", geometry).spline();
    notes.add(
        0,
        kept.length
            + " points give "
            + (geometry instanceof Polyline
                ? "a polygon with " + (spline.poleCount() - 1) + " sides."
                : "a "
                    + (options.closed ? "closed " : "")
                    + (options.grid.isPresent() ? "surface" : "curve")
                    + " of degree "
                    + spline.maxDegree()
                    + " with "
                    + spline.poleCount()
                    + " poles."));
    if (isSmoothed()) {
      notes.add(1, "No point is further from it than " + Words.roundedUp(farthestMm) + ".");
    }
    notes.addAll(table.notes());
    if (kept.length < table.count()) {
      notes.add("Repeated points that were left out: " + (table.count() - kept.length) + ".");
    }
    if (weights.isPresent()
        && (options.closed
            ? options.isUnevenlyClosed() || own.isPresent() || options.simplify
            : options.smoothing.isEmpty() || options.grid.isPresent())) {
      notes.add("The weights have no effect on this kind of spline.");
    }
  }

  /**
   * Makes the spline.
   *
   * @param tolerance asks for the smoothest cubic that close to the points, where the options leave
   *     that open
   * @throws IllegalArgumentException if the points or the options allow none
   */
  public static PointFit of(PointTable table, FitOptions options, Optional<Length> tolerance) {
    return new PointFit(table, options, tolerance);
  }

  /** Returns the result in millimetres. */
  public Primitive geometry() {
    return geometry;
  }

  /** Returns a few sentences on what was made, and of what. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** Tells whether the tolerance has been used for smoothing. */
  public boolean usesTolerance() {
    return slack.isPresent();
  }

  private void check() {
    if (options.simplify && slack.isEmpty()) {
      throw new GeometryException("simplifying needs a tolerance");
    } else if (table.parameters().length > 0
        && (options.parameters.isPresent() || options.alongX)) {
      throw new GeometryException("it has parameters of its own, so it takes no rule for them");
    } else if (own.isPresent() && options.closed) {
      options.withParameters(Parameters.CHORD).checked();
      if (Vectors.distance(table.point(0), table.point(table.count() - 1)) > sameMm()) {
        throw OwnParameters.wrong(
            table,
            table.count() - 1,
            "the last point must repeat the first, so that its parameter says when the curve is"
                + " back there");
      }
    }
  }

  private double sameMm() {
    return 1e-12 * Box.around(3, table.coordinates()).diagonal();
  }

  private Nodes nodesOf(double[] coordinates, Parameters usual) {
    return own.map(at -> Nodes.of(at, 3, coordinates))
        .orElseGet(() -> Nodes.of(options.parameters.orElse(usual), 3, coordinates));
  }

  private boolean isSmoothed() {
    return slack.isPresent() || options.smoothing.isPresent();
  }

  /**
   * A grid needs all its points, repeated poles are how a corner is drawn, and a point may rest
   * while its parameter goes on.
   */
  private int[] distinct(PointTable table) {
    double same = sameMm();
    int last = table.count() - 1;
    int[] kept =
        IntStream.rangeClosed(0, last)
            .filter(
                i ->
                    i == 0
                        || options.grid.isPresent()
                        || options.poles
                        || own.isPresent()
                        || Vectors.distance(table.point(i - 1), table.point(i)) > same)
            .toArray();
    return options.closed
            && kept.length > 2
            && Vectors.distance(table.point(0), table.point(last)) <= same
        ? Arrays.copyOf(kept, kept.length - 1)
        : kept;
  }

  /**
   * Whoever names the parameters, the degree or the order wants just that spline, and gets corners
   * only by asking.
   */
  private Optional<Primitive> cornered() {
    boolean plain =
        own.isEmpty()
            && options.parameters.isEmpty()
            && options.degree.isEmpty()
            && options.order.isEmpty()
            && weights.isEmpty();
    if (!options.takesCorners() || !plain && options.cornerDegrees.isEmpty()) {
      return Optional.empty();
    }
    double distance = slack.map(Length::millimetres).orElse(0.0);
    Nodes nodes = nodesOf(options.closed ? backToStart(points) : points, Parameters.CHORD);
    CornerFit corners = new CornerFit(nodes, options.closed, distance);
    int[] found = corners.find(options.cornerDegrees.map(Math::toRadians));
    if (found.length == 0) {
      return Optional.empty();
    }
    SplineCurve curve =
        corners.joined(
            found,
            run ->
                options.simplify
                    ? Approximation.within(run, distance)
                    : distance > 0 ? Smoothing.within(run, distance) : Interpolation.cubic(run));
    double period = nodes.parameter(nodes.count() - 1) - nodes.parameter(0);
    measure(
        i ->
            curve.pointAt(
                Math.min(
                    curve.knots().end(),
                    nodes.parameter(i) + (options.closed && i < found[0] ? period : 0))));
    notes.add(
        "It keeps "
            + Words.count(found.length, "corner")
            + ", the first at "
            + Words.point(nodes.point(found[0]))
            + ".");
    return Optional.of(Primitive.of(curve));
  }

  private SplineCurve open() {
    Nodes plain = nodesOf(points, Parameters.CHORD);
    Nodes nodes = weights.map(plain::withWeights).orElse(plain);
    if (isSmoothed()) {
      SplineCurve curve =
          options.simplify
              ? Approximation.within(nodes, slack.get().millimetres())
              : slack.isPresent()
                  ? Smoothing.within(nodes, slack.get().millimetres())
                  : Smoothing.of(nodes, options.smoothing.get());
      measure(i -> curve.pointAt(nodes.parameter(i)));
      return curve;
    }
    Optional<double[]> start =
        options
            .startTangent
            .map(direction -> derivative(nodes, 0, direction))
            .or(() -> options.startDerivative.map(given -> inMillimetres(given, 0)));
    Optional<double[]> end =
        options
            .endTangent
            .map(direction -> derivative(nodes, nodes.count() - 2, direction))
            .or(() -> options.endDerivative.map(given -> inMillimetres(given, table.count() - 1)));
    return options.lagrange
        ? Interpolation.lagrange(nodes)
        : switch (options.degree.orElse(3)) {
          case 1 -> Interpolation.linear(nodes);
          case 2 -> Interpolation.quadratic(nodes, start, end);
          default -> Interpolation.cubic(nodes, start, end);
        };
  }

  /** A parameter that is x has the table's unit too. */
  private double[] inMillimetres(double[] derivative, int point) {
    Box box = Box.around(3, points);
    if (derivative.length < 3 && box.max(2) > box.min(2)) {
      throw OwnParameters.wrong(
          table,
          point,
          "the points are in space, so the derivative at this one needs three coordinates, not "
              + derivative.length);
    }
    return Vectors.scaled(
        options.alongX ? 1 : table.unit().millimetres(), Arrays.copyOf(derivative, 3));
  }

  /** Gives a direction the speed of a span's chord. */
  private static double[] derivative(Nodes nodes, int span, double[] direction) {
    return Vectors.scaled(
        Vectors.distance(nodes.point(span), nodes.point(span + 1))
            / (nodes.parameter(span + 1) - nodes.parameter(span)),
        Vectors.unit(direction));
  }

  private Primitive surface() {
    int columns = options.grid.get()[1];
    int rows = options.grid.get()[0];
    Grid byRule =
        Grid.of(
            options.parameters.orElse(
                table.parameters().length > 0 ? Parameters.UNIFORM : Parameters.CHORD),
            rows,
            columns,
            points);
    Grid grid = OwnParameters.ofGrid(table, rows, columns).orElse(byRule);
    SplineSurface surface =
        options.simplify
            ? grid.approximatedWithin(slack.orElseThrow().millimetres())
            : through(
                options
                    .smoothing
                    .map(grid::smoothed)
                    .or(() -> slack.map(each -> grid.smoothedWithin(each.millimetres())))
                    .orElse(grid));
    if (isSmoothed()) {
      measure(i -> surface.pointAt(grid.u(i / columns), grid.v(i % columns)));
    }
    return Primitive.of(surface);
  }

  private SplineSurface through(Grid grid) {
    return options
        .boundaryDerivatives
        .map(grid::surface)
        .orElseGet(() -> grid.surface(options.boundary));
  }

  private Primitive closed() {
    if (options.simplify) {
      Nodes nodes = nodesOf(backToStart(points), Parameters.CHORD);
      SplineCurve curve = Approximation.closedWithin(nodes, slack.orElseThrow().millimetres());
      measure(i -> curve.pointAt(nodes.parameter(i)));
      return Primitive.of(curve);
    }
    double[] cycle =
        options
            .smoothing
            .map(p -> PeriodicSpline.smoothed(3, points, p))
            .or(
                () ->
                    slack.map(each -> PeriodicSpline.smoothedWithin(3, points, each.millimetres())))
            .orElse(points);
    measure(i -> Arrays.copyOfRange(cycle, 3 * i, 3 * i + 3));
    if (options.isUnevenlyClosed() || own.isPresent()) {
      return Primitive.of(Interpolation.closedCubic(nodesOf(backToStart(cycle), Parameters.CHORD)));
    }
    double[] all =
        weights.orElseGet(() -> DoubleStream.generate(() -> 1).limit(points.length / 3).toArray());
    int order = options.orderOfClosed();
    if (options.steps.isEmpty()) {
      return Primitive.of(
          (options.poles
                  ? PeriodicSpline.ofPoles(order, 3, cycle, all)
                  : PeriodicSpline.through(order, 3, cycle, all))
              .limit());
    }
    int steps = options.steps.get();
    PeriodicSpline spline =
        options.poles
            ? PeriodicSpline.ofPoles(order, 3, cycle, all)
            : PeriodicSpline.through(order, steps, 3, cycle, all);
    return new Polyline(backToStart(spline.polygon(steps)));
  }

  private static double[] backToStart(double[] cycle) {
    double[] round = Arrays.copyOf(cycle, cycle.length + 3);
    System.arraycopy(cycle, 0, round, cycle.length, 3);
    return round;
  }

  private void measure(IntFunction<double[]> reached) {
    farthestMm =
        IntStream.range(0, points.length / 3)
            .mapToDouble(
                i ->
                    Vectors.distance(
                        reached.apply(i), Arrays.copyOfRange(points, 3 * i, 3 * i + 3)))
            .max()
            .orElseThrow();
  }
}
