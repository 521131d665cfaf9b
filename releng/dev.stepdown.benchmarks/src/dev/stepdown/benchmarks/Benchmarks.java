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
    Path place = Path.of(arguments.length > 1 ? arguments[1] : "");
    if (!List.of("folder", "phases", "fairness", "scale", "faces", "arcs", "points", "view")
            .contains(name)
        || arguments.length != (List.of("faces", "arcs", "points").contains(name) ? 1 : 2)
        || !Files.exists(place)) {
      System.err.println(
          "Usage: benchmark folder DIR | phases DIR | fairness DIR | scale FILE.step | view DIR |"
              + " faces | arcs | points | jmh [JMH options]");
      System.exit(2);
    }
    Path scratch = Files.createTempDirectory("stepdown-benchmark");
    try {
      switch (name) {
        case "folder" -> FolderBenchmark.run(cadFiles(place), scratch);
        case "fairness" -> FairnessBenchmark.run(cadFiles(place), scratch);
        case "phases" -> PhasesBenchmark.run(cadFiles(place), scratch);
        case "view" -> ViewBenchmark.run(cadFiles(place));
        case "faces" -> FacesBenchmark.run(scratch);
        case "arcs" -> ArcsBenchmark.run(scratch);
        case "points" -> PointsBenchmark.run(scratch);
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
