package dev.stepdown.benchmarks;

import dev.stepdown.exchange.Converter;
import dev.stepdown.exchange.FileException;
import dev.stepdown.exchange.format.SplineEntity;
import dev.stepdown.geometry.Spline;
import dev.stepdown.geometry.SplineCurve;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Poles, deviation, time and memory for each file, beside Open CASCADE if its shell is installed.
 */
final class FolderBenchmark {
  private static final double PEER_LIMIT_SECONDS = 40;

  /** Paths come in through the environment, so that no file name is ever read as Tcl. */
  private static final String PEER_SCRIPT =
      """
      pload MODELING XSDRAW
      testread$env(KIND) $env(INPUT) shape
      bsplres result shape $env(TOLERANCE) [expr {$env(TOLERANCE) / 100}] 3 10000 C1 C1 1 0
      if {$env(KIND) eq "step"} {testwritestep $env(OUTPUT) result} else {testwriteiges $env(OUTPUT) result}
      """;

  private static final Pattern PROVEN = Pattern.compile("\"provenMm\": ([^,]+)");
  private static final Converter CONVERTER = Converter.fromClassPath();

  private FolderBenchmark() {}

  static void run(List<Path> files, Path scratch) throws IOException, InterruptedException {
    Path script = Files.writeString(scratch.resolve("peer.tcl"), PEER_SCRIPT);
    Path report = scratch.resolve("report.json");
    Benchmarks.print(
        "Degree 3 at %s mm. Poles are those of all spline curves + all spline surfaces in a file.",
        Benchmarks.TOLERANCE_MM);
    Benchmarks.print(
        "%-30s %14s | %14s %9s %6s %5s | %14s %6s %5s",
        "file", "poles", "Stepdown", "bound mm", "s", "MB", "Open CASCADE", "s", "MB");
    double ours = 0;
    double theirs = 0;
    for (Path file : files) {
      Path output = scratch.resolve("ours");
      Timed run = Timed.stepdown(file, output, "", "--report", report.toString());
      Matcher proven = PROVEN.matcher(run.succeeded() ? Files.readString(report) : "");
      String left =
          String.format(
              Locale.ROOT,
              "%-30s %14s | %14s %9.3g %6.2f %5d",
              file.getFileName(),
              poles(file),
              run.succeeded() ? poles(output) : "failed",
              proven.find() ? Double.parseDouble(proven.group(1)) : Double.NaN,
              run.seconds(),
              run.megabytes());
      Path peerOutput = scratch.resolve("theirs");
      Optional<Timed> peer = peer(script, file, peerOutput);
      Benchmarks.print(
          "%s | %s",
          left,
          peer.map(
                  other ->
                      String.format(
                          Locale.ROOT,
                          "%14s %6.2f %5d",
                          poles(peerOutput),
                          other.seconds(),
                          other.megabytes()))
              .orElse(""));
      ours += peer.isPresent() ? run.seconds() : 0;
      theirs += peer.map(Timed::seconds).orElse(0.0);
    }
    Benchmarks.print(
        theirs > 0
            ? "Stepdown was %.2f times as fast in total."
            : "Open CASCADE did not run; it needs STEP or IGES files, and occt-draw.",
        theirs / ours);
  }

  private static Optional<Timed> peer(Path script, Path file, Path output)
      throws InterruptedException {
    String name = file.toString().toLowerCase(Locale.ROOT);
    Map<String, String> environment =
        Map.of(
            "KIND",
            name.matches(".*\\.ste?p") ? "step" : "iges",
            "INPUT",
            file.toAbsolutePath().toString(),
            "OUTPUT",
            output.toString(),
            "TOLERANCE",
            Double.toString(Benchmarks.TOLERANCE_MM));
    try {
      Files.deleteIfExists(output);
      return name.endsWith(".dxf")
          ? Optional.empty()
          : Optional.of(
              Timed.of(
                  List.of("occt-draw", "-b", "-f", script.toString()),
                  environment,
                  PEER_LIMIT_SECONDS));
    } catch (IOException notInstalled) {
      return Optional.empty();
    }
  }

  private static String poles(Path file) {
    try {
      Map<Boolean, Long> byKind =
          CONVERTER.inspect(file).splines().stream()
              .map(SplineEntity::spline)
              .collect(
                  Collectors.partitioningBy(
                      SplineCurve.class::isInstance, Collectors.summingLong(Spline::poleCount)));
      return byKind.get(true) + "+" + byKind.get(false);
    } catch (FileException e) {
      return "failed";
    }
  }
}
