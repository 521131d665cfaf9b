package dev.stepdown.benchmarks;

import com.sun.management.ThreadMXBean;
import dev.stepdown.brep.analysis.BodySurvey;
import dev.stepdown.brep.analysis.Neighbours;
import dev.stepdown.conform.joins.JoinBudget;
import dev.stepdown.conform.joins.PartJoins;
import dev.stepdown.exchange.ConversionOptions;
import dev.stepdown.exchange.Converter;
import dev.stepdown.exchange.FileException;
import dev.stepdown.exchange.Length;
import dev.stepdown.exchange.OutputFile;
import dev.stepdown.exchange.Progress;
import dev.stepdown.exchange.pipeline.Input;
import dev.stepdown.geometry.proof.ErrorMetric;
import dev.stepdown.reduce.shape.ShapeCheck;
import dev.stepdown.reduce.shape.Waves;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/**
 * Where the time of conversions goes, from samples of the one thread that does them, and how much
 * they allocate.
 */
final class PhasesBenchmark {
  private static final int SAMPLE_MILLISECONDS = 5;

  /** A sample belongs to the phase of the innermost of these classes on its stack. */
  private static final Map<String, String> PHASES =
      Map.ofEntries(
          Map.entry(Input.class.getName(), "reading"),
          Map.entry(Neighbours.class.getName(), "joins: neighbours"),
          Map.entry(PartJoins.class.getName(), "joins: tracing and measuring"),
          Map.entry(JoinBudget.class.getName(), "joins: holds"),
          Map.entry("dev.stepdown.reduce.task.Relaxation", "shifting poles"),
          Map.entry("dev.stepdown.reduce.internal.fit.FitCandidate", "knots and least squares"),
          Map.entry(ShapeCheck.class.getName(), "shape and fairness"),
          Map.entry(Waves.class.getName(), "shape and fairness"),
          Map.entry(ErrorMetric.class.getName(), "the proof"),
          Map.entry(BodySurvey.class.getName(), "areas and volumes"),
          Map.entry(OutputFile.class.getName(), "writing"));

  private PhasesBenchmark() {}

  static void run(List<Path> files, Path scratch)
      throws InterruptedException, ExecutionException, FileException {
    FutureTask<Long> conversions = new FutureTask<>(() -> convert(files, scratch));
    Thread worker = new Thread(conversions);
    Map<String, Integer> samples = new TreeMap<>();
    long start = System.nanoTime();
    for (worker.start(); worker.isAlive(); worker.join(SAMPLE_MILLISECONDS)) {
      samples.merge(phaseOf(worker.getStackTrace()), 1, Integer::sum);
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    int count = samples.values().stream().mapToInt(each -> each).sum();
    samples.forEach(
        (phase, own) ->
            Benchmarks.print(
                "%-30s %6.2f s %3.0f %%", phase, seconds * own / count, 100.0 * own / count));
    Benchmarks.print(
        "%d files: %.1f s on one thread, %.1f GB allocated",
        files.size(), seconds, conversions.get() / 1e9);
    StationCount.run(files);
  }

  /** Returns the bytes that it has allocated. */
  private static long convert(List<Path> files, Path scratch) {
    Converter converter = Converter.fromClassPath();
    ConversionOptions options =
        ConversionOptions.defaults().withTolerance(new Length(Benchmarks.TOLERANCE_MM)).withJobs(1);
    for (Path file : files) {
      converter
          .convert(file, scratch.resolve(file.getFileName()), options, Progress.NONE)
          .errors()
          .forEach(System.err::println);
    }
    return ((ThreadMXBean) ManagementFactory.getThreadMXBean()).getCurrentThreadAllocatedBytes();
  }

  private static String phaseOf(StackTraceElement[] stack) {
    return Arrays.stream(stack)
        .map(frame -> PHASES.get(frame.getClassName().replaceFirst("\\$.*", "")))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse("the rest");
  }
}
