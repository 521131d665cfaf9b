package dev.stepdown.cli.internal;

import dev.stepdown.exchange.Batch;
import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.Converter;
import dev.stepdown.exchange.FileException;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.exchange.OutputFile;
import dev.stepdown.model.files.Streams;
import dev.stepdown.model.units.Words;
import dev.stepdown.report.FileReport;
import dev.stepdown.report.Reports;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** The {@code verify} command. */
final class VerifyCommand extends Command {

  private final Converter converter;
  private final Supplier<Path> original =
      file("ORIGINAL", "The file or folder before the conversion.");
  private final Supplier<Path> converted =
      file("CONVERTED", "The file after it, or the folder that mirrors the first.");
  private final UnaryOperator<ConversionOptions> tolerance = ReductionOptions.tolerance(this);
  private final TargetOptions target = new TargetOptions(this);
  private final JoinOptions joins = new JoinOptions(this);
  private final DrawingFlags scale = new DrawingFlags(this);
  private final ReportOptions reports = new ReportOptions(this);
  private final Supplier<Optional<Integer>> jobs = jobsOption();

  VerifyCommand(Converter converter, Console console) {
    super(
        console,
        "verify",
        "Proves from two files alone how far the model moved, and checks that nothing else changed."
            + " Rules are checked only if some are given.");
    example("stepdown verify part.step part-cubic.step --tolerance 0.01mm --report part.html");
    this.converter = converter;
  }

  @Override
  int run() throws FileException {
    ConversionOptions options = checked(this::options);
    if (Files.isDirectory(original.get())) {
      return runOnFolders(options);
    }
    try (Reports open = Reports.open(reports.get(), false, Optional.empty())) {
      FileResult result = converter.verify(original.get(), converted.get(), options);
      Summary.print(result, console);
      open.add(open.prepare(Objects.toString(original.get().getFileName(), ""), result));
      open.commit();
      return ExitStatus.of(result);
    }
  }

  private int runOnFolders(ConversionOptions options) throws FileException {
    if (!Files.isDirectory(converted.get())) {
      throw new WrongOptions(
          original.get() + " is a folder, so " + converted.get() + " must be one too");
    }
    Batch batch = Batch.reading(converter, List.of(original.get()), converted.get());
    List<Integer> statuses = new ArrayList<>();
    try (Reports open = reports.openFor(batch, original.get())) {
      batch.<FileReport>run(
          options.jobs(),
          Runtime.getRuntime().maxMemory() / 2,
          (task, shared) ->
              open.prepare(task.name(), shared.verify(task.input(), task.output(), options)),
          report -> {
            Summary.print(report.result(), console);
            open.add(report);
            statuses.add(ExitStatus.of(report.result()));
          });
      open.commit();
    }
    int verified = Collections.frequency(statuses, ExitStatus.OK);
    console.print(
        Words.count(statuses.size(), "file")
            + ": "
            + verified
            + " verified, "
            + (statuses.size() - verified)
            + " not verified."
            + Summary.passedOver(batch));
    return Collections.max(statuses);
  }

  private ConversionOptions options() throws FileException {
    if (Streams.isStandard(original.get()) && Streams.isStandard(converted.get())) {
      throw new WrongOptions("only one of the two files can come from standard input");
    }
    OutputFile.checkNothingLost(List.of(original.get(), converted.get()), reports.get());
    ConversionOptions options = reports.applyTo(ConversionOptions.defaults());
    options = target.setsAnyRule() ? options.withTarget(target.profile()) : options;
    options = scale.applyTo(jobs.get().map(options::withJobs).orElse(options));
    return joins.applyTo(tolerance.apply(options));
  }
}
