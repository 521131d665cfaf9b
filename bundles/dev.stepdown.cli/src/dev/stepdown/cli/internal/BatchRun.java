package dev.stepdown.cli.internal;

import dev.stepdown.exchange.Batch;
import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.Converter;
import dev.stepdown.exchange.Detail;
import dev.stepdown.exchange.FileException;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.exchange.OutputFile;
import dev.stepdown.exchange.Progress;
import dev.stepdown.model.units.Words;
import dev.stepdown.report.FileReport;
import dev.stepdown.report.Reports;
import dev.stepdown.report.journal.Journal;
import java.util.Optional;

/** Takes the files of a {@code convert} command to their outputs, their reports and the console. */
final class BatchRun {

  private final Console console;
  private final ConversionOptions options;
  private final Reports reports;
  private final Plan plan;
  private final ProgressBar bar;
  private int status;
  private int done;
  private int failed;
  private int skipped;
  private int unchanged;
  private int partial;

  /** How a run treats its files. */
  record Plan(boolean several, boolean makesFolders, Optional<Journal> journal, boolean resumes) {}

  /** The remark says why a result could not be noted in the journal. */
  private record Finished(FileReport report, boolean skipped, Optional<String> remark) {}

  BatchRun(Console console, ConversionOptions options, Reports reports, Plan plan) {
    this.console = console;
    this.options =
        (plan.several || plan.journal.isPresent()) && options.detail() == Detail.BRIEF
            ? options.withDetail(Detail.CHECKSUMS)
            : options;
    this.reports = reports;
    this.plan = plan;
    bar = new ProgressBar(console, plan.several ? "files" : "splines");
  }

  /** Returns the highest exit status of any file. */
  int run(Batch batch, long memoryBudget) throws FileException {
    try {
      batch.run(
          options.jobs(),
          memoryBudget,
          this::work,
          finished -> receive(finished, batch.tasks().size()));
    } finally {
      bar.clear();
    }
    reports.passOver(batch.namesPassedOver());
    reports.commit();
    if (plan.several) {
      console.print(
          Words.count(done, "file")
              + ": "
              + (done - failed - skipped - unchanged - partial)
              + (options.dryRun() ? " would be rewritten, " : " rewritten, ")
              + (partial > 0 ? partial + " rewritten in part, " : "")
              + unchanged
              + " unchanged, "
              + (skipped > 0 ? skipped + " up to date, " : "")
              + failed
              + " failed."
              + Summary.passedOver(batch));
      batch.advice().forEach(advice -> console.print("  " + advice + "."));
    }
    return status;
  }

  private Finished work(Batch.Task task, Converter converter) throws FileException {
    Progress progress = plan.several ? Progress.NONE : bar;
    Optional<FileResult> earlier =
        plan.journal.filter(any -> plan.resumes).flatMap(journal -> journal.recall(task));
    if (earlier.isPresent() && !tellsTooLittle(task, earlier.get())) {
      return new Finished(reports.prepare(task.name(), earlier.get()), true, Optional.empty());
    }
    // The output is up to date, and only the reports need the work to be done again.
    Optional<FileResult> again =
        earlier.flatMap(
            old ->
                Optional.of(
                        converter.convert(
                            task.input(),
                            task.output(),
                            optionsOf(task).withDryRun(true),
                            progress))
                    .filter(dry -> dry.outputSha256().equals(old.outputSha256()))
                    .map(dry -> dry.with(old.settings())));
    FileResult result = again.orElseGet(() -> convert(task, converter, progress));
    return new Finished(
        reports.prepare(task.name(), result), again.isPresent(), record(task, result));
  }

  private ConversionOptions optionsOf(Batch.Task task) {
    return task.parts().isEmpty() ? options : options.withParts(task.parts());
  }

  /** The model is written whether or not the journal can be. */
  private Optional<String> record(Batch.Task task, FileResult result) {
    try {
      if (plan.journal.isPresent() && result.isOk() && !options.dryRun()) {
        plan.journal.get().record(task, result);
      }
      return Optional.empty();
    } catch (FileException e) {
      return Optional.of("--resume will convert it again, since " + e.getMessage() + ".");
    }
  }

  private boolean tellsTooLittle(Batch.Task task, FileResult result) {
    return options.detail().includes(Detail.SURVEY)
            && result.entities().stream().anyMatch(entity -> entity.survey().isEmpty())
        || reports.needsDrawing(task.name(), result);
  }

  private FileResult convert(Batch.Task task, Converter converter, Progress progress) {
    if (plan.makesFolders && !options.dryRun()) {
      try {
        OutputFile.makeFolderOf(task.output());
      } catch (FileException e) {
        // The conversion says so for this file, and the others go on.
        return converter.convert(task.input(), task.output(), optionsOf(task), progress);
      }
    }
    return converter.convert(task.input(), task.output(), optionsOf(task), progress);
  }

  private void receive(Finished finished, int total) throws FileException {
    FileResult result = finished.report.result();
    bar.clear();
    if (finished.skipped) {
      console.print(result.input() + " -> " + result.output() + " is up to date");
    } else {
      Summary.print(result, console);
    }
    finished.remark.ifPresent(remark -> console.warn(result.input(), remark));
    reports.add(finished.report);
    status = Math.max(status, ExitStatus.of(result));
    failed += result.isOk() || result.isPartial() ? 0 : 1;
    partial += result.isPartial() ? 1 : 0;
    unchanged += result.isUnchanged() && !finished.skipped ? 1 : 0;
    skipped += finished.skipped ? 1 : 0;
    done++;
    if (plan.several) {
      bar.advanced(done, total);
    }
  }
}
