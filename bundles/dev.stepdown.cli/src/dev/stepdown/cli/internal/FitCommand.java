package dev.stepdown.cli.internal;

import dev.stepdown.drawing.View;
import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.Converter;
import dev.stepdown.exchange.FileException;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.Progress;
import dev.stepdown.exchange.points.FitOptions;
import dev.stepdown.exchange.points.TableOptions;
import dev.stepdown.exchange.typed.Numbers;
import dev.stepdown.fit.Grid;
import dev.stepdown.fit.Parameters;
import dev.stepdown.model.files.Streams;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** The {@code fit} command. */
final class FitCommand extends Command {
  private final Converter converter;
  private final Supplier<Path> input =
      file("POINTS", "A table of points: CSV, TSV, XYZ or an airfoil's .dat.");
  private final Supplier<Optional<Path>> output =
      option(
          "-o --output",
          "OUT",
          RawArguments::path,
          "The file to write, whose ending picks the format. Default: beside the table, as"
              + " NAME-fit.step.");
  private final Supplier<Optional<Integer>> degree =
      option("--degree", "N", Numbers::integer, "1, 2 or 3. Default: 3.");
  private final Supplier<Optional<UnaryOperator<FitOptions>>> parameters =
      option(
          "--parameters",
          "RULE",
          text ->
              text.equalsIgnoreCase("x")
                  ? fit -> fit.withParametersFromX(true)
                  : fit -> fit.withParameters(Parameters.parse(text)),
          "One of uniform, chord, centripetal, or x for a function y(x). Default: chord, and"
              + " uniform with --closed.");
  private final Supplier<Optional<Double>> smooth =
      option(
          "--smooth",
          "P",
          Numbers::number,
          "Smooth, from 0 for a straight line to 1 for a curve through every point.");
  private final Supplier<Optional<Length>> tolerance =
      option(
          "--tolerance",
          "LENGTH",
          Length::parse,
          "Give the smoothest cubic that stays this close to every point. With another kind of"
              + " spline: how far meeting the target may move it.");
  private final BooleanSupplier simplify =
      flag("--simplify", "With --tolerance: give few poles, in place of the smoothest spline.");
  private final Supplier<Optional<double[]>> start =
      option(
          "--start-tangent",
          "X,Y,Z",
          Numbers::point,
          "The direction at the start. Default: a natural end.");
  private final Supplier<Optional<double[]>> end =
      option("--end-tangent", "X,Y,Z", Numbers::point, "The direction at the end.");
  private final Supplier<Optional<double[]>> startDerivative =
      option(
          "--start-derivative",
          "X,Y,Z",
          Numbers::point,
          "The derivative at the start, whose length counts too.");
  private final Supplier<Optional<double[]>> endDerivative =
      option("--end-derivative", "X,Y,Z", Numbers::point, "The derivative at the end.");
  private final Supplier<Optional<Double>> corners =
      option(
          "--corners",
          "DEGREES",
          text -> text.equalsIgnoreCase("none") ? 180 : Numbers.number(text),
          "Keep a corner at each point that turns by more than this, or none. Default: where a"
              + " straight run ends in a sharp turn.");
  private final BooleanSupplier lagrange =
      flag("--lagrange", "Give the one polynomial through all points, as a Bezier curve.");
  private final Supplier<Optional<int[]>> grid =
      option(
          "--grid",
          "ROWSxCOLUMNS",
          Numbers::gridSize,
          "Give a bicubic surface through points that come row after row.");
  private final Supplier<Optional<Boolean>> flat =
      option(
          "--boundary",
          "KIND",
          text -> Values.either(text, "flat", "natural"),
          "Across a grid's boundary: natural, or flat for zero derivatives. Default: natural.");
  private final Supplier<Optional<Path>> boundary =
      option(
          "--boundary-derivatives",
          "FILE",
          RawArguments::path,
          "A table of the derivatives across a grid's first row, last row, first column and last"
              + " column.");
  private final BooleanSupplier closed = flag("--closed", "Give a periodic curve.");
  private final Supplier<Optional<Integer>> order =
      option(
          "--order",
          "R",
          Numbers::integer,
          "With --closed: the order, which gives degree 2R-1. Default: 2.");
  private final Supplier<Optional<Integer>> steps =
      option(
          "--steps",
          "N",
          Numbers::integer,
          "With --closed: give the polygon with N sides from point to point.");
  private final BooleanSupplier poles = flag("--poles", "With --closed: take the points as poles.");
  private final Supplier<Optional<String>> columns =
      option(
          "--columns",
          "LIST",
          Function.identity(),
          "What the columns hold: x, y, z, w for a weight, t for the parameter, u and v for a"
              + " grid's, or - to skip one.");
  private final Supplier<Optional<Boolean>> decimal =
      option(
          "--decimal",
          "MARK",
          text -> Values.either(text, "comma", "point"),
          "What starts the decimals: point or comma.");
  private final Supplier<Optional<Length>> unit =
      option(
          "--unit",
          "UNIT",
          Length::parseUnit,
          "The table's unit: mm, um, cm, m, in, or a length such as a wing's chord. Default: the"
              + " table's own, or mm.");
  private final Supplier<Optional<View>> view =
      option("--view", "VIEW", View::parse, "Project the curve as convert does.");
  private final TargetOptions target = new TargetOptions(this);

