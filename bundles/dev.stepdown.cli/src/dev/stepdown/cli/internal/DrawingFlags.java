package dev.stepdown.cli.internal;

import dev.stepdown.drawing.Machining;
import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.TargetProfile;
import dev.stepdown.exchange.typed.Numbers;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** The options for drawings and tool paths. */
final class DrawingFlags {
  private final Supplier<Optional<Length>> unit;
  private final Supplier<Optional<Double>> dots;

  /** Defines the options that say how large the input is. */
  DrawingFlags(Command command) {
    unit =
        command.option(
            "--unit",
            "UNIT",
            Length::parseUnit,
            "The unit of a DXF or SVG input, such as in, whatever the file says.");
    dots =
        command.option(
            "--dpi",
            "N",
            Numbers::number,
            "The pixels to the inch of an SVG input that has no size of its own. Default: 96.");
  }

  ConversionOptions applyTo(ConversionOptions options) {
    if (unit.get().isPresent() && dots.get().isPresent()) {
      throw new WrongOptions("give either --unit or --dpi, not both");
    }
    return unit.get()
        .map(options::withUnit)
        .or(() -> dots.get().map(options::withDotsPerInch))
        .orElse(options);
  }

  /**
   * Defines the options that say what to convert and how to write it, and returns what applies
   * them.
   */
  static UnaryOperator<ConversionOptions> forOutput(Command command) {
    Supplier<Optional<Length>> outputUnit =
        command.option(
            "--output-unit",
            "UNIT",
            Length::parseUnit,
            "Write DXF, SVG or G-code anew in mm, cm, m or in. Default for a new file: mm.");
    Supplier<Optional<String>> version =
        command.option(
            "--dxf-version",
            "VERSION",
            Function.identity(),
            "Write DXF anew as R12, 2000 or 2018. Default for a new file: 2000.");
    Supplier<List<String>> layers =
        command.repeated(
            "--layer",
            "NAME",
            Function.identity(),
            "Convert only this layer; a new file has no other. May be repeated.");
    BooleanSupplier refit =
        command.flag("--refit-polylines", "Turn dense polylines into lines and arcs.");
    BooleanSupplier wireframe =
        command.flag(
            "--wireframe", "Draw all edges of a flat part where they stand, and not its outline.");
    Map<Machining.Setting, Supplier<Optional<Double>>> machining =
        new EnumMap<>(Machining.Setting.class);
    for (Machining.Setting setting : Machining.Setting.values()) {
      machining.put(
          setting,
          command.option(
              "--" + setting,
              setting.isLength() ? "LENGTH" : "N",
              text -> TargetProfile.numberOf(setting, text),
              helpOn(setting)));
    }
    return given -> {
      ConversionOptions options =
          given
              .withLayers(layers.get())
              .withRefitPolylines(refit.getAsBoolean())
              .withWireframe(wireframe.getAsBoolean());
      for (Machining.Setting setting : machining.keySet()) {
        Optional<Double> value = machining.get(setting).get();
        options = value.isPresent() ? options.withMachining(setting, value.get()) : options;
      }
      options = outputUnit.get().map(options::withOutputUnit).orElse(options);
      return version.get().map(options::withDxfVersion).orElse(options);
    };
  }

  private static String helpOn(Machining.Setting setting) {
    return "For G-code: "
        + switch (setting) {
          case FEED -> "the speed of the cut, in mm/min. Default: 600.";
          case SAFE_HEIGHT -> "how far above the material the tool travels. Default: 5mm.";
          case DEPTH -> "how deep the tool cuts. Without it, the tool only touches the top.";
          case SPINDLE -> "the speed of the spindle, in turns a minute.";
          case POWER ->
              "the S value of a laser, which is switched on and off and does not move in z.";
        };
  }
}
