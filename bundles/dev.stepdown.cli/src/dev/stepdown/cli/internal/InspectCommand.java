package dev.stepdown.cli.internal;

import dev.stepdown.exchange.Converter;
import dev.stepdown.exchange.FileException;
import dev.stepdown.exchange.Inspection;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import dev.stepdown.geometry.SplineSurface;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code inspect} command. */
@Command(
    name = "inspect",
    description = "Shows a file's units and degrees, and which splines are above a limit.",
    sortOptions = false)
final class InspectCommand implements Callable<Integer> {
  private static final int SHORT_LIST = 10;

  /** Keyed by floats, because files define the same unit with different last digits. */
  private static final Map<Float, String> UNIT_NAMES =
      Map.of(
          0.001f,
          "micrometre",
          1f,
          "millimetre",
          10f,
          "centimetre",
          1000f,
          "metre",
          25.4f,
          "inch",
          304.8f,
          "foot");

  private final Converter converter;
  private final Console console;

  @Spec private CommandSpec spec;

  @Parameters(paramLabel = "FILE", description = "The file to look at.")
  private Path file;

  @Option(
      names = "--max-degree",
      paramLabel = "N",
      description = "The limit to compare with. Default: 3.")
  private int maxDegree = 3;

  @Option(
      names = "--all",
      description = "List every spline above the limit, not only the highest ten.")
  private boolean all;

  InspectCommand(Converter converter, Console console) {
    this.converter = converter;
    this.console = console;
  }

  @Override
  public Integer call() {
    if (maxDegree < 1) {
      throw new ParameterException(
          spec.commandLine(), "the degree limit must be at least 1, not " + maxDegree);
    }
    try {
      Inspection inspection = converter.inspect(file);
      String units =
          inspection.units().stream()
              .map(InspectCommand::unitName)
              .distinct()
              .collect(Collectors.joining(", "));
      console.print(file + ": " + inspection.format());
      console.print("  Units: " + (units.isEmpty() ? "none stated" : units));
      console.print(
          "  Size: about "
              + inspection.size().roundedUp()
              + "; default tolerance "
              + inspection.defaultTolerance());
      printDegrees("Curves", inspection.splines(), SplineCurve.class);
      printDegrees("Surfaces", inspection.splines(), SplineSurface.class);
      printAboveLimit(inspection.splines());
      inspection.warnings().forEach(warning -> console.warn(file, warning));
      return ExitStatus.OK;
    } catch (FileException e) {
      console.error(e.getMessage());
      return ExitStatus.FILE_ERROR;
    }
  }

  private static String unitName(Length unit) {
    return UNIT_NAMES.getOrDefault((float) unit.millimetres(), unit.toString());
  }

  private void printDegrees(
      String title, List<SplineEntity> entities, Class<? extends Spline> kind) {
    Map<Integer, Long> counts =
        entities.stream()
            .map(SplineEntity::spline)
            .filter(kind::isInstance)
            .collect(Collectors.groupingBy(Spline::maxDegree, TreeMap::new, Collectors.counting()));
    String text =
        counts.entrySet().stream()
            .map(each -> each.getValue() + " of degree " + each.getKey())
            .collect(Collectors.joining(", "));
    console.print("  " + title + ": " + (text.isEmpty() ? "no splines" : text));
  }

  private void printAboveLimit(List<SplineEntity> entities) {
    List<SplineEntity> above =
        entities.stream()
            .filter(entity -> entity.spline().maxDegree() > maxDegree)
            .sorted(Comparator.comparingInt(entity -> -entity.spline().maxDegree()))
            .toList();
    console.print(
        "  Above degree "
            + maxDegree
            + ": "
            + (above.isEmpty() ? "nothing" : Summary.count(above.size(), "spline")));
    for (SplineEntity entity : all ? above : above.subList(0, Math.min(SHORT_LIST, above.size()))) {
      Spline spline = entity.spline();
      String degrees =
          spline.knotVectors().stream()
              .map(knots -> Integer.toString(knots.degree()))
              .collect(Collectors.joining(" x "));
      console.print(
          "    "
              + entity.id()
              + (entity.name().isBlank() ? "" : " '" + entity.name() + "'")
              + ", line "
              + entity.line()
              + ": "
              + (spline.isRational() ? "rational " : "")
              + (spline instanceof SplineCurve ? "curve" : "surface")
              + " of degree "
              + degrees
              + ", "
              + spline.poleCount()
              + " poles");
    }
    if (!all && above.size() > SHORT_LIST) {
      console.print("    and " + (above.size() - SHORT_LIST) + " more; --all lists them");
    }
  }
}
