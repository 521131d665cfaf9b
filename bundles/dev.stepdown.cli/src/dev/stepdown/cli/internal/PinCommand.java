package dev.stepdown.cli.internal;

import dev.stepdown.exchange.Batch;
import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.Converter;
import dev.stepdown.exchange.FileException;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.exchange.Progress;
import dev.stepdown.exchange.Reshaping;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.exchange.typed.Move;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.model.files.Streams;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** The {@code pin} command. */
final class PinCommand extends Command {
  private final Converter converter;
  private final Supplier<Path> input =
      file("FILE", "The file that holds the curve. It is never changed.");
  private final Supplier<Optional<Path>> output =
      option(
          "-o --output",
          "OUT",
          RawArguments::path,
          "The file to write, whose ending picks the format. Default: beside the input, as"
              + " NAME-pinned.ENDING.");
  private final Supplier<Optional<String>> entity =
      option(
          "--entity",
          "ID",
          Function.identity(),
          "The curve's identifier or name, if the file has several.");
  private final Supplier<List<Move>> moves =
      repeated(
          "--move",
          "FROM=X,Y,Z",
          Move::parse,
          "Take the curve's point at a parameter, or nearest to a point, to X,Y,Z. Coordinates are"
              + " the curve's own. May be repeated.");
  private final TargetOptions target = new TargetOptions(this);
  private final UnaryOperator<ConversionOptions> tolerance = ReductionOptions.tolerance(this);
  private final BooleanSupplier geometryOnly =
      flag("--geometry-only", "Let an export leave out what the new format cannot hold.");

  PinCommand(Converter converter, Console console) {
    super(console, "pin", "Takes a curve through given points with the least change of its poles.");
    example("stepdown pin wire.step --entity 40 --move 0.25=15,2,0 -o moved.step");
    this.converter = converter;
  }

  @Override
  int run() throws FileException {
    List<Move> all = moves.get();
    if (all.isEmpty()) {
      throw new WrongOptions("give at least one --move, such as --move 0.25=15,2,0");
    }
    ConversionOptions options =
        ConversionOptions.defaults()
            .withTarget(target.profileOrNoLimit())
            .withGeometryOnly(geometryOnly.getAsBoolean());
    SplineEntity curve = chosen();
    Reshaping change =
        new Reshaping(
            curve.id(),
            checked(() -> all.stream().map(move -> move.on((SplineCurve) curve.shape())).toList()));
    Path to =
        output
            .get()
            .orElseGet(
                () ->
                    Streams.isStandard(input.get())
                        ? input.get()
                        : Converter.beside(input.get(), "-pinned", Optional.empty()));
    checked(() -> Batch.of(converter, List.of(input.get()), any -> to));
    FileResult result =
        converter.reshape(
            input.get(), to, List.of(change), tolerance.apply(options), Progress.NONE);
    Summary.printMade(result, console.beside(to));
    return ExitStatus.of(result);
  }

  private SplineEntity chosen() throws FileException {
    List<SplineEntity> curves =
        converter.inspect(input.get()).splines().stream()
            .filter(each -> each.shape() instanceof SplineCurve)
            .toList();
    List<SplineEntity> found =
        curves.stream().filter(each -> entity.get().map(each::isCalled).orElse(true)).toList();
    if (found.size() != 1) {
      throw new WrongOptions(
          input.get()
              + (curves.isEmpty()
                  ? " has no spline curve"
                  : ": choose one curve with --entity; it has "
                      + curves.stream()
                          .limit(10)
                          .map(SplineEntity::id)
                          .collect(Collectors.joining(", "))
                      + (curves.size() > 10 ? " and " + (curves.size() - 10) + " more" : "")));
    }
    return found.get(0);
  }
}
