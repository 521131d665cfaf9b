package dev.stepdown.report.journal;

import dev.stepdown.exchange.Batch;
import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.FileException;
import dev.stepdown.exchange.FileResult;
import dev.stepdown.exchange.OutputFile;
import dev.stepdown.model.files.Checksums;
import dev.stepdown.model.files.PathText;
import dev.stepdown.report.internal.Json;
import dev.stepdown.report.internal.JsonResults;
import dev.stepdown.report.internal.JsonTree;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Remembers finished conversions, so that a run can be resumed. Each has a small file of its own,
 * which shards can write side by side and a kill cannot tear.
 */
public final class Journal {

  private static final int VERSION = 1;
  private static final String FOLDER = ".stepdown";

  private final Optional<Path> outputFolder;
  private final String options;

  /** Keeps its files in a hidden folder of the output folder, or else beside each output. */
  public Journal(Optional<Path> outputFolder, ConversionOptions options) {
    this.outputFolder = outputFolder;
    this.options = options.fingerprint();
  }

  public Path fileFor(Batch.Task task) {
    return outputFolder
        .map(folder -> folder.resolve(FOLDER).resolve(PathText.withEnding(task.name(), ".done")))
        .orElseGet(
            () ->
                task.output()
                    .resolveSibling(FOLDER)
                    .resolve(
                        PathText.withEnding(PathText.of(task.output().getFileName()), ".done")));
  }

  /** Notes a successful result that has checksums. */
  public void record(Batch.Task task, FileResult result) throws FileException {
    Path name = PathText.toPath(task.name());
    String text =
        Json.write(
            Json.object(
                "journalVersion",
                VERSION,
                "options",
                options,
                "result",
                JsonResults.write(result.at(name, name))));
    OutputFile.makeFolderOf(fileFor(task));
    OutputFile.write(fileFor(task), out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  /** Returns the earlier result, if input, options and output are all as they were. */
  public Optional<FileResult> recall(Batch.Task task) {
    try {
      return JsonTree.read(
              fileFor(task),
              root -> {
                root.checkVersion("journalVersion", VERSION);
                return Optional.of(root)
                    .filter(any -> root.get("options").text().equals(options))
                    .map(any -> JsonResults.read(root.get("result")));
              })
          .filter(
              result ->
                  result.outputSha256().isPresent()
                      && result.outputSha256().equals(Checksums.of(task.output()))
                      && result.inputSha256().equals(Checksums.of(task.input())))
          .map(result -> result.at(task.input(), task.output()));
    } catch (FileException neverDoneOrUnreadable) {
      return Optional.empty();
    }
  }
}
