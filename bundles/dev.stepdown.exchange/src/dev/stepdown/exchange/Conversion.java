package dev.stepdown.exchange;

import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.format.FormatException;
import dev.stepdown.exchange.format.Rewrite;
import dev.stepdown.exchange.format.Workers;
import dev.stepdown.exchange.internal.Change;
import dev.stepdown.exchange.internal.DocumentReduction;
import dev.stepdown.reduce.ReductionException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;

/** The way of one file from bytes to bytes. */
final class Conversion {
  private final Formats formats;
  private final ConversionOptions options;
  private final Progress progress;
  private final Workers workers;
  private final long startNanos = System.nanoTime();

  Conversion(Formats formats, ConversionOptions options, Progress progress, Workers workers) {
    this.formats = formats;
    this.options = options;
    this.progress = progress;
    this.workers = workers;
  }

  FileResult run(Path input, Path output) {
    Findings findings = new Findings(input, output, options.settings(), options);
    return findings.after(
        () -> {
          try {
            convert(input, output, findings);
          } catch (CancellationException e) {
            if (progress.isCancelled() || !isOverdue()) {
              throw e;
            }
            throw new ReductionException(
                "the time limit of "
                    + BigDecimal.valueOf(options.timeLimit().orElseThrow().toMillis(), 3)
                        .stripTrailingZeros()
                        .toPlainString()
                    + " s has passed");
          }
        });
  }

  private void convert(Path input, Path output, Findings findings)
      throws FileException, FormatException, ReductionException {
    byte[] content = findings.loadInput();
    if (OutputFile.identity(input).equals(OutputFile.identity(output))) {
      throw new FileException(output, "cannot be written: it is the input");
    }
    if (!options.dryRun()) {
      OutputFile.checkWritable(output);
    }
    Document document = formats.of(input, content).read(content, workers);
    Length tolerance = findings.begin(document);
    List<Change> changes =
        new DocumentReduction(
                document, options.plan(tolerance, workers), progress::advanced, this::isStopped)
            .run();
    Rewrite rewrite = document.rewrite(Change.replacements(changes), options.keepUncertainty());
    findings.add(rewrite.notes(), rewrite.warnings());
    findings.describe(document, changes, workers);
    if (isStopped()) {
      throw new CancellationException();
    }
    findings.writeOutput(rewrite.content());
  }

  private boolean isStopped() {
    return progress.isCancelled() || isOverdue();
  }

  private boolean isOverdue() {
    return options.timeLimit().isPresent()
        && System.nanoTime() - startNanos > options.timeLimit().get().toNanos();
  }
}
