package dev.stepdown.cli.internal;

import dev.stepdown.brep.Finding;
import dev.stepdown.exchange.Batch;
import dev.stepdown.exchange.Checkup;
import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.Converter;
import dev.stepdown.exchange.Detail;
import dev.stepdown.exchange.Dossier;
import dev.stepdown.exchange.FileException;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.exchange.Option;
import dev.stepdown.exchange.OutputFile;
import dev.stepdown.model.reading.Findings;
import dev.stepdown.model.units.Words;
import dev.stepdown.report.Reports;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;

/** The {@code check} command. */
final class CheckCommand extends Command {
  private final Converter converter;
  private final Supplier<List<Path>> inputs = files("FILE", "The files and folders to check.");
  private final Supplier<Optional<String>> target =
      option(
          "--target",
          "NAME|FILE",
          Function.identity(),
          "The limits: a name from 'stepdown targets', such as vda-4955, or a profile file.");
  private final BooleanSupplier listsAll =
      flag("--all", "List every finding, and not only the worst of each kind.");
  private final DrawingFlags scale = new DrawingFlags(this);
  private final ReportOptions reports = new ReportOptions(this);
  private final Supplier<Optional<Integer>> jobs = jobsOption();

  CheckCommand(Converter converter, Console console) {
    super(
        console,
        "check",
        "Looks for flaws in a model, such as free edges, gaps and turned faces. An error gives"
            + " status 1.");
    example("stepdown check part.step --target vda-4955 --report check.html");
    this.converter = converter;
  }

  @Override
  int run() throws FileException {
    ConversionOptions options = checked(this::options);
    boolean several = inputs.get().size() > 1 || Files.isDirectory(inputs.get().get(0));
    Optional<Batch> batch =
        Optional.of(inputs.get())
            .filter(any -> several)
            .map(all -> Batch.reading(converter, all, Path.of(".stepdown-check")));
    List<Path> files =
        batch.map(all -> all.tasks().stream().map(Batch.Task::input).toList()).orElse(inputs.get());
    if (files.isEmpty()) {
      throw new FileException(inputs.get().get(0), "the folder holds no file in a known format");
    }
    checked(
        () -> {
          OutputFile.checkNothingLost(files, reports.get());
          return files;
        });
    List<Checkup> all = new ArrayList<>();
    for (Path file : files) {
      // A picture keeps its model in memory.
      all.add(
          converter.check(
              file,
              files.size() > 1 && options.detail().includes(Detail.DRAWING)
                  ? options.withDetail(Detail.SURVEY)
                  : options));
      print(all.get(all.size() - 1));
    }
    for (Path report : reports.get()) {
      Reports.writeChecks(report, all, options.find(Option.DOSSIER).orElse(Dossier.EMPTY).labels());
    }
    batch.ifPresent(
        done ->
            console.print(
                Words.count(all.size(), "file")
                    + ": "
                    + count(all, FileResult.Outcome.OK)
                    + " without errors, "
                    + count(all, FileResult.Outcome.NOT_MET)
                    + " with errors, "
                    + count(all, FileResult.Outcome.FILE_ERROR)
                    + " not checked."
                    + Summary.passedOver(done)));
    return all.stream().mapToInt(each -> ExitStatus.of(each.outcome())).max().orElseThrow();
  }

  private static long count(List<Checkup> all, FileResult.Outcome outcome) {
    return all.stream().filter(each -> each.outcome() == outcome).count();
  }

  private ConversionOptions options() throws FileException {
    ConversionOptions options = scale.applyTo(reports.applyTo(ConversionOptions.defaults()));
    options = jobs.get().map(options::withJobs).orElse(options);
    return target.get().isPresent()
        ? options.withTarget(TargetOptions.named(target.get().get()))
        : options;
  }

  private void print(Checkup result) {
    if (result.problem().isPresent()) {
      console.error(Remedies.text(result.problem().get()));
      return;
    }
    console.print(result.file() + ": " + Findings.counts(result.findings()));
    for (List<Finding> group : Findings.grouped(result.findings())) {
      console.print("  " + Findings.summary(group).get(0));
      group.stream()
          .skip(1)
          .filter(any -> listsAll.getAsBoolean())
          .forEach(each -> console.print("    " + Findings.describe(each)));
    }
    result.remarks().forEach(remark -> console.warn(result.file(), remark));
  }
}
