package dev.stepdown.cli.internal;

import dev.stepdown.exchange.FileException;
import dev.stepdown.exchange.OutputFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The files that a run writes, none of which is an input or is written twice. */
record Destinations(List<Path> outputs, Optional<Path> folder, List<Path> reports) {
  /**
   * Works out an output for each input.
   *
   * @throws IllegalArgumentException if the options contradict each other or would lose a file
   */
  static Destinations of(
      List<Path> inputs,
      Optional<Path> output,
      Optional<Path> folder,
      String suffix,
      List<Path> reports) {
    if (output.isPresent() && folder.isPresent()) {
      throw new IllegalArgumentException("give either -o or --out-dir, not both");
    }
    if (output.isPresent() && inputs.size() > 1) {
      throw new IllegalArgumentException("-o names one file; use --out-dir for several inputs");
    }
    for (Path report : reports) {
      if (!report.toString().toLowerCase(Locale.ROOT).endsWith(".json")) {
        throw new IllegalArgumentException("the report " + report + " must end in .json");
      }
    }
    List<Path> outputs =
        inputs.stream()
            .map(
                input ->
                    output
                        .or(() -> folder.map(to -> to.resolve(name(input))))
                        .orElseGet(() -> beside(input, suffix)))
            .toList();
    Set<Path> read = inputs.stream().map(OutputFile::identity).collect(Collectors.toSet());
    Set<Path> written = new HashSet<>();
    for (Path file : Stream.concat(outputs.stream(), reports.stream()).toList()) {
      if (read.contains(OutputFile.identity(file))) {
        throw new IllegalArgumentException(file + " is an input, and inputs are never overwritten");
      }
      if (!written.add(OutputFile.identity(file))) {
        throw new IllegalArgumentException(file + " would be written twice");
      }
    }
    return new Destinations(outputs, folder, reports);
  }

  private static String name(Path input) {
    return Objects.toString(input.getFileName(), "");
  }

  private static Path beside(Path input, String suffix) {
    String name = name(input);
    int dot = name.lastIndexOf('.') > 0 ? name.lastIndexOf('.') : name.length();
    return input.resolveSibling(name.substring(0, dot) + "-" + suffix + name.substring(dot));
  }

  /** Makes the output folder, and checks before any long work that the reports can be written. */
  void prepare() throws FileException {
    if (folder.isPresent() && !Files.isDirectory(folder.get()) && !folder.get().toFile().mkdirs()) {
      throw new FileException(folder.get(), "the folder cannot be made");
    }
    for (Path report : reports) {
      OutputFile.checkWritable(report);
    }
  }
}
