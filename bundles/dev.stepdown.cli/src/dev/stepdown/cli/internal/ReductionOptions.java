package dev.stepdown.cli.internal;

import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.FileException;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.typed.Numbers;
import dev.stepdown.model.units.LengthUnit;
import dev.stepdown.reduce.Ends;
import dev.stepdown.reduce.Method;
import dev.stepdown.reduce.ReductionGoal;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** The options that decide what a spline becomes. */
final class ReductionOptions {

  private final TargetOptions target;
  private final UnaryOperator<ConversionOptions> tolerance;
  private final Supplier<Optional<Double>> angle;
  private final JoinOptions joins;
  private final Supplier<Optional<Method>> method;
  private final Supplier<Optional<Ends>> ends;
  private final BooleanSupplier keepUncertainty;
  private final Supplier<Optional<Integer>> maxPoles;

  ReductionOptions(Command command) {
    target = new TargetOptions(command);
    tolerance = tolerance(command);
    angle =
        command.option(
            "--angle",
            "DEGREES",
            Numbers::number,
            "How far tangents and normals may turn. Default: no limit.");
    joins = new JoinOptions(command);
    method =
        command.option(
            "--method",
            "METHOD",
            Method::parse,
            "One of auto, perturbation, generalized-inverse, chebyshev, stepwise. Default: auto,"
                + " which needs the fewest poles.");
    ends =
        command.option(
            "--keep-ends",
            "ENDS",
            Ends::parse,
            "What to keep at the ends: none, derivatives up to order K, orders R,P for start and"
                + " end, or g1 for tangent directions. Default: 0, the points.");
    keepUncertainty =
        command.flag(
            "--keep-uncertainty",
            "Leave the accuracy that the file declares, even where gaps can now exceed it.");
    maxPoles =
        command.option(
            "--max-poles",
            "N",
            Numbers::integer,
            "Give up on a spline that needs more poles. Default: "
                + ReductionGoal.DEFAULT_MAX_POLES
                + ".");
  }

  /**
   * Defines the tolerance, and returns what applies it. Reports use the unit in which it was typed.
   */
  static UnaryOperator<ConversionOptions> tolerance(Command command) {
    Supplier<Optional<Map.Entry<Length, LengthUnit>>> given =
        command.option(
            "--tolerance",
            "LENGTH",
            text -> Map.entry(Length.parse(text), LengthUnit.of(text)),
            "How far the model may move, in mm, um, cm, m, inch or mil; a bare number is mm."
                + " Default: 0.001mm, or 1e-5 of the model's size if that is less.");
    return options ->
        given
            .get()
            .map(typed -> options.withTolerance(typed.getKey()).withReportUnit(typed.getValue()))
            .orElse(options);
  }

  ConversionOptions options() throws FileException {
    ConversionOptions options =
        ConversionOptions.defaults()
            .withTarget(target.profile())
            .withMethod(method.get().orElse(Method.AUTO))
            .withEnds(ends.get().orElse(Ends.POINTS))
            .withMaxPoles(maxPoles.get().orElse(ReductionGoal.DEFAULT_MAX_POLES))
            .withKeepUncertainty(keepUncertainty.getAsBoolean());
    options = joins.applyTo(angle.get().map(options::withMaxTurnDegrees).orElse(options));
    return tolerance.apply(options);
  }
}
