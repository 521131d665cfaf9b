package dev.stepdown.exchange.pipeline;

import dev.stepdown.conform.budget.Change;
import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.Detail;
import dev.stepdown.exchange.FileException;
import dev.stepdown.exchange.OutputFile;
import dev.stepdown.exchange.format.Content;
import dev.stepdown.exchange.format.Document;
import dev.stepdown.exchange.route.Formats;
import dev.stepdown.model.files.Checksums;
import dev.stepdown.model.files.Envelope;
import dev.stepdown.model.files.FileName;
import dev.stepdown.model.files.ForeignFormat;
import dev.stepdown.model.files.IoMessages;
import dev.stepdown.model.files.Streams;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * The reading and the writing of one pair of files, with their checksums if those are asked for.
 */
final class Transfer {
  private final Path input;
  private final Path output;
  private final boolean summed;
  private final boolean dryRun;
  private Optional<String> inputSha256 = Optional.empty();
  private boolean hasEarlierOutput;
  private long polesBefore;
  private long polesAfter;
  private long inputBytes;
  private long outputBytes;
  private Optional<String> outputSha256 = Optional.empty();

  Transfer(Path input, Path output, ConversionOptions options) {
    dryRun = options.dryRun();
    this.input = input;
    this.output = output;
    summed = options.detail().includes(Detail.CHECKSUMS);
  }

  Path input() {
    return input;
  }

  Path output() {
    return output;
  }

  Optional<String> inputSha256() {
    return inputSha256;
  }

  Optional<String> outputSha256() {
    return outputSha256;
  }

  byte[] loadInput() throws FileException {
    return noteInput(Formats.load(input));
  }

  byte[] noteInput(byte[] content) {
    inputSha256 = sumOf(content);
    inputBytes = content.length;
    return content;
  }

  byte[] loadOutput() throws FileException {
    byte[] content = Formats.load(output);
    outputSha256 = sumOf(content);
    return content;
  }

  private Optional<String> sumOf(byte[] content) {
    return summed ? Optional.of(Checksums.of(content)) : Optional.empty();
  }

  void noteEarlierOutput() {
    hasEarlierOutput =
        !dryRun
            && !Streams.isStandard(output)
            && Files.isRegularFile(output)
            && !OutputFile.identity(input).equals(OutputFile.identity(output));
  }

  /** Returns what to say of the output if this run writes none. */
  Optional<String> staleOutput() {
    return Optional.of(output + " is stale: it was there before this run, which wrote nothing.")
        .filter(any -> hasEarlierOutput);
  }

  /** Fails if the output's name does not go with the input, or with a format that was asked for. */
  void checkFormat(Formats formats, Optional<String> format) throws FileException {
    Optional<String> objection = formats.objection(input, output, format);
    if (objection.isPresent()) {
      throw new FileException(output, objection.get());
    }
  }

  void checkOutput() throws FileException {
    Optional<String> objection = ForeignFormat.objection(input, output);
    if (objection.isPresent()) {
      throw new FileException(output, objection.get());
    } else if (Streams.isStandard(output)) {
      return;
    }
    if (OutputFile.identity(input).equals(OutputFile.identity(output))) {
      throw new FileException(output, "cannot be written: it is the input");
    }
    if (!dryRun) {
      OutputFile.checkWritable(output);
    }
  }

  /** Writes the output, or in a dry run goes through the motions. */
  void writeOutput(Envelope envelope, Content model) throws FileException {
    Content content = envelope.wrap(model, FileName.of(input), FileName.of(output));
    List<String> sums = new ArrayList<>();
    Content counted = out -> content.writeTo(counting(out));
    Content whole = summed ? out -> sums.add(Checksums.of(counted, out)) : counted;
    if (!dryRun && !Streams.isStandard(output)) {
      OutputFile.write(output, whole);
    } else {
      try {
        if (dryRun) {
          whole.writeTo(OutputStream.nullOutputStream());
        } else {
          Streams.output(whole.toBytes());
        }
      } catch (IOException e) {
        throw new FileException(output, "cannot be written: " + IoMessages.cause(e));
      }
    }
    outputSha256 = sums.stream().findFirst();
  }

  void notePoles(Document document, List<Change> changes) {
    polesBefore =
        document.splines().stream().mapToLong(entity -> entity.spline().poleCount()).sum();
    polesAfter =
        polesBefore
            + changes.stream()
                .mapToLong(
                    each ->
                        EntityResults.sizeAfter(each).poles()
                            - EntityResults.sizeBefore(each).poles())
                .sum();
  }

  /** Says how heavy the input is, and the output that has been written. */
  String savings() {
    return "In all: poles "
        + polesBefore
        + " -> "
        + polesAfter
        + ", file size "
        + sizeOf(inputBytes)
        + " -> "
        + sizeOf(outputBytes)
        + ".";
  }

  private static String sizeOf(long bytes) {
    return bytes < 1_000_000
        ? String.format(Locale.ROOT, "%.1f kB", bytes / 1e3)
        : String.format(Locale.ROOT, "%.2f MB", bytes / 1e6);
  }

  private OutputStream counting(OutputStream target) {
    return new FilterOutputStream(target) {
      @Override
      public void write(int value) throws IOException {
        out.write(value);
        outputBytes++;
      }

      @Override
      public void write(byte[] bytes, int from, int length) throws IOException {
        out.write(bytes, from, length);
        outputBytes += length;
      }
    };
  }
}
