package dev.stepdown.cli.internal;

import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.Converter;
import dev.stepdown.exchange.FileException;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.OutputFile;
import dev.stepdown.reduce.Ends;
import dev.stepdown.reduce.Method;
import dev.stepdown.reduce.ReductionGoal;
import dev.stepdown.report.JsonReport;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The {@code convert} command. */
@Command(
    name = "convert",
    description = "Rewrites the splines that are above a degree limit, within a proven tolerance.",
    sortOptions = false,
    sortSynopsis = false,
    footerHeading = "%nExample:%n",
    footer = "  stepdown convert part.step -o part-cubic.step --tolerance 0.01mm")
final class ConvertCommand implements Callable<Integer> {
  private final Converter converter;
  private final Console console;

  @Spec private CommandSpec spec;

  @Parameters(
      arity = "1..*",
      paramLabel = "IN",
      description = "The files to convert. They are never changed.")
  private List<Path> inputs;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description =
          "The file to write. Default: beside the input, as NAME-deg3.ENDING for degree 3.")
  private Path output;

  @Option(
      names = "--out-dir",
      paramLabel = "DIR",
      description = "The folder to write to, under the inputs' names.")
  private Path folder;

  @Mixin private TargetOptions target;

  @Option(
      names = "--tolerance",
      paramLabel = "LENGTH",
      description =
          "How far the model may move, in mm, um, cm, m or in; a bare number is mm. Default:"
              + " 0.001mm, or 1e-5 of the model's size if that is less.")
  private Length tolerance;

  @Option(
      names = "--angle",
      paramLabel = "DEGREES",
      description = "How far tangents and normals may turn. Default: no limit.")
  private Double angle;

  @Option(
      names = "--method",
      paramLabel = "METHOD",
      description = "One of ${COMPLETION-CANDIDATES}. Default: auto, which needs the fewest poles.")
  private Method method = Method.AUTO;

  @Option(
      names = "--keep-ends",
      paramLabel = "ENDS",
      description =
          "What to keep at the ends: none, derivatives up to order K, orders R,P for start and end,"
              + " or g1 for tangent directions. Default: 0, the points.")
  private Ends ends = Ends.POINTS;

  @Option(
      names = "--keep-uncertainty",
      description = "Leave the accuracy that the file declares, even where gaps can now exceed it.")
  private boolean keepUncertainty;

  @Option(
      names = "--max-poles",
      paramLabel = "N",
      description = "Give up on a spline that needs more poles. Default: ${DEFAULT-VALUE}.")
  private int maxPoles = ReductionGoal.DEFAULT_MAX_POLES;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Write a report to a file that ends in .json. May be repeated.")
  private List<Path> reports = new ArrayList<>();

  @Option(
      names = "--jobs",
      paramLabel = "N",
      description =
          "The number of threads; the result is the same for any. Default: one for each processor.")
  private int jobs = ConversionOptions.defaults().jobs();

  ConvertCommand(Converter converter, Console console) {
    this.converter = converter;
    this.console = console;
  }

  @Override
  public Integer call() {
    try {
      ConversionOptions options;
      Destinations destinations;
      try {
        options = options();
        destinations =
            Destinations.of(
                inputs,
                Optional.ofNullable(output),
                Optional.ofNullable(folder),
                options.target().name(),
                reports);
      } catch (IllegalArgumentException e) {
        throw new ParameterException(spec.commandLine(), e.getMessage(), e);
      }
      destinations.prepare();
      List<FileResult> results = new ArrayList<>();
      for (int i = 0; i < inputs.size(); i++) {
        results.add(convert(inputs.get(i), destinations.outputs().get(i), options));
      }
      for (Path report : reports) {
        OutputFile.write(
            report, out -> out.write(JsonReport.of(results).getBytes(StandardCharsets.UTF_8)));
      }
      return results.stream().mapToInt(ExitStatus::of).max().orElseThrow();
    } catch (FileException e) {
      console.error(e.getMessage());
      return ExitStatus.FILE_ERROR;
    }
  }

  private ConversionOptions options() throws FileException {
    ConversionOptions options =
        ConversionOptions.defaults()
            .withTarget(target.profile())
            .withMethod(method)
            .withEnds(ends)
            .withMaxPoles(maxPoles)
            .withKeepUncertainty(keepUncertainty)
            .withJobs(jobs);
    options = angle == null ? options : options.withMaxTurnDegrees(angle);
    return tolerance == null ? options : options.withTolerance(tolerance);
  }

  private FileResult convert(Path input, Path destination, ConversionOptions options) {
    FileResult result;
    try (ProgressBar bar = new ProgressBar(console)) {
      result = converter.convert(input, destination, options, bar);
    }
    if (result.error().isPresent()) {
      console.error(result.error().get());
    } else {
      Summary.of(result, method).forEach(console::print);
    }
    result.warnings().forEach(warning -> console.warn(input, warning));
    return result;
  }
}
