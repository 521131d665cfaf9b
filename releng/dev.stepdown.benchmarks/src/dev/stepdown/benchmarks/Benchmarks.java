package dev.stepdown.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The entry to all benchmarks. */
public final class Benchmarks {
  static final double TOLERANCE_MM = 0.01;

  private Benchmarks() {}

  public static void main(String[] arguments) throws Exception {
    String name = arguments.length > 0 ? arguments[0] : "";
    if (name.equals("jmh")) {
      org.openjdk.jmh.Main.main(Arrays.copyOfRange(arguments, 1, arguments.length));
      return;
    }
    if (!List.of("folder", "fairness", "scale").contains(name)
        || arguments.length != 2
        || !Files.exists(Path.of(arguments[1]))) {
      System.err.println(
          "Usage: benchmark folder DIR | fairness DIR | scale FILE.step | jmh [JMH options]");
      System.exit(2);
    }
    Path place = Path.of(arguments[1]);
    Path scratch = Files.createTempDirectory("stepdown-benchmark");
    try {
      switch (name) {
        case "folder" -> FolderBenchmark.run(cadFiles(place), scratch);
        case "fairness" -> FairnessBenchmark.run(cadFiles(place), scratch);
        default -> ScaleBenchmark.run(place, scratch);
      }
    } finally {
      try (Stream<Path> files = Files.walk(scratch)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
  }

  private static List<Path> cadFiles(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .filter(file -> file.toString().matches("(?i).*\\.(step|stp|iges|igs|dxf)"))
          .sorted()
          .toList();
    }
  }

  static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
