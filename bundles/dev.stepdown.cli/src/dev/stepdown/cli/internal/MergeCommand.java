package dev.stepdown.cli.internal;

import dev.stepdown.exchange.FileException;
import dev.stepdown.exchange.OutputFile;
import dev.stepdown.model.units.Words;
import dev.stepdown.report.FileReport;
import dev.stepdown.report.Reports;
import dev.stepdown.report.StoredReport;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The {@code merge} command. */
final class MergeCommand extends Command {

  private final Supplier<List<Path>> inputs = files("REPORT", "The JSON reports of all shards.");
  private final Supplier<List<Path>> reports =
      repeated(
          "--report",
          "FILE",
          RawArguments::path,
          "Write a report that ends in .html, .json, .csv or .xml (JUnit). May be repeated.");

  MergeCommand(Console console) {
    super(
        console,
        "merge",
        "Joins the JSON reports of several runs, and exits as one run of all their files would.");
    example("stepdown merge shard-*.json --report vault.html");
  }

  @Override
  int run() throws FileException {
    List<StoredReport> stored = new ArrayList<>();
    List<FileReport> files = checked(() -> read(stored));
    try (Reports open = Reports.open(reports.get(), true, Optional.empty())) {
      for (FileReport file : files) {
        open.add(
            file.page().filter(Files::exists).isPresent()
                ? file
                : open.prepare(file.name(), file.result()));
      }
      open.passOver(
          stored.stream().flatMap(each -> each.passedOver().stream()).distinct().sorted().toList());
      open.commit();
    }
    files.forEach(file -> file.result().errors().forEach(console::error));
    long failed = files.stream().filter(file -> !file.result().isOk()).count();
    console.print(
        Words.count(files.size(), "file")
            + ": "
            + (files.size() - failed)
            + " within tolerance, "
            + failed
            + " failed.");
    return files.stream()
        .map(FileReport::result)
        .mapToInt(ExitStatus::of)
        .max()
        .orElse(ExitStatus.OK);
  }

  private List<FileReport> read(List<StoredReport> stored) throws FileException {
    Reports.detailFor(reports.get());
    for (Path input : inputs.get()) {
      stored.add(StoredReport.read(input));
    }
    List<FileReport> files = StoredReport.merge(stored);
    Stream<Path> newPages =
        files.stream()
            .filter(file -> file.page().filter(Files::exists).isEmpty())
            .flatMap(file -> Reports.pageFor(reports.get(), file.name()).stream());
    OutputFile.checkNothingLost(
        inputs.get(), Stream.concat(reports.get().stream(), newPages).toList());
    return files;
  }
}