  FitCommand(Converter converter, Console console) {
    super(console, "fit", "Makes a curve or surface of measured points.");
    example("stepdown fit section.csv -o section.step --tolerance 0.05mm");
    this.converter = converter;
  }

  @Override
  int run() throws FileException {
    FitOptions fit = checked(this::fitOptions);
    Path named = output.get().orElse(input.get());
    Path to =
        Streams.isStandard(named)
            ? Converter.beside(named, "", Optional.of("step"))
            : output.get().orElseGet(() -> Converter.beside(named, "-fit", Optional.of("step")));
    ConversionOptions options = ConversionOptions.defaults().withTarget(target.profileOrNoLimit());
    options = tolerance.get().map(options::withTolerance).orElse(options);
    ConversionOptions settled = view.get().map(options::withView).orElse(options);
    FileResult result = checked(() -> converter.fit(input.get(), to, fit, settled, Progress.NONE));
    Summary.printMade(result, console.beside(to));
    return ExitStatus.of(result);
  }

  private FitOptions fitOptions() throws FileException {
    if (simplify.getAsBoolean() && tolerance.get().isEmpty()) {
      throw new WrongOptions(
          "--simplify needs --tolerance, which says how far the spline may be from the points");
    }
    FitOptions fit =
        FitOptions.defaults()
            .withTable(
                new TableOptions(
                    columns.get(),
                    decimal.get(),
                    unit.get().orElse(new Length(1)),
                    unit.get().isPresent()))
            .withTangents(start.get(), end.get())
            .withDerivatives(startDerivative.get(), endDerivative.get())
            .withSimplify(simplify.getAsBoolean())
            .withLagrange(lagrange.getAsBoolean())
            .withClosed(closed.getAsBoolean())
            .withPoles(poles.getAsBoolean())
            .withBoundary(flat.get().orElse(false) ? Grid.Boundary.FLAT : Grid.Boundary.NATURAL);
    fit = degree.get().map(fit::withDegree).orElse(fit);
    fit = parameters.get().orElse(UnaryOperator.identity()).apply(fit);
    fit = smooth.get().map(fit::withSmoothing).orElse(fit);
    fit = corners.get().map(fit::withCorners).orElse(fit);
    fit = order.get().map(fit::withOrder).orElse(fit);
    fit = steps.get().map(fit::withSteps).orElse(fit);
    fit = grid.get().isPresent() ? fit.withGrid(grid.get().get()[0], grid.get().get()[1]) : fit;
    return (boundary.get().isPresent() ? converter.readBoundary(boundary.get().get(), fit) : fit)
        .checked();
  }
}
